package clipping

import (
	"math/bits"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
)

// block is a run of tensors of one shape, one for each of some equations. A combination
// of those is again such a tensor, so what cancels between them is not lost.
type block struct {
	shape
	members      uint8 // the equations, as a set
	offset, size int   // of the first tensor

	equationList, variableList [MaxVariables]uint8
	axes                       [MaxVariables]upoly.Axis // by variable; the last one runs fastest
}

// shape is a set of variables with their degrees.
type shape struct {
	set     uint8
	degrees [MaxVariables]uint8
}

// part is a sum of those terms of an equation that shared variables connect.
type part struct {
	shape
	equation, size int
}

func (b *block) equations() []uint8 { return b.equationList[:bits.OnesCount8(b.members)] }
func (b *block) variables() []uint8 { return b.variableList[:bits.OnesCount8(b.set)] }

// tensors returns the block's share of a cell's tensors.
func (b *block) tensors(all []float64) []float64 {
	return all[b.offset:][:b.size*bits.OnesCount8(b.members)]
}

// start returns the position of an equation's tensor.
func (b *block) start(equation int) int {
	return b.offset + b.size*bits.OnesCount8(b.members&(1<<equation-1))
}

// count returns the size of a tensor, or some number above maxEntries.
func (a shape) count() int {
	size := 1
	for _, degree := range a.degrees {
		size = min(size*(int(degree)+1), 4*maxEntries)
	}
	return size
}

func (a shape) union(b shape) shape {
	a.set |= b.set
	for k, degree := range b.degrees {
		a.degrees[k] = max(a.degrees[k], degree)
	}
	return a
}

// group shares out the terms among blocks. It fails if they are too large.
func (s *solver) group(polys []mpoly.Poly) bool {
	var room [MaxVariables * MaxVariables]part
	parts := room[:0]
	s.curved, s.worth = 0, 0
	for i, poly := range polys {
		if s.degree[i] = poly.Degree(); s.degree[i] < 1 || s.degree[i] > maxDegree || len(poly) > maxEntries {
			return false
		}
		parts = s.appendParts(parts, i, poly)
	}
	slices.SortStableFunc(parts, func(a, b part) int { return b.size - a.size })
	s.blocks = s.blocks[:0]
	for _, p := range parts {
		home := slices.IndexFunc(s.blocks, func(b block) bool { return b.suits(p) })
		if home < 0 {
			home, s.blocks = len(s.blocks), append(s.blocks, block{})
		}
		b := &s.blocks[home]
		b.shape, b.members = b.union(p.shape), b.members|1<<p.equation
		for k := range s.n {
			if p.set>>k&1 != 0 {
				s.homes[p.equation][k] = uint8(home)
			}
		}
	}
	s.layOut()
	return len(s.blocks) <= maxBlocks && s.entries <= maxEntries && !slices.Contains(s.highest[:s.n], 0)
}

func (s *solver) appendParts(parts []part, equation int, poly mpoly.Poly) []part {
	var degrees, linked [MaxVariables]uint8
	var terms [MaxVariables + 1]int // by their first variable
	for _, t := range poly {
		set, degree := uint8(0), uint32(0)
		for k, power := range t.Exp {
			degrees[k], degree = max(degrees[k], uint8(power)), degree+power
			set |= uint8(min(power, 1)) << k
		}
		if degree > 1 {
			s.curved |= set
		}
		first := bits.TrailingZeros8(set)
		if terms[first]++; set != 0 && set&^linked[first] != 0 {
			for k := range s.n {
				if set>>k&1 != 0 {
					set |= linked[k]
				}
			}
			for k := range s.n {
				if set>>k&1 != 0 {
					linked[k] = set
				}
			}
		}
	}
	for first, set := range linked {
		if bits.TrailingZeros8(set) == first {
			p, count := part{shape: shape{set: set}, equation: equation}, 0
			for k := range s.n {
				if set>>k&1 != 0 {
					p.degrees[k], count = degrees[k], count+terms[k]
				}
			}
			p.size = p.count()
			parts, s.worth = append(parts, p), s.worth+worth(count, p.size)
		}
	}
	return parts
}

// suits reports whether a part can join the block without much waste.
func (b *block) suits(p part) bool {
	const small = 16
	if p.set&^b.set != 0 {
		return false
	}
	size := b.union(p.shape).count()
	return size <= max(small, 2*p.size) || size == b.count() && b.members>>p.equation&1 != 0
}

func (s *solver) layOut() {
	s.entries, s.steps, s.highest = 0, [MaxVariables]int{}, [MaxVariables]int{}
	for i := range s.blocks {
		b := &s.blocks[i]
		b.offset, b.size = s.entries, b.count()
		equations, variables, stride := b.equationList[:0], b.variableList[:0], b.size
		for k := range s.n {
			if degree := int(b.degrees[k]); degree > 0 {
				stride /= degree + 1
				variables, b.axes[k] = append(variables, uint8(k)), upoly.Axis{Degree: degree, Stride: stride}
				s.highest[k] = max(s.highest[k], degree)
			}
			if b.members>>k&1 != 0 {
				equations, s.steps[k] = append(equations, uint8(k)), max(s.steps[k], b.steps())
			}
		}
		s.entries += b.size * len(equations)
	}
}

// steps returns the sum of the degrees.
func (a shape) steps() (sum int) {
	for _, degree := range a.degrees {
		sum += int(degree)
	}
	return sum
}
