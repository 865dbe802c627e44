package touch

import (
	"math"
	"reflect"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Same returns the one overlap of surfaces that have the same knots and weights, and whose
// control points are within the tolerance of each other. Their difference is a mean of those of the points.
func (f *Finder) Same() (hit.Hit, bool) {
	a, b := f.splines[0].Given, f.splines[1].Given
	if len(a.Points) != len(b.Points) {
		return hit.Hit{}, false
	}
	gap := 0.0
	for k := 0; k < len(a.Points); k += 3 {
		if step := nurbs.VecOf(a.Points[k : k+3]).Sub(nurbs.VecOf(b.Points[k : k+3])); step != (nurbs.Vec{}) {
			if gap = max(gap, outward.Up(step.Norm())); gap > f.q.Tolerance {
				return hit.Hit{}, false
			}
		}
	}
	if a.Points, b.Points = nil, nil; !reflect.DeepEqual(a, b) {
		return hit.Hit{}, false
	}
	h := hit.Unknown(f.splines[:]...)
	h.Kind, h.Gap = hit.Overlap, gap
	return h, true
}

// exactly keeps a hit for the tolerance 0 if the given numbers show that it is exact. What they do not show is left undecided.
func (f *Finder) exactly(cells []cell, h *hit.Hit) bool {
	h.Gap = 0
	switch {
	case h.Kind == hit.Contact:
		return f.isSharedCorner(h) || f.doEdgesMeet(cells, h)
	case h.Path != nil:
		return f.isSharedEdge(cells, h)
	default:
		_, isPlane := f.plane(f.splines[0].Given.Points, f.splines[1].Given.Points)
		return isPlane && f.isInsideBoth(cells, h)
	}
}

// A rim is the edge of a surface at the low (0) or high (1) end of an axis.
type rim struct {
	*nurbs.Spline
	axis, end int
}

func (r rim) value() float64 { return nurbs.Along(r.Axes[r.axis].Domain(), float64(r.end)) }

// isEndOf reports whether a range of the edge's axis reaches the edge.
func (r rim) isEndOf(t outward.Interval) bool { return nurbs.Along(t, float64(r.end)) == r.value() }

// curve returns the given numbers of the edge, which exist if the knots are clamped there.
func (r rim) curve() (d nurbs.Data, exists bool) {
	row, exists := r.EdgeRow(r.axis, r.end)
	along, given := 1-r.axis, &r.Given
	d = nurbs.Data{Dimension: 3, Degrees: given.Degrees[along:][:1], Knots: given.Knots[along:][:1], Periodic: given.Periodic[along:][:1]}
	for i := range given.Counts[along] {
		var at [2]int
		at[r.axis], at[along] = row, i
		p := given.Point(at[0], at[1])
		d.Points, d.Weights = append(d.Points, p.X, p.Y, p.Z), append(d.Weights, p.W)
	}
	return d, exists
}

// rimsIn lists the pairs of edges, one of each surface, that pass through some bounds.
func (f *Finder) rimsIn(b *hit.Bounds) (pairs [][2]rim) {
	passes := func(side int, r rim) bool {
		return b[2*side+r.axis].Lo <= r.value() && r.value() <= b[2*side+r.axis].Hi
	}
	for k := range 16 {
		if rims := [2]rim{{f.splines[0], k & 1, k >> 1 & 1}, {f.splines[1], k >> 2 & 1, k >> 3}}; passes(0, rims[0]) && passes(1, rims[1]) {
			pairs = append(pairs, rims)
		}
	}
	return pairs
}

// isInsideBoth proves that coplanar surfaces share an area, and moves the hit's pair into it. A piece that is
// one-to-one covers a disc around one of its points, if all points of its edge are farther than the disc's radius.
func (f *Finder) isInsideBoth(cells []cell, h *hit.Hit) bool {
	return slices.ContainsFunc(cells, func(c cell) bool {
		defer f.q.Release(f.q.Mark())
		s := f.spansOf(c.box)
		radius := 2 * max(c.distance, f.tolerance)
		for side := range c.at {
			var ranges [2]outward.Interval
			var room [2]float64
			for axis, t := range c.at[side] {
				more := 0x1p10 * radius * s.pace[side][axis]
				ranges[axis] = outward.Interval{Lo: t - more, Hi: t + more}.Intersection(s.nets[side].Range[axis])
				room[axis] = outward.Down(math.Min(t-ranges[axis].Lo, ranges[axis].Hi-t))
			}
			if !(room[0] > 0 && room[1] > 0) {
				return false
			}
			piece := s.nets[side].Part(&f.q.Arena, ranges[0], ranges[1])
			u, v := piece.Sides()
			chart := piece.Chart(u.Cross(v))
			if needed := chart.Radii([2]float64{radius, radius}); !(needed[0] < room[0] && needed[1] < room[1]) {
				return false
			}
		}
		h.At = c.at.parameters()
		return true
	})
}
