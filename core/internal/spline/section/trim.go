package section

import (
	"math"
	"slices"
)

// trim moves an end of a branch back from the rim of the tolerance to where the arc passes a free edge.
func (p *probe) trim(st *stretch, side int) {
	for edge := range 8 {
		for a, j := &p.axes[edge/2], edge/2; !a.isClosed; {
			index := side * (len(st.legs) - 1)
			l := &st.legs[index]
			if a.excess(edge%2, l.end(side)[j]) <= 0 {
				break
			}
			if x, ok := p.exit(l, side, edge); ok {
				*l.end(side) = x
				l.chord = l.step.through(l.step.k, l.from, l.to)
				break
			}
			if len(st.legs) == 1 {
				break
			}
			st.legs = slices.Delete(st.legs, index, index+1)
		}
	}
}

// exit returns the point of a leg nearest to one end, which is beyond an edge, at which the arc is on that
// edge. It fails if all of the leg is beyond. An arc that runs along the edge is on it, whichever way it is rounded.
func (p *probe) exit(l *leg, side, edge int) (point, bool) {
	s, j, a := l.step, edge/2, &p.axes[edge/2]
	excess := func(x point) float64 { return a.excess(edge%2, x[j]) }
	isOnLeg := func(x, from, to point) bool { return (x[s.k]-from[s.k])*(to[s.k]-x[s.k]) >= 0 }
	outer, inner, level := *l.end(side), *l.end(1 - side), s.band[j]/16
	if s.slopes.isMonotone(s.k, j) {
		if x, ok := p.rootAt(s, outer, j, a.beyond(edge%2, 0)); ok && isOnLeg(x, outer, inner) {
			return x, true
		}
	}
	if excess(outer) <= level {
		return outer, true
	}
	// Steps that double find the nearest point that is not beyond, and bisection the way out from there.
	from, x := outer, outer
	for share := 0x1p-6; excess(x) > level; share *= 2 {
		if outer = x; share > 1 {
			return x, false
		}
		x = p.between(s, from, inner, share)
	}
	if excess(x) < -level {
		if root, ok := p.rootAt(s, outer, j, a.beyond(edge%2, 0)); ok && isOnLeg(root, outer, x) {
			return root, true
		}
		level = 0
	}
	for range 40 {
		if middle := p.between(s, x, outer, 0.5); excess(middle) > level {
			outer = middle
		} else {
			x = middle
		}
	}
	return x, true
}

// tidy merges a leg of next to no length into its neighbour, whose box reaches over it.
func (st *stretch) tidy() {
	for side := 0; side < 2 && len(st.legs) > 1; side++ {
		index := side * (len(st.legs) - 1)
		l, inner := &st.legs[index], &st.legs[index+1-2*side]
		if k := l.step.k; math.Abs(l.to[k]-l.from[k]) < 0x1p-20*l.step.box[k].Width() && inner.step.box.has(*l.end(side)) {
			*inner.end(side) = *l.end(side)
			inner.chord = inner.step.through(inner.step.k, inner.from, inner.to)
			st.legs = slices.Delete(st.legs, index, index+1)
		}
	}
}
