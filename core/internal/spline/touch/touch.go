// Package touch finds all that two surfaces do other than cross: they touch at a point or along a curve, share an
// edge, or coincide. The search for branches offers it pairs of pieces.
//
// One method serves all of these. It guesses the map from the parameters of one piece to their feet on the
// other, and forms the net of the difference. Near pairs obey linear inequalities in that difference (cone.go), which
// clip the piece. What remains becomes a cell once it is proved to be within twice the tolerance of the other
// surface: all over, or along a thin strip. Cells that touch are one place.
package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Lengths, in tolerances.
const (
	// Clipping keeps the pairs within this level. It is above 1, so that a gap of just the tolerance does not fall to crumbs.
	level = 1.25
	// A piece that is no wider is a strip, or if also no longer a speck. Clipping leaves strips a few levels wide.
	thin = 16
	// A point that is no further beyond an edge of the other piece still lies over it.
	slit = 0.5
)

// forcedNodes limits the work on a pair that is forced on the finder.
const forcedNodes = 512

// A pair has the parameters of a point on each surface, and a box their ranges.
type (
	pair [2][2]float64
	box  [2][2]outward.Interval
)

func (p pair) parameters() hit.Parameters { return hit.Parameters{p[0][0], p[0][1], p[1][0], p[1][1]} }

func (b *box) bounds() hit.Bounds { return hit.Bounds{b[0][0], b[0][1], b[1][0], b[1][1]} }

func (b *box) middle() (p pair) {
	for side, ranges := range b {
		for axis, r := range ranges {
			p[side][axis] = nurbs.Along(r, 0.5)
		}
	}
	return p
}

// Finder gathers the places of one query.
type Finder struct {
	q         *hit.Query
	splines   [2]*nurbs.Spline
	origin    nurbs.Vec
	tolerance float64      // that of the query, raised to what floats resolve
	size      float64      // of the smaller surface
	taken     map[box]bool // whether each pair of spans that was tried as a whole is accounted for
	cells     []cell
	hasArea   bool
	undecided []hit.Hit
}

// New starts a query whose nets are relative to an origin.
func New(q *hit.Query, a, b *nurbs.Spline, origin nurbs.Vec) *Finder {
	f := &Finder{q: q, splines: [2]*nurbs.Spline{a, b}, origin: origin, tolerance: max(q.Tolerance, hit.Resolution(a, b))}
	f.size = min(a.Bounds().Size().Norm(), b.Bounds().Size().Norm())
	if q.Tolerance == 0 {
		// What is not exact will be undecided anyway, so do not search the noise with which the points were rounded.
		f.tolerance = max(4*f.tolerance, 0x1p-34*f.size, 0x1p-47*max(a.Origin.MaxNorm(), b.Origin.MaxNorm()))
	}
	return f
}

// Take accounts for all the near pairs of two pieces, if they come close and nowhere cross.
// Otherwise it keeps nothing, and returns false.
func (f *Finder) Take(x, y *nurbs.Net) bool {
	defer f.q.Release(f.q.Mark())
	b := box{x.Range, y.Range}
	w := walk{spans: f.spansOf(b), nodes: math.MaxInt}
	whole := w.whole()
	isTaken, isTried := f.taken[whole]
	if isTaken || !w.isPromising(&b, max(longest(x), longest(y))) {
		return isTaken
	}
	if !isTried { // the whole spans are much less work than their pieces one by one
		if f.taken == nil {
			f.taken = map[box]bool{}
		}
		if f.taken[whole] = w.run(whole); f.taken[whole] || b == whole {
			return f.taken[whole]
		}
	}
	return w.run(b)
}

// HasArea reports whether the surfaces have been found to coincide somewhere. Then
// spans that meet at an angle are most likely the two sides of a crease, and worth an offer.
func (f *Finder) HasArea() bool { return f.hasArea }

// Force accounts for all the near pairs of two small pieces, if need be as undecided.
func (f *Finder) Force(x, y *nurbs.Net) {
	defer f.q.Release(f.q.Mark())
	b := box{x.Range, y.Range}
	w := walk{spans: f.spansOf(b), nodes: forcedNodes, isForced: true}
	if !f.taken[w.whole()] && !w.run(b) {
		f.undecided = append(f.undecided, hit.UndecidedIn(b.bounds()))
	}
}

func lengths(n *nurbs.Net) [2]float64 { return [2]float64{n.Length(0), n.Length(1)} }

func longest(n *nurbs.Net) float64 { return max(n.Length(0), n.Length(1)) }

// larger returns the index of the larger number.
func larger(x [2]float64) int {
	if x[1] > x[0] {
		return 1
	}
	return 0
}
