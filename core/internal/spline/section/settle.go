package section

import "math"

// settle tries to account for a cell by the arcs through it, and traces one if it finds a new root.
func (s *search) settle(x, y *piece, cell box) (found verdict) {
	mean := secants(x, y)
	f, ok := newFrame(&mean, s.leaders(&mean)[0])
	var over slopes
	if ok {
		first, second := x.net.SlopesIn(&s.q.Arena, &f.rows), y.net.SlopesIn(&s.q.Arena, &f.rows)
		ok = over.set(f.k, &first, &second)
	}
	if !ok {
		if v := s.holding(s.meeting(s.page, &cell), &cell); v != nil {
			return s.cover(cell, nil, v, true)
		}
		return irregular
	}
	centre := cell.middle()
	a, errA := x.net.Value(&s.q.Arena, centre[0], centre[1])
	b, errB := y.net.Value(&s.q.Arena, centre[2], centre[3])
	if !over.contract(&f, &cell, centre, &residual{a.Sub(b), errA + errB}, s.tolerance) {
		return answered
	}
	v, isHeld := s.passing(&cell)
	if v != nil {
		if found = s.coverAnyhow(&cell, &f, v, isHeld); found != unknown || isHeld || s.isOnChord(v, &cell) {
			return found
		}
	}
	if s.patience == 0 && s.sow(&cell, &mean, f.k) {
		v, isHeld = s.passing(&cell)
	} else if v != nil {
		return unknown
	}
	if v == nil { // the pairs may be the fringe of an arc that passes by
		fringe := around(point{}, point{}, over.reach(&f, s.tolerance, [3]float64{}))
		for j := range fringe {
			fringe[j] = fringe[j].Add(cell[j])
		}
		if v, _ = s.passing(&fringe); v == nil {
			return unknown
		}
	}
	return s.coverAnyhow(&cell, &f, v, isHeld)
}

// coverAnyhow is cover, which it tries again with the step's own leader if that passes a crease beside the cell.
func (s *search) coverAnyhow(cell *box, f *frame, v *passage, isHeld bool) verdict {
	found := s.cover(*cell, f, v, isHeld)
	if st := v.step(); found == unknown && !isHeld && st.k != f.k && st.slopes.ease < strained {
		return s.cover(*cell, &st.frame, v, false)
	}
	return found
}

// isOnChord reports whether a step passes through a box, so that a root in the box is most likely the step's.
func (s *search) isOnChord(v *passage, cell *box) bool {
	st, moved := v.step(), s.moved(*cell, v.turns)
	return moved.has(st.nearest(moved.middle()))
}

// sow looks for a root in or near a box, and traces its arc unless that is known. It reports whether there is a new chain.
func (s *search) sow(cell *box, mean *columns, k int) bool {
	if sine := mean.sine(); sine < smallSine && sine > 0 && s.fine/sine > 32*cell[k].Width()*mean[k].Norm() && mean[k].Norm()*s.axes[k].spacing > s.resolution {
		return false // the first step would be too shallow
	}
	seed, ok := s.correct(cell.middle(), k)
	if !ok || s.isAtPole(&seed) {
		return false
	}
	direction := seed.columns.tangent()
	speed := 0.0
	for j, r := range cell {
		if math.Abs(seed.at[j]-(r.Lo+r.Hi)/2) > r.Width() {
			return false
		}
		speed = max(speed, math.Abs(direction[j])/s.axes[j].width)
	}
	// A cell may be narrowed to next to nothing. So short a step would leave the next no room for its noise.
	gap, radii := s.leakAround(&seed)
	least := (0x1p10*s.resolution + 32*gap) / seed.columns[k].Norm()
	size := speed / math.Abs(direction[k]) * max(cell[k].Width(), min(least, s.axes[k].spacing/16))
	if s.isKnown(seed.at, radii) || s.isFrayed(&seed) {
		return false
	}
	c := s.trace(&seed, 2*size)
	if c == nil {
		return false
	}
	s.clip(c)
	s.register(c)
	s.chains = append(s.chains, c)
	return true
}
