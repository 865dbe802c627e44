package mpoly

import "slices"

// Placed returns g among so many variables, with its first one at the offset, which may be
// negative. Those that fall off must not occur.
func Placed(g Poly, offset, variables int) Poly {
	placed := make(Poly, len(g))
	for k, term := range g {
		placed[k] = Term{Coef: term.Coef, Exp: make(Monomial, variables)}
		copy(placed[k].Exp[max(offset, 0):], term.Exp[max(-offset, 0):])
	}
	return placed
}

// AllPlaced applies Placed to each polynomial.
func AllPlaced(polys []Poly, offset, variables int) []Poly {
	placed := make([]Poly, len(polys))
	for k, p := range polys {
		placed[k] = Placed(p, offset, variables)
	}
	return placed
}

// MapMonomials replaces each monomial by its image, and collects the terms. The function must leave its argument as it is.
func (p Poly) MapMonomials(image func(Monomial) Monomial) Poly {
	terms := make([]Term, len(p))
	for k, term := range p {
		terms[k] = Term{Coef: term.Coef, Exp: image(term.Exp)}
	}
	return New(terms)
}

// Swapped exchanges two variables.
func (p Poly) Swapped(i, j int) Poly {
	return p.MapMonomials(func(m Monomial) Monomial {
		m = slices.Clone(m)
		m[i], m[j] = m[j], m[i]
		return m
	})
}
