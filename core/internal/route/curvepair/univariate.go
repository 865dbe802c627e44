package curvepair

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/uniroot"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Up to this degree Euclid's algorithm over the integers is done before a prime is found.
const maxEuclidDegree = 4

// gcd is primitive. Its first argument must be so too, and not zero.
func gcd(job *run.Job, a, b upoly.Poly) upoly.Poly {
	if a.Degree() > maxEuclidDegree {
		return upoly.GCD(job, a, b)
	}
	for len(b) > 0 {
		b = b.Primitive()
		a, b = b, scaledRemainder(a, b)
	}
	return a
}

// scaledRemainder is a nonzero multiple of the remainder.
func scaledRemainder(a, b upoly.Poly) upoly.Poly {
	if len(a) < len(b) {
		return a
	}
	coefs, rest := make([]big.Int, len(a)+2), make([]*big.Int, len(a))
	for k := range rest {
		rest[k] = coefs[k].Set(a[k])
	}
	left, right := &coefs[len(a)], &coefs[len(a)+1]
	for len(rest) >= len(b) {
		top, offset := rest[len(rest)-1], len(rest)-len(b)
		rest = rest[:len(rest)-1]
		for k, coef := range rest {
			if left.Mul(coef, b.Lead()); k >= offset {
				coef.Sub(left, right.Mul(top, b[k-offset]))
			} else {
				coef.Set(left)
			}
		}
	}
	return upoly.New(rest)
}

// quotient divides by a known divisor.
func quotient(job *run.Job, a, b upoly.Poly) upoly.Poly {
	q, ok := upoly.DivExact(job, a, b)
	if !ok {
		panic("pairs: an exact division left a remainder")
	}
	return q
}

// squarefree is upoly.Squarefree, by Musser's algorithm where the degree is small.
func squarefree(job *run.Job, p upoly.Poly) (factors []upoly.Factor) {
	if p.Degree() > maxEuclidDegree {
		return upoly.Squarefree(job, p)
	}
	p = p.Primitive()
	excess := gcd(job, p, p.Derivative())
	distinct := quotient(job, p, excess)
	for multiplicity := 1; distinct.Degree() > 0; multiplicity++ {
		if excess.Degree() == 0 {
			return append(factors, upoly.Factor{Poly: distinct, Multiplicity: multiplicity})
		}
		higher := gcd(job, distinct, excess)
		if higher.Degree() < distinct.Degree() {
			factors = append(factors, upoly.Factor{Poly: quotient(job, distinct, higher), Multiplicity: multiplicity})
		}
		distinct, excess = higher, quotient(job, excess, higher)
	}
	return factors
}

// realRoot encloses one number with a radius of at most 2^-bits.
type realRoot func(job *run.Job, bits int) ball.Real

// realRoots takes a squarefree polynomial.
func realRoots(job *run.Job, p upoly.Poly, quick QuickRoots) (roots []realRoot) {
	if all, ok := quick(job, mpoly.System{Vars: []string{"u"}, Polys: []mpoly.Poly{mpoly.FromDense(p, 0, 1)}}); ok {
		for _, found := range all {
			roots = append(roots, func(job *run.Job, bits int) ball.Real { return found.Point.Refine(job, bits).Balls()[0].Re })
		}
		return roots
	}
	for _, root := range uniroot.IsolateReal(job, p) {
		roots = append(roots, func(job *run.Job, bits int) ball.Real { return root.Refine(job, bits).Ball() })
	}
	return roots
}
