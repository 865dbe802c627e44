// Package factor splits squarefree polynomials over the integers into
// irreducible ones. Every answer is proved.
//
// The degrees of the factors modulo a few primes mostly show at once that a
// polynomial is irreducible. Otherwise the factors modulo one prime are lifted
// to a power of it and recombined: few of them by trying subsets (Zassenhaus),
// and many by lattice reduction (van Hoeij).
package factor

import (
	"cmp"
	"math/big"
	"slices"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Irreducibles returns the irreducible factors of a squarefree polynomial,
// without its content. They are primitive with positive leading coefficients,
// and sorted by degree and then by coefficients.
func Irreducibles(job *run.Job, p upoly.Poly) []upoly.Poly {
	if p.Degree() < 1 {
		return nil
	}
	p = p.Primitive()
	var factors []upoly.Poly
	if p[0].Sign() == 0 {
		factors, p = append(factors, upoly.Poly{new(big.Int), big.NewInt(1)}), p[1:]
	}
	if p.Degree() > 0 {
		factors = append(factors, split(job, p)...)
	}
	slices.SortFunc(factors, func(a, b upoly.Poly) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), slices.CompareFunc(a, b, (*big.Int).Cmp))
	})
	return factors
}

// split takes a primitive polynomial of positive degree that does not vanish at 0.
func split(job *run.Job, p upoly.Poly) []upoly.Poly {
	if p.Degree() == 1 {
		return []upoly.Poly{p}
	}
	best, possible := choosePrime(job, p)
	if !slices.Contains(possible[1:p.Degree()], true) {
		return []upoly.Poly{p}
	}
	c := newCombiner(job, p, best, possible)
	defer c.close()
	return c.factors()
}
