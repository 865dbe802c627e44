package section

import (
	"math"
	"slices"
)

// trim moves an end of a branch back from the rim of the tolerance to where the arc passes a free edge.
// An arc that first runs beside the edge, within the tolerance, keeps that part.
func (p *probe) trim(st *stretch, side int) {
	for edge := range 8 {
		last := st.endLeg(side)
		if a := &p.axes[edge/2]; a.isClosed || a.excess(edge%2, last.end(side)[edge/2]) <= 0 {
			continue
		}
		cut, short := p.retreat(st, side, edge, 0), 64*p.fine/last.step.sine
		if cut.way > short {
			// At a steady rate, or from a tangent, the way to the edge is a few times that to the first band.
			if rim := p.retreat(st, side, edge, 1); cut.way > short+8*rim.way {
				cut = rim
			}
		}
		st.legs = st.legs[(1-side)*cut.legs : len(st.legs)-side*cut.legs]
		if l := st.endLeg(side); *l.end(side) != cut.at {
			*l.end(side) = cut.at
			l.chord = l.step.through(l.step.k, l.from, l.to)
		}
	}
}

// cut is a point to which an end of a stretch may be moved.
type cut struct {
	at   point
	legs int     // the number of those that fall away
	way  float64 // about how far it is in space
}

// retreat returns the point nearest to an end at which the arc is no more than so many bands beyond an edge, or else that end.
func (p *probe) retreat(st *stretch, side, edge int, bands float64) (c cut) {
	last := len(st.legs) - 1
	for ; c.legs <= last; c.legs++ {
		l, ok := &st.legs[side*last+(1-2*side)*c.legs], false
		if c.at, ok = p.exit(l, side, edge, bands); !ok {
			c.at = *l.end(1 - side)
		}
		s := l.step
		if c.way += s.length * math.Abs(s.share(s.k, c.at[s.k])-s.share(s.k, l.end(side)[s.k])); ok {
			return c
		}
	}
	return cut{at: *st.endLeg(side).end(side)}
}

// exit returns the point of a leg nearest to one end at which the arc is no more than so many bands beyond
// an edge. It fails if there is none. An arc that runs along the edge is on it, whichever way it is rounded.
func (p *probe) exit(l *leg, side, edge int, bands float64) (point, bool) {
	s, j, a := l.step, edge/2, &p.axes[edge/2]
	goal := a.beyond(edge%2, bands*s.band[j])
	excess := func(x point) float64 { return a.excess(edge%2, x[j]) - bands*s.band[j] }
	isOnLeg := func(x, from, to point) bool { return (x[s.k]-from[s.k])*(to[s.k]-x[s.k]) >= 0 }
	outer, inner, level := *l.end(side), *l.end(1 - side), s.band[j]/16
	if excess(outer) <= 0 {
		return outer, true
	}
	if s.slopes.isMonotone(s.k, j) {
		if x, ok := p.rootAt(s, outer, j, goal); ok && isOnLeg(x, outer, inner) {
			return x, true
		}
	}
	if excess(outer) <= level {
		return outer, true
	}
	// Growing steps find the nearest point that is not beyond, and bisection the way out from there.
	from, x := outer, outer
	for share := 0x1p-6; excess(x) > level; share += min(share, 0x1p-4) {
		if outer = x; share > 1 {
			return x, false
		}
		x = p.between(s, from, inner, share)
	}
	if excess(x) < -level {
		if root, ok := p.rootAt(s, outer, j, goal); ok && isOnLeg(root, outer, x) {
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
