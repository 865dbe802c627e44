package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// IsClosed reports whether the two ends of an axis are proved to be within a tolerance of each other: a seam.
func (s *Spline) IsClosed(axis int, tolerance float64) bool { return s.Seam[axis] <= tolerance }

// IsPole reports whether the edge at the low (0) or high (1) end of an axis is proved to be no wider than a tolerance.
func (s *Spline) IsPole(axis, side int, tolerance float64) bool {
	return s.Pole[axis][side] <= tolerance
}

// Edge returns a surface's edge at the low (0) or high (1) end of an axis, over one span of the other axis,
// relative to the spline's origin. That of a curve is its end point.
func (s *Spline) Edge(arena *Arena, axis, side, span int) Net {
	var index [2]int
	index[axis], index[1-axis] = side*(s.Axes[axis].Spans()-1), span
	return s.Spans[s.Index(index[0], index[1])].Edge(arena, axis, side)
}

// EdgeRow returns the index of the given control points that are those of the edge at
// the low (0) or high (1) end of an axis. They exist only if the knots are clamped there.
func (s *Spline) EdgeRow(axis, side int) (row int, exists bool) {
	return s.Axes[axis].endRow(side*(s.Axes[axis].Spans()-1), side)
}

func (s *Spline) forgetEdges() {
	never := math.Inf(1)
	s.Seam, s.Pole = [2]float64{never, never}, [2][2]float64{{never, never}, {never, never}}
}

func (s *Spline) measureEdges() {
	s.forgetEdges()
	var arena Arena
	for axis := range s.Parameters() {
		s.Seam[axis] = s.seam(&arena, axis)
		if !s.IsCurve() {
			s.Pole[axis] = [2]float64{s.pole(&arena, axis, 0), s.pole(&arena, axis, 1)}
		}
	}
}

func (s *Spline) seam(arena *Arena, axis int) (gap float64) {
	first, hasFirst := s.EdgeRow(axis, 0)
	last, hasLast := s.EdgeRow(axis, 1)
	if s.Axes[axis].IsPeriodic || hasFirst && hasLast && s.areRowsEqual(axis, first, last) {
		return 0
	}
	for span := range s.Axes[1-axis].Spans() {
		arena.Release(Mark{})
		low, high := s.Edge(arena, axis, 0, span), s.Edge(arena, axis, 1, span)
		difference, ok := Difference(arena, &low, &high)
		if !ok {
			return math.Inf(1)
		}
		gap = max(gap, difference.Bounds().Magnitude())
	}
	return gap
}

func (s *Spline) pole(arena *Arena, axis, side int) float64 {
	if row, isPoint := s.EdgeRow(axis, side); isPoint {
		for k := range s.Given.Counts[1-axis] {
			isPoint = isPoint && s.row(axis, row, k).Vec() == s.row(axis, row, 0).Vec()
		}
		if isPoint {
			return 0
		}
	}
	var box Box
	for span := range s.Axes[1-axis].Spans() {
		arena.Release(Mark{})
		if edge := s.Edge(arena, axis, side, span); span == 0 {
			box = edge.Bounds()
		} else {
			box = box.Hull(edge.Bounds())
		}
	}
	return outward.Up(box.Size().Norm())
}
