// Package spline sends each question about splines to the search that answers it, and puts the hits in order.
package spline

import (
	"errors"
	"fmt"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/curves"
	"lur/core/internal/spline/distance"
	"lur/core/internal/spline/exact"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/pierce"
	"lur/core/internal/spline/section"
	"lur/core/internal/spline/triple"
)

// Shape is a spline, or else a line or ray.
type Shape struct {
	Spline *nurbs.Spline
	Line   *nurbs.Line
}

// Dimension is 2 or 3.
func (s Shape) Dimension() int {
	if s.Line != nil {
		return s.Line.Dimension
	}
	return s.Spline.Dimension
}

// Parameters returns their number.
func (s Shape) Parameters() int {
	if s.Line != nil {
		return 1
	}
	return s.Spline.Parameters()
}

// At returns about the point at the first of the parameters, which lie in the domain.
func (s Shape) At(arena *nurbs.Arena, parameters []float64) nurbs.Vec {
	if s.Line != nil {
		return s.Line.At(parameters[0])
	}
	var v float64
	if !s.Spline.IsCurve() {
		v = parameters[1]
	}
	point, _ := s.Spline.Value(arena, parameters[0], v, nurbs.Vec{})
	return point
}

func sameDimension(a, b int) error {
	if a != b {
		return fmt.Errorf("the dimensions are mixed: the first has %d coordinates and the second %d; give points in the plane a third coordinate", a, b)
	}
	return nil
}

// goesFirst orders a pair as the searches take it: a line, then a curve, then a surface.
func (s Shape) goesFirst(other Shape) bool {
	return s.Line != nil && other.Line == nil || s.Parameters() < other.Parameters()
}

// rotate moves the first few of a hit's parameters behind the others.
func rotate[T any](list []T, few int) {
	slices.Reverse(list[:few])
	slices.Reverse(list[few:])
	slices.Reverse(list)
}

// Intersect returns the places where a and b meet.
func Intersect(q *hit.Query, a, b Shape) ([]hit.Hit, error) {
	if err := sameDimension(a.Dimension(), b.Dimension()); err != nil {
		return nil, err
	}
	if !b.goesFirst(a) {
		return finish(q, a, inOrder(q, a, b)), nil
	}
	hits, first, all := inOrder(q, b, a), b.Parameters(), a.Parameters()+b.Parameters()
	for i := range hits {
		h := &hits[i]
		rotate(h.At[:all], first)
		rotate(h.Bounds[:all], first)
		rotate(h.Ends[0][:all], first)
		rotate(h.Ends[1][:all], first)
	}
	return finish(q, a, hits), nil
}

func inOrder(q *hit.Query, first, second Shape) []hit.Hit {
	if second.Line != nil {
		return meetLines(first.Line, second.Line, q.Tolerance)
	}
	a, b := first.Spline, second.Spline
	if first.Line != nil {
		if a = clip(q, first.Line, b); a == nil {
			return nil
		}
	}
	switch {
	case !a.IsCurve():
		hits := section.Intersect(q, a, b) // it raises the tolerance itself, and only where it must
		if 0 < q.Tolerance && q.Tolerance < hit.Resolution(a, b) {
			retractUnproved(hits, q.Tolerance)
		}
		return hits
	case q.Tolerance == 0:
		return exact.Intersect(q, a, b)
	case b.IsCurve():
		return resolved(q, hit.Resolution(a, b), func() []hit.Hit { return curves.Intersect(q, a, b) })
	default:
		return resolved(q, hit.Resolution(a, b), func() []hit.Hit { return pierce.Intersect(q, a, b) })
	}
}

// clip returns the part of a line that can meet a spline, or nil. The ends that it makes are well clear of the spline.
func clip(q *hit.Query, line *nurbs.Line, s *nurbs.Spline) *nurbs.Spline {
	box := s.Bounds()
	margin := 4*q.Tolerance + box.Size().MaxNorm()/32 + 0x1p-36*(max(box.Lo.MaxNorm(), box.Hi.MaxNorm())+line.Origin.MaxNorm()) + 1/nurbs.MaxSize
	r := line.Through(box, margin)
	if r.IsEmpty() {
		return nil
	}
	r.Hi += margin / line.Direction.MaxNorm() // a line that grazes the box must not leave a single point
	return q.Segment.Cut(line, r, s.Origin)
}

