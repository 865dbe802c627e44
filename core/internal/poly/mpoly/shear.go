package mpoly

import (
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// Sheared puts x_j + factor x_k in place of x_j, for j other than k. The factor times the degree must fit in 63 bits.
func Sheared(job *run.Job, p Poly, j, k int, factor int64) Poly {
	degree := int64(p.Degree())
	defer job.Release(job.Charge(int64(len(p)) * degree * (128 + int64(p.NormBits())/8 + degree)))
	var terms []Term
	for _, term := range p {
		job.Poll()
		coef, power := term.Coef, int64(term.Exp[j])
		for moved := range power + 1 {
			exp := slices.Clone(term.Exp)
			exp[j], exp[k] = exp[j]-uint32(moved), exp[k]+uint32(moved)
			terms = append(terms, Term{Coef: coef, Exp: exp})
			coef = new(big.Int).Mul(coef, big.NewInt(factor*(power-moved)))
			coef.Quo(coef, big.NewInt(moved+1))
		}
	}
	return New(terms)
}
