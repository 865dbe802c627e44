package section

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
)

// leg is the part of one step that belongs to a stretch.
type leg struct {
	step *step
	chord
}

// stretch is a part of a chain that stays within the domains, or outside them by no more than the tolerance hides.
type stretch struct {
	legs     []leg
	from, to float64 // its positions on the chain
	ends     [2]*end // those of the chain, where it reaches them
	isBranch bool    // it has a root well within the domains; otherwise it only touches a free edge
	isJoined bool    // into a curve
	inner    point   // about that root
	near     box     // holds its arc, and the pairs within the tolerance that it answers for
	further  []box   // more of those, around a junction at an end
}

// endLeg returns the first (0) or the last (1) leg.
func (st *stretch) endLeg(side int) *leg { return &st.legs[side*(len(st.legs)-1)] }

// leeway is the number of bands by which a stretch may leave a domain. It is between the tolerance and its double.
const leeway = 1.5

// clipper cuts a chain into stretches. What it drops needs no proof, because a stretch answers for no cell that is in doubt.
type clipper struct {
	*probe
	chain *chain
	index int // of the step at hand
}

func (p *probe) clip(c *chain) {
	cl := clipper{probe: p, chain: c}
	for i := range c.steps {
		cl.index = i
		cl.visit(c.steps[i].used, &c.steps[i].slopes, 0)
	}
	for _, st := range c.stretches {
		st.near = around(st.legs[0].from, st.legs[0].from, point{})
		for side := range st.ends {
			if *st.endLeg(side).end(side) == c.ends[side].at {
				st.ends[side] = &c.ends[side]
			} else {
				st.ends[side] = &end{stop: left}
			}
		}
		for _, l := range st.legs {
			arc := around(l.from, l.to, l.radii)
			st.near.join(&arc)
		}
		p.findInner(st)
	}
}

// excess returns how far a parameter is beyond the free edge at the low (0) or high (1) end of its axis.
func (a *axis) excess(side int, t float64) float64 {
	if side == 0 {
		return a.domain.Lo - t
	}
	return t - a.domain.Hi
}

// beyond is the inverse of excess.
func (a *axis) beyond(side int, excess float64) float64 {
	if side == 0 {
		return a.domain.Lo - excess
	}
	return a.domain.Hi + excess
}

// visit keeps what is near enough of the arc beside a chord, around which the slopes hold.
func (cl *clipper) visit(c chord, local *slopes, depth int) {
	s := &cl.chain.steps[cl.index]
	whole, doubt := c, -1
	for edge := range 8 {
		j, side := edge/2, edge%2
		a := &cl.axes[j]
		if a.isClosed {
			continue
		}
		level := leeway * s.band[j]
		first, last := a.excess(side, c.from[j])-level, a.excess(side, c.to[j])-level
		switch {
		case max(first, last)+c.radii[j] <= 0:
		case min(first, last)-c.radii[j] > 0:
			if min(first, last)-c.radii[j]+level <= local.reach(&s.frame, cl.tolerance, [3]float64{})[j] && !local.isMonotone(s.k, j) {
				cl.doubt(whole)
			}
			return
		case !local.isMonotone(s.k, j):
			doubt = edge
		case min(first, last) > 0:
			return
		case max(first, last) > 0:
			x, ok := cl.rootAt(s, c.at(first/(first-last)), j, a.beyond(side, level))
			share := c.share(s.k, x[s.k])
			if !ok || !(0 <= share && share <= 1) {
				doubt = edge
				break
			}
			if first > 0 {
				c = c.through(s.k, x, c.to)
			} else {
				c = c.through(s.k, c.from, x)
			}
		}
	}
	if doubt < 0 {
		cl.sift(c)
	} else {
		cl.halve(whole, doubt, depth)
	}
}

