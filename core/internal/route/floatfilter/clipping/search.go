package clipping

import (
	"math"

	"lur/core/internal/arith/floats"
	"lur/core/internal/poly/bernstein"
)

const (
	// No side is cut below this width. The ends of a side are multiples of a power of two
	// above 2^-12 of its width, so their sums and differences are exact.
	leastWidth = 0x1p-32
	// A clip keeps at least this share of a side, and at least thinnest times the widest one:
	// a thinner side would not show the slopes above the errors.
	leastShare, thinnest = 0x1p-4, 0x1p-6
	// A clip that keeps more than this share of a side is not worth its work.
	mostShare = 0.7
)

// cell is a box in the cube.
type cell struct {
	lo, hi vector
	// errors bounds, for each equation, the sum over its tensors of the largest error of a control coefficient.
	errors vector
}

// tensorsAt returns the room for the tensors at a depth.
func (s *solver) tensorsAt(depth int) []float64 {
	if depth == len(s.stack) {
		s.stack = append(s.stack, nil)
	}
	if needed := 8 * int64((depth+1)*s.entries); needed > s.charged {
		s.charged += s.job.Charge(needed - s.charged)
	}
	s.stack[depth] = resized(s.stack[depth], s.entries)
	return s.stack[depth]
}

// wholeCube puts the Bernstein forms at depth 0. No number in the conversion exceeds the sum
// of the sizes of the coefficients. Of that, the input errs by a unit, and each step by less than 6.
func (s *solver) wholeCube() (c cell) {
	tensors := s.tensorsAt(0)
	copy(tensors, s.powers)
	for i := range s.blocks {
		b := &s.blocks[i]
		for _, j := range b.equations() {
			norm := 0.0
			for _, x := range tensors[b.start(int(j)):][:b.size] {
				norm += math.Abs(x)
			}
			c.errors[j] += norm*unit*float64(6*b.steps()+2) + tiny
		}
		for _, k := range b.variables() {
			bernstein.FromPowers(b.tensors(tensors), b.axes[k], -1, 1)
		}
	}
	for k := range s.n {
		c.lo[k], c.hi[k] = -1, 1
	}
	return c
}

// search decides a cell, or adds parts of it to s.undecided. It uses up the tensors at its depth.
func (s *solver) search(c cell, depth int) bool {
	tensors := s.stack[depth]
	var e enclosure
	for {
		if s.job.Poll(); !s.budget.spend(s.budget.cellPrice) {
			return false
		}
		if !s.enclose(tensors, &c, &e) || e.isNearlyLinear && s.isInjective(tensors, &e) && s.findRoot(&c, &e) {
			return true
		}
		k, width := s.widest(&c)
		if width < small && !s.budget.isInSmall {
			return s.searchSmall(c, depth)
		}
		if s.clip(tensors, &c, &e, width) {
			continue
		}
		if e.isDrowned || width < 2*leastWidth || s.budget.isSmallSpent() {
			return s.leave(c)
		}
		if !s.search(s.halve(tensors, s.tensorsAt(depth+1), &c, &e, k), depth+1) {
			return false
		}
	}
}

// widest leaves out the variables in which the system is linear, since planes fit those exactly.
func (s *solver) widest(c *cell) (variable int, width float64) {
	for k := range s.n {
		if w := c.hi[k] - c.lo[k]; s.curved>>k&1 != 0 && w > width {
			variable, width = k, w
		}
	}
	return variable, width
}

// halve makes the cell and its tensors those of the upper half, and returns the lower one.
func (s *solver) halve(tensors, lower []float64, c *cell, e *enclosure, k int) cell {
	for i := range s.blocks {
		if b := &s.blocks[i]; b.degrees[k] > 0 {
			bernstein.Halve(b.tensors(tensors), b.tensors(lower), b.axes[k])
		} else {
			copy(b.tensors(lower), b.tensors(tensors))
		}
	}
	s.addCutErrors(c, e, k, 1)
	half, middle := *c, (c.lo[k]+c.hi[k])/2
	half.hi[k], c.lo[k] = middle, middle
	return half
}

// addCutErrors allows for so many roundings for each unit of degree along an axis. Cuts take only means,
// so no coefficient grows beyond the sizes but by such roundings, which the last factor outweighs.
func (s *solver) addCutErrors(c *cell, e *enclosure, k, roundings int) {
	for j := range s.n {
		c.errors[j] = (c.errors[j] + float64(roundings*s.highest[k])*unit*e.sizes[j]*1.01) * up
	}
}

// clip cuts the cell back to what the enclosure has kept. It reports whether that was enough to be worth another look.
func (s *solver) clip(tensors []float64, c *cell, e *enclosure, widest float64) (hasShrunk bool) {
	for k := range s.n {
		lo, hi := clipped(c.lo[k], c.hi[k], e.lo[k], e.hi[k], max(leastWidth, thinnest*widest))
		if hi-lo > mostShare*(c.hi[k]-c.lo[k]) {
			continue
		}
		hasShrunk = hasShrunk || s.curved>>k&1 != 0
		for i := range s.blocks {
			if b := &s.blocks[i]; b.degrees[k] > 0 {
				bernstein.Trim(b.tensors(tensors), b.axes[k], lo-c.lo[k], c.hi[k]-lo)
				bernstein.Trim(b.tensors(tensors), b.axes[k].Reversed(), c.hi[k]-hi, hi-lo)
			}
		}
		s.addCutErrors(c, e, k, 6)
		c.lo[k], c.hi[k] = lo, hi
	}
	return hasShrunk
}

// clipped returns a part of [lo, hi] that holds the part from a to b, where -1 stands for lo and 1 for hi.
func clipped(lo, hi, a, b, least float64) (from, to float64) {
	middle, half := (lo+hi)/2, (hi-lo)/2
	spare := max(0, max(least, leastShare*2*half)-(b-a)*half)/2 + 4*unit
	from, to = middle+a*half-spare, middle+b*half+spare
	_, exp := math.Frexp(to - from)
	step, perStep := floats.Pow2(exp-7), floats.Pow2(7-exp)
	return max(lo, math.Floor(from*perStep)*step), min(hi, math.Ceil(to*perStep)*step)
}
