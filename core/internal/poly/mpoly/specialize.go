package mpoly

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Specialized puts rationals in place of some variables, and drops those variables. One whose
// value is nil stays. To keep its coefficients integers, the result is multiplied by each
// denominator to the degree of p in that variable.
func Specialized(job *run.Job, p Poly, values []*big.Rat) Poly {
	degrees, bits := p.Degrees(len(values)), int64(p.Bits())
	for j, v := range values {
		if v != nil {
			bits += 2 * int64(degrees[j]) * int64(max(v.Num().BitLen(), v.Denom().BitLen())-1)
		}
	}
	defer job.Release(job.Charge(int64(len(p)) * (bits/8 + 64)))
	terms := make([]Term, len(p))
	for k, term := range p {
		job.Poll()
		coef := term.Coef
		var free Monomial
		for j, e := range term.Exp {
			if v := values[j]; v == nil {
				free = append(free, e)
			} else {
				coef = timesPower(job, timesPower(job, coef, v.Num(), e), v.Denom(), degrees[j]-e)
			}
		}
		terms[k] = Term{Coef: coef, Exp: free}
	}
	return New(terms)
}

// timesPower returns factor * base^e.
func timesPower(job *run.Job, factor, base *big.Int, e uint32) *big.Int {
	if base.IsInt64() && base.Int64() == 1 {
		return factor
	}
	for ; e > 0 && factor.Sign() != 0; e >>= 1 {
		if e&1 == 1 {
			factor = bigint.Mul(job, factor, base)
		}
		if e > 1 {
			base = bigint.Mul(job, base, base)
		}
	}
	return factor
}
