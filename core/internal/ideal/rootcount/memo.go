package rootcount

import (
	"math"
	"slices"
	"sync/atomic"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// PrimesPurpose names the generator of the primes. Checkpoints depend on it.
const PrimesPurpose = "elimination"

// Primes starts the same sequence for every argument about a system, so that a Memo serves them all.
// That costs no safety: the chances of error of the arguments add up, however they are correlated.
func Primes(job *run.Job) *modp.Primes { return modp.NewPrimes(job.Random(PrimesPurpose)) }

// ManySamples cover two million rows, and leave a run of F4 a chance of 2^-31 at most to miss a lead.
// More would cost a probable claim a further prime.
const ManySamples = 1 << 18

// NewLearner starts a run of F4 for bounds from above, which may take samples. It takes none
// with fewer equations than variables, where Krull's theorem needs to know that roots exist.
func NewLearner(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, samples int) *groebner.Learner {
	if len(polys) < variables {
		samples = 0
	}
	return groebner.NewLearner(job, polys, variables, field).Sampled(samples)
}

// Memo keeps the latest run of F4 on a system, with its charge, for the next route that needs it.
// The run may be sampled, so it bounds the roots only from above.
type Memo struct{ latest atomic.Pointer[remembered] }

// remembered has a trace, or else the learner that is on its way to one.
type remembered struct {
	polys   []mpoly.Poly
	field   *modp.Field
	trace   *groebner.Trace
	learner *groebner.Learner
}

// Learn returns the run modulo the tally's next prime, which passes. It lacks its Count. The trace stays the memo's.
func (m *Memo) Learn(job *run.Job, system mpoly.System, tally *Tally) Run {
	field := tally.NextFor(job, system.Polys)
	tally.Pass()
	r := &Run{System: system, Field: field, Trace: m.Take(system.Polys, field)}
	if r.Trace == nil {
		r.Trace = NewLearner(job, system.Polys, len(system.Vars), field, ManySamples).Finish()
	}
	r.Dimension = r.Trace.Dimension(job)
	m.latest.Store(&remembered{polys: system.Polys, field: field, trace: r.Trace})
	return *r
}

// LeadsWithin is Learn for the leading monomials alone. It pauses once all calls together have spent a budget of counted work.
func (m *Memo) LeadsWithin(job *run.Job, system mpoly.System, tally *Tally, budget float64) ([]mpoly.Monomial, bool) {
	if cost.BasisPairs(len(system.Vars), len(system.Polys), len(system.Polys)) > budget {
		return nil, false
	}
	field := tally.NextFor(job, system.Polys)
	r := m.take(system.Polys, field)
	if r == nil {
		r = &remembered{polys: system.Polys, field: field, learner: NewLearner(job, system.Polys, len(system.Vars), field, ManySamples)}
	}
	trace := r.within(budget)
	if m.latest.Store(r); trace == nil {
		return nil, false
	}
	return trace.Leading(), true
}

func (r *remembered) within(budget float64) *groebner.Trace {
	if r.trace == nil {
		if r.trace = r.learner.Continue(budget); r.trace != nil {
			r.learner = nil
		}
	}
	return r.trace
}

// HasTrace reports whether the latest run has ended.
func (m *Memo) HasTrace() bool {
	r := m.latest.Load()
	return r != nil && r.trace != nil
}

// Take empties the memo. It hands over the trace if that is of these polynomials and this prime, and else returns nil.
// A nil memo is empty.
func (m *Memo) Take(polys []mpoly.Poly, field *modp.Field) *groebner.Trace {
	if r := m.take(polys, field); r != nil {
		return r.within(math.Inf(1))
	}
	return nil
}

func (m *Memo) take(polys []mpoly.Poly, field *modp.Field) *remembered {
	if m == nil {
		return nil
	}
	r := m.latest.Load()
	if r != nil && r.field.P == field.P && slices.EqualFunc(r.polys, polys, mpoly.Poly.Equal) && m.latest.CompareAndSwap(r, nil) {
		return r
	}
	m.Close()
	return nil
}

// Close empties the memo, and releases the charge.
func (m *Memo) Close() {
	switch r := m.latest.Swap(nil); {
	case r == nil:
	case r.trace == nil:
		r.learner.Close()
	default:
		r.trace.Close()
	}
}

// Counted returns the run with its Count. The dimension must be at most 0.
func (r Run) Counted(job *run.Job) Run {
	if r.Dimension == 0 {
		r.Count = quotient.NewStaircase(job, r.Trace.Leading(), len(r.System.Vars)).Dimension()
	}
	return r
}
