package mpoly

import (
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// AtQuotient puts num/den in the place of a variable, by Horner's rule. It returns the result times scale, a power of den.
func (p Poly) AtQuotient(job *run.Job, variable int, num, den Poly) (sum, scale Poly) {
	scale = Constant(big.NewInt(1), len(den[0].Exp))
	for e, group := range slices.Backward(p.ByPower(variable)) {
		power := PurePower(variable, uint32(e), len(den[0].Exp))
		coefficient := group.MapMonomials(func(m Monomial) Monomial { return m.Quo(power) })
		if sum = AddProduct(job, Mul(job, sum, num), scale, coefficient); e > 0 {
			scale = Mul(job, den, scale)
		}
	}
	return sum, scale
}
