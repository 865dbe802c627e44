// Package groebner computes Groebner bases in grevlex and block orders: it learns
// a trace of F4 modulo one prime, and replays it modulo many others (Traverso 1988).
package groebner

import (
	"math"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Lanes is the most primes that one replay takes.
const Lanes = lanes.Count

// learner is the state of F4.
type learner struct {
	*queue
	job     *run.Job
	scratch *run.Account
	moduli  lanes.Moduli
	blocks  []block
	echelon echelon
}

// Learn runs F4 modulo a prime. It is exact and deterministic.
func Learn(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field) *Trace {
	return Grevlex.learn(job, polys, variables, field, modp.Best())
}

// LearnWithin is Learn, but returns nil rather than go far beyond a budget of counted work.
func LearnWithin(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, budget float64) *Trace {
	return Grevlex.learnWithin(job, polys, variables, field, modp.Best(), budget)
}

// learn needs the terms in its order.
func (o Order) learn(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, kernels modp.Kernels) *Trace {
	return o.learnWithin(job, polys, variables, field, kernels, math.Inf(1))
}

func (o Order) learnWithin(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, kernels modp.Kernels, budget float64) *Trace {
	if cost.BasisPairs(variables, len(polys), len(polys)) > budget {
		return nil
	}
	t := &Trace{account: run.Account{Job: job}, inputs: slices.Clone(polys), field: field, kernels: kernels}
	t.basis.table = newTable(&t.account, variables)
	t.basis.order = o
	scratch := &run.Account{Job: job}
	defer scratch.Close()
	l := &learner{queue: newQueue(&t.basis, scratch, polys), job: job, scratch: scratch}
	l.moduli.Set(kernels, field)
	for i, p := range polys {
		t.basis.coefs[1+i] = t.basis.newTail(len(p))
		for j, term := range p {
			job.Poll()
			t.basis.coefs[1+i][len(p)-1-j] = field.FromBig(term.Coef)
		}
	}
	for !l.done() {
		l.builder.maxColumns = int(min(budget/cost.BasisColumn(variables), math.MaxInt32))
		m, free := l.nextMatrix()
		if m != nil {
			budget -= m.price(variables)
		}
		if m == nil || budget < 0 {
			t.Close()
			return nil
		}
		if s := l.step(m, free); s != nil {
			budget -= cost.BasisPairs(variables, len(s.leads), len(l.elements))
			t.account.Charge(s.bytes())
			t.steps = append(t.steps, s)
		}
	}
	t.finish()
	return t
}

// step adds the new rows of a matrix to the basis. It returns nil if there are none.
func (l *learner) step(m *matrix, free []monomial) *step {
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
