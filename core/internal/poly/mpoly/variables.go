package mpoly

import (
	"math/big"
	"slices"
)

// DegreeIn returns the total degree in some of the variables.
func (p Poly) DegreeIn(variables ...int) (degree int) {
	for _, term := range p {
		sum := 0
		for _, k := range variables {
			sum += int(term.Exp[k])
		}
		degree = max(degree, sum)
	}
	return degree
}

// Derivative is by one variable.
func (p Poly) Derivative(variable int) Poly {
	var derivative Poly
	for _, term := range p {
		e := term.Exp[variable]
		if e == 0 {
			continue
		}
		if e > 1 {
			term.Coef = new(big.Int).Mul(term.Coef, big.NewInt(int64(e)))
		}
		term.Exp = slices.Clone(term.Exp)
		term.Exp[variable]--
		derivative = append(derivative, term)
	}
	return derivative
}

// Placed returns g among so many variables, with its first one at the offset. Those that fall off must not occur.
func Placed(g Poly, offset, variables int) Poly {
	placed := make(Poly, len(g))
	for k, term := range g {
		placed[k] = Term{Coef: term.Coef, Exp: make(Monomial, variables)}
		copy(placed[k].Exp[offset:], term.Exp)
	}
	return placed
}
