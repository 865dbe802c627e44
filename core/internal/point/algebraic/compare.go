package algebraic

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Compare returns the sign of a part of a - b. The roots may belong to different systems.
func Compare(job *run.Job, a, b Coordinate, part Part) int {
	z, w := a.number(job), b.number(job)
	return sign(func(bits int) ball.Real {
		x := z.enclose(bits)
		return part.of(x).Sub(part.of(w.enclose(bits)), precision(x, bits))
	}, func() bool {
		if part == Re {
			if x := a.smallRational(job, z); x != nil {
				return b.CompareRational(job, Re, x) == 0
			}
			if x := b.smallRational(job, w); x != nil {
				return a.CompareRational(job, Re, x) == 0
			}
			return equal(job, z, w) || equal(job, z, w.conj()) || equal(job, z.realPart(job, a.IsReal(job)), w.realPart(job, b.IsReal(job)))
		}
		side := a.CompareRational(job, Im, new(big.Rat))
		if side != b.CompareRational(job, Im, new(big.Rat)) {
			return false
		}
		return side == 0 || equal(job, z, w) || equal(job, z.squaredGap(job), w.squaredGap(job))
	})
}

// realPart is z itself, or else the mean of two roots of its minimal polynomial.
func (z number) realPart(job *run.Job, isReal bool) number {
	if isReal {
		return z
	}
	return newNumber(job, func(bits int) ball.Complex { return ball.Complex{Re: z.enclose(bits).Re} }, func() upoly.Poly {
		return overPairs(job, z.minimalPolynomial(job), 1, meanSums)
	})
}

// squaredGap is (z - conj z)^2, for a z that is not real.
func (z number) squaredGap(job *run.Job) number {
	return newNumber(job, func(bits int) ball.Complex {
		w := z.enclose(bits)
		return ball.Complex{Re: w.Im.Mul(w.Im, precision(w, bits)).Shift(2).Neg()}
	}, func() upoly.Poly { return overPairs(job, z.minimalPolynomial(job), 2, squaredGapSums) })
}

// overPairs returns the squarefree polynomial of the values of a symmetric function,
// of the given order, on the pairs of roots of p. Its power sums come from those of p.
// Each root is in deg(p) - 1 pairs, which bounds the Mahler measure.
func overPairs(job *run.Job, p upoly.Poly, order int, transform func(*run.Job, *modp.Field, []uint64) []uint64) upoly.Poly {
	degree := p.Degree()
	pairs := degree * (degree - 1) / 2
	height := order*(degree-1)*(p.Bits()+bits.Len(uint(len(p)))) + (order+1)*pairs + 1
	defer job.Release(job.Charge(int64(pairs) * int64(height/2+512*job.Threads())))
	return squarefreePart(job, upoly.FromImages(job, pairs, float64(height), func(field *modp.Field) modp.Poly {
		image := p.Mod(field)
		if len(image) < len(p) {
			return nil
		}
		return field.FromPowerSums(job, transform(job, field, field.PowerSums(job, field.Monic(image), order*pairs+1)))
	}))
}

// meanSums returns the power sums of (a + b)/2 over the pairs.
func meanSums(job *run.Job, field *modp.Field, sums []uint64) []uint64 {
	result := binomialProduct(job, field, sums, sums)
	half := field.Inv(2)
	for k, scale := 0, uint64(1); k < len(sums); k, scale = k+1, field.Mul(scale, half) {
		result[k] = field.Mul(field.Sub(field.Mul(result[k], scale), sums[k]), half)
	}
	return result
}

// squaredGapSums returns the power sums of (a - b)^2 over the pairs.
func squaredGapSums(job *run.Job, field *modp.Field, sums []uint64) []uint64 {
	negated := make([]uint64, len(sums))
	for k, sum := range sums {
		if negated[k] = sum; k%2 == 1 {
			negated[k] = field.Neg(sum)
		}
	}
	all := binomialProduct(job, field, sums, negated)
	all[0] = field.Sub(all[0], sums[0])
	result, half := make([]uint64, len(sums)/2+1), field.Inv(2)
	for k := range result {
		result[k] = field.Mul(all[2*k], half)
	}
	return result
}

// binomialProduct returns the power sums of a + b from those of a and of b:
// their exponential generating functions multiply.
func binomialProduct(job *run.Job, field *modp.Field, a, b []uint64) []uint64 {
	factorials := make([]uint64, len(a))
	factorials[0] = 1
	for k := 1; k < len(a); k++ {
		factorials[k] = field.Mul(factorials[k-1], uint64(k))
	}
	left, right := make([]uint64, len(a)), make([]uint64, len(a))
	for k, inverse := len(a)-1, field.Inv(factorials[len(a)-1]); k >= 0; k, inverse = k-1, field.Mul(inverse, uint64(k)) {
		left[k], right[k] = field.Mul(a[k], inverse), field.Mul(b[k], inverse)
	}
	result := make([]uint64, len(a))
	copy(result, field.PolyMul(job, modp.Trim(left), modp.Trim(right)))
	for k := range result {
		result[k] = field.Mul(result[k], factorials[k])
	}
	return result
}
