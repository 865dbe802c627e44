package touch

import (
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// corner returns the point at a corner of the domain, if it is a given one.
func corner(s *nurbs.Spline, ends [2]int) (nurbs.Vec, bool) {
	i, hasRow := s.EdgeRow(0, ends[0])
	j, hasColumn := s.EdgeRow(1, ends[1])
	for axis, end := range ends {
		if s.IsPole(axis, end, 0) {
			hasRow, hasColumn = hasRow || axis == 1, hasColumn || axis == 0
		}
	}
	return s.Given.Point(i, j).Vec(), hasRow && hasColumn
}

// isSharedCorner proves that the one common point within a hit's bounds is a corner or a pole of both surfaces.
// A plane through it has all other control points of one piece strictly on one side, and those of the other on the other.
func (f *Finder) isSharedCorner(h *hit.Hit) bool {
	defer f.q.Release(f.q.Mark())
	for _, share := range [3]float64{0x1p-4, 0x1p-10, 0x1p-20} {
		var points [2]nurbs.Vec
		var spokes []spoke
		at := h.At
		for side, s := range f.splines {
			var ends [2]int
			ranges := [2]outward.Interval(h.Bounds[2*side:])
			for axis, domain := range s.Domain() {
				if h.At[2*side+axis] > nurbs.Along(domain, 0.5) {
					ends[axis] = 1
				}
				at[2*side+axis] = rim{s, axis, ends[axis]}.value()
			}
			var ok bool
			if points[side], ok = corner(s, ends); !ok {
				return false
			}
			if spokes, ok = f.appendSpokes(spokes, side, ends, ranges, share); !ok {
				return false
			}
		}
		if points[0] != points[1] {
			return false
		}
		if d := commonDirection(spokes); !slices.ContainsFunc(spokes, func(s spoke) bool { return !(d.Dot(s.Vec) > s.err) }) {
			h.At = at
			for k, t := range at[:4] {
				h.Bounds[k] = h.Bounds[k].Hull(outward.Exactly(t))
			}
			return true
		}
	}
	return false
}

// A spoke is a vector with a bound on the length of its error, and on the rounding of its product with a unit vector.
type spoke struct {
	nurbs.Vec
	err float64
}

// appendSpokes appends the steps from a corner to the control points of pieces that hold it and the ranges, negated for the second surface.
func (f *Finder) appendSpokes(spokes []spoke, side int, ends [2]int, ranges [2]outward.Interval, share float64) ([]spoke, bool) {
	s := f.splines[side]
	var index [2]int
	for axis, end := range ends {
		index[axis] = end * (s.Axes[axis].Spans() - 1)
	}
	poles := [2]bool{s.IsPole(0, ends[0], 0), s.IsPole(1, ends[1], 0)}
	for k := range s.Spans {
		if at := [2]int{k / s.Axes[1].Spans(), k % s.Axes[1].Spans()}; at[0] != index[0] && !poles[1] || at[1] != index[1] && !poles[0] {
			continue
		}
		span := &s.Spans[k]
		part := span.Range
		for axis, end := range ends {
			if !poles[1-axis] {
				if part[axis] = besideEnd(span.Range[axis], end, share); ranges[axis].Hull(part[axis]) != part[axis] {
					return nil, false
				}
			}
		}
		piece := span.Part(&f.q.Arena, part[0], part[1])
		for i, p := range piece.Points {
			isEnd := [2]bool{i/(piece.Degree[1]+1) == ends[0]*piece.Degree[0], i%(piece.Degree[1]+1) == ends[1]*piece.Degree[1]}
			if isCorner := isEnd[0] && isEnd[1] || isEnd[0] && poles[0] || isEnd[1] && poles[1]; !isCorner {
				spokes = append(spokes, spoke{p.Vec().Sub(piece.Corner(ends[0], ends[1])).Scale(float64(1 - 2*side)), legError(&piece)})
			}
		}
	}
	return spokes, true
}

// besideEnd returns a share of a range, at its low (0) or high (1) end.
func besideEnd(r outward.Interval, end int, share float64) outward.Interval {
	if end == 0 {
		return outward.Interval{Lo: r.Lo, Hi: nurbs.Along(r, share)}
	}
	return outward.Interval{Lo: nurbs.Along(r, 1-share), Hi: r.Hi}
}

// commonDirection looks for a unit vector with a positive product with each spoke, by Gilbert's walk to the point of their hull that is nearest to 0.
func commonDirection(spokes []spoke) nurbs.Vec {
	nearest := spokes[0].Unit()
	for range 64 {
		worst := nearest
		for _, s := range spokes {
			if unit := s.Unit(); unit.Dot(nearest) < worst.Dot(nearest) {
				worst = unit
			}
		}
		if worst.Dot(nearest) >= 0.9*nearest.Dot(nearest) {
			break
		}
		step := worst.Sub(nearest)
		nearest = nearest.Add(step.Scale(min(1, -nearest.Dot(step)/step.Dot(step))))
	}
	return nearest.Unit()
}
