package groebner

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
)

// oracle is Buchberger's algorithm modulo a prime, as plain as can be.
type oracle struct{ prime *big.Int }

func newOracle(field *modp.Field) oracle { return oracle{new(big.Int).SetUint64(field.P)} }

func (o oracle) normalize(terms []mpoly.Term) mpoly.Poly {
	var p mpoly.Poly
	for _, term := range mpoly.New(slices.Clone(terms)) {
		if coef := new(big.Int).Mod(term.Coef, o.prime); coef.Sign() != 0 {
			p = append(p, mpoly.Term{Coef: coef, Exp: term.Exp})
		}
	}
	return p
}

// cancel subtracts from p the multiple of g that has the given leading term.
func (o oracle) cancel(p, g mpoly.Poly, lead mpoly.Term) mpoly.Poly {
	factor := new(big.Int).ModInverse(g[0].Coef, o.prime)
	factor.Neg(factor.Mul(factor, lead.Coef))
	terms := slices.Clone(p)
	for _, term := range g {
		exp := slices.Clone(term.Exp)
		for i := range exp {
			exp[i] += lead.Exp[i] - g[0].Exp[i]
		}
		terms = append(terms, mpoly.Term{Coef: new(big.Int).Mul(factor, term.Coef), Exp: exp})
	}
	return o.normalize(terms)
}

func (o oracle) normalForm(p mpoly.Poly, basis []mpoly.Poly) mpoly.Poly {
	p = o.normalize(p)
	for done := 0; done < len(p); {
		if i := slices.IndexFunc(basis, func(g mpoly.Poly) bool { return g[0].Exp.Divides(p[done].Exp) }); i >= 0 {
			p = o.cancel(p, basis[i], p[done])
		} else {
			done++
		}
	}
	return p
}

func (o oracle) basis(polys []mpoly.Poly) (basis []mpoly.Poly) {
	queue := slices.Clone(polys)
	for len(queue) > 0 {
		slices.SortStableFunc(queue, func(a, b mpoly.Poly) int { return a.Degree() - b.Degree() })
		p := o.normalForm(queue[0], basis)
		if queue = queue[1:]; len(p) == 0 {
			continue
		}
		for _, g := range basis {
			lcm := mpoly.Term{Coef: big.NewInt(1), Exp: slices.Clone(p[0].Exp)}
			for i, e := range g[0].Exp {
				lcm.Exp[i] = max(lcm.Exp[i], e)
			}
			if lcm.Exp.Degree() < p.Degree()+g.Degree() {
				queue = append(queue, o.cancel(o.cancel(nil, p, lcm), g, mpoly.Term{Coef: big.NewInt(-1), Exp: lcm.Exp}))
			}
		}
		basis = append(basis, p)
	}
	return basis
}

func minimalLeads(basis []mpoly.Poly) (leads []mpoly.Monomial) {
	for _, g := range slices.SortedFunc(slices.Values(basis), func(a, b mpoly.Poly) int { return mpoly.Compare(a[0].Exp, b[0].Exp) }) {
		if !inIdeal(g[0].Exp, leads) {
			leads = append(leads, g[0].Exp)
		}
	}
	return leads
}

func inIdeal(m mpoly.Monomial, generators []mpoly.Monomial) bool {
	return slices.ContainsFunc(generators, func(g mpoly.Monomial) bool { return g.Divides(m) })
}

func randomMonomial(random *rand.Rand, variables, degree int) mpoly.Monomial {
	m := make(mpoly.Monomial, variables)
	for range degree {
		if i := random.IntN(variables + 1); i < variables {
			m[i]++
		}
	}
	return m
}

// randomSystem has small coefficients, so that small primes are often unlucky.
func randomSystem(random *rand.Rand) (polys []mpoly.Poly, variables int) {
	variables = 1 + random.IntN(4)
	for range variables - 1 + random.IntN(3) {
		terms, degree := make([]mpoly.Term, random.IntN(7)), 1+random.IntN(6-variables)
		for i := range terms {
			terms[i] = mpoly.Term{Coef: big.NewInt(random.Int64N(19) - 9), Exp: randomMonomial(random, variables, degree)}
		}
		polys = append(polys, mpoly.New(terms))
		if random.IntN(20) == 0 {
			polys = append(polys, polys[0])
		}
	}
	return polys, variables
}
