package section

import (
	"math"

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
	for side, sense := range [2]int{-1, 1} {
		// The goal is to be past an end of the range, in the direction in which the parameter moves this way.
		direction, goal := rise*float64(sense), r.Lo
		if direction > 0 {
			goal = r.Hi
		}
		var turns point
		for count := 0; ; count++ {
			position := index + sense*count
			laps := math.Floor(float64(position) / float64(len(c.steps)))
			if count == maxSteps || laps != 0 && !c.isLoop {
				return a, false
			}
			for j := range turns {
				turns[j] = laps * c.turns[j]
			}
			st := &c.steps[position-int(laps)*len(c.steps)]
			move := st.to[k] - st.from[k]
			if !(move*rise > 0) {
				return a, false
			}
			margin := st.radii[k] + 8*s.axes[k].slip(math.Abs(goal)+st.box[k].Magnitude())
			share := min(max((goal-turns[k]*s.axes[k].width+direction*margin-st.from[k])/move, 0), 1)
			tip := s.moved(st.part(share, share), turns)
			if count == 0 && side == 0 {
				a.box = tip
			}
			a.box.join(&tip)
			if count > 0 {
				entry := s.moved(st.part(float64(1-side), float64(1-side)), turns)
				a.box.join(&entry)
			}
			if direction > 0 && tip[k].Lo >= goal || direction < 0 && tip[k].Hi <= goal {
				a.from, a.to = a.to, float64(position)+share
				break
			}
			exit := s.moved(st.part(float64(side), float64(side)), turns)
			a.box.join(&exit)
		}
	}
	return a, true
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
		a = arc{float64(v.index) + from, float64(v.index) + to, st.part(from, to)}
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

// assign gives a box to a stretch that is within a slack of its arc. A short stretch takes no long arc, or its bounds would be loose.
func (s *search) assign(c *chain, a *arc, near *box, slack float64) verdict {
	found := unknown
	s.q.Spend(len(c.stretches) / 16)
	slack = min(slack, 1)
	for _, st := range c.stretches {
		// What is past the end of a chain is in the box of its last step, or on a loop's next lap.
		hasStart, hasEnd, room := st.ends[0].stop == left, st.ends[1].stop == left, st.to-st.from+2*slack
		if hasStart && (a.to < st.from-slack || a.from < st.from-room) || hasEnd && (a.from > st.to+slack || a.to > st.to+room) {
			continue
		}
		if st.isBranch {
			st.near.join(near)
			return answered
		}
		found = grazing
	}
	return found
}
