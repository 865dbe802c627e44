// Package mpoly holds sparse polynomials in several variables over the integers.
package mpoly

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"
)

// Monomial lists one exponent for each variable.
type Monomial []uint32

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

// Degree returns the sum of the exponents.
func (m Monomial) Degree() int {
	degree := 0
	for _, e := range m {
		degree += int(e)
	}
	return degree
}

// Mul returns the product of two monomials.
func (m Monomial) Mul(other Monomial) Monomial {
	product := slices.Clone(m)
	for i, e := range other {
		product[i] += e
	}
	return product
}

// Divides reports whether other is a multiple of m.
func (m Monomial) Divides(other Monomial) bool {
	for i, e := range m {
		if e > other[i] {
			return false
		}
	}
	return true
}

// Compare is the graded reverse lexicographic order, in which the last variable is the smallest.
func Compare(a, b Monomial) int {
	if order := cmp.Compare(a.Degree(), b.Degree()); order != 0 {
		return order
	}
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(b[i], a[i])
		}
	}
	return 0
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
