package nurbs

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/outward"
)

// Spline is a continuous curve or tensor surface. It does not change, so goroutines may share it.
type Spline struct {
	Given     Data // as the user gave it, with the defaults filled in; empty for a line
	Line      *Line
	Dimension int
	Axes      [2]Axis
	Origin    Vec    // the spans' points are relative to it
	Spans     []Net  // span (i, j) is at i Axes[1].Spans() + j
	Tree      []Node // the root comes first

	// Seam bounds the distance between the points at the two ends of an axis, the other parameter being the same.
	// Pole bounds the diameter of a surface's edge at the low (0) or high (1) end of an axis. Either is 0 only
	// where it is so exactly, and +Inf where the spline has no such thing.
	Seam [2]float64
	Pole [2][2]float64

	Reach float64 // the largest of the spans
	Noise float64 // about the most that a span's point is off, or moves from one float parameter to the next

	Cache atomic.Value // for the search of closest points
}

// New checks the data, which it copies, and makes the spans.
func New(given Data) (*Spline, error) {
	s := &Spline{Given: given.Clone(), Dimension: given.Dimension, Axes: [2]Axis{1: noAxis}}
	d := &s.Given
	if err := d.complete(); err != nil {
		return nil, err
	}
	for axis := range d.Counts {
		s.Axes[axis] = newAxis(d.Degrees[axis], d.Knots[axis], d.Periodic[axis])
	}
	for axis := range d.Counts {
		if err := s.checkContinuity(axis); err != nil {
			return nil, d.along(axis, err)
		}
	}
	spans, size := s.Axes[0].Spans()*s.Axes[1].Spans(), count([2]int{s.Axes[0].Degree, s.Axes[1].Degree})
	if spans > MaxBezierPoints/size {
		return nil, fmt.Errorf("%d spans of %d control points each exceed the limit of %d in all; cut the spline into parts", spans, size, MaxBezierPoints)
	}
	s.makeSpans(spans, size)
	s.Tree = s.grow(make([]Node, 0, 2*spans-1), [2]int{}, [2]int{s.Axes[0].Spans(), s.Axes[1].Spans()})
	s.measureEdges()
	return s, nil
}

// checkContinuity refuses a knot at which the spans have no control point in common, unless those that meet there are equal.
func (s *Spline) checkContinuity(axis int) error {
	a := &s.Axes[axis]
	for span, first := range a.First {
		next := a.First[0] + s.Given.Counts[axis]
		if span+1 < a.Spans() {
			next = a.First[span+1]
		} else if !a.IsPeriodic {
			break
		}
		if next-first > a.Degree && !s.areRowsEqual(axis, first+a.Degree, next) {
			return fmt.Errorf("the spline falls apart at the knot %v, which stands %d times at degree %d; give each part by itself",
				a.Breaks[span+1], next-first, a.Degree)
		}
	}
	return nil
}

// row returns control point k of those whose index along an axis is i.
func (s *Spline) row(axis, i, k int) Point {
	if axis == 0 {
		return s.Given.Point(i, k)
	}
	return s.Given.Point(k, i)
}

func (s *Spline) areRowsEqual(axis, i, j int) bool {
	if s.IsCurve() {
		return s.row(0, i, 0).Vec() == s.row(0, j, 0).Vec()
	}
	for k := range s.Given.Counts[1-axis] {
		if s.row(axis, i, k) != s.row(axis, j, k) {
			return false
		}
	}
	return true
}

func (s *Spline) makeSpans(spans, size int) {
	d := &s.Given
	box := Box{VecOf(d.Points[:d.Dimension]), VecOf(d.Points[:d.Dimension])}
	for p := range slices.Chunk(d.Points, d.Dimension) {
		box = box.Hull(Box{VecOf(p), VecOf(p)})
	}
	s.Origin = box.Centre()
	scale := 1.0
	if d.Weights != nil {
		_, exponent := math.Frexp(slices.Max(d.Weights))
		scale = floats.Pow2(-exponent)
	}
	s.Spans = make([]Net, spans)
	points := make([]Point, spans*size)
	for k := range s.Spans {
		s.Spans[k] = s.makeSpan(points[k*size:][:size:size], k/s.Axes[1].Spans(), k%s.Axes[1].Spans(), scale)
		s.measure(&s.Spans[k])
	}
}

func (s *Spline) makeSpan(points []Point, i, j int, weightScale float64) Net {
	u, v := &s.Axes[0], &s.Axes[1]
	n := Net{Degree: [2]int{u.Degree, v.Degree}, Points: points}
	n.Range = [2]outward.Interval{{Lo: u.Breaks[i], Hi: u.Breaks[i+1]}, {Lo: v.Breaks[j], Hi: v.Breaks[j+1]}}
	for k := range points {
		p := s.Given.Point(u.First[i]+k/(v.Degree+1), v.First[j]+k%(v.Degree+1))
		points[k] = p.Vec().Sub(s.Origin).Weighted(p.W * weightScale)
		n.IsRational = n.IsRational || points[k].W != points[0].W
	}
	n.SetErrors(0, 0)
	roundings := 1 // of the move to the origin
	if n.IsRational {
		homogeneous(points, points)
	}
	roundings += insertionRoundings * (u.toBezier(&n, points, 0, i) + v.toBezier(&n, points, 1, j))
	n.settle(points)
	n.round(roundings)
	return n
}

// measure counts a span in Reach and Noise.
func (s *Spline) measure(n *Net) {
	noise, size := n.Err, n.Bounds().Size().MaxNorm()
	for axis, r := range n.Range {
		if n.Degree[axis] == 0 {
			continue
		}
		length, share := size, min(1, unit*r.Magnitude()/r.Width())
		if length*share > n.Err { // between knots that nearly agree, a surface's span is long only along the other axis
			length = min(length, n.Length(axis))
		}
		noise += length * share
	}
	s.Reach, s.Noise = max(s.Reach, n.Reach), max(s.Noise, noise)
}

// IsCurve reports whether the spline has one parameter.
func (s *Spline) IsCurve() bool { return s.Axes[1].Degree == 0 }

// Parameters returns their number.
func (s *Spline) Parameters() int {
	if s.IsCurve() {
		return 1
	}
	return 2
}

// Domain returns the ranges of the parameters.
func (s *Spline) Domain() [2]outward.Interval {
	return [2]outward.Interval{s.Axes[0].Domain(), s.Axes[1].Domain()}
}

// Bounds encloses the spline, in the user's coordinates.
func (s *Spline) Bounds() Box { return s.Tree[0].Box }

// Index returns the number of span (i, j).
func (s *Spline) Index(i, j int) int { return i*s.Axes[1].Spans() + j }

// Find returns the number of a span that holds the parameters, as Axis.Find does.
func (s *Spline) Find(u, v float64) int { return s.Index(s.Axes[0].Find(u), s.Axes[1].Find(v)) }

// Span returns a span relative to an origin. Nets that are compared must have the same one.
func (s *Spline) Span(arena *Arena, index int, origin Vec) Net {
	if origin == s.Origin {
		return s.Spans[index]
	}
	return s.Spans[index].Moved(arena, s.Origin.Sub(origin))
}

// Value returns the point at parameters within the domain, relative to an origin, and a bound on the error of each coordinate.
func (s *Spline) Value(arena *Arena, u, v float64, origin Vec) (point Vec, err float64) {
	offset := s.Origin.Sub(origin)
	point, err = s.Spans[s.Find(u, v)].Value(arena, u, v)
	return point.Add(offset), err + 3*unit*(point.MaxNorm()+offset.MaxNorm())
}
