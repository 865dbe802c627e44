package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/spline/hit"
)

func (s *search) rangesOf(box hit.Bounds) (ranges [3]interval) {
	for k := range s.axes {
		ranges[k] = intervalOf(box[k])
	}
	return ranges
}

// face returns the common points within ranges at which parameter k has a rational value. Those of two curves must be finitely many.
func (s *search) face(c *cell, ranges [3]interval, k int, value *number) (l locus) {
	values := make([]*big.Rat, len(s.axes))
	values[k] = value.value
	var equations [3]mpoly.Poly
	for i, f := range c.equations {
		equations[i] = s.specialized(f, values).Primitive()
	}
	others, polys := slices.Delete(ranges[:], k, k+1), grids(independent(equations))
	if s.b.IsCurve() {
		for _, x := range s.roots(s.content(polys...), others[0]) {
			l.points = append(l.points, point{x})
		}
	} else {
		l = s.zeros(polys, others[0], others[1])
	}
	insert := func(p *point) { *p = point(slices.Insert(p[:2], k, value)) }
	for i := range l.points {
		insert(&l.points[i])
	}
	for i := range l.arcs {
		insert(&l.arcs[i].ends[0])
		insert(&l.arcs[i].ends[1])
	}
	return l
}

// faces returns the common points on the wanted sides of a box, and on faces at inner values of u and v.
// Those two kinds of face cut each other, so that arcs on them have ends where they meet.
func (s *search) faces(c *cell, box hit.Bounds, inner [3][]*number, isWanted func(k, side int) bool) (l locus) {
	whole := s.rangesOf(box)
	// An end of the curve that lies on another face is nowhere else in a patch that is one-to-one.
	isPlaced := func(t *number) bool {
		return !s.b.IsCurve() && slices.ContainsFunc(l.nodes(), func(p point) bool { return s.compare(p[0], t) == 0 }) && s.isOneToOne(c, box)
	}
	for k := range slices.Backward(s.axes) {
		values := slices.Clone(inner[k])
		for side, value := range whole[k] {
			flat := box
			flat[k] = outward.Exactly(end(box[k], side))
			if isWanted(k, side) && !s.isApart(c, flat) && (k > 0 || !isPlaced(value)) {
				values = append(values, value)
			}
		}
		across := (3 - k) % 3
		stops, ranges := slices.Concat(whole[across][:1], inner[across], whole[across][1:]), whole
		for i := 1; i < len(stops); i++ {
			ranges[across] = interval{stops[i-1], stops[i]}
			for _, value := range values {
				l.add(s.face(c, ranges, k, value))
			}
		}
	}
	return l
}

// rim is faces for the knots that bound a cell.
func (s *search) rim(c *cell, inner [3][]*number) locus {
	return s.faces(c, c.box, inner, func(k, side int) bool { return s.isKnot(c, k, side) })
}
