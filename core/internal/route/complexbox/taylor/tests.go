package taylor

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
)

// maxGrowth limits how far beyond a box's polydisc HoldsOnly looks.
const maxGrowth = 3

// gap bounds a polynomial's modulus on the unit polydisc from below. It is NaN if anything was.
func gap(moduli []float64, err float64) float64 {
	for _, size := range moduli[1:] {
		err += size
	}
	return moduli[0] - err*outward
}

// Excludes proves that the box holds no root: an equation, or a combination of them, stays away from zero.
func (m *Model) Excludes() bool {
	for i, moduli := range m.moduli {
		if gap(moduli, m.errs[i]) > 0 {
			return true
		}
	}
	m.combine()
	for i, moduli := range m.combinedModuli {
		if gap(moduli, m.weighted(i, m.errs)) > 0 {
			return true
		}
	}
	return false
}

// SizeLog2 returns about log2 of the largest modulus of each equation on the polydisc.
func (m *Model) SizeLog2() []int {
	sizes := make([]int, m.variables)
	for i := range sizes {
		_, exp := math.Frexp(m.norms[i] + m.errs[i])
		sizes[i] = m.exps[i] + exp
	}
	return sizes
}

// Margin proves that at each point of the box some equation i is above 2^(margin + units[i])
// in modulus. It fails unless the proof has room to spare, so that the margin is of use.
func (m *Model) Margin(units []int) (margin int, ok bool) {
	var weights [MaxVariables]float64
	top := ball.MinLog2
	for i, unit := range units {
		top = max(top, unit-m.exps[i])
	}
	margin = ball.MinLog2
	consider := func(moduli []float64, err, weight float64, weightLog2 int) {
		if least := gap(moduli, err); least > moduli[0]/4 {
			_, exp := math.Frexp(least / (weight * outward))
			margin, ok = max(margin, exp-1-weightLog2), true
		}
	}
	for i, unit := range units {
		weights[i] = math.Ldexp(1, max(-400, unit-m.exps[i]-top))
		consider(m.moduli[i], m.errs[i], 1, unit-m.exps[i])
	}
	m.combine()
	for i, moduli := range m.combinedModuli {
		consider(moduli, m.weighted(i, m.errs), m.weighted(i, weights), top)
	}
	return margin, ok
}

// Point is within Err of At in each coordinate.
type Point struct {
	At  []complex128
	Err []float64
}

// PointOf encloses balls. It is useless, but valid, if they are beyond the range of float64.
func PointOf(balls []ball.Complex) (p Point) {
	for _, z := range balls {
		at := z.Complex128()
		p.At = append(p.At, at)
		p.Err = append(p.Err, 2*z.Radius().Float().Float64()+0x1p-51*floats.MaxNorm(at)+0x1p-1000)
	}
	return p
}

// Growth returns the factor, 1 or more, by which the polydisc of a box must grow to
// hold a point. It fails if that is more than HoldsOnly takes.
func (b Box) Growth(p Point) (float64, bool) {
	growth := 1.0
	for j, side := range b.Sides {
		distance := p.At[j] - side.Centre
		if !(floats.MaxNorm(distance) < maxGrowth*side.radius()) {
			return 0, false
		}
		growth = max(growth, (floats.Modulus(floats.Scale(distance, 1/side.radius()))+p.Err[j]/side.radius())*outward)
	}
	return growth, growth <= maxGrowth
}

// HoldsOnly proves that the grown polydisc holds at most one root, which is simple: however
// the rows of the Jacobian are taken there, each at its own point, the combined matrix has a dominant
// diagonal (Lemma 14). Excludes must have failed on this expansion.
func (m *Model) HoldsOnly(growth float64) bool {
	m.Work += m.prices().Uniqueness()
	errs := m.majorants(growth)
	var base [MaxVariables]float64
	for i := range m.variables {
		errs[i] = math.Ldexp(errs[i], m.box.frame.exps[i]-m.exps[i]) * m.rounding * float64(m.degree)
		base[i] = growth
	}
	fillPowers(m, m.sizes, base)
	for i, moduli := range m.combinedModuli {
		others := m.weighted(i, errs)
		for k := 1; k < len(moduli); k++ {
			if k != 1+i {
				others += (moduli[k] + 0x1p-490) * float64(m.monomials[k].degree) * m.sizes[k]
			}
		}
		if !(moduli[1+i]*growth > others*outward) {
			return false
		}
	}
	return true
}
