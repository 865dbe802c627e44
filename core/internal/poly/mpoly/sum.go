package mpoly

import (
	"math/big"
	"slices"
)

// Add returns p + q.
func Add(p, q Poly) Poly { return New(slices.Concat(p, q)) }

// Sub returns p - q.
func Sub(p, q Poly) Poly { return Add(p, q.Neg()) }

// Neg returns -p.
func (p Poly) Neg() Poly { return p.Scale(big.NewInt(-1)) }

// Scale returns p times a nonzero integer.
func (p Poly) Scale(factor *big.Int) Poly {
	scaled := make(Poly, len(p))
	for k, term := range p {
		scaled[k] = Term{Coef: new(big.Int).Mul(term.Coef, factor), Exp: term.Exp}
	}
	return scaled
}
