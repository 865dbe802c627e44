package clipping

import (
	"math"
	"math/bits"

	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/poly/mpoly"
)

// A coefficient this many bits below the largest is dropped, and left to tiny.
const droppedBits = 450

// shift substitutes the frame exactly, and rounds the coefficients. It fails if they would be too long.
//
// The equations are multiplied by 2^clearing, which keeps them integral. Each of the highest factors that a
// variable then puts in a term, times 2^-exp if that is above 1, has coefficients that sum to at most 2^growth.
func (s *solver) shift(polys []mpoly.Poly) bool {
	length, clearing := 0, 0
	for _, poly := range polys {
		length = max(length, poly.NormBits())
	}
	for k, side := range s.frame[:s.n] {
		size := max(side.centre, -side.centre) + side.radius
		if size > math.MaxInt {
			return false
		}
		growth := max(bits.Len64(uint64(size-1))+max(side.exp, 0), -side.exp)
		length, clearing = length+s.highest[k]*growth, clearing+s.highest[k]*max(-side.exp, 0)
	}
	width := length/bits.UintSize + 1 // with a bit for the sign
	if !s.budget.spend(s.shiftPrice(width)) {
		return false
	}
	defer s.job.Release(s.job.Charge(int64(s.entries) * int64(8*width+64)))
	exact := integers{resized(s.words, s.entries*width), width}
	if clear(exact.words); len(exact.words) <= 8*maxEntries { // the pool keeps nothing large
		s.words = exact.words
	}
	for i, poly := range polys {
		s.scatter(exact, i, poly, clearing)
	}
	for i := range s.blocks {
		b := &s.blocks[i]
		for _, k := range b.variables() {
			exact.slice(b.offset, b.size*len(b.equations())).affine(s.job, b.axes[k], int(s.frame[k].centre), int(s.frame[k].radius))
		}
	}
	s.round(exact)
	return true
}

// scatter puts an equation in its tensors, with each variable scaled by 2^exp.
func (s *solver) scatter(exact integers, equation int, poly mpoly.Poly, clearing int) {
	var starts, strides [MaxVariables]int
	for k, home := range s.homes[equation][:s.n] {
		if int(home) < len(s.blocks) { // else the equation lacks the variable
			starts[k], strides[k] = s.blocks[home].start(equation), s.blocks[home].axes[k].Stride
		}
	}
	constant := s.constant(equation)
	for _, t := range poly {
		start, at, exp := constant, 0, clearing
		for k, power := range t.Exp {
			if power > 0 {
				start, at, exp = starts[k], at+int(power)*strides[k], exp+int(power)*s.frame[k].exp
			}
		}
		exact.set(start+at, t.Coef, exp)
	}
}

// constant returns the position of an equation's constant term, which is in its first tensor.
func (s *solver) constant(equation int) int {
	i := 0
	for s.blocks[i].members>>equation&1 == 0 {
		i++
	}
	return s.blocks[i].start(equation)
}

// round brings the largest coefficient of each equation near 1. The constants of
// its tensors are added first, as they cancel in a box far from the origin.
func (s *solver) round(exact integers) {
	s.precise, s.powers = resized(s.precise, s.entries), resized(s.powers, s.entries)
	s.deviations, s.scratch = resized(s.deviations, s.entries), resized(s.scratch, 2*s.entries)
	s.lengths = resized(s.lengths, s.entries)
	var longest [MaxVariables]int
	for i := len(s.blocks) - 1; i >= 0; i-- {
		b := &s.blocks[i]
		for _, j := range b.equations() {
			start := b.start(int(j))
			if constant := s.constant(int(j)); constant != start {
				addMultiples(exact.at(constant), exact.at(start), exact.width, 1)
				clear(exact.at(start))
			}
			for at := start; at < start+b.size; at++ {
				s.precise[at], s.lengths[at] = exact.take(at)
				longest[j] = max(longest[j], s.lengths[at])
			}
		}
	}
	for i := range s.blocks {
		b := &s.blocks[i]
		for _, j := range b.equations() {
			for at, end := b.start(int(j)), b.start(int(j))+b.size; at < end; at++ {
				factor := 0.0
				if below := longest[j] - s.lengths[at]; below < droppedBits {
					factor = floats.Pow2(-below)
				}
				s.precise[at] = double.Real{Hi: s.precise[at].Hi * factor, Lo: s.precise[at].Lo * factor}
				s.powers[at] = s.precise[at].Hi
			}
		}
	}
}
