// Package hit has what all searches among splines share: the query with its budget, the hits that
// they return, and the joining of small cells of parameters into connected places.
package hit

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// Kind says what is proved of a hit.
type Kind uint8

// The kinds. The values are those of the C library.
const (
	Crossing  Kind = iota // exactly one root, away from free ends, free edges and poles
	Contact               // any other place that is within the tolerance
	Overlap               // coincidence along a stretch or over an area
	Curve                 // a branch along which two surfaces cross
	Undecided             // nothing is proved
)

func (k Kind) String() string {
	return [...]string{"crossing", "contact", "overlap", "curve", "undecided"}[k]
}

// Parameters lists those of the first spline, then those of the second and third, without gaps:
// (s, t) for two curves, (t, u, v) for a curve and a surface. The rest are 0.
type Parameters [6]float64

// Bounds is a box of Parameters. Along a closed axis it may run past the end of the domain, and then wraps.
type Bounds [6]outward.Interval

// Join lays the ranges of nets or splines side by side. A curve's second range is a single number, and is left out.
func Join(splines []*nurbs.Spline, ranges ...[2]outward.Interval) (b Bounds) {
	k := 0
	for i, r := range ranges {
		k += copy(b[k:], r[:splines[i].Parameters()])
	}
	return b
}

// Middle returns about the centre of a box that does not wrap.
func (b *Bounds) Middle() (p Parameters) {
	for k, r := range b {
		p[k] = (r.Lo + r.Hi) / 2
	}
	return p
}

// Hit is one connected place where splines meet.
type Hit struct {
	Kind     Kind
	HasEnds  bool // an overlap along a curve, or an open curve
	IsClosed bool // a curve, or an overlap along one, that returns to its start
	At       Parameters
	Point    nurbs.Vec // where At is in space; the dispatch sets it
	Bounds   Bounds    // holds the pairs within the tolerance that belong to the hit
	// Gap bounds the distance of the pair at At, or for an overlap that along all of it.
	// It may be 0 where a root is proved, though At is rounded.
	Gap  float64
	Ends [2]Parameters
	Path Path // of a curve, and of an overlap of two surfaces along a curve if it has one
}

// Path is the course of a hit. It does not change, keeps nothing of the query that made it, and may be shared by goroutines.
type Path interface {
	// Polyline returns points in order, such that the straight pieces between them stay within the deviation of the
	// hit in both planes of parameters and in space. It fails if floats or the budget do not reach that.
	Polyline(q *Query, deviation float64) ([]Parameters, error)
	// Tube returns a chain of boxes that holds the hit.
	Tube() []Bounds
}

// Unknown returns the undecided hit that covers the whole of the splines.
func Unknown(splines ...*nurbs.Spline) Hit {
	var domains [][2]outward.Interval
	for _, s := range splines {
		domains = append(domains, s.Domain())
	}
	return UndecidedIn(Join(splines, domains...))
}

// UndecidedIn returns the undecided hit that covers a box.
func UndecidedIn(b Bounds) Hit { return Hit{Kind: Undecided, At: b.Middle(), Bounds: b} }