// halve goes on with a chord whose arc may pass an edge. An arc that runs beside the edge would
// take a million pieces, so from some depth on three points of it decide.
func (cl *clipper) halve(c chord, edge, depth int) {
	const dropDepth, keepDepth, maxDepth = 3, 8, 40
	s := &cl.chain.steps[cl.index]
	j, side := edge/2, edge%2
	middle := cl.between(s, c.from, c.to, 0.5)
	var excess [3]float64
	for i, x := range [3]point{c.from, middle, c.to} {
		excess[i] = cl.axes[j].excess(side, x[j]) - leeway*s.band[j]
	}
	bulge := 4 * math.Abs(excess[0]+excess[2]-2*excess[1])
	isSpent := depth == maxDepth || middle[s.k] == c.from[s.k] || middle[s.k] == c.to[s.k] || !cl.q.Spend(1)
	switch {
	case depth >= keepDepth && slices.Max(excess[:])+bulge <= 0 && cl.isNearDomain(s, c.from) && cl.isNearDomain(s, c.to),
		isSpent && cl.q.Budget >= 0 && cl.isNearDomain(s, middle):
		cl.sift(c)
	case isSpent || depth >= dropDepth && slices.Min(excess[:])-bulge > 0:
		cl.doubt(c)
	default:
		var local slopes
		cl.visit(cl.tighten(s, c.from, middle, &local), &local, depth+1)
		cl.visit(cl.tighten(s, middle, c.to, &local), &local, depth+1)
	}
}

// depthOf returns the most bands by which a point is beyond a free edge. It is negative within the domains.
func (p *probe) depthOf(s *step, x point) float64 {
	most := math.Inf(-1)
	for j := range p.axes {
		if a := &p.axes[j]; !a.isClosed {
			if bands := max(a.excess(0, x[j]), a.excess(1, x[j])) / s.band[j]; bands > most {
				most = bands
			}
		}
	}
	return most
}

func (p *probe) isNearDomain(s *step, x point) bool { return p.depthOf(s, x) <= leeway }

// positions returns those of a chord's ends.
func (cl *clipper) positions(c chord) (from, to float64) {
	s := &cl.chain.steps[cl.index]
	return float64(cl.index) + s.share(s.k, c.from[s.k]), float64(cl.index) + s.share(s.k, c.to[s.k])
}

// doubt drops a chord whose arc is not proved to be far outside the domains, nor to run straight out of them or in.
func (cl *clipper) doubt(c chord) {
	from, to := cl.positions(c)
	cl.chain.doubts = append(cl.chain.doubts, outward.Interval{Lo: from, Hi: to})
}

// keep adds a chord to the last stretch, or starts one with it.
func (cl *clipper) keep(c chord) {
	s := &cl.chain.steps[cl.index]
	from, to := cl.positions(c)
	all := cl.chain.stretches
	if len(all) == 0 || all[len(all)-1].to != from {
		all = append(all, &stretch{from: from, legs: make([]leg, 0, min(len(cl.chain.steps)-cl.index, 32))})
		cl.chain.stretches = all
	}
	st := all[len(all)-1]
	if st.to = to; len(st.legs) > 0 && st.legs[len(st.legs)-1].step == s {
		last := &st.legs[len(st.legs)-1]
		last.chord = s.through(s.k, last.from, c.to)
		return
	}
	st.legs = append(st.legs, leg{s, c})
}

func (c *chord) end(side int) *point {
	if side == 0 {
		return &c.from
	}
	return &c.to
}

// findInner looks for a root that is proved to lie within the domains, by more than the tolerance. It starts in the middle.
func (p *probe) findInner(st *stretch) {
	for n := range st.legs {
		l := &st.legs[(n+len(st.legs)/2)%len(st.legs)]
		for _, share := range [3]float64{0.5, 0.125, 0.875} {
			x := p.between(l.step, l.from, l.to, share)
			if p.depthOf(l.step, x) < -1 && p.isRootInside(l.step, x) {
				st.isBranch, st.inner = true, x
				return
			}
		}
	}
}

// isRootInside proves that a point of a step's box is a root but for rounding or the gap of a seam,
// and that the root with its leader lies within the domains.
func (p *probe) isRootInside(s *step, x point) bool {
	r := p.residual(x)
	if !(r.f.MaxNorm() <= p.resolution || r.length() <= min(p.gapIn(&s.box), p.tolerance)) {
		return false
	}
	sizes, _ := s.stray(x, x, &[2]residual{r, r}, &s.slopes, p.seamNoise(&s.frame, &s.box, &s.slopes))
	for j, side := range around(x, x, s.slopes.solve(s.k, sizes)) {
		if a := &p.axes[j]; !a.isClosed && !(a.domain.Lo <= side.Lo && side.Hi <= a.domain.Hi) {
			return false
		}
	}
	return true
}
