package mpoly

import (
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// DivExact returns p/q, or false unless the nonzero q divides p over the integers.
func DivExact(job *run.Job, p, q Poly) (quotient Poly, ok bool) {
	if len(p) > 0 && !q[len(q)-1].Exp.Divides(p[len(p)-1].Exp) {
		return nil, false
	}
	for rest := slices.Clone(p); len(rest) > 0; {
		job.Poll()
		coef, remainder := new(big.Int).QuoRem(rest[0].Coef, q[0].Coef, new(big.Int))
		if remainder.Sign() != 0 || !q[0].Exp.Divides(rest[0].Exp) {
			return nil, false
		}
		exp := rest[0].Exp.Quo(q[0].Exp)
		quotient, rest = append(quotient, Term{coef, exp}), rest[1:]
		for _, t := range q[1:] {
			product := Term{new(big.Int).Mul(coef, t.Coef), exp.Mul(t.Exp)}
			product.Coef.Neg(product.Coef)
			switch at, found := slices.BinarySearchFunc(rest, product, func(a, b Term) int { return Compare(b.Exp, a.Exp) }); {
			case !found:
				rest = slices.Insert(rest, at, product)
			case product.Coef.Add(product.Coef, rest[at].Coef).Sign() == 0:
				rest = slices.Delete(rest, at, at+1)
			default:
				rest[at] = product
			}
		}
	}
	return quotient, true
}
