package nurbs

import (
	"fmt"
	"math"

	"lur/core/internal/arith/outward"
)

// Line is Origin + t Direction, exactly: for all t, or for a ray those from 0.
type Line struct {
	Origin, Direction Vec
	IsRay             bool
	Dimension         int
}

// NewLine checks the coordinates.
func NewLine(origin, direction []float64, isRay bool) (Line, error) {
	if len(origin) != len(direction) {
		return Line{}, fmt.Errorf("the origin has %d coordinates and the direction %d", len(origin), len(direction))
	}
	if err := CheckPoint("the origin", origin); err != nil {
		return Line{}, err
	}
	if err := CheckPoint("the direction", direction); err != nil {
		return Line{}, err
	}
	if VecOf(direction).MaxNorm() < 1/MaxSize {
		return Line{}, fmt.Errorf("the direction is zero, or shorter than %v", 1/MaxSize)
	}
	return Line{VecOf(origin), VecOf(direction), isRay, len(origin)}, nil
}

// CheckPoint refuses coordinates that are not those of a point in the plane or in space.
func CheckPoint(name string, coordinates []float64) error {
	if len(coordinates) != 2 && len(coordinates) != 3 {
		return fmt.Errorf("%s must have 2 or 3 coordinates, not %d", name, len(coordinates))
	}
	for _, x := range coordinates {
		if !(math.Abs(x) <= MaxSize) {
			return fmt.Errorf("%s has the coordinate %v; %w", name, x, errSize)
		}
	}
	return nil
}

// Domain returns the range of t.
func (l *Line) Domain() outward.Interval {
	if l.IsRay {
		return outward.Interval{Hi: math.Inf(1)}
	}
	return outward.Everything()
}

// At returns about the point at t.
func (l *Line) At(t float64) Vec { return l.Origin.Add(l.Direction.Scale(t)) }

// Through encloses the parameters of the points that are within a margin of a box along each axis. It may be empty.
func (l *Line) Through(box Box, margin float64) outward.Interval {
	r := l.Domain()
	lo, hi := box.Lo.Sub(l.Origin).Array(), box.Hi.Sub(l.Origin).Array()
	for axis, speed := range l.Direction.Array() {
		slack := margin + outward.Slack*(margin+max(-lo[axis], hi[axis]))
		from, to := lo[axis]-slack, hi[axis]+slack
		switch {
		case speed > 0:
			r = r.Intersection(outward.Interval{Lo: from / speed, Hi: to / speed})
		case speed < 0:
			r = r.Intersection(outward.Interval{Lo: to / speed, Hi: from / speed})
		case from > 0 || to < 0:
			return outward.Interval{Lo: 1}
		}
	}
	return r
}

// Beside encloses the parameters that are nearest to the points of a box, and has a positive width.
func (l *Line) Beside(box Box) outward.Interval {
	offset, speed := box.Centre().Sub(l.Origin), l.Direction.Norm()
	centre := offset.Dot(l.Direction) / (speed * speed)
	// The whole diagonal is twice what is needed, and the rest outweighs rounding.
	radius := (box.Size().Norm() + 0x1p-48*(offset.Norm()+box.Magnitude()) + 1/MaxSize) / speed
	if l.IsRay {
		return outward.Interval{Lo: max(0, centre-radius), Hi: max(0, centre) + radius}
	}
	return outward.Interval{Lo: centre - radius, Hi: centre + radius}
}

// Segment is the memory for a part of a line, so that a query can make one without allocating.
type Segment struct {
	spline Spline
	points [2]Point
	breaks [2]float64
	spans  [1]Net
	tree   [1]Node
}

// Cut returns the part of a line over a bounded range of positive width, as a spline of one span with the given origin.
func (g *Segment) Cut(l *Line, r outward.Interval, origin Vec) *Spline {
	start := l.Origin.Sub(origin)
	g.breaks = [2]float64{r.Lo, r.Hi}
	for i, t := range g.breaks {
		g.points[i] = start.Add(l.Direction.Scale(t)).Weighted(1)
	}
	span := &g.spans[0]
	*span = Net{Degree: [2]int{1}, Points: g.points[:], Range: [2]outward.Interval{r}}
	span.SetErrors(3*unit*(start.MaxNorm()+r.Magnitude()*l.Direction.MaxNorm()+leastReach), 0)
	g.tree[0] = Node{Box: span.Bounds().Moved(origin), To: [2]int32{1, 1}}
	g.spline = Spline{
		Line: l, Dimension: l.Dimension, Origin: origin, Spans: g.spans[:], Tree: g.tree[:], Reach: span.Reach, Noise: span.Err,
		Axes: [2]Axis{{Degree: 1, Breaks: g.breaks[:], First: noAxis.First}, noAxis},
	}
	g.spline.forgetEdges()
	return &g.spline
}
