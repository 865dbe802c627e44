package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// addStrip makes a cell of a node one of whose pieces is thin, if it is within twice the tolerance of the other from end to end.
func (w *walk) addStrip(n *node, side int) bool {
	c := cell{box: n.box, shape: strip, side: side, axis: larger(n.lengths[side]), at: n.inside(n.nearest.at)}
	if n.longest(side) <= thin*w.tolerance {
		c.shape, c.ends, c.gap = speck, [2]pair{c.at, c.at}, w.gap(c.at)
		if n.longest(1-side) > thin*thin*w.tolerance || !(c.gap <= 2*w.tolerance) {
			return false
		}
	} else if !w.follow(&c, 2*w.tolerance) {
		return false
	}
	if !(w.gap(c.at) <= w.gap(c.ends[0])) {
		c.at = c.ends[0]
	}
	w.cells = append(w.cells, c)
	return true
}

// follow finds the ends of a cell, and proves that the surfaces are within a limit of each other all the way between them.
func (s *spans) follow(c *cell, limit float64) bool {
	for end := range c.ends {
		if c.ends[end] = s.endOf(c, c.box, end); !(s.gap(c.ends[end]) <= limit) || s.shortfall(c, end) > 4*thin*s.tolerance {
			return false
		}
	}
	c.gap = s.gapAlong(c.side, c.ends, limit)
	return c.gap <= limit
}

// shortfall returns about how far a cell goes on beyond the pair at one of its ends.
func (s *spans) shortfall(c *cell, end int) float64 {
	ranges, at := c.box[c.side], c.ends[end][c.side]
	for axis, t := range at {
		ranges[axis] = outward.Exactly(t)
	}
	last := nurbs.Along(c.box[c.side][c.axis], float64(end))
	ranges[c.axis] = ranges[c.axis].Hull(outward.Exactly(last))
	rest := s.nets[c.side].Part(&s.q.Arena, ranges[0], ranges[1])
	return longest(&rest)
}

// endOf returns a close pair within a box, at the low (0) or high (1) end of a cell. Clipping leaves
// a cell a little longer than the surfaces meet, so the pair may then move by a few tolerances.
func (s *spans) endOf(c *cell, within box, end int) pair {
	arena, start := &s.q.Arena, c.middle()
	start[c.side][c.axis] = nurbs.Along(c.box[c.side][c.axis], float64(end))
	point, _, _ := s.nets[c.side].Tangents(arena, start[c.side][0], start[c.side][1])
	other := s.part(&c.box, 1-c.side)
	start[1-c.side] = other.Project(arena, point, start[1-c.side]).At
	p := s.across(c, within, start)
	if p.distance > negligible*s.tolerance {
		p = s.across(c, within, s.descend(&within, p.at, firmDamping, negligible*s.tolerance, 4).at)
	}
	return p.at
}

// negligible is a distance, in tolerances, that is not worth lessening.
const negligible = 0x1p-16

// across descends from a pair within a box, but not along a cell.
func (s *spans) across(c *cell, within box, from pair) probe {
	t := from[c.side][c.axis]
	within[c.side][c.axis] = outward.Exactly(t)
	return s.descend(&within, from, s.loose(), negligible*s.tolerance, 24)
}

// gapAlong bounds the distance between two curves that join two pairs: one whose parameters run straight, and a guess of its feet.
func (s *spans) gapAlong(side int, ends [2]pair, enough float64) (gap float64) {
	arena, own, other := &s.q.Arena, &s.nets[side], &s.nets[1-side]
	unit := [2]outward.Interval{{Hi: 1}}
	line := func(side int) nurbs.Net {
		m := nurbs.Net{Degree: [2]int{1}, Range: unit, Points: arena.Points(2)}
		for end, p := range ends {
			m.Points[end] = nurbs.VecOf(p[side][:]).Weighted(1)
		}
		return m
	}
	course, feet := line(side), line(1-side)
	curve, ok := own.Compose(arena, &course)
	if !ok {
		return math.Inf(1)
	}
	foot := func(t, _ float64) (nurbs.Vec, bool) {
		at := between(ends[0], ends[1], t)[1-side]
		if 0 < t && t < 1 {
			point, _, _ := curve.Tangents(arena, t, 0)
			at = other.Project(arena, point, at).At
			s.q.Spend(4)
		}
		return nurbs.VecOf(at[:]), true
	}
	gap = s.gapTo(&curve, other, &feet)
	for _, degree := range [2]int{3, 7} { // a high degree would make much of the noise in the feet
		if gap <= enough {
			break
		}
		if feet, ok = nurbs.Fit(arena, [2]int{degree}, unit, foot); ok {
			gap = s.gapTo(&curve, other, &feet)
		}
	}
	return gap
}

// gapTo bounds the distance between a curve and the image of a map on a span.
func (s *spans) gapTo(curve, span, m *nurbs.Net) float64 {
	m.Clamp(span.Range)
	if image, ok := span.Compose(&s.q.Arena, m); ok {
		s.q.Spend(4 * hit.Steps(&image))
		if difference, ok := nurbs.Difference(&s.q.Arena, curve, &image); ok {
			return difference.Magnitude()
		}
	}
	return math.Inf(1)
}

// between returns the pair at a share of the way from one to another.
func between(from, to pair, share float64) pair {
	if share == 1 {
		return to
	}
	for side := range from {
		for axis := range from[side] {
			from[side][axis] += share * (to[side][axis] - from[side][axis])
		}
	}
	return from
}
