package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// planeShare decides between quadrics and planes. If a cell's minimum is above the level by this share of what a plane
// loses, then planes will soon settle its parts, for less than a quadric costs on two surfaces.
const planeShare = 0.4

// Between returns the least distance between two splines.
func Between(q *hit.Query, a, b *nurbs.Spline) Nearest {
	s := search{q: q, splines: [2]*nurbs.Spline{a, b}, tolerance: q.Tolerance}
	return s.between(true)
}

// between also bounds the splines as surfaces of revolution (revolved.go), once the search has cost about as much as that will.
func (s *search) between(mayBeRevolved bool) Nearest {
	a, b := s.splines[0], s.splines[1]
	s.start(b.Origin, b.Bounds(), hit.Resolution(a, b))
	s.trees = [2]hulled{hulledOf(a), hulledOf(b)}
	tasks := newQueue(s.nodeTask(0, 0))
	if mayBeRevolved && !s.settlePairs(tasks, int64(32+2*(len(a.Spans)+len(b.Spans)))) {
		s.known = larger(s.profileBound(), 0)
	}
	s.settlePairs(tasks, math.MaxInt64)
	queues.Put(tasks)
	return s.result()
}

// settlePairs works on the task with the least bound, for about so many steps. It reports whether all
// are settled, or given up for want of budget.
func (s *search) settlePairs(tasks *queue, steps int64) bool {
	var t task
	for before := s.q.Budget; before-s.q.Budget < steps; {
		switch {
		case s.isDone() || !tasks.pop(&t):
			return true
		case s.isSettled(t.bound):
		case !s.q.Spend(1):
			s.giveUp(t.bound)
		case t.isCell:
			s.settleCell(tasks, &t)
		default:
			s.splitNodes(tasks, t.pair.spans[0], t.pair.spans[1])
		}
	}
	return false
}

func (s *search) keep(tasks *queue, t *task) {
	if !s.isSettled(t.bound) {
		tasks.push(t)
	}
}

// nodeTask puts nodes that may meet before all cells, since one crossing ends the whole search.
func (s *search) nodeTask(i, j int32) task {
	x, y := &s.splines[0].Tree[i], &s.splines[1].Tree[j]
	t := task{bound: x.Box.Distance(y.Box), pair: pair{spans: [2]int32{i, j}}}
	for _, direction := range [2]nurbs.Vec{s.trees[0].centre(i).Add(s.shift).Sub(s.trees[1].centre(j)), s.best.offset} {
		if s.isSettled(t.bound) {
			return t
		}
		d := direction.Unit()
		t.bound = larger(t.bound, s.clearance(d, s.trees[0].extent(i, d).Lo, s.trees[1].extent(j, d).Hi))
	}
	if s.q.Spend(1); x.IsLeaf() && y.IsLeaf() {
		t.isCell, t.isFresh, t.pair.spans = true, true, [2]int32{x.Span, y.Span}
		t.cell = s.whole(&t.pair)
	}
	if t.bound <= 0 {
		t.bound = math.Inf(-1)
	}
	return t
}

func (s *search) splitNodes(tasks *queue, i, j int32) {
	x, y := &s.splines[0].Tree[i], &s.splines[1].Tree[j]
	var first, second task
	if y.IsLeaf() || !x.IsLeaf() && x.Box.Size().Taxicab() >= y.Box.Size().Taxicab() {
		first, second = s.nodeTask(i+1, j), s.nodeTask(x.Second, j)
	} else {
		first, second = s.nodeTask(i, j+1), s.nodeTask(i, y.Second)
	}
	if second.bound > first.bound {
		first, second = second, first
	}
	if math.IsInf(s.level, 1) { // straight down to a first pair, without which nothing can be settled
		second.bound = math.Inf(-1)
	}
	s.keep(tasks, &first)
	s.keep(tasks, &second)
}

// gap bounds the distance of two pieces from below by their extents along a direction.
func (s *search) gap(a, b *nurbs.Net, direction nurbs.Vec) float64 {
	d := direction.Unit()
	return s.clearance(d, a.Extent(d).Lo, b.Extent(d).Hi)
}

