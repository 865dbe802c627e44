// Package cofactor shows that a polynomial is a combination of others, g = Σ c_i f_i, with polynomials
// c_i over the rationals. It needs no Groebner basis, so it is quick where the c_i are short.
//
// A bounded search modulo a prime picks the monomials of the c_i. Their coefficients are then lifted,
// and the identity is checked over the integers. That check alone is the proof.
package cofactor

import (
	"cmp"
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// maxDegreeFall is how far the products c_i f_i may rise above the degree of g.
const maxDegreeFall = 2

// Combinations proves, where it can, that the targets lie in the ideal of the polys. False
// proves nothing. The budget of counted work is for all of them together.
func Combinations(job *run.Job, targets, polys []mpoly.Poly, budget float64) []bool {
	follows, variables := make([]bool, len(targets)), -1
	for k, g := range targets {
		if follows[k] = len(g) == 0; !follows[k] {
			variables = len(g[0].Exp)
		}
	}
	if variables < 0 {
		return follows
	}
	f := newFinder(job, slices.Concat(targets, polys), variables, budget)
	for k := range targets {
		f.polys[k].isDropped = true
	}
	for fall := 0; fall <= maxDegreeFall; fall++ {
		for k := range targets {
			follows[k] = follows[k] || f.follows(k, fall)
		}
	}
	return follows
}

// Pruned drops polys that are combinations of the rest, until so many are left or the budget is spent.
// The others keep their order, and generate the same ideal. High degrees go first, and then late places.
func Pruned(job *run.Job, polys []mpoly.Poly, wanted int, budget float64) []mpoly.Poly {
	if polys = mpoly.Distinct(job, polys, len(polys)); len(polys) <= wanted {
		return polys
	}
	f, left := newFinder(job, polys, len(polys[0][0].Exp), budget), len(polys)
	order := make([]int, len(polys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(polys[b].Degree()-polys[a].Degree(), b-a) })
	for fall := 0; fall <= maxDegreeFall; fall++ {
		for _, i := range order {
			if left > wanted && !f.polys[i].isDropped && f.follows(i, fall) {
				f.polys[i].isDropped = true
				left--
			}
		}
	}
	var kept []mpoly.Poly
	for i, p := range polys {
		if !f.polys[i].isDropped {
			kept = append(kept, p)
		}
	}
	return kept
}

// follows proves that one of the polynomials is a combination of the others that were not dropped.
func (f *finder) follows(target, fall int) bool {
	if f.budget <= 0 {
		return false
	}
	rows, weights := f.search(target, f.polys[target].Degree()+fall)
	if rows == nil {
		return false
	}
	images := lift.NewVector(f.job, len(rows))
	defer images.Close()
	for field, primes := f.field, f.morePrimes(); weights != nil; weights = f.solve(field, target, rows) {
		images.Add(field, weights)
		if numerators, denominator, ok := images.Rationals(); ok {
			return f.isIdentity(target, rows, numerators, denominator)
		}
		f.budget -= cost.CofactorPrime(len(rows), images.Primes())
		field = primes.Next()
	}
	return false
}

func (f *finder) morePrimes() *modp.Primes {
	return modp.NewPrimes(f.job.RandomAt("lifting cofactors", f.field.P))
}

// isIdentity checks that the rows, with these weights, sum to a multiple of the target. The denominator is not zero.
func (f *finder) isIdentity(target int, rows []multiple, numerators []*big.Int, denominator *big.Int) bool {
	cofactors := make([][]mpoly.Term, len(f.polys))
	for k, row := range rows {
		cofactors[row.poly] = append(cofactors[row.poly], mpoly.Term{Coef: numerators[k], Exp: f.monomial(row.factor)})
	}
	var sum mpoly.Poly
	for i, terms := range cofactors {
		if len(terms) > 0 {
			sum = mpoly.AddProduct(f.job, sum, mpoly.New(terms), f.polys[i].Poly)
		}
	}
	return sum.Equal(f.polys[target].Scale(denominator))
}
