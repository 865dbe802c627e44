package upoly

import (
	"math/big"
	"slices"
)

// Inflated returns p(z^k) for a nonzero p.
func (p Poly) Inflated(k int) Poly {
	inflated := slices.Repeat(Poly{new(big.Int)}, p.Degree()*k+1)
	for e, coef := range p {
		inflated[e*k] = coef
	}
	return inflated
}
