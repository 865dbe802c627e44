package exact

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// nets returns the two pieces over a box of a cell, in floats.
func (s *search) nets(c *cell, box hit.Bounds) (a, b nurbs.Net) {
	arena := &s.q.Arena
	a, b = s.a.Spans[c.span[0]], s.b.Span(arena, s.b.Index(c.span[1], c.span[2]), s.a.Origin)
	s.q.Spend(2 * (hit.Steps(&a) + hit.Steps(&b)))
	return a.Part(arena, box[0], a.Range[1]), b.Part(arena, box[1], box[2])
}

// isApart proves that a box holds no common point, with a few subdivisions.
func (s *search) isApart(c *cell, box hit.Bounds) bool {
	defer s.q.Release(s.q.Mark())
	a, b := s.nets(c, box)
	return s.areApart([2]nurbs.Net{a, b}, 5*len(s.axes))
}

// chord is the mean of a net's two corner-to-corner vectors along an axis.
func chord(n *nurbs.Net, axis int) nurbs.Vec {
	u, v := n.Sides()
	return [2]nurbs.Vec{u, v}[axis]
}

func normal(n *nurbs.Net) nurbs.Vec { return chord(n, 0).Unit().Cross(chord(n, 1).Unit()).Unit() }

func (s *search) areApart(nets [2]nurbs.Net, depth int) bool {
	a, b := &nets[0], &nets[1]
	if a.Bounds().IsBeyond(b.Bounds(), 0) {
		return true
	}
	offset, along := b.Corner(0, 0).Sub(a.Corner(0, 0)), chord(a, 0).Unit()
	for _, d := range [...]nurbs.Vec{offset.Sub(along.Scale(offset.Dot(along))), along.Cross(chord(b, 0)), normal(b)} {
		if d = d.Unit(); a.Extent(d).Intersection(b.Extent(d)).IsEmpty() {
			return true
		}
	}
	longest, most := 0, 0.0
	for k := range s.axes {
		if n := &nets[min(k, 1)]; n.CanHalve(k/2) && chord(n, k/2).Taxicab() > most {
			longest, most = k, chord(n, k/2).Taxicab()
		}
	}
	if depth == 0 || most == 0 || !s.q.Spend(2*(hit.Steps(a)+hit.Steps(b))) {
		return false
	}
	defer s.q.Release(s.q.Mark())
	which, others := min(longest, 1), nets
	nets[which], others[which] = nets[which].Halve(&s.q.Arena, longest/2)
	return s.areApart(nets, depth-1) && s.areApart(others, depth-1)
}

// meetsEndToEnd solves a cell of two curves that leave a common end in opposite directions, and have nothing else in common.
func (s *search) meetsEndToEnd(c *cell) bool {
	for corner := range 4 {
		i, j := corner/2, corner%2
		at := hit.Bounds{outward.Exactly(end(c.box[0], i)), outward.Exactly(end(c.box[1], j))}
		if !s.isKnot(c, 0, i) || !s.isKnot(c, 1, j) || s.isApart(c, at) {
			continue
		}
		p := point{exactly(at[0].Lo), exactly(at[1].Lo)}
		if s.onlyMeetAt(c, c.box, &at, float64(2*(i^j)-1), 6) &&
			s.areSame(s.piece(s.a, c.spanA()).at(0, p[0].value), s.piece(s.b, c.spanB()).at(0, p[1].value)) {
			c.points = []point{p}
			return true
		}
	}
	return false
}

// onlyMeetAt proves that a box has no root but a corner that is one. Along some direction, the first curve
// rises there and the second rises (sense 1) or falls (-1), so that they lie on two sides of a plane.
func (s *search) onlyMeetAt(c *cell, box hit.Bounds, corner *hit.Bounds, sense float64, depth int) bool {
	if !s.meet(&box, corner) {
		return s.isApart(c, box)
	}
	defer s.q.Release(s.q.Mark())
	a, b := s.nets(c, box)
	if !a.CanHalve(0) || !b.CanHalve(0) {
		return false
	}
	if d := chord(&a, 0).Unit().Add(chord(&b, 0).Unit().Scale(sense)); a.Slope(0, d).Lo > 0 && b.Slope(0, d.Scale(sense)).Lo > 0 {
		return true
	}
	lower, upper := halves(box, depth%2)
	return depth > 0 && s.onlyMeetAt(c, lower, corner, sense, depth-1) && s.onlyMeetAt(c, upper, corner, sense, depth-1)
}

// at returns the point of a curve, or the curve of a surface, at which an axis has a value.
func (p *piece) at(axis int, x *big.Rat) *piece {
	count, size := p.degree[1-axis]+1, p.degree[axis]+1
	step, stride := [2]int{1, size}[axis], [2]int{count, 1}[axis]
	all, line := bigint.Zeros(4*count, 0), make([]*big.Int, size)
	for n := range all {
		for i := range line {
			line[i] = &p.coords[n/count][n%count*step+i*stride]
		}
		all[n].Set(scaledValue(line, x, size-1))
	}
	return pieceOf([2]int{count - 1}, all)
}
