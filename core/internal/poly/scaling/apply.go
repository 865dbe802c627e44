// Package scaling multiplies variables by powers of two, so that the coefficients of each equation
// are of like size. That tends to bring the roots near 1, where floating point works best.
// Scaling is exact, so a poor choice costs time and never a proof.
package scaling

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Shifts returns the bits that Apply adds to each coefficient of a nonzero polynomial. The least is 0.
func Shifts(p mpoly.Poly, scales []int) []int {
	shifts := make([]int, len(p))
	for k, term := range p {
		for j, e := range term.Exp {
			shifts[k] += int(e) * scales[j]
		}
	}
	least := slices.Min(shifts)
	for k := range shifts {
		shifts[k] -= least
	}
	return shifts
}

// Apply returns a nonzero p in the variables x_j / 2^scales[j], times a power of two that keeps its coefficients integers.
func Apply(job *run.Job, p mpoly.Poly, scales []int) mpoly.Poly {
	shifts := Shifts(p, scales)
	defer job.Release(job.Charge(int64(len(p)) * int64(p.Bits()+slices.Max(shifts)) / 8))
	scaled := make(mpoly.Poly, len(p))
	for k, term := range p {
		job.Poll()
		scaled[k] = mpoly.Term{Coef: new(big.Int).Lsh(term.Coef, uint(shifts[k])), Exp: term.Exp}
	}
	return scaled
}
