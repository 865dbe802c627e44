package mpoly

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/upoly"
)

// Dense returns p as a polynomial in one variable. It ignores the others, so no two terms
// may have the same power of that one.
func (p Poly) Dense(variable int) upoly.Poly {
	if len(p) == 0 {
		return nil
	}
	coefs := slices.Repeat(upoly.Poly{new(big.Int)}, p.DegreeIn(variable)+1)
	for _, term := range p {
		coefs[term.Exp[variable]] = term.Coef
	}
	return coefs
}

// FromDense returns p in one of so many variables.
func FromDense(p upoly.Poly, variable, variables int) Poly {
	sparse := make(Poly, 0, len(p))
	for e, coef := range slices.Backward(p) {
		if coef.Sign() != 0 {
			sparse = append(sparse, Term{Coef: coef, Exp: PurePower(variable, uint32(e), variables)})
		}
	}
	return sparse
}

// ByPower sorts the terms by their power of a variable: entry e holds those with x^e, as they are.
func (p Poly) ByPower(variable int) []Poly {
	groups := make([]Poly, p.DegreeIn(variable)+1)
	for _, term := range p {
		e := term.Exp[variable]
		groups[e] = append(groups[e], term)
	}
	return groups
}
