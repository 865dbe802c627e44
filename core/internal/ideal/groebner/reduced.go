package groebner

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// effort bounds what is spent on the exact check of a basis.
type effort struct {
	nanos    float64 // in the check
	residues int     // of elements that are lifted only for the check
}

var affordable = effort{nanos: cost.BasisBudget, residues: 1 << 18}

// freshRuns is the number of fresh runs of F4 that stand in for an exact check.
const freshRuns = 2

// BasisModulo returns the reduced basis modulo a prime, in ascending order of
// leads. The elements are monic, and their coefficients are residues.
func (o Order) BasisModulo(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field) []mpoly.Poly {
	trace := o.learn(job, o.sortedAll(polys), variables, field, modp.Best())
	defer trace.Close()
	program := trace.Compile(job, trace.leading, nil)
	defer program.Close()
	basis, width := make([]mpoly.Poly, len(trace.leading)), len(program.columns)
	for i, lead := range trace.leading {
		job.Poll()
		terms := []mpoly.Term{{Coef: big.NewInt(1), Exp: lead}}
		for c, x := range slices.Backward(program.learned[i*width:][:width]) {
			if x != 0 {
				terms = append(terms, mpoly.Term{Coef: new(big.Int).SetUint64(field.Neg(x)), Exp: program.columns[c]})
			}
		}
		program.account.Charge(termBytes * len(terms))
		if basis[i] = terms; o != Grevlex {
			basis[i] = mpoly.New(terms)
		}
	}
	return basis
}

const termBytes = 80

// Eliminate returns the elements that the order keeps of the reduced basis over the
// rationals: primitive, with positive leads, in ascending order of those.
//
// Where that is affordable, the whole basis is checked as in CheckedBasis. Otherwise
// fresh runs of F4, modulo primes drawn after the result was fixed, must reproduce it.
func (o Order) Eliminate(job *run.Job, polys []mpoly.Poly, variables int, primes *modp.Primes) []mpoly.Poly {
	return o.eliminate(job, polys, variables, primes, affordable)
}

func (o Order) eliminate(job *run.Job, polys []mpoly.Poly, variables int, primes *modp.Primes, limit effort) []mpoly.Poly {
	sorted := o.sortedAll(polys)
	for {
		basis, ok := o.liftBasis(job, sorted, variables, primes, limit.residues, math.Inf(1))
		if !ok {
			continue
		}
		var holds, decided bool
		if !slices.ContainsFunc(basis, func(p mpoly.Poly) bool { return p == nil }) {
			holds, decided = o.verifyWithin(job, basis, sorted, variables, limit.nanos)
		}
		kept := slices.DeleteFunc(basis, func(p mpoly.Poly) bool { return p == nil || !o.Keeps(p[0].Exp) })
		if holds || !decided && o.matchesFreshRuns(job, kept, polys, variables, primes) {
			return kept
		}
	}
}

func (o Order) matchesFreshRuns(job *run.Job, kept, polys []mpoly.Poly, variables int, primes *modp.Primes) bool {
	for range freshRuns {
		field := primes.Next()
		images := o.Kept(o.BasisModulo(job, polys, variables, field))
		if !slices.EqualFunc(kept, images, func(p, image mpoly.Poly) bool {
			job.Poll()
			lead := field.FromBig(p[0].Coef)
			return lead != 0 && slices.EqualFunc(p, image, func(a, b mpoly.Term) bool {
				return slices.Equal(a.Exp, b.Exp) && field.FromBig(a.Coef) == field.Mul(lead, b.Coef.Uint64())
			})
		}) {
			return false
		}
	}
	return true
}

// Kept returns the polynomials that lack the variables of the first block.
func (o Order) Kept(polys []mpoly.Poly) []mpoly.Poly {
	return slices.DeleteFunc(slices.Clone(polys), func(p mpoly.Poly) bool {
		return slices.ContainsFunc(p, func(term mpoly.Term) bool { return !o.Keeps(term.Exp) })
	})
}
