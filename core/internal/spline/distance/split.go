package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

const (
	// leastBend is a share of a cell's greatest bend. An axis with less is not cut, whatever the blame, so that cells shrink along all axes.
	leastBend = 0.05
	// cutReach is the share of the way from the minimum to a fault at which a surface is cut. It is below a half, since
	// the part with the minimum has nothing to spare.
	cutReach = 0.3
	// leastCut is the least share of a piece that is cut off.
	leastCut = 0.2
)

// blame says for each axis of each piece how much the places at which a divider failed lie away from the minimum along it.
type blame [2][2]struct {
	sum, most float64
	at        float64 // of the place that adds most
}

func (b *blame) add(side int, anchor, at place, weight float64) {
	for axis := range at {
		own, away := &b[side][axis], at[axis]-anchor[axis]
		share := weight * away * away
		if own.sum += share; share > own.most {
			own.most, own.at = share, at[axis]
		}
	}
}

// chooseCut parts the minimum from the places that are to blame. If there are none, it halves the axis that is farthest
// from straight, as that is what the bounds miss. It reports whether a cut can help.
func (s *search) chooseCut(t *task, pieces *[2]nurbs.Net) (side, axis int, cut float64, ok bool) {
	var bends [2][2]float64
	for i := range pieces {
		for j := range s.counts[i] {
			if bends[i][j] = bend(&pieces[i], j); bends[i][j] > bends[side][axis] {
				side, axis = i, j
			}
		}
	}
	worst, most := bends[side][axis], 0.0
	if worst <= s.noise || !pieces[side].CanHalve(axis) {
		return 0, 0, 0, false
	}
	cut = pieces[side].Middle(axis)
	for i := range pieces {
		n, anchor := &pieces[i], s.placeIn(&t.pair, i, &t.cell)
		u, v := n.Sides()
		for j, chord := range []nurbs.Vec{u, v}[:s.counts[i]] {
			own := &s.blame[i][j]
			score := own.sum * bends[i][j] * chord.Norm()
			if !(score > most && bends[i][j] > leastBend*worst && n.CanHalve(j)) {
				continue
			}
			side, axis, cut, most = i, j, n.Middle(j), score
			share := outward.Interval{Lo: leastCut, Hi: 1 - leastCut}.Clamp(anchor[j] + cutReach*(own.at-anchor[j]))
			if at := nurbs.Along(n.Range[j], share); !n.IsCurve() && n.Range[j].Lo < at && at < n.Range[j].Hi {
				cut = at
			}
		}
	}
	return side, axis, cut, true
}

func (s *search) splitCell(tasks *queue, t *task, pieces *[2]nurbs.Net) {
	side, axis, cut, ok := s.chooseCut(t, pieces)
	if !ok {
		s.giveUp(t.bound)
		return
	}
	var halves [2]nurbs.Net
	halves[0], halves[1] = pieces[side].Split(&s.q.Arena, axis, cut)
	s.q.Spend(hit.Steps(&pieces[side]))
	k := side*s.counts[0] + axis
	for _, half := range halves {
		child := *t
		pieces[side], child.cell[k], child.isFresh = half, half.Range[axis], false
		child.pair.at[k] = child.cell[k].Clamp(child.pair.at[k])
		child.isLow = t.isLow && child.pair.at[k] == t.pair.at[k]
		child.bound = s.tighten(t.bound, &pieces[0], &pieces[1], t.pair.offset)
		s.keep(tasks, &child)
	}
}

// bend measures how far a piece is from being swept along a straight line by an axis. A small share of its
// length counts too, since Newton's method may also fail on a straight piece.
func bend(n *nurbs.Net, axis int) float64 {
	stride, step := n.Degree[1]+1, 1
	if axis == 1 {
		stride, step = step, stride
	}
	var turn, length float64
	first := n.Points[stride].Vec().Sub(n.Points[0].Vec())
	for line := range n.Degree[1-axis] + 1 {
		for i := range n.Degree[axis] {
			at := line*step + i*stride
			leg := n.Points[at+stride].Vec().Sub(n.Points[at].Vec())
			change := leg.Sub(first)
			turn, length = larger(turn, change.Dot(change)), larger(length, leg.Dot(leg))
		}
	}
	return float64(n.Degree[axis]) * (math.Sqrt(turn) + math.Sqrt(length)/64)
}
