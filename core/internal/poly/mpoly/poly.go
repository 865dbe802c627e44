// Package mpoly holds sparse polynomials in several variables over the integers.
//
// A polynomial does not store its number of variables, and zero cannot tell it. So an
// operation that must build monomials from nothing takes that number as its last argument.
package mpoly

import (
	"math/big"
	"math/bits"
	"slices"
)

// Term is a coefficient times a monomial.
type Term struct {
	Coef *big.Int
	Exp  Monomial
}

// Poly lists nonzero terms with distinct monomials, in descending order of
// Compare. It is never modified, so polynomials may share parts. Zero is empty.
type Poly []Term

// Equal reports whether both have the same terms.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p, q, func(a, b Term) bool { return a.Coef.Cmp(b.Coef) == 0 && slices.Equal(a.Exp, b.Exp) })
}

// New returns the sum of the terms. It takes over the slice.
func New(terms []Term) Poly {
	slices.SortFunc(terms, func(a, b Term) int { return Compare(b.Exp, a.Exp) })
	sum := terms[:0]
	for _, term := range terms {
		if last := len(sum) - 1; last >= 0 && slices.Equal(sum[last].Exp, term.Exp) {
			sum[last].Coef = new(big.Int).Add(sum[last].Coef, term.Coef)
		} else {
			sum = append(sum, term)
		}
	}
	return slices.DeleteFunc(sum, func(t Term) bool { return t.Coef.Sign() == 0 })
}

// Degree returns the total degree, or -1 for zero.
func (p Poly) Degree() int {
	if len(p) == 0 {
		return -1
	}
	return p[0].Exp.Degree()
}

// Bits returns the bit length of the largest coefficient.
func (p Poly) Bits() int {
	most := 0
	for _, term := range p {
		most = max(most, term.Coef.BitLen())
	}
	return most
}

// NormBits bounds log2 of the sum of the moduli of the coefficients.
func (p Poly) NormBits() int { return p.Bits() + bits.Len(uint(len(p))) }

// TopForm returns the terms of highest degree.
func (p Poly) TopForm() Poly {
	end, degree := 0, p.Degree()
	for end < len(p) && p[end].Exp.Degree() == degree {
		end++
	}
	return p[:end:end]
}
