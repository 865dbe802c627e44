package mpoly

// Restricted returns p in some of its variables, given in rising order. No other may occur.
func (p Poly) Restricted(variables []int) Poly {
	restricted, pool := make(Poly, len(p)), make(Monomial, len(p)*len(variables))
	for k, term := range p {
		exp := pool[k*len(variables):][:len(variables):len(variables)]
		for i, j := range variables {
			exp[i] = term.Exp[j]
		}
		restricted[k] = Term{Coef: term.Coef, Exp: exp}
	}
	return restricted
}
