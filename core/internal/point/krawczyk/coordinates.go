package krawczyk

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// HasCoordinates reports whether it could prove that the root has the given
// coordinates. Entries that are nil are free. False proves nothing.
//
// It looks for a root with those coordinates in the region, which holds only one.
func (r *Root) HasCoordinates(job *run.Job, values []*big.Rat) bool {
	if len(values) != len(r.box) {
		return false
	}
	var guess, region []ball.Complex
	for i, v := range values {
		if v == nil {
			guess, region = append(guess, r.box[i]), append(region, r.region[i])
		} else if !holds(r.box[i], v) {
			return false
		}
	}
	if len(guess) == len(values) {
		return true
	}
	var remaining []mpoly.Poly
	for _, poly := range r.system.polys {
		poly = substitute(job, poly, values)
		if len(poly) > 0 && !slices.ContainsFunc(remaining, func(q mpoly.Poly) bool { return mpoly.Proportional(job, poly, q) }) {
			remaining = append(remaining, poly)
		}
		if poly.Degree() == 0 || len(remaining) > len(guess) {
			return false
		}
	}
	if len(remaining) == 0 {
		return len(guess) == 0
	}
	other, ok := Compile(remaining, len(guess)).Root(job, guess, 4*nextPrec(r.prec))
	if !ok {
		return false
	}
	wanted := make([]ball.Mag, len(region))
	for i, z := range region {
		wanted[i] = z.Radius().Shift(-2)
	}
	return ball.BoxContains(region, other.refine(job, wanted).box)
}

func holds(z ball.Complex, v *big.Rat) bool {
	numerator, denominator := ball.NewFloat(v.Num(), 0), ball.NewFloat(v.Denom(), 0)
	return z.Im.ContainsZero() &&
		z.Re.Lo().Mul(denominator).Cmp(numerator) <= 0 && z.Re.Hi().Mul(denominator).Cmp(numerator) >= 0
}

// substitute returns a positive multiple of poly at the values, as a polynomial in the free variables.
func substitute(job *run.Job, poly mpoly.Poly, values []*big.Rat) mpoly.Poly {
	degrees := make([]uint32, len(values))
	for _, term := range poly {
		for j, e := range term.Exp {
			degrees[j] = max(degrees[j], e)
		}
	}
	bits := int64(poly.Bits())
	for j, v := range values {
		if v != nil {
			bits += 2 * int64(degrees[j]) * int64(max(v.Num().BitLen(), v.Denom().BitLen())-1)
		}
	}
	defer job.Release(job.Charge(int64(len(poly)) * (bits/8 + 64)))
	terms := make([]mpoly.Term, 0, len(poly))
	for _, term := range poly {
		job.Poll()
		coef := term.Coef
		var free mpoly.Monomial
		for j, e := range term.Exp {
			if v := values[j]; v == nil {
				free = append(free, e)
			} else {
				coef = timesPower(job, timesPower(job, coef, v.Num(), e), v.Denom(), degrees[j]-e)
			}
		}
		terms = append(terms, mpoly.Term{Coef: coef, Exp: free})
	}
	return mpoly.New(terms)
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
