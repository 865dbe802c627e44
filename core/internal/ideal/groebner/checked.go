package groebner

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// CheckedBasis lifts the reduced basis of the polynomials from primes, and proves
// over the rationals that it is a Groebner basis that reduces each of them to zero.
// So its ideal holds theirs; that the two are equal is likely, but not proved.
//
// The elements are primitive, with positive leads, in ascending order of leading monomials.
func CheckedBasis(job *run.Job, polys []mpoly.Poly, variables int, primes *modp.Primes) []mpoly.Poly {
	return Grevlex.eliminate(job, polys, variables, primes, effort{nanos: math.Inf(1), residues: math.MaxInt})
}

// CheckedBasisWithin is CheckedBasis, but gives up rather than spend more than a budget on lifting, or on the check.
func CheckedBasisWithin(job *run.Job, polys []mpoly.Poly, variables int, primes *modp.Primes, budget float64) ([]mpoly.Poly, bool) {
	if math.IsInf(budget, 1) {
		return CheckedBasis(job, polys, variables, primes), true
	}
	basis, ok := Grevlex.liftBasis(job, polys, variables, primes, math.MaxInt, budget)
	return basis, ok && IsBasisFor(job, basis, polys, variables, budget)
}

// IsBasisFor proves over the rationals that a candidate is a Groebner basis that reduces the polynomials to zero.
// No lead of it may divide another. It also fails rather than exceed a budget.
func IsBasisFor(job *run.Job, candidate, polys []mpoly.Poly, variables int, budget float64) bool {
	holds, _ := Grevlex.verifyWithin(job, candidate, polys, variables, budget)
	return holds
}

// liftBasis gives up when the learning prime looks unlucky. It ends either way: if
// the trace holds over the rationals, every prime that passes gives an image of one
// result, and if it does not, only finitely many primes pass.
//
// It leaves nil in place of the elements that the order does not keep,
// once they have taken more than spare residues. It also gives up when the budget is spent.
func (o Order) liftBasis(job *run.Job, polys []mpoly.Poly, variables int, primes *modp.Primes, spare int, budget float64) ([]mpoly.Poly, bool) {
	field := primes.Next()
	if DividesCoefficient(job, field, polys) {
		return nil, false
	}
	trace := o.learn(job, polys, variables, field, modp.Best())
	leading, products := trace.Leading(), trace.Products()
	program := trace.Compile(job, leading, nil)
	trace.Close()
	defer program.Close()
	replayer := program.NewReplayer(job)
	defer replayer.Close()

	tails := make([]*liftedTail, len(leading))
	for i := range tails {
		tails[i] = newLiftedTail(job, program, i)
		defer tails[i].vector.Close()
	}
	for open := slices.Clone(tails); len(open) > 0; {
		if budget -= Lanes * (cost.Replay(products) + cost.LiftedResidues(len(program.learned), open[0].vector.Primes())); budget < 0 {
			return nil, false
		}
		fields := primes.Draw(Lanes)
		var passed []*modp.Field
		var forms [][]uint64
		for l, result := range replayer.Run(job, fields) {
			if result != nil && vanishesWith(result, program.learned) {
				passed, forms = append(passed, fields[l]), append(forms, result)
			}
		}
		if len(passed) < Lanes/2 {
			return nil, false
		}
		open = slices.DeleteFunc(open, func(t *liftedTail) bool { return t.settles(job, passed, forms) })
		open = slices.DeleteFunc(open, func(t *liftedTail) bool {
			if !o.Keeps(leading[t.target]) {
				spare -= len(passed) * len(t.places)
				t.abandoned = spare < 0
			}
			return t.abandoned
		})
	}
	basis := make([]mpoly.Poly, len(leading))
	for i, t := range tails {
		if t.abandoned {
			continue
		}
		basis[i] = mpoly.Poly{{Coef: t.denominator, Exp: leading[i]}}
		for j, place := range t.places {
			coef := new(big.Int).Neg(t.numerators[j])
			basis[i] = append(basis[i], mpoly.Term{Coef: coef, Exp: program.columns[place%len(program.columns)]})
		}
		basis[i] = o.Sorted(mpoly.New(basis[i]))
	}
	return basis, true
}

// DividesCoefficient reports whether a term vanishes modulo the prime.
func DividesCoefficient(job *run.Job, field *modp.Field, polys []mpoly.Poly) bool {
	return slices.ContainsFunc(polys, func(p mpoly.Poly) bool {
		job.Poll()
		return slices.ContainsFunc(p, func(term mpoly.Term) bool { return field.FromBig(term.Coef) == 0 })
	})
}

// vanishesWith reports whether result is zero wherever learned is.
func vanishesWith(result, learned []uint64) bool {
	for i, x := range learned {
		if x == 0 && result[i] != 0 {
			return false
		}
	}
	return true
}

// liftedTail is the normal form of one lead. Each has a denominator of its own, often far below the common one.
type liftedTail struct {
	target      int
	abandoned   bool
	places      []int // of its nonzero entries, in the results of a replay
	vector      *lift.Vector
	numerators  []*big.Int
	denominator *big.Int // nil while there is no candidate
}

func newLiftedTail(job *run.Job, program *Program, target int) *liftedTail {
	t := &liftedTail{target: target}
	for place := target * len(program.columns); place < (target+1)*len(program.columns); place++ {
		if program.learned[place] != 0 {
			t.places = append(t.places, place)
		}
	}
	if t.vector = lift.NewVector(job, len(t.places)); len(t.places) == 0 {
		t.denominator = big.NewInt(1)
	}
	return t
}

// settles takes the results of more primes, and reports whether they confirm the candidate.
func (t *liftedTail) settles(job *run.Job, fields []*modp.Field, forms [][]uint64) bool {
	if t.denominator != nil && t.matches(job, fields[0], forms[0]) {
		return true
	}
	image := make([]uint64, len(t.places))
	for l, form := range forms {
		for j, place := range t.places {
			image[j] = form[place]
		}
		t.vector.Add(fields[l], image)
	}
	t.numerators, t.denominator, _ = t.vector.Rationals()
	return false
}

func (t *liftedTail) matches(job *run.Job, field *modp.Field, form []uint64) bool {
	denominator := field.FromBig(t.denominator)
	for j, place := range t.places {
		job.Poll()
		if field.FromBig(t.numerators[j]) != field.Mul(denominator, form[place]) {
			return false
		}
	}
	return true
}
