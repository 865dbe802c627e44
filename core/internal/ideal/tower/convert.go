package tower

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func constant(n *big.Int) intPoly { return intPoly{leaf: upoly.New([]*big.Int{n})} }

// atLevel returns p in the variable of a level.
func atLevel(level int, p upoly.Poly) intPoly {
	if level == 0 {
		return intPoly{leaf: p}
	}
	coefs := make([]intPoly, len(p))
	for i, c := range p {
		coefs[i] = constant(c)
	}
	return join(level, coefs)
}

// univariate is the inverse of atLevel. It fails if p has several variables.
func univariate(p intPoly) (upoly.Poly, bool) {
	if p.level == 0 {
		return p.leaf, true
	}
	coefs, zero := make(upoly.Poly, len(p.coefs)), new(big.Int)
	for i, c := range p.coefs {
		switch {
		case !c.isConstant():
			return nil, false
		case c.isZero():
			coefs[i] = zero
		default:
			coefs[i] = c.leaf[0]
		}
	}
	return coefs, true
}

// fromTerms converts p to recursive form. The terms may differ only in the variables of order,
// which gives the variable of each level.
func fromTerms(job *run.Job, p mpoly.Poly, order []int) intPoly {
	if len(p) == 0 {
		return intPoly{}
	}
	level, degree := len(order), 0
	for level > 0 && degree == 0 {
		job.Poll()
		level--
		degree = p.DegreeIn(order[level])
	}
	defer job.Release(job.Charge(int64(degree) * 2 * polyBytes))
	if level == 0 {
		return intPoly{leaf: p.Dense(order[0])}
	}
	coefs := make([]intPoly, degree+1)
	for e, group := range p.ByPower(order[level]) {
		coefs[e] = fromTerms(job, group, order[:level])
	}
	return join(level, coefs)
}

// FromDense reads coefficients by rising exponents: widths[k] of them in the variable order[k], of which the first changes fastest.
func FromDense(coefs []*big.Int, widths, order []int) mpoly.Poly {
	return toTerms(unflatten(coefs, widths), order)
}

func toTerms(p intPoly, order []int) mpoly.Poly {
	var terms []mpoly.Term
	exp := make(mpoly.Monomial, len(order))
	var walk func(p intPoly)
	walk = func(p intPoly) {
		for e, c := range p.coefs {
			exp[order[p.level]] = uint32(e)
			walk(c)
		}
		for e, c := range p.leaf {
			if c.Sign() != 0 {
				exp[order[0]] = uint32(e)
				terms = append(terms, mpoly.Term{Coef: c, Exp: slices.Clone(exp)})
			}
		}
		exp[order[p.level]] = 0
	}
	walk(p)
	return mpoly.New(terms)
}
