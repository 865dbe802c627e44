// Package groebner computes Groebner bases in grevlex and block orders: it learns
// a trace of F4 modulo one prime, and replays it modulo many others (Traverso 1988).
package groebner

import (
	"math"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Lanes is the most primes that one replay takes.
const Lanes = lanes.Count

// Rows is the unit of progress in which F4 counts the rows that it has reduced.
const Rows = "rows"

// Learner is the state of F4.
type Learner struct {
	*queue
	job     *run.Job
	scratch *run.Account
	moduli  lanes.Moduli
	blocks  []block
	echelon echelon

	trace *Trace
	work  float64

	samples int // that it may still take
	random  *rand.Rand

	// A pause comes while the next matrix is being built, or once it is.
	isBuilding bool
	next       *matrix
	free       []monomial
}

// Learn runs F4 modulo a prime. It is exact and deterministic.
func Learn(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field) *Trace {
	return Grevlex.learn(job, polys, variables, field, modp.Best())
}

// learn needs the terms in its order.
func (o Order) learn(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, kernels modp.Kernels) *Trace {
	return o.newLearner(job, polys, variables, field, kernels).Finish()
}

// Finish is Continue without a budget.
func (l *Learner) Finish() *Trace {
	defer l.scratch.Close()
	return l.Continue(math.Inf(1))
}

// NewLearner starts Learn in a form that can pause. Unless it comes to an end, it must be closed.
func NewLearner(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field) *Learner {
	return Grevlex.newLearner(job, polys, variables, field, modp.Best())
}

func (o Order) newLearner(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, kernels modp.Kernels) *Learner {
	t := &Trace{account: run.Account{Job: job}, inputs: slices.Clone(polys), field: field, kernels: kernels}
	t.basis.table = newTable(&t.account, variables)
	t.basis.order = o
	scratch := &run.Account{Job: job}
	l := &Learner{queue: newQueue(&t.basis, scratch, polys), job: job, scratch: scratch, trace: t}
	l.moduli.Set(kernels, field)
	for i, p := range polys {
		t.basis.coefs[1+i] = t.basis.newTail(len(p))
		for j, term := range p {
			job.Poll()
			t.basis.coefs[1+i][len(p)-1-j] = field.FromBig(term.Coef)
		}
	}
	return l
}

// Continue returns the trace, or nil rather than let its work in all go far beyond a budget.
// With a finite budget, it also pauses before a matrix that would take much of the memory.
func (l *Learner) Continue(budget float64) *Trace {
	for l.isBuilding || l.next != nil || !l.done() {
		room := math.Inf(1)
		if !math.IsInf(budget, 1) {
			room = float64(l.job.Available() / 8)
		}
		if l.next == nil {
			columns := min((budget-l.work)/cost.BasisColumn(l.variables), room/float64(256+4*l.variables))
			l.builder.maxColumns = int(min(columns, math.MaxInt32))
			if l.isBuilding {
				l.next, l.free = l.builder.finish()
			} else {
				l.next, l.free = l.nextMatrix()
			}
		}
		if l.isBuilding = l.next == nil; l.isBuilding || l.work+l.price(l.next) > budget || float64(8*l.next.free*len(l.next.rows)) > room {
			return nil
		}
		l.work += l.price(l.next)
		if s := l.step(l.next, l.free); s != nil {
			l.work += cost.BasisPairs(l.variables, len(s.leads), len(l.elements))
			l.trace.account.Charge(s.bytes())
			l.trace.steps = append(l.trace.steps, s)
		}
		l.next, l.free = nil, nil
	}
	l.trace.finish()
	l.scratch.Close()
	return l.trace
}

// Close releases the charges of a run that is not to be continued.
func (l *Learner) Close() {
	l.scratch.Close()
	l.trace.Close()
}

// step adds the new rows of a matrix to the basis. It returns nil if there are none.
func (l *Learner) step(m *matrix, free []monomial) *step {
	pivots := run.Account{Job: l.job}
	defer pivots.Close()
	rows, leads := l.triangulate(m, &pivots)
	if len(rows) == 0 {
		return nil
	}
	l.interreduce()
	small, renumbered := m.restrict(rows)
	s := &step{matrix: small, leads: leads, first: uint32(len(l.elements))}
	for i, c := range leads {
		leads[i] = renumbered[c]
	}

	families, familyOf := formFamilies(l.job, l.echelon.pivots, m.free)
	s.firstFamily = uint32(len(l.supports))
	for _, columns := range families {
		support, kept := make([]monomial, len(columns)), make([]uint32, len(columns))
		for j, c := range columns {
			support[j], kept[j] = free[c], renumbered[c]
		}
		l.addFamily(support)
		s.families = append(s.families, kept)
	}
	// In descending order, no lead is a multiple of an earlier one.
	for i, p := range l.echelon.pivots {
		columns := families[familyOf[i]]
		length, _ := slices.BinarySearch(columns, p.lead)
		e := l.addElement(free[p.lead], s.firstFamily+uint32(familyOf[i]), length)
		l.coefs[e] = l.newTail(length)
		for j, c := range columns[:length] {
			l.coefs[e][j] = p.tail[c]
		}
		l.add(e)
	}
	return s
}
