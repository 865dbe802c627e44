package groebner

// By Buchberger's criterion, a set is a Groebner basis if the pairs that Gebauer and Moeller
// keep reduce to zero. In the matrices of F4, a row with a pair's lcm for its lead is reduced
// first by another such row, which gives an S-polynomial, and from then on only by rows with
// smaller leads. So it suffices that every row reduces to zero, in exact arithmetic.

import (
	"math/big"
	"sync/atomic"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// verifyWithin decides over the rationals whether candidate is a Groebner basis that reduces the inputs
// to zero, but leaves the question open rather than exceed a budget. No lead of it may divide another.
func (o Order) verifyWithin(job *run.Job, candidate, inputs []mpoly.Poly, variables int, budget float64) (holds, decided bool) {
	scratch := &run.Account{Job: job}
	defer scratch.Close()
	b := &basis{table: newTable(scratch, variables)}
	b.order = o
	q := newQueue(b, scratch, inputs)
	polys := append(append([]mpoly.Poly{nil}, inputs...), candidate...)
	for _, g := range candidate {
		q.add(b.addElement(b.insert(g[0].Exp), b.addFamily(b.supportOf(g[1:])), len(g)-1))
	}
	for !q.done() {
		m, _ := q.nextMatrix()
		if budget -= exactCost(m, polys); budget < 0 {
			return false, false
		}
		if !allReduceToZero(job, m, polys) {
			return false, true
		}
	}
	return true, true
}

// exactCost supposes that every row meets every reducer, with entries as long as its lead.
func exactCost(m *matrix, polys []mpoly.Poly) (perRow float64) {
	for _, r := range m.reducers {
		words := float64(len(polys[r.element][0].Coef.Bits()))
		perRow += float64(r.length) * cost.Product(words, words)
	}
	return perRow * float64(len(m.rows))
}

func allReduceToZero(job *run.Job, m *matrix, polys []mpoly.Poly) bool {
	var failed atomic.Bool
	workers := min(job.Threads(), len(m.rows))
	job.Parallel(workers, func(first int) {
		x := newExactRow(job, m, polys)
		defer x.account.Close()
		for i := first; i < len(m.rows) && !failed.Load(); i += workers {
			job.Poll()
			if !x.reducesToZero(m.rows[i]) {
				failed.Store(true)
			}
		}
	})
	return !failed.Load()
}

// exactRow reduces the rows of a matrix over the integers, up to nonzero factors.
type exactRow struct {
	account run.Account
	matrix  *matrix
	polys   []mpoly.Poly // of each element
	entries []big.Int
	words   int // charged for each entry

	product, gcd, scale, weight big.Int
}

func newExactRow(job *run.Job, m *matrix, polys []mpoly.Poly) *exactRow {
	x := &exactRow{account: run.Account{Job: job}, matrix: m, polys: polys}
	x.account.Charge(64 * m.columns())
	x.entries = make([]big.Int, m.columns())
	return x
}

// times returns a product that is valid until the next call.
func (x *exactRow) times(a, b *big.Int) *big.Int {
	const longWords = 1 << 10 // from here on, a product is worth a fresh allocation
	x.account.Job.Poll()
	if words := len(a.Bits()) + len(b.Bits()); words > x.words {
		x.account.Charge(8 * len(x.entries) * (words - x.words))
		x.words = words
	}
	if min(len(a.Bits()), len(b.Bits())) >= longWords {
		return bigint.Mul(x.account.Job, a, b)
	}
	return x.product.Mul(a, b)
}

// subtractTail subtracts the weight times the tail of a row.
func (x *exactRow) subtractTail(r row) {
	p := x.polys[r.element]
	for j, c := range x.matrix.groups[r.group][:r.length] {
		x.entries[c].Sub(&x.entries[c], x.times(&x.weight, p[len(p)-1-j].Coef))
	}
}

// reducesToZero leaves the entries zero if it succeeds.
func (x *exactRow) reducesToZero(r row) bool {
	x.weight.SetInt64(-1)
	x.subtractTail(r)
	if r.lead != noLead {
		x.entries[r.lead].Set(x.polys[r.element][0].Coef)
	}
	for _, reducer := range x.matrix.reducers {
		entry, lead := &x.entries[reducer.lead], x.polys[reducer.element][0].Coef
		if entry.Sign() == 0 {
			continue
		}
		if x.weight.QuoRem(entry, lead, &x.scale); x.scale.Sign() != 0 {
			x.gcd.GCD(nil, nil, lead, &x.scale)
			x.weight.Quo(entry, &x.gcd)
			x.scale.Quo(lead, &x.gcd)
			for c := range reducer.lead {
				if other := &x.entries[c]; other.Sign() != 0 {
					other.Set(x.times(other, &x.scale))
				}
			}
		}
		entry.SetInt64(0)
		x.subtractTail(reducer.row)
	}
	for c := range x.matrix.free {
		if x.entries[c].Sign() != 0 {
			return false
		}
	}
	return true
}
