package cofactor

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// echelon is a matrix modulo a prime that grows by rows and columns, with the target reduced by it.
// A row's pivot is its newest column, so one that brings a new monomial needs no elimination.
type echelon struct {
	*finder
	field   *modp.Field
	memory  run.Account
	bytes   int64
	onNew   func(a, b monomial) // nil, or is told the factors of each new column
	columns map[uint64]int
	pivots  []*pivot // by column
	rows    []*pivot // in the order in which they came
	rest    reduction
}

// reduction is a row, less multiples of pivots.
type reduction struct {
	entries []uint64 // the last is not zero
	steps   []step
}

type step struct {
	pivot  *pivot
	factor uint64
}

type pivot struct {
	reduction
	index   int
	inverse uint64 // of the last entry
	support []int  // the columns that are not zero, if they are few
}

func (f *finder) newEchelon(field *modp.Field, target int, onNew func(a, b monomial)) *echelon {
	e := &echelon{finder: f, field: field, memory: run.Account{Job: f.job}, onNew: onNew, columns: map[uint64]int{}}
	e.rest = e.spread(multiple{poly: target})
	return e
}

func (e *echelon) isSolved() bool { return len(e.rest.entries) == 0 }

func (e *echelon) charge(bytes int) {
	e.memory.Charge(bytes)
	e.bytes += int64(bytes)
}

func (e *echelon) spread(row multiple) reduction {
	e.job.Poll()
	p := e.polys[row.poly]
	entries := make([]uint64, len(e.pivots)+len(p.Poly))
	for k, m := range p.monomials {
		hash := m.hash + row.factor.hash
		column, ok := e.columns[hash]
		if !ok {
			column = len(e.pivots)
			if e.columns[hash], e.pivots = column, append(e.pivots, nil); e.onNew != nil {
				e.onNew(m, row.factor)
			}
		}
		entries[column] = e.field.FromBig(p.Poly[k].Coef)
	}
	e.budget -= cost.CofactorLookup*float64(len(p.Poly)*(1+p.Poly[0].Coef.BitLen()/2048)) + cost.CofactorColumn*float64(len(entries))
	return reduction{entries: modp.Trim(entries)}
}

// add reports whether the row is independent of the earlier ones.
func (e *echelon) add(row multiple) bool {
	const sparseShare = 6 // vector kernels are about so many times as fast
	p := &pivot{reduction: e.spread(row), index: len(e.rows)}
	if e.reduce(&p.reduction); len(p.entries) == 0 {
		return false
	}
	last := len(p.entries) - 1
	for column, x := range p.entries {
		if x != 0 {
			if p.support = append(p.support, column); sparseShare*len(p.support) > last {
				p.support = nil
				break
			}
		}
	}
	e.charge(8*(cap(p.entries)+len(p.support)) + 16*len(p.steps))
	p.inverse, e.pivots[last], e.rows = e.field.Inv(p.entries[last]), p, append(e.rows, p)
	e.reduce(&e.rest)
	return true
}

// reduce cancels the last entry for as long as there is a pivot for it.
func (e *echelon) reduce(r *reduction) {
	for len(r.entries) > 0 && e.pivots[len(r.entries)-1] != nil {
		e.job.Poll()
		last := len(r.entries) - 1
		p := e.pivots[last]
		factor := e.field.Neg(e.field.Mul(r.entries[last], p.inverse))
		if p.support == nil {
			e.field.Axpy(r.entries, factor, p.entries)
			e.budget -= cost.CofactorColumn * float64(last)
		}
		for _, column := range p.support {
			r.entries[column] = e.field.Add(r.entries[column], e.field.Mul(factor, p.entries[column]))
		}
		e.budget -= cost.CofactorEntry * float64(4+len(p.support))
		r.entries, r.steps = modp.Trim(r.entries), append(r.steps, step{p, factor})
	}
}

// weights returns those with which the independent rows sum to the target, once that is solved.
func (e *echelon) weights() []uint64 {
	weights := make([]uint64, len(e.rows))
	for _, s := range e.rest.steps {
		weights[s.pivot.index] = e.field.Neg(s.factor)
	}
	for k := len(e.rows) - 1; k >= 0; k-- {
		for _, s := range e.rows[k].steps {
			weights[s.pivot.index] = e.field.Add(weights[s.pivot.index], e.field.Mul(weights[k], s.factor))
		}
	}
	return weights
}
