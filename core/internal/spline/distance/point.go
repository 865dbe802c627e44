package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// pointCells bounds one proof about a span and a ball. Few need more than 10.
const pointCells = 1 << 10

// FromPoint returns the least distance from a point to a spline.
func FromPoint(q *hit.Query, a *nurbs.Spline, p nurbs.Vec) Nearest {
	s := search{q: q, splines: [2]*nurbs.Spline{a}, tolerance: q.Tolerance}
	s.start(p, nurbs.Box{Lo: p, Hi: p}, hit.Resolution(a))
	s.visit(0, 0, p)
	return s.result()
}

// visit settles the spans under a node whose distance is at least the bound, the nearer child first.
func (s *search) visit(index int32, bound float64, p nurbs.Vec) {
	tree := s.splines[0].Tree
	for !s.isSettled(bound) {
		node := &tree[index]
		if s.q.Budget < 0 {
			s.giveUp(larger(bound, boxDistance(&node.Box, p)))
			return
		}
		if node.IsLeaf() {
			s.settleSpan(node, p)
			return
		}
		near, far := index+1, node.Second
		nearBound, farBound := boxDistance(&tree[near].Box, p), boxDistance(&tree[far].Box, p)
		if farBound < nearBound {
			near, far, nearBound, farBound = far, near, farBound, nearBound
		}
		s.visit(near, nearBound, p)
		index, bound = far, farBound
	}
}

// boxDistance is Box.Distance for a point, without branches. Of the two differences along an axis at most one is positive.
func boxDistance(b *nurbs.Box, p nurbs.Vec) float64 {
	twice := func(below, above float64) float64 { return (below + math.Abs(below)) + (above + math.Abs(above)) }
	gaps := nurbs.Vec{X: twice(b.Lo.X-p.X, p.X-b.Hi.X), Y: twice(b.Lo.Y-p.Y, p.Y-b.Hi.Y), Z: twice(b.Lo.Z-p.Z, p.Z-b.Hi.Z)}
	return gaps.Norm()*(0.5-outward.Slack) - outward.Tiny
}

// settleSpan proves that a span stays outside the ball around the point whose radius is the level.
func (s *search) settleSpan(leaf *nurbs.Node, point nurbs.Vec) {
	arena := &s.q.Arena
	defer arena.Release(arena.Mark())
	p, squares := pair{spans: [2]int32{leaf.Span}}, squaresOf(arena, s.splines[0], leaf.Span)
	x, powers := s.shift.Add(squares.centre).Scale(-1), arena.Floats(len(squares.terms))
	margin := drift(s.span(&p, 0), s.shift.Taxicab()+x.Taxicab()+squares.radius)
	least := squares.powers(powers, x)
	s.q.Spend(1 + len(powers)/64)
	if constant, _ := squares.constant(x, s.level+margin); powers[least]+constant >= 0 {
		return
	}
	cell := s.whole(&p)
	if s.best.spans == p.spans && s.best.distance < math.Inf(1) {
		p = s.best
	} else {
		s.moveTo(&p, 0, &cell, squares.guess(powers, least))
		s.descend(&p, &cell)
		s.offer(&p)
	}
	for !s.isDone() {
		doubt, ok := s.clears(&p, &cell, squares, powers, x, s.level+margin)
		if ok {
			return
		}
		if doubt == nowhere || s.q.Budget < 0 {
			break
		}
		before := s.best.distance
		s.moveTo(&p, 0, &cell, doubt)
		s.descend(&p, &cell)
		if s.offer(&p); !(s.best.distance < before-s.width/8) {
			break
		}
	}
	// Small pieces have small errors, which the search between splines makes use of.
	tasks := newQueue(task{bound: boxDistance(&leaf.Box, point), isCell: true, pair: p, cell: cell})
	s.settlePairs(tasks, math.MaxInt64)
	queues.Put(tasks)
}

// clears proves that a span stays outside a ball, or returns a place where it may not. The pair is a local minimum.
//
// An error e in a squared distance is one of e / (2 radius) in the distance, which is too much for a small ball. That is
// replaced by a larger one that holds it, and touches it on the side of the span.
func (s *search) clears(p *pair, cell *region, squares *squares, powers []float64, x nurbs.Vec, radius float64) (doubt place, ok bool) {
	arena := &s.q.Arena
	defer arena.Release(arena.Mark())
	constant, err := squares.constant(x, radius)
	anchor := s.placeIn(p, 0, cell)
	if enough := 2 * err / s.width; radius < enough {
		if enough > squares.radius/4 {
			return nowhere, false
		}
		centre := x.Sub(p.offset.Unit().Scale(enough - radius))
		constant, _ = squares.constant(centre, outward.Up(radius+centre.Sub(x).Norm()))
		powers = arena.Floats(len(powers))
		squares.powers(powers, centre)
		moved, foot := *s, *p
		moved.shift, moved.best.distance = centre.Add(squares.centre).Scale(-1), math.Inf(1)
		moved.descend(&foot, cell)
		anchor = s.placeIn(&foot, 0, cell)
	}
	proof := prover{q: s.q, cells: pointCells}
	ok = proof.isPositive(squares.outside(arena, powers, constant), anchor)
	return proof.doubt, ok
}
