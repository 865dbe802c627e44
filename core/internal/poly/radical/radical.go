// Package radical holds what people write beyond polynomials with rational coefficients:
// algebraic constants, quotients and comparisons. Its polynomials have the user's
// variables first, and then one variable for each constant of a tower.
package radical

import (
	"math/big"

	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
)

// System has the roots of Polys at which no divisor vanishes.
type System struct {
	Vars     []string
	Tower    Tower
	Polys    []mpoly.Poly
	Divisors []mpoly.Poly
	// Fractions has, by their places, the equations that are shorter as sums of fractions than as numerators.
	// Where a numerator would be huge, it was not made, and its place in Polys is empty.
	Fractions map[int][]Fraction
	Written   formula.Equations
	Texts     []string // the equations as they were written, in one spelling; nil if the system is plain
	Units     []string // the names that stood for the imaginary unit

	// Only the roots within these count.
	Domain     []Bounds // for each variable; nil if none has any
	Conditions []string // comparisons, which can be read given the variables alone
}

// Fraction is Num over a product of powers, whose variables count the Divisors.
type Fraction struct {
	Num mpoly.Poly
	Den mpoly.Powers
}

// HasNumerators reports whether Polys has every equation.
func (s System) HasNumerators() bool {
	for k := range s.Fractions {
		if len(s.Polys[k]) == 0 {
			return false
		}
	}
	return true
}

// Bounds are the closed ends for a variable's real part. A nil end is unbounded.
type Bounds struct{ Lo, Hi *big.Rat }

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
	Factors  []mpoly.Poly // if it was written as a product: where it has a value, Num vanishes just where one of these does
	Text     string       // can be read without a name for the imaginary unit
}