// clearance takes the low end of the first operand along a unit vector, and the high end of the second.
func (s *search) clearance(d nurbs.Vec, low, high float64) float64 {
	if d == (nurbs.Vec{}) {
		return math.Inf(-1)
	}
	// The last term is for the length of d, for the shift, and for these sums.
	return low - high + d.Dot(s.shift) - 2*outward.Slack*(math.Abs(low)+math.Abs(high)+s.shift.Taxicab())
}

// tighten raises a bound by the gaps along a likely direction, and along that between the pieces' middles.
func (s *search) tighten(bound float64, a, b *nurbs.Net, direction nurbs.Vec) float64 {
	s.q.Spend(1 + (len(a.Points)+len(b.Points))/64)
	if bound = larger(bound, s.gap(a, b, direction)); s.isSettled(bound) {
		return bound
	}
	return larger(bound, s.gap(a, b, middle(a).Add(s.shift).Sub(middle(b))))
}

func middle(n *nurbs.Net) nurbs.Vec {
	return n.Corner(0, 0).Add(n.Corner(0, 1)).Add(n.Corner(1, 0)).Add(n.Corner(1, 1)).Scale(0.25)
}

// piece returns one operand's part of a cell. A point is a net of degree 0 at its own origin.
func (s *search) piece(t *task, side int) nurbs.Net {
	if s.counts[side] == 0 {
		point := nurbs.Net{Points: s.q.Points(1)}
		point.Points[0] = nurbs.Point{W: 1}
		return point
	}
	var r [2]outward.Interval
	copy(r[:s.counts[side]], t.cell[side*s.counts[0]:])
	span := s.span(&t.pair, side)
	if r == span.Range {
		return *span
	}
	s.q.Spend(2 * hit.Steps(span))
	return span.Part(&s.q.Arena, r[0], r[1])
}

// settleCell finds a local minimum in a cell, and tries to part the pieces by a plane or by quadrics that
// touch them there. If that fails, it cuts the cell in two.
func (s *search) settleCell(tasks *queue, t *task) {
	defer s.q.Release(s.q.Mark())
	pieces := [2]nurbs.Net{s.piece(t, 0), s.piece(t, 1)}
	if t.isFresh {
		if t.bound = s.tighten(t.bound, &pieces[0], &pieces[1], s.best.offset); s.isSettled(t.bound) {
			return
		}
		s.guess(t, &pieces)
	}
	if s.hasValley {
		if s.divides(&s.valley, &pieces, [2]place{nowhere, nowhere}, 0) {
			return
		}
		s.hasValley = s.isValleyFlat || s.doubts == [2]place{nowhere, nowhere} // a refusal by the corners costs little
	}
	t.isLow = t.isLow || s.descend(&t.pair, &t.cell)
	if t.pair.distance < s.best.distance-s.noise {
		p := t.pair
		if whole := s.whole(&p); whole != t.cell {
			s.descend(&p, &whole)
		}
		s.offer(&p)
	}
	t.bound = larger(t.bound, s.gap(&pieces[0], &pieces[1], t.pair.offset))
	s.blame = blame{}
	isFar := !t.isFresh && s.counts == [2]int{2, 2} && t.pair.distance-s.level > planeShare*(t.pair.distance-t.bound)
	if s.isSettled(t.bound) || !isFar && s.areParted(t, &pieces) {
		return
	}
	s.splitCell(tasks, t, &pieces)
}

// guess starts a pair at control points that are near each other.
func (s *search) guess(t *task, pieces *[2]nurbs.Net) {
	target, shift := middle(&pieces[1]), s.shift
	for _, side := range [...]int{0, 1, 0, 1} {
		target, shift = target.Sub(shift), shift.Scale(-1)
		index, least := 0, math.Inf(1)
		for k, p := range pieces[side].Points {
			if d := p.Vec().Sub(target); d.Dot(d) < least {
				index, least = k, d.Dot(d)
			}
		}
		target = pieces[side].Points[index].Vec()
		s.moveTo(&t.pair, side, &t.cell, form{degree: pieces[side].Degree}.placeOf(index))
	}
}
