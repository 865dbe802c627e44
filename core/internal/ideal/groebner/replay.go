package groebner

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// Replayer runs a program modulo several primes at once. It is for one goroutine.
//
// Every row that it forms is a combination of multiples of the inputs. It stores
// a row in the learned shape only after it has seen that the lead is nonzero and
// that every entry outside the shape is zero; a lane where that fails is given up.
type Replayer struct {
	program *Program
	account run.Account
	moduli  lanes.Moduli
	block   block
	echelon echelon
	coefs   [][]uint64
	scratch []uint64     // the echelon of each step, and in the end the results
	failed  lanes.Vector // nonzero in the lanes given up
	needed  []uint32
	results [Lanes][]uint64
}

// NewReplayer allocates all that replays need.
func (p *Program) NewReplayer(job *run.Job) *Replayer {
	r := &Replayer{program: p, account: run.Account{Job: job}, coefs: make([][]uint64, len(p.elements))}
	r.block.moduli = &r.moduli
	scratch, matrices := len(p.learned), []*matrix{p.forms}
	for _, s := range p.steps {
		scratch, matrices = max(scratch, s.tailsSize()), append(matrices, s.matrix)
	}
	r.block.reserve(&r.account, matrices...)
	r.account.Charge(8 * Lanes * (scratch + p.layout.size))
	r.scratch = words.Aligned[uint64](Lanes * scratch)
	store := words.Aligned[uint64](Lanes * p.layout.size)
	for e, offset := range p.layout.offsets {
		if offset != absent {
			r.coefs[e] = store[Lanes*offset:][:Lanes*int(p.elements[e].length)]
		}
	}
	return r
}

// Close releases the replayer's charge.
func (r *Replayer) Close() { r.account.Close() }

// Run returns the normal forms modulo each of up to Lanes primes, laid out as by
// Learned, or nil where a prime fails the trace. They are valid until the next Run.
//
// Success proves that the ideal modulo that prime has elements with all the
// trace's leading monomials, and that it holds each target minus its normal form.
func (r *Replayer) Run(job *run.Job, fields []*modp.Field) [][]uint64 {
	results := r.results[:len(fields)]
	clear(results)
	if len(fields) == 0 {
		return results
	}
	r.moduli.Set(r.program.kernels, fields...)
	r.failed = lanes.Vector{}
	for _, s := range r.program.steps {
		r.loadInputs(job, s, fields)
		r.triangulate(job, s)
		if !slices.Contains(r.failed[:len(fields)], 0) {
			return results
		}
		r.storeElements(job, s)
	}
	r.normalForms(job)
	size := len(r.program.learned)
	for l := range results {
		if r.failed[l] == 0 {
			results[l] = r.scratch[l*size:][:size:size]
		}
	}
	return results
}

func (r *Replayer) loadInputs(job *run.Job, s *step, fields []*modp.Field) {
	for _, row := range s.rows {
		if row.lead != noLead {
			continue
		}
		input := r.program.inputs[row.element-1]
		for i, term := range input {
			job.Poll()
			coef := r.coefs[row.element][(len(input)-1-i)*Lanes:][:Lanes]
			for l := range coef {
				if l < len(fields) {
					coef[l] = fields[l].FromBig(term.Coef)
				} else {
					coef[l] = coef[l-1]
				}
			}
		}
	}
}

// requireZero checks the residues in a range of columns.
func (r *Replayer) requireZero(slot int, from, to uint32) {
	for c := from; c < to; c++ {
		x := r.block.vector(slot, c)
		if x[0]|x[1]|x[2]|x[3]|x[4]|x[5]|x[6]|x[7] != 0 {
			for l := range x {
				r.failed[l] |= x[l]
			}
		}
	}
}

func (r *Replayer) triangulate(job *run.Job, s *step) {
	b, e := &r.block, &r.echelon
	e.reset(s.free)
	spare, leads := r.scratch, s.leads
	for rows := range slices.Chunk(s.rows, b.capacity()) {
		b.reduce(job, s.matrix, rows, r.coefs)
		e.eliminate(job, b, e.pivots)
		for slot, lead := range leads[:len(rows)] {
			r.moduli.Reduce(b.front(s.free)[len(b.front(int(lead))):])
			r.requireZero(slot, lead+1, uint32(s.free))
			for l, x := range b.vector(slot, lead) {
				if x == 0 {
					r.failed[l] = 1
				}
			}
			p := pivot{lead, spare[:int(lead)*Lanes]}
			spare = spare[len(p.tail):]
			factor := r.moduli.Reciprocal(b.vector(slot, lead))
			r.moduli.Scale(p.tail, b.Words[slot*Lanes:], b.Width*Lanes, &factor)
			e.insert(p)
			if slot+1 < len(rows) {
				e.eliminate(job, b, []pivot{p})
			}
		}
		leads = leads[len(rows):]
	}
}

// storeElements reduces and stores the pivots that a later matrix reads.
func (r *Replayer) storeElements(job *run.Job, s *step) {
	r.needed = r.needed[:0]
	for i := range uint32(len(s.leads)) {
		if r.program.layout.offsets[s.first+i] != absent {
			r.needed = append(r.needed, i)
		}
	}
	for places := range slices.Chunk(r.needed, r.block.capacity()) {
		job.Poll()
		r.echelon.substitute(job, &r.block, places)
		for slot, i := range places {
			coefs, next := r.coefs[s.first+i], uint32(0)
			for j, c := range s.tail(r.program.elements[s.first+i]) {
				if next < c {
					r.requireZero(slot, next, c)
				}
				move((*lanes.Vector)(coefs[j*Lanes:]), r.block.vector(slot, c))
				next = c + 1
			}
			r.requireZero(slot, next, r.echelon.pivots[i].lead)
		}
	}
}

func (r *Replayer) normalForms(job *run.Job) {
	p, b := r.program, &r.block
	start := 0
	for rows := range slices.Chunk(p.forms.rows, b.capacity()) {
		job.Poll()
		b.reduce(job, p.forms, rows, r.coefs)
		r.moduli.Reduce(b.front(p.forms.free))
		for slot := range rows {
			r.storeForm(slot, start)
			start += len(p.columns)
		}
	}
}

// storeForm deals the lanes of a row out to the results.
func (r *Replayer) storeForm(slot, start int) {
	p, size := r.program, len(r.program.learned)
	for l := range Lanes {
		clear(r.scratch[l*size+start:][:len(p.columns)])
	}
	out := r.scratch[start:]
	for c, place := range p.places {
		if place == absent {
			r.requireZero(slot, uint32(c), uint32(c+1))
			continue
		}
		x := r.block.vector(slot, uint32(c))
		out[place], out[place+size], out[place+2*size], out[place+3*size] = x[0], x[1], x[2], x[3]
		out[place+4*size], out[place+5*size], out[place+6*size], out[place+7*size] = x[4], x[5], x[6], x[7]
	}
}
