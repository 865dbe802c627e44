package groebner

import (
	"math/big"
	"math/rand/v2"

	"lur/core/internal/poly/mpoly"
)

// poly reads each term as a coefficient followed by exponents.
func poly(terms ...[]int64) mpoly.Poly {
	var p []mpoly.Term
	for _, term := range terms {
		exp := make(mpoly.Monomial, len(term)-1)
		for i := range exp {
			exp[i] = uint32(term[1+i])
		}
		p = append(p, mpoly.Term{Coef: big.NewInt(term[0]), Exp: exp})
	}
	return mpoly.New(p)
}

// termOf returns coef times the listed variables.
func termOf(variables int, coef int64, factors ...int) mpoly.Term {
	exp := make(mpoly.Monomial, variables)
	for _, v := range factors {
		exp[v]++
	}
	return mpoly.Term{Coef: big.NewInt(coef), Exp: exp}
}

// katsura has 2^(n-1) roots.
func katsura(n int) (polys []mpoly.Poly) {
	linear := []mpoly.Term{termOf(n, -1)}
	for m := range n {
		linear = append(linear, termOf(n, min(2, int64(m)+1), m))
		terms := []mpoly.Term{termOf(n, -1, m)}
		for i := 1 - n; i < n; i++ {
			if j := max(m-i, i-m); j < n {
				terms = append(terms, termOf(n, 1, max(i, -i), j))
			}
		}
		polys = append(polys, mpoly.New(terms))
	}
	polys[n-1] = mpoly.New(linear)
	return polys
}

func cyclic(n int) (polys []mpoly.Poly) {
	for degree := 1; degree <= n; degree++ {
		var terms []mpoly.Term
		for start := range n {
			var factors []int
			for i := range degree {
				factors = append(factors, (start+i)%n)
			}
			terms = append(terms, termOf(n, 1, factors...))
		}
		if degree == n {
			terms = []mpoly.Term{terms[0], termOf(n, -1)}
		}
		polys = append(polys, mpoly.New(terms))
	}
	return polys
}

func planeCurves(degree int64) (polys []mpoly.Poly) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2 {
		var terms [][]int64
		for i := range degree + 1 {
			for j := range degree + 1 - i {
				terms = append(terms, []int64{1 + random.Int64N(1<<16), i, j})
			}
		}
		polys = append(polys, poly(terms...))
	}
	return polys
}

// staircase returns the standard monomials, which must be finitely many.
func staircase(leading []mpoly.Monomial, variables int) []mpoly.Monomial {
	standard := []mpoly.Monomial{make(mpoly.Monomial, variables)}
	for v := range variables {
		for i := 0; i < len(standard); i++ {
			m := append(mpoly.Monomial{}, standard[i]...)
			if m[v]++; !inIdeal(m, leading) {
				standard = append(standard, m)
			}
		}
	}
	return standard
}
