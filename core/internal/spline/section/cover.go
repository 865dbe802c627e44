package section

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
)

// arc is a connected part of a chain.
type arc struct {
	from, to float64 // positions, which on a loop may be before its start or after its end
	box      box
}

// part encloses the arc beside a step's chord between two shares, from -overshoot to 1 + overshoot.
func (s *step) part(from, to float64) box {
	radii := s.radii
	for j := range radii { // for the roundings of at
		radii[j] += outward.Slack * s.box[j].Magnitude()
	}
	return around(s.at(from), s.at(to), radii)
}

// follow returns a part of a chain, from about a given step, along which parameter k takes every value of a range.
func (s *search) follow(c *chain, index, k int, r outward.Interval) (a arc, ok bool) {
	const maxSteps = 32
	rise := math.Copysign(1, c.steps[index].to[k]-c.steps[index].from[k])
	// The part runs back until k is past one end of the range, and then on until it is past the other.
	goals, ends := [2]float64{r.Lo, r.Hi}, [2]int{}
	if rise < 0 {
		goals = [2]float64{r.Hi, r.Lo}
	}
	var shares [2]float64
	for side, sense := range [2]int{-1, 1} {
		for ends[side] = index; ; ends[side] += sense {
			st, turns := c.lap(ends[side])
			if st == nil || (ends[side]-index)*sense == maxSteps || !((st.to[k]-st.from[k])*rise > 0) {
				return a, false
			}
			// The margin puts the root past the goal, and not just the chord, with room for the roundings of the share.
			margin := st.radii[k] + 8*s.axes[k].slip(math.Abs(goals[side])+st.box[k].Magnitude())
			shares[side] = st.share(k, goals[side]-turns[k]*s.axes[k].width+rise*float64(sense)*margin)
			if side == 0 && shares[side] >= 0 || side == 1 && shares[side] <= 1 {
				shares[side] = min(max(shares[side], 0), 1)
				break
			}
		}
	}
	for position := ends[0]; position <= ends[1]; position++ {
		from, to := -overshoot, 1+overshoot // the next step takes over somewhere within that
		if position == ends[0] {
			from = shares[0]
		}
		if position == ends[1] {
			to = shares[1]
		}
		st, turns := c.lap(position)
		if part := s.moved(st.part(from, to), turns); position == ends[0] {
			a.box = part
		} else {
			a.box.join(&part)
		}
	}
	a.from, a.to = float64(ends[0])+shares[0], float64(ends[1])+shares[1]
	return a, true
}

// lap returns the step at a position, or nil, and the periods by which the laps of a loop have moved it.
func (c *chain) lap(position int) (st *step, turns point) {
	if 0 <= position && position < len(c.steps) {
		return &c.steps[position], turns
	}
	if !c.isLoop {
		return nil, turns
	}
	laps := math.Floor(float64(position) / float64(len(c.steps)))
	for j := range turns {
		turns[j] = laps * c.turns[j]
	}
	return &c.steps[position-int(laps)*len(c.steps)], turns
}

// position returns about that of a share of a step's chord. Past an end of the chord it goes by the
// steps that follow, which may be much shorter.
func (s *search) position(v *passage, share float64) float64 {
	if 0 <= share && share <= 1 {
		return float64(v.index) + share
	}
	const maxSteps = 32
	own, index, sense := v.step(), v.index, int(math.Copysign(1, share))
	k, goal := own.k, own.at(share)[own.k]
	for n := 0; n < maxSteps && (sense > 0 && share > 1 || sense < 0 && share < 0); n++ {
		st, turns := v.chain.lap(index + sense)
		if st == nil || !((st.to[k]-st.from[k])*(own.to[k]-own.from[k]) > 0) {
			break
		}
		index, share = index+sense, st.share(k, goal-turns[k]*s.axes[k].width)
	}
	return float64(index) + share
}

// verdict says what a chain has to do with the pairs within the tolerance in a cell.
type verdict uint8

const (
	unknown   verdict = iota
	irregular         // nothing, since the slopes on the cell are not regular
	answered          // there are none, or they belong to a branch
	grazing           // they belong to a stretch that only touches a free edge
)

// cover tries to prove that the pairs within the tolerance in a box are close to the arc of a chain.
//
// Take a part of the chain along which a leader takes all the values that it has in the box, and let the slopes be
// regular on a box that holds both. Then each of those pairs is within reach of the arc's point with its leader,
// and no root but the arc's is among them.
func (s *search) cover(cell box, f *frame, v *passage, isHeld bool) verdict {
	st := v.step()
	cell = s.moved(cell, v.turns)
	var a arc
	var reach point
	if isHeld {
		from, to := st.share(st.k, cell[st.k].Lo), st.share(st.k, cell[st.k].Hi)
		const slack = 0x1p-40 // for the rounding of the shares
		from, to = min(from, to)-slack, max(from, to)+slack
		a = arc{s.position(v, from), s.position(v, to), st.part(from, to)}
		reach = st.slopes.reach(&st.frame, s.tolerance, s.seamNoise(&st.frame, &st.box, &st.slopes))
	} else {
		var ok bool
		if a, ok = s.follow(v.chain, v.index, f.k, cell[f.k]); !ok {
			return unknown
		}
		both := cell
		both.join(&a.box)
		var over slopes
		if !s.enclose(f, &both, &over) {
			return unknown
		}
		reach = over.reach(f, s.tolerance, s.seamNoise(f, &both, &over))
	}
	for j, r := range reach {
		if cell[j] = cell[j].Intersection(a.box[j].Add(outward.Interval{Lo: -r, Hi: r})); cell[j].IsEmpty() {
			return answered
		}
	}
	return s.assign(v.chain, &a, &cell, 8*s.fine/(st.sine*st.length))
}

// assign gives a box to the branches that are within a slack of its arc. A short branch takes no long arc, or its bounds
// would be loose. No branch takes an arc that goes on past its end, unless that only leads away from the domains.
func (s *search) assign(c *chain, a *arc, near *box, slack float64) verdict {
	s.q.Spend((len(c.stretches) + len(c.doubts)) / 16)
	slack = min(slack, 1)
	found := unknown
	for _, st := range c.stretches {
		hasStart, hasEnd, room := st.ends[0].stop == left, st.ends[1].stop == left, st.to-st.from+2*slack
		if hasStart && (a.to < st.from-slack || a.from < st.from-room) || hasEnd && (a.from > st.to+slack || a.to > st.to+room) {
			continue
		}
		if !st.isBranch {
			found = grazing
			continue
		}
		if c.strays(st, a.from, st.from-slack, 0) || c.strays(st, st.to+slack, a.to, 1) {
			return unknown
		}
		st.near.join(near)
		return answered
	}
	return found
}

// strays reports whether the positions between two, past one end of a branch, may hold a place that is not the branch's.
func (c *chain) strays(branch *stretch, from, to float64, side int) bool {
	if from >= to {
		return false
	}
	if e := branch.ends[side]; e.isShort() || e.overshoots {
		return true
	}
	meets := func(lo, hi float64) bool {
		if laps := float64(len(c.steps)); c.isLoop {
			shift := laps * math.Ceil((from-hi)/laps)
			lo, hi = lo+shift, hi+shift
		}
		return from <= hi && lo <= to
	}
	joint := branch.ends[side].joint // a loop goes on there with its other end
	return slices.ContainsFunc(c.doubts, func(r outward.Interval) bool { return meets(r.Lo, r.Hi) }) ||
		slices.ContainsFunc(c.stretches, func(st *stretch) bool {
			return st != branch && (joint == 0 || st.ends[1-side].joint != joint) && meets(st.from, st.to)
		})
}
