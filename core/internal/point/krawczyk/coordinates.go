package krawczyk

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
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
		poly = mpoly.Specialized(job, poly, values)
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
