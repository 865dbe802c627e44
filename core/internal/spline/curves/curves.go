// Package curves finds where two curves, or a curve and itself, come within a tolerance T of each other.
//
// The search cuts pairs of pieces until each is proved far apart, or holds one crossing well inside it (crossing.go),
// or is a cell: two pieces that stay within 2T of each other from end to end, either straight ones (straight.go)
// or curved ones that a map of parameters lays over each other (alongside.go). Cells that touch form a place,
// which becomes one hit (place.go, overlap.go).
package curves

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Distances, as multiples of the tolerance. A place is reported from one distance, but its cells are joined up to
// a larger one. So rounding at its rim cannot break off a second hit.
const (
	reported = 1.2 // a place with a pair this near is a hit, and one proved beyond 1 need not be
	joined   = 1.4 // only what is proved to be further apart is dropped
	accepted = 1.6 // pieces this near throughout form a cell, however large their errors
	promised = 2   // the most that a hit's pair, or an overlap, may be apart
)

// search is the state of one query. Its two sides are the first curve and the second.
type search struct {
	q         *hit.Query
	tolerance float64
	far       float64 // the distance beyond which pairs are dropped
	curves    [2]*nurbs.Spline
	normal    nurbs.Vec // of a plane that is known to hold both curves exactly, or zero
	isSelf    bool
	isStrict  bool // of a curve with itself: only what is proved one-to-one is left out

	indices [2]int       // of the spans in hand
	spans   [2]nurbs.Net // relative to the origin of the first curve

	cubicCuts  int  // made so far in the spans in hand, by the search for cubics
	wasRefused bool // the budget has cut short a test of the place in hand

	cells     []cell
	charged   int64 // the bytes of the cells
	hits      []hit.Hit
	undecided []hit.Hit
}

// cell is a pair of pieces, each within a gap of the other from end to end.
type cell struct {
	bounds     hit.Bounds
	spans      [2]int
	along      [2]nurbs.Vec // a direction in which each piece advances
	witness    [2]float64   // the parameters of a near pair
	gap        float64      // proved
	length     float64      // of the shorter chord
	isReported bool
}

// Intersect returns the places where two curves meet. The query's tolerance must be at least hit.Resolution.
func Intersect(q *hit.Query, a, b *nurbs.Spline) []hit.Hit {
	s := newSearch(q, a, b)
	rest := q.Pairs(a, b, s.far, s.spanPair)
	return s.finish(rest)
}

func newSearch(q *hit.Query, a, b *nurbs.Spline) search {
	return search{
		q: q, tolerance: q.Tolerance, far: joined * q.Tolerance, curves: [2]*nurbs.Spline{a, b}, normal: commonPlane(a, b),
	}
}

// span returns one of a side's spans, relative to the common origin.
func (s *search) span(side, index int) nurbs.Net {
	return s.curves[side].Span(&s.q.Arena, index, s.curves[0].Origin)
}

// point returns that of a side at a parameter, and the error of each coordinate.
func (s *search) point(side int, t float64) (nurbs.Vec, float64) {
	return s.curves[side].Value(&s.q.Arena, t, 0, s.curves[0].Origin)
}

// gap bounds the distance of a pair from above.
func (s *search) gap(at [2]float64) float64 {
	a, errA := s.point(0, at[0])
	b, errB := s.point(1, at[1])
	return nurbs.Gap(a, b, errA+errB)
}

func (s *search) spanPair(i, j int) {
	mark := s.q.Mark()
	s.indices, s.spans = [2]int{i, j}, [2]nurbs.Net{s.span(0, i), s.span(1, j)}
	if !s.cubics() {
		a, b := piece{Net: s.spans[0]}, piece{Net: s.spans[1], side: 1}
		a.box, b.box = a.Bounds(), b.Bounds()
		s.pair(&a, &b)
	}
	s.q.Release(mark)
}

func boundsOf(a, b outward.Interval) hit.Bounds { return hit.Bounds{a, b} }

func (s *search) giveUp(a, b *piece) {
	s.undecided = append(s.undecided, hit.UndecidedIn(boundsOf(a.Range[0], b.Range[0])))
}

// commonPlane returns the axis along which all control points of both curves have one coordinate, if there is one.
func commonPlane(a, b *nurbs.Spline) nurbs.Vec {
	if a.Dimension == 2 {
		return nurbs.Vec{Z: 1}
	}
	for axis, normal := range [3]nurbs.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		if level := b.Given.Points[axis]; isLevel(a, axis, level) && isLevel(b, axis, level) {
			return normal
		}
	}
	return nurbs.Vec{}
}

func isLevel(c *nurbs.Spline, axis int, level float64) bool {
	if c.Line != nil {
		return c.Line.Origin.Array()[axis] == level && c.Line.Direction.Array()[axis] == 0
	}
	for k := axis; k < len(c.Given.Points); k += 3 {
		if c.Given.Points[k] != level {
			return false
		}
	}
	return true
}