// resolved runs a search with a tolerance that floats can resolve. If the user's is smaller, the hits still cover all its pairs.
func resolved(q *hit.Query, resolution float64, search func() []hit.Hit) []hit.Hit {
	asked := q.Tolerance
	q.Tolerance = max(asked, resolution)
	hits := search()
	if q.Tolerance > asked {
		retractUnproved(hits, asked)
	}
	q.Tolerance = asked
	return hits
}

// retractUnproved makes undecided what a raised tolerance does not show for the one that was asked. Crossings and curves hold,
// and so do overlaps that are close enough. A contact does not, as it may be several places, a crossing or a curve.
func retractUnproved(hits []hit.Hit, asked float64) {
	for i, h := range hits {
		if h.Kind == hit.Contact || h.Kind == hit.Overlap && !(h.Gap <= 2*asked) {
			hits[i] = hit.Hit{Kind: hit.Undecided, At: h.At, Bounds: h.Bounds}
		}
	}
}

// finish sets the hits' points, and sorts them by their parameters.
func finish(q *hit.Query, first Shape, hits []hit.Hit) []hit.Hit {
	for i := range hits {
		hits[i].Point = first.At(&q.Arena, hits[i].At[:])
	}
	if len(hits) > 1 {
		slices.SortStableFunc(hits, func(x, y hit.Hit) int { return slices.Compare(x.At[:], y.At[:]) })
	}
	return hits
}

// Self returns the places where a curve meets itself.
func Self(q *hit.Query, a Shape) ([]hit.Hit, error) {
	switch {
	case a.Line != nil:
		return nil, nil
	case !a.Spline.IsCurve():
		return nil, errors.New("only a curve can be intersected with itself; cut the surface into parts, and intersect those")
	case q.Tolerance == 0:
		return finish(q, a, exact.Self(q, a.Spline)), nil
	}
	search, resolution := curves.Self, hit.Resolution(a.Spline, a.Spline)
	if resolution > q.Tolerance { // Self would overlook the loops that are smaller than the raised tolerance
		search = curves.SelfStrictly
	}
	return finish(q, a, resolved(q, resolution, func() []hit.Hit { return search(q, a.Spline) })), nil
}

// Three returns the places where three surfaces meet.
func Three(q *hit.Query, a, b, c Shape) ([]hit.Hit, error) {
	for i, s := range []Shape{a, b, c} {
		if s.Parameters() != 2 {
			return nil, fmt.Errorf("three splines at once must all be surfaces, but number %d is a curve", i+1)
		}
	}
	search := func() []hit.Hit { return triple.Intersect(q, a.Spline, b.Spline, c.Spline) }
	return finish(q, a, resolved(q, 16*hit.Resolution(a.Spline, b.Spline, c.Spline), search)), nil
}

// Closest bounds the least distance between a and b.
func Closest(q *hit.Query, a, b Shape) (distance.Nearest, error) {
	if err := sameDimension(a.Dimension(), b.Dimension()); err != nil {
		return distance.Nearest{}, err
	}
	switch {
	case b.goesFirst(a):
		nearest, err := Closest(q, b, a)
		rotate(nearest.At[:a.Parameters()+b.Parameters()], b.Parameters())
		return nearest, err
	case b.Line != nil:
		return betweenLines(a.Line, b.Line, q.Tolerance), nil
	case a.Line != nil:
		a.Spline = q.Segment.Cut(a.Line, a.Line.Beside(b.Spline.Bounds()), b.Spline.Origin)
	}
	return distance.Between(q, a.Spline, b.Spline), nil
}

// ClosestToPoint bounds the least distance between a and a point.
func ClosestToPoint(q *hit.Query, a Shape, coordinates []float64) (distance.Nearest, error) {
	if err := nurbs.CheckPoint("the point", coordinates); err != nil {
		return distance.Nearest{}, err
	}
	if err := sameDimension(a.Dimension(), len(coordinates)); err != nil {
		return distance.Nearest{}, err
	}
	point := nurbs.VecOf(coordinates)
	if a.Line != nil {
		return betweenLines(a.Line, &nurbs.Line{Origin: point}, q.Tolerance), nil
	}
	return distance.FromPoint(q, a.Spline, point), nil
}

// Domain returns the range of each parameter.
func (s Shape) Domain() []outward.Interval {
	if s.Line != nil {
		return []outward.Interval{s.Line.Domain()}
	}
	domain := s.Spline.Domain()
	return domain[:s.Parameters()]
}
