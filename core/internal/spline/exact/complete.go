package exact

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
)

// isComplete proves that a cell of a curve and a patch has no more than is known: one point, or arcs over
// one range of the curve where the patch is one-to-one. Before and after that the curve must be out of the patch.
func (s *search) isComplete(c *cell) bool {
	nodes := s.inOrder(c.nodes())
	if len(nodes) == 0 {
		return false
	}
	for i := 1; i < len(nodes); i++ {
		if s.comparePoints(nodes[i-1], nodes[i]) != 0 && !s.covers(c.arcs, nodes[i-1][0], nodes[i][0]) {
			return false
		}
	}
	for side, p := range [2]point{nodes[0], nodes[len(nodes)-1]} {
		// At the cell's end, the points with that parameter are those of a side.
		if s.compare(p[0], exactly(end(c.box[0], side))) == 0 {
			continue
		}
		at, rest := s.rounded(p).Bounds, c.box
		rest[0] = [2]outward.Interval{{Lo: rest[0].Lo, Hi: at[0].Hi}, {Lo: at[0].Lo, Hi: rest[0].Hi}}[side]
		if !s.leaves(c, rest, &at, float64(2*side-1), 9) { // three halvings of each parameter
			return false
		}
	}
	return len(c.arcs) == 0 || s.isOneToOne(c, c.box)
}

// leaves proves that a box has no root whose first parameter is that of a known one or beyond it, in a given sense, but that root.
// The known root lies on an edge of the patch, and any other would lie on its far side.
func (s *search) leaves(c *cell, box hit.Bounds, known *hit.Bounds, sense float64, depth int) bool {
	hull := box
	for k := range s.axes {
		hull[k] = hull[k].Hull(known[k])
	}
	way := s.way(c, hull)
	for k := 1; k < 3; k++ {
		drift := way[0].Mul(way[k]).Mul(outward.Exactly(sense))
		if known[k].Hi == c.box[k].Lo && drift.Hi < 0 || known[k].Lo == c.box[k].Hi && drift.Lo > 0 {
			return true
		}
	}
	if !s.meet(&box, known) && s.isApart(c, box) {
		return true
	}
	lower, upper := halves(box, depth%3)
	return depth > 0 && s.leaves(c, lower, known, sense, depth-1) && s.leaves(c, upper, known, sense, depth-1)
}

// way encloses a vector of which the difference of any two roots in a box is a multiple, unless it may be zero. By the mean
// value theorem that difference is orthogonal to the gradient of each coordinate of curve minus patch, somewhere in the box.
func (s *search) way(c *cell, box hit.Bounds) (way [3]outward.Interval) {
	defer s.q.Release(s.q.Mark())
	a, b := s.nets(c, box)
	if !a.CanHalve(0) || !b.CanHalve(0) || !b.CanHalve(1) {
		return way
	}
	chart := b.Chart(normal(&b))
	var rows [2][3]outward.Interval
	for i, d := range chart.Rows {
		rows[i] = [3]outward.Interval{a.Slope(0, d).Neg(), chart.Slope[i][0], chart.Slope[i][1]}
	}
	return cross(rows[0], rows[1])
}
