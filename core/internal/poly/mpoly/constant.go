package mpoly

import "math/big"

// Constant returns an integer as a polynomial in so many variables.
func Constant(value *big.Int, variables int) Poly {
	if value.Sign() == 0 {
		return nil
	}
	return Poly{{Coef: value, Exp: make(Monomial, variables)}}
}

// Variable returns x_i.
func Variable(i, variables int) Poly {
	return Poly{{Coef: big.NewInt(1), Exp: PurePower(i, 1, variables)}}
}

// VariableMinus returns x_i - r, times the denominator of r.
func VariableMinus(i int, r *big.Rat, variables int) Poly {
	return Sub(Variable(i, variables).Scale(r.Denom()), Constant(r.Num(), variables))
}

// LinearForm returns the sum of weights[i] x_i.
func LinearForm(weights []*big.Int) Poly {
	terms := make([]Term, len(weights))
	for i, weight := range weights {
		terms[i] = Term{Coef: weight, Exp: PurePower(i, 1, len(weights))}
	}
	return New(terms)
}
