// Package radical holds what people write beyond polynomials with rational coefficients:
// algebraic constants, quotients and comparisons. Its polynomials have the user's
// variables first, and then one variable for each constant of a tower.
package radical

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// System has the roots of Polys at which no divisor vanishes.
type System struct {
	Vars     []string
	Tower    Tower
	Polys    []mpoly.Poly
	Divisors []mpoly.Poly
	Texts    []string // the equations as they were written, in one spelling; nil if the system is plain
	Units    []string // the names that stood for the imaginary unit
}

// IsPlain reports whether Polys are all there is to the system.
func (s System) IsPlain() bool { return len(s.Tower) == 0 && len(s.Divisors) == 0 }

// Quotient is Num/Den. It has a value where no divisor vanishes, and there Den is not zero.
type Quotient struct {
	Num, Den mpoly.Poly
	Divisors []mpoly.Poly
}

// Relation compares a value with zero.
type Relation int

// The relations. All but NotEqual hold only for real values.
const (
	Greater Relation = iota
	GreaterOrEqual
	Less
	LessOrEqual
	NotEqual
)

// Allows reports whether a real value of that sign stands in the relation to zero.
func (r Relation) Allows(sign int) bool {
	switch r {
	case Greater:
		return sign > 0
	case GreaterOrEqual:
		return sign >= 0
	case Less:
		return sign < 0
	case LessOrEqual:
		return sign <= 0
	}
	return sign != 0
}

// Condition says that a quotient has a value, which stands in the Relation to zero.
type Condition struct {
	Quotient
	Relation Relation
	Text     string // can be read without a name for the imaginary unit
}

// Integer returns a nonzero constant as a polynomial.
func Integer(value *big.Int, variables int) mpoly.Poly {
	return mpoly.Poly{{Coef: value, Exp: make(mpoly.Monomial, variables)}}
}

// Uses reports whether a variable occurs in g. A negative or a missing one does not.
func Uses(g mpoly.Poly, variable int) bool {
	return variable >= 0 && slices.ContainsFunc(g, func(t mpoly.Term) bool { return variable < len(t.Exp) && t.Exp[variable] > 0 })
}

// LastVariable returns the last one that occurs in g, or -1.
func LastVariable(g mpoly.Poly) int {
	last := -1
	for _, term := range g {
		for i := len(term.Exp) - 1; i > last; i-- {
			if term.Exp[i] > 0 {
				last = i
			}
		}
	}
	return last
}

// Split returns a and b with g = a + b x, where a lacks the variable x.
func Split(g mpoly.Poly, variable int) (a, b mpoly.Poly) {
	for _, term := range g {
		if term.Exp[variable] == 0 {
			a = append(a, term)
			continue
		}
		term.Exp = slices.Clone(term.Exp)
		term.Exp[variable]--
		b = append(b, term)
	}
	return a, b
}

// Negated returns -g.
func Negated(g mpoly.Poly) mpoly.Poly {
	negated := make(mpoly.Poly, len(g))
	for k, term := range g {
		negated[k] = mpoly.Term{Coef: new(big.Int).Neg(term.Coef), Exp: term.Exp}
	}
	return negated
}
