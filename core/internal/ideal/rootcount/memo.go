package rootcount

import (
	"slices"
	"sync/atomic"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// PrimesPurpose names the generator of the primes. Checkpoints depend on it.
const PrimesPurpose = "elimination"

// Primes starts the same sequence for every argument about a system, so that a Memo serves them all.
// That costs no safety: the chances of error of the arguments add up, however they are correlated.
func Primes(job *run.Job) *modp.Primes { return modp.NewPrimes(job.Random(PrimesPurpose)) }

// Memo keeps the latest run of F4 on a system, with its charge, for the next route that needs it.
type Memo struct{ latest atomic.Pointer[Run] }

// Learn returns the run modulo the tally's next prime, which passes. It lacks its Count. The trace stays the memo's.
func (m *Memo) Learn(job *run.Job, system mpoly.System, tally *Tally) Run {
	field := tally.NextFor(job, system.Polys)
	tally.Pass()
	r := &Run{System: system, Field: field, Trace: m.Take(system.Polys, field)}
	if r.Trace == nil {
		r.Trace = groebner.Learn(job, system.Polys, len(system.Vars), field)
	}
	r.Dimension = r.Trace.Dimension(job)
	m.latest.Store(r)
	return *r
}

// LeadsWithin is Learn for the leading monomials alone, within a budget of counted work.
func (m *Memo) LeadsWithin(job *run.Job, system mpoly.System, tally *Tally, budget float64) ([]mpoly.Monomial, bool) {
	r := &Run{System: system, Field: tally.NextFor(job, system.Polys)}
	if r.Trace = m.Take(system.Polys, r.Field); r.Trace == nil {
		r.Trace = groebner.LearnWithin(job, system.Polys, len(system.Vars), r.Field, budget)
	}
	if r.Trace == nil {
		return nil, false
	}
	m.latest.Store(r)
	return r.Trace.Leading(), true
}

// Take empties the memo. It hands over the trace if that is of these polynomials and this prime, and else returns nil.
// A nil memo is empty.
func (m *Memo) Take(polys []mpoly.Poly, field *modp.Field) *groebner.Trace {
	if m == nil {
		return nil
	}
	r := m.latest.Load()
	if r != nil && r.Field.P == field.P && slices.EqualFunc(r.System.Polys, polys, mpoly.Poly.Equal) && m.latest.CompareAndSwap(r, nil) {
		return r.Trace
	}
	m.Close()
	return nil
}

// Close empties the memo, and releases the charge.
func (m *Memo) Close() {
	if r := m.latest.Swap(nil); r != nil {
		r.Trace.Close()
	}
}

// Counted returns the run with its Count. The dimension must be at most 0.
func (r Run) Counted(job *run.Job) Run {
	if r.Dimension == 0 {
		r.Count = quotient.NewStaircase(job, r.Trace.Leading(), len(r.System.Vars)).Dimension()
	}
	return r
}
