package groebner

import (
	"cmp"
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// bigReplayer makes the checks of Replayer, one row at a time.
type bigReplayer struct {
	*Program
	job   *run.Job
	prime *big.Int
	store []big.Int
	sums  []big.Int

	product, quotient big.Int
}

type bigPivot struct {
	lead uint32
	tail []big.Int
}

// HoldsModulo replays the trace modulo a prime of any size. True proves that the
// ideal modulo that prime has elements with all the leading monomials.
func (t *Trace) HoldsModulo(job *run.Job, prime *big.Int) bool {
	p := t.Compile(job, nil, nil)
	defer p.Close()
	columns, tails := 0, 0
	for _, s := range p.steps {
		columns, tails = max(columns, s.columns()), max(tails, s.tailsSize())
	}
	defer job.Release(job.Charge(int64(p.layout.size+tails+2*columns) * int64(64+prime.BitLen()/8)))
	r := &bigReplayer{Program: p, job: job, prime: prime, store: make([]big.Int, p.layout.size), sums: make([]big.Int, columns)}
	for _, s := range p.steps {
		pivots, ok := r.triangulate(s)
		if !ok || !r.storeElements(s, pivots) {
			return false
		}
	}
	return true
}

func (r *bigReplayer) coefs(e uint32) []big.Int {
	return r.store[r.layout.offsets[e]:][:r.elements[e].length]
}

// settle brings a sum into (-prime, prime), and reports whether it is nonzero.
func (r *bigReplayer) settle(sum *big.Int) bool {
	r.job.Poll()
	r.quotient.QuoRem(sum, r.prime, sum)
	return sum.Sign() != 0
}

// subtract clears the lead column with a monic row. Nil columns stand for 0, 1, 2, ...
func (r *bigReplayer) subtract(lead uint32, columns []uint32, coefs []big.Int) {
	weight := &r.sums[lead]
	if !r.settle(weight) {
		return
	}
	for j := range coefs {
		r.job.Poll()
		sum := &r.sums[j]
		if columns != nil {
			sum = &r.sums[columns[j]]
		}
		sum.Sub(sum, r.product.Mul(weight, &coefs[j]))
	}
	weight.SetInt64(0)
}

func (r *bigReplayer) load(s *step, row row) {
	for c := range s.columns() {
		r.sums[c].SetInt64(0)
	}
	columns := s.groups[row.group][:row.length]
	if row.lead == noLead {
		for i, term := range r.inputs[row.element-1] {
			r.settle(r.sums[columns[len(columns)-1-i]].Set(term.Coef))
		}
		return
	}
	r.sums[row.lead].SetInt64(1)
	coefs := r.coefs(row.element)
	for j, c := range columns {
		r.sums[c].Set(&coefs[j])
	}
}

// triangulate returns the pivots of a step, descending.
func (r *bigReplayer) triangulate(s *step) (pivots []bigPivot, ok bool) {
	for i, row := range s.rows {
		r.load(s, row)
		for _, reducer := range s.reducers {
			r.subtract(reducer.lead, s.groups[reducer.group], r.coefs(reducer.element))
		}
		for _, p := range pivots {
			r.subtract(p.lead, nil, p.tail)
		}
		lead := s.leads[i]
		for c := int(lead) + 1; c < s.free; c++ {
			if r.settle(&r.sums[c]) {
				return nil, false
			}
		}
		inverse := new(big.Int).ModInverse(new(big.Int).Mod(&r.sums[lead], r.prime), r.prime)
		if inverse == nil {
			return nil, false
		}
		p := bigPivot{lead, make([]big.Int, lead)}
		for c := range p.tail {
			r.settle(r.product.Mul(&r.sums[c], inverse))
			p.tail[c].Set(&r.product)
		}
		pivots = append(pivots, p)
		slices.SortFunc(pivots, func(a, b bigPivot) int { return cmp.Compare(b.lead, a.lead) })
	}
	return pivots, true
}

func (r *bigReplayer) storeElements(s *step, pivots []bigPivot) bool {
	for i, p := range pivots {
		e := s.first + uint32(i)
		if r.layout.offsets[e] == absent {
			continue
		}
		for c := range p.tail {
			r.sums[c].Set(&p.tail[c])
		}
		for _, later := range pivots[i+1:] {
			r.subtract(later.lead, nil, later.tail)
		}
		coefs, columns := r.coefs(e), s.tail(r.elements[e])
		for c := range p.lead {
			nonzero := r.settle(&r.sums[c])
			if len(columns) > 0 && columns[0] == c {
				coefs[0].Set(&r.sums[c])
				coefs, columns = coefs[1:], columns[1:]
			} else if nonzero {
				return false
			}
		}
	}
	return true
}
