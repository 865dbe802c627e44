package algebraic

import (
	"math/bits"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// sumsOfRoots returns the squarefree polynomial of the sums of a root of p and one of q.
func sumsOfRoots(job *run.Job, p, q upoly.Poly) upoly.Poly {
	return composed(job, p, q, func(field *modp.Field, a, b []uint64) []uint64 { return binomialProduct(job, field, a, b) })
}

// productsOfRoots is sumsOfRoots for products.
func productsOfRoots(job *run.Job, p, q upoly.Poly) upoly.Poly {
	return composed(job, p, q, func(field *modp.Field, a, b []uint64) []uint64 {
		for k := range a {
			a[k] = field.Mul(a[k], b[k])
		}
		return a
	})
}

// composed works on power sums. The result's Mahler measure is at most 2^degree M(p)^deg(q) M(q)^deg(p).
func composed(job *run.Job, p, q upoly.Poly, combine func(field *modp.Field, a, b []uint64) []uint64) upoly.Poly {
	degree := p.Degree() * q.Degree()
	height := q.Degree()*measureBits(p) + p.Degree()*measureBits(q) + 2*degree + 1
	defer job.Release(job.Charge(int64(degree) * int64(height/2+512*job.Threads())))
	return squarefreePart(job, upoly.FromImages(job, degree, float64(height), func(field *modp.Field) modp.Poly {
		a, b := p.Mod(field), q.Mod(field)
		if len(a) < len(p) || len(b) < len(q) {
			return nil
		}
		return field.FromPowerSums(job, combine(field, field.PowerSums(job, field.Monic(a), degree+1), field.PowerSums(job, field.Monic(b), degree+1)))
	}))
}

// measureBits bounds log2 of the Mahler measure.
func measureBits(p upoly.Poly) int { return p.Bits() + bits.Len(uint(len(p))) }

// reciprocalsOfRoots takes a polynomial without the root 0.
func reciprocalsOfRoots(p upoly.Poly) upoly.Poly {
	p = slices.Clone(p)
	slices.Reverse(p)
	return p.Primitive()
}
