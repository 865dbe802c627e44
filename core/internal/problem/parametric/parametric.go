// Package parametric holds systems whose coefficients are polynomials in parameters.
package parametric

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// System is linear in its weights: the monomials in the parameters that occur.
// It is mpoly.Specialized prepared for many values: the terms are sorted once, and each weight is computed once.
type System struct {
	Vars      []string
	weights   []mpoly.Monomial
	degrees   []int // in each parameter
	equations [][]term
}

// term is a monomial in the variables, times a sum of multiples of weights.
type term struct {
	monomial mpoly.Monomial
	parts    []part
}

type part struct {
	coef   *big.Int
	weight int
}

// New takes the indices of the variables that are parameters.
func New(job *run.Job, system mpoly.System, parameters []int) *System {
	s, unknowns := &System{degrees: make([]int, len(parameters))}, []int{}
	for i, name := range system.Vars {
		if !slices.Contains(parameters, i) {
			s.Vars, unknowns = append(s.Vars, name), append(unknowns, i)
		}
	}
	known := map[string]int{}
	for _, poly := range system.Polys {
		terms := make([]term, len(poly))
		for k, t := range poly {
			job.Poll()
			weight := picked(t.Exp, parameters)
			key := weight.Key()
			if _, ok := known[key]; !ok {
				known[key], s.weights = len(s.weights), append(s.weights, weight)
			}
			terms[k] = term{picked(t.Exp, unknowns), []part{{t.Coef, known[key]}}}
		}
		s.equations = append(s.equations, collected(terms))
		for j, i := range parameters {
			s.degrees[j] = max(s.degrees[j], poly.DegreeIn(i))
		}
	}
	return s
}

func picked(m mpoly.Monomial, indices []int) mpoly.Monomial {
	part := make(mpoly.Monomial, len(indices))
	for j, i := range indices {
		part[j] = m[i]
	}
	return part
}

// collected joins the terms with one monomial, and puts them in mpoly's order.
func collected(terms []term) (joined []term) {
	slices.SortStableFunc(terms, func(a, b term) int { return mpoly.Compare(b.monomial, a.monomial) })
	for _, t := range terms {
		if last := len(joined) - 1; last >= 0 && slices.Equal(joined[last].monomial, t.monomial) {
			joined[last].parts = append(joined[last].parts, t.parts...)
		} else {
			joined = append(joined, t)
		}
	}
	return joined
}

// Size bounds the bits that At adds to a coefficient, for values longer by some bits, and counts the numbers that it forms.
func (s *System) Size(values []*big.Rat, longer int) (bits, numbers int) {
	for j, x := range values {
		bits += s.degrees[j] * (longer + max(x.Num().BitLen(), x.Denom().BitLen()))
	}
	for _, terms := range s.equations {
		numbers += len(terms)
	}
	return bits, numbers + len(s.weights)
}

// At returns the equations at some values, all times one positive number. They
// list every monomial, some perhaps with the coefficient 0.
func (s *System) At(values []*big.Rat) []mpoly.Poly { return s.combined(s.weightsAt(values)) }

func (s *System) weightsAt(values []*big.Rat) []*big.Int {
	weights, power := make([]*big.Int, len(s.weights)), new(big.Int)
	for k, monomial := range s.weights {
		weights[k] = big.NewInt(1)
		for j, e := range monomial {
			weights[k].Mul(weights[k], power.Exp(values[j].Num(), big.NewInt(int64(e)), nil))
			weights[k].Mul(weights[k], power.Exp(values[j].Denom(), big.NewInt(int64(s.degrees[j]-int(e))), nil))
		}
	}
	return weights
}

func (s *System) combined(weights []*big.Int) []mpoly.Poly {
	polys, product := make([]mpoly.Poly, len(s.equations)), new(big.Int)
	for i, terms := range s.equations {
		coefs := make([]big.Int, len(terms))
		polys[i] = make(mpoly.Poly, len(terms))
		for k, t := range terms {
			for _, p := range t.parts {
				coefs[k].Add(&coefs[k], product.Mul(p.coef, weights[p.weight]))
			}
			polys[i][k] = mpoly.Term{Coef: &coefs[k], Exp: t.monomial}
		}
	}
	return polys
}

// Plain drops the zeros from what At returned, and the common factor of each equation.
func (s *System) Plain(aligned []mpoly.Poly) mpoly.System {
	system := mpoly.System{Vars: s.Vars}
	for _, poly := range aligned {
		system.Polys = append(system.Polys, withoutZeros(poly).Primitive())
	}
	return system
}

func withoutZeros(poly mpoly.Poly) mpoly.Poly {
	return slices.DeleteFunc(slices.Clone(poly), func(t mpoly.Term) bool { return t.Coef.Sign() == 0 })
}

// PerturbationBits is the most that Perturbed adds to the length of a value.
const PerturbationBits = 20

// Perturbed returns two random systems near the one at some values. The typical one has other
// values. The generic one has weights that bear no relation to each other.
func (s *System) Perturbed(values []*big.Rat, random *rand.Rand) (generic, typical mpoly.System) {
	const one = 1 << (PerturbationBits - 1)
	factor := func() int64 { return one*3/4 + random.Int64N(one/2) }
	moved := make([]*big.Rat, len(values))
	for j, x := range values {
		if moved[j] = big.NewRat(factor(), one); x.Sign() != 0 {
			moved[j].Mul(moved[j], x)
		}
	}
	weights := s.weightsAt(moved)
	system := func() mpoly.System {
		polys := s.combined(weights)
		for i := range polys {
			polys[i] = withoutZeros(polys[i])
		}
		return mpoly.System{Vars: s.Vars, Polys: polys}
	}
	typical = system()
	for _, weight := range weights {
		weight.Mul(weight, big.NewInt(factor()))
	}
	return system(), typical
}

// IsFull reports whether a system has every monomial that one of the family can have.
func (s *System) IsFull(system mpoly.System) bool {
	return slices.EqualFunc(system.Polys, s.equations, func(p mpoly.Poly, terms []term) bool { return len(p) == len(terms) })
}
