package upoly

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// These build, from primitive polynomials of positive degree, the squarefree polynomial of some
// function of their roots. Modulo a prime the power sums of its roots follow from theirs, and
// Newton's identities give its coefficients. A bound on its Mahler measure M says how many primes prove it.

// SumsOfRoots has the sums of a root of p and one of q as its roots.
func SumsOfRoots(job *run.Job, p, q Poly) Poly { return composed(job, p, q, binomialProduct) }

// ProductsOfRoots has their products.
func ProductsOfRoots(job *run.Job, p, q Poly) Poly {
	return composed(job, p, q, func(_ *run.Job, field *modp.Field, a, b []uint64) []uint64 {
		for k := range a {
			a[k] = field.Mul(a[k], b[k])
		}
		return a
	})
}

// MeansOfRoots has (a + b)/2 for each pair of roots of p, whose degree is at least 2.
func MeansOfRoots(job *run.Job, p Poly) Poly { return overPairs(job, p, 1, meanSums) }

// SquaredGapsOfRoots has (a - b)^2 for each such pair.
func SquaredGapsOfRoots(job *run.Job, p Poly) Poly { return overPairs(job, p, 2, squaredGapSums) }

// composed has a measure of at most 2^degree M(p)^deg(q) M(q)^deg(p).
func composed(job *run.Job, p, q Poly, combine func(job *run.Job, field *modp.Field, a, b []uint64) []uint64) Poly {
	degree := p.Degree() * q.Degree()
	height := q.Degree()*p.NormBits() + p.Degree()*q.NormBits() + 2*degree + 1
	return fromPowerSums(job, degree, height, func(field *modp.Field) []uint64 {
		if a, b := p.powerSums(job, field, degree), q.powerSums(job, field, degree); a != nil && b != nil {
			return combine(job, field, a, b)
		}
		return nil
	})
}

// overPairs takes a symmetric function of the given order. Each root is in deg(p) - 1 pairs, which bounds the measure.
func overPairs(job *run.Job, p Poly, order int, transform func(*run.Job, *modp.Field, []uint64) []uint64) Poly {
	pairs := p.Degree() * (p.Degree() - 1) / 2
	height := order*(p.Degree()-1)*p.NormBits() + (order+1)*pairs + 1
	return fromPowerSums(job, pairs, height, func(field *modp.Field) []uint64 {
		if sums := p.powerSums(job, field, order*pairs); sums != nil {
			return transform(job, field, sums)
		}
		return nil
	})
}

// fromPowerSums passes over the primes that give no sums.
func fromPowerSums(job *run.Job, degree, heightBits int, sumsModulo func(*modp.Field) []uint64) Poly {
	defer job.Release(job.Charge(int64(degree) * int64(heightBits/2+512*job.Threads())))
	return SquarefreePart(job, FromImages(job, degree, float64(heightBits), func(field *modp.Field) modp.Poly {
		if sums := sumsModulo(field); sums != nil {
			return field.FromPowerSums(job, sums)
		}
		return nil
	}))
}

// powerSums returns those of the roots up to the last power, or nil if the prime lowers the degree.
func (p Poly) powerSums(job *run.Job, field *modp.Field, last int) []uint64 {
	if image := p.Mod(field); len(image) == len(p) {
		return field.PowerSums(job, field.Monic(image), last+1)
	}
	return nil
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
