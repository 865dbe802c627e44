package lift

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Fractions returns short numerators over one positive denominator that are congruent to the
// residues, which are below the modulus in size. It fails if the modulus is too small for that.
func Fractions(job *run.Job, count int, residue func(i int) *big.Int, modulus *big.Int) (numerators []*big.Int, denominator *big.Int, ok bool) {
	denominator, numerators = big.NewInt(1), make([]*big.Int, count)
	half := new(big.Int).Rsh(modulus, 1)
	times := func(x, factor *big.Int) *big.Int {
		product := bigint.Mul(job, x, factor)
		if product.Mod(product, modulus).Cmp(half) > 0 {
			product.Sub(product, modulus)
		}
		return new(big.Int).Set(product) // without the room of the product
	}
	for i := range count {
		job.Poll()
		if numerators[i] = times(residue(i), denominator); numerators[i].BitLen()+marginBits <= modulus.BitLen() {
			continue
		}
		factor, ok := shortDenominator(job, numerators[i], modulus)
		if denominator = bigint.Mul(job, denominator, factor); !ok || denominator.BitLen() >= modulus.BitLen() {
			return nil, nil, false
		}
		for j := range i {
			numerators[j] = bigint.Mul(job, numerators[j], factor)
		}
		numerators[i] = times(numerators[i], factor)
	}
	return numerators, denominator, true
}
