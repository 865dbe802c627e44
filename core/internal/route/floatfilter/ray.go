package floatfilter

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/floatfilter/clipping"
)

// closed returns a bounded box that holds the same roots as the domain, if there plainly is one. A variable that
// occurs in an equation only as a term of degree 1, like the parameter of a ray, is bounded by the other terms.
func closed(system mpoly.System, domain []boxset.Interval) ([]boxset.Interval, bool) {
	if domain == nil || len(domain) > clipping.MaxVariables {
		return nil, false
	}
	box := domain
	for k, side := range domain {
		if side.IsBounded() {
			continue
		}
		least := math.MaxInt
		for _, poly := range system.Polys {
			least = min(least, boundingBits(poly, k, domain))
		}
		if least > clipping.FarthestBits {
			return nil, false
		}
		end := ball.FloatFromInt64(1).Shift(max(least, -clipping.FarthestBits)).Rat()
		box = slices.Clone(box)
		box[k] = side.Intersection(boxset.Interval{Lo: new(big.Rat).Neg(end), Hi: end})
	}
	return box, true
}

// boundingBits returns an e such that variable k is at most 2^e in size at the zeros of a polynomial in a domain, or math.MaxInt.
func boundingBits(poly mpoly.Poly, k int, domain []boxset.Interval) int {
	slope, largest := 0, -clipping.FarthestBits
	for _, t := range poly {
		if t.Exp[k] == 1 && t.Exp.Degree() == 1 {
			slope = t.Coef.BitLen()
			continue
		}
		size := t.Coef.BitLen()
		for j, power := range t.Exp {
			if power == 0 {
				continue
			}
			if !domain[j].IsBounded() || power > maxDegree {
				return math.MaxInt
			}
			size += int(power) * max(readEnd(domain[j].Lo, 0).size(), readEnd(domain[j].Hi, 0).size(), -clipping.FarthestBits)
		}
		largest = max(largest, size)
	}
	if slope == 0 {
		return math.MaxInt
	}
	return largest + bits.Len(uint(len(poly))) - (slope - 1)
}
