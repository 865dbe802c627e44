package simplify

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// The primes are fixed, since a bad one can only hide a relation.
func fixedPrimes() *modp.Primes { return modp.NewPrimes(rand.New(rand.NewPCG(1, 1))) }

var firstField = sync.OnceValue(func() *modp.Field { return fixedPrimes().Next() })

// weight stands for a monomial. Higher degrees mostly weigh more.
// Two monomials hardly ever weigh the same, and then suggest a relation that fails its check.
func weight(m mpoly.Monomial) (w uint64) {
	for j, e := range m {
		if e > 0 {
			w += uint64(e) * variableWeight(j)
		}
	}
	return w
}

func variableWeight(j int) uint64 { return 1<<48 + scrambled(j)>>24 }

// scrambled is a fixed number without a pattern.
func scrambled(j int) uint64 { return rand.NewPCG(uint64(j), 1).Uint64() }

type row struct {
	poly    mpoly.Poly
	weights []uint64 // of the terms of poly
}

func newRow(f mpoly.Poly) row {
	r := row{poly: f, weights: make([]uint64, len(f))}
	for k, term := range f {
		r.weights[k] = weight(term.Exp)
	}
	return r
}

// span is Gaussian elimination modulo a prime on the coefficients of some rows.
type span struct {
	job     *run.Job
	field   *modp.Field
	budget  *float64
	rows    []row
	columns map[uint64]int
	pivots  []*pivot // by column
	kept    []*pivot // in the order of the rows
	scratch []uint64
}

// pivot is scale times a row plus multiples of earlier pivots. It begins with 1.
type pivot struct {
	row     int
	scale   uint64
	steps   []step
	columns []int // nil if the values are those of consecutive columns
	values  []uint64
}

type step struct {
	*pivot
	factor uint64
}

func newSpan(job *run.Job, field *modp.Field, rows []row, budget *float64) *span {
	s := &span{job: job, field: field, budget: budget, rows: rows, columns: map[uint64]int{}}
	var weights []uint64
	for _, r := range rows {
		job.Poll()
		*budget -= cost.RelationTerm * float64(len(r.weights))
		for _, w := range r.weights {
			if _, isKnown := s.columns[w]; !isKnown {
				s.columns[w], weights = 0, append(weights, w)
			}
		}
	}
	slices.Sort(weights)
	for k, w := range weights {
		s.columns[w] = len(weights) - 1 - k
	}
	s.pivots, s.scratch = make([]*pivot, len(weights)), make([]uint64, len(weights))
	return s
}

// add takes in the next row. If that depends on the earlier ones, it returns the steps that make it zero.
func (s *span) add(i int) (steps []step, isDependent bool) {
	s.job.Poll()
	if *s.budget <= 0 {
		return nil, false
	}
	f, r := s.field, s.rows[i]
	for k, w := range r.weights {
		s.scratch[s.columns[w]] = f.FromBig(r.poly[k].Coef)
	}
	*s.budget -= cost.RelationProduct * float64(len(s.scratch))
	for j, x := range s.scratch {
		if x == 0 {
			continue
		}
		p, factor := s.pivots[j], f.Neg(x)
		if p == nil {
			s.keep(j, &pivot{row: i, scale: f.Inv(x), steps: steps})
			return nil, false
		}
		steps = append(steps, step{p, factor})
		if p.columns == nil {
			f.Axpy(s.scratch[j:j+len(p.values)], factor, p.values)
		}
		for k, column := range p.columns {
			s.scratch[column] = f.Add(s.scratch[column], f.Mul(factor, p.values[k]))
		}
		*s.budget -= cost.RelationProduct * float64(len(p.values)+sparseShare*len(p.columns))
	}
	return steps, true
}

// A row is kept sparse if no more than one entry in so many is not zero.
const sparseShare = 6

// keep moves the scratch row into a pivot.
func (s *span) keep(first int, p *pivot) {
	rest := modp.Trim(s.scratch[first:])
	for k, x := range rest {
		if x != 0 {
			p.columns, p.values = append(p.columns, first+k), append(p.values, x)
		}
	}
	if sparseShare*len(p.values) > len(rest) {
		p.columns, p.values = nil, slices.Clone(rest)
	}
	s.field.Scale(p.values, p.scale, p.values)
	clear(rest)
	*s.budget -= cost.RelationTerm * float64(len(p.values)) / 4 // this bounds the memory too
	s.pivots[first], s.kept = p, append(s.kept, p)
}

// factors turns steps into multiples of the rows themselves.
func (s *span) factors(steps []step) []uint64 {
	f, factors := s.field, make([]uint64, len(s.rows))
	for _, t := range steps {
		factors[t.row] = t.factor
	}
	for _, p := range slices.Backward(s.kept) {
		if factors[p.row] == 0 {
			continue
		}
		factors[p.row] = f.Mul(factors[p.row], p.scale)
		for _, t := range p.steps {
			factors[t.row] = f.Add(factors[t.row], f.Mul(factors[p.row], t.factor))
		}
	}
	*s.budget -= cost.RelationProduct * float64(len(factors))
	return factors
}

// relation is a guess at integer factors with which some rows add up to zero. The last factor is not zero.
type relation struct {
	rows    []int
	factors []*big.Int
}

// relation lifts the steps that have made a row zero.
func (s *span) relation(last int, steps []step) (r relation, ok bool) {
	var rows []row
	var residues []uint64
	for i, x := range s.factors(steps) {
		if x != 0 || i == last {
			r.rows, rows, residues = append(r.rows, i), append(rows, s.rows[i]), append(residues, x)
		}
	}
	count := len(rows) - 1
	if count == 0 {
		return r, false
	}
	vector, primes := lift.NewVector(s.job, count), fixedPrimes()
	defer vector.Close()
	for field := s.field; ; {
		vector.Add(field, residues[:count])
		*s.budget -= cost.RelationPrime * float64(vector.Primes())
		if numerators, denominator, ok := vector.Rationals(); ok {
			r.factors = append(numerators, denominator)
			return r, true
		}
		for field = primes.Next(); field.P == s.field.P; {
			field = primes.Next()
		}
		again, isDependent := newSpan(s.job, field, rows, s.budget), false
		for i := range rows {
			steps, isDependent = again.add(i)
		}
		if !isDependent {
			return r, false
		}
		residues = again.factors(steps)
	}
}

// sum is the exact combination of the rows.
func (r relation) sum(job *run.Job, rows []row) mpoly.Poly {
	var terms []mpoly.Term
	memory := run.Account{Job: job}
	defer memory.Close()
	for k, i := range r.rows {
		job.Poll()
		f := rows[i].poly
		if r.factors[k].Sign() == 0 {
			continue
		}
		memory.Charge(len(f) * int(mpoly.TermBytes(len(f[0].Exp), f.Bits()+r.factors[k].BitLen())))
		terms = append(terms, f.Scale(r.factors[k])...)
	}
	return mpoly.New(terms)
}
