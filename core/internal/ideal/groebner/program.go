package groebner

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Program computes normal forms by replaying a trace. It is immutable.
type Program struct {
	account  run.Account
	inputs   []mpoly.Poly
	kernels  modp.Kernels
	elements []element
	steps    []*step
	forms    *matrix // its rows are the targets
	places   []int   // where each free column of forms is among columns, or absent
	columns  []mpoly.Monomial
	learned  []uint64
	layout   layout
}

const absent = -1

// Compile prepares the normal forms of the targets, written on the given standard
// monomials. These must include all that occur; nil asks for just those, ascending.
func (t *Trace) Compile(job *run.Job, targets, columns []mpoly.Monomial) *Program {
	p := &Program{account: run.Account{Job: job}, inputs: t.inputs, kernels: t.kernels, elements: t.basis.elements, steps: t.steps}
	scratch := run.Account{Job: job}
	defer scratch.Close()
	b := t.basis
	b.table = b.clone(&scratch)
	builder := newBuilder(&b, &scratch)
	for _, target := range targets {
		builder.addRow(unit, b.insert(target))
	}
	forms, free := builder.finish()
	// Every column is reached, so the copy keeps their numbers.
	p.forms, _ = forms.restrict(forms.rows)
	p.account.Charge(p.forms.bytes())
	for _, s := range p.steps {
		p.account.Charge(s.bytes())
	}

	if columns == nil {
		p.columns = make([]mpoly.Monomial, len(free))
		p.account.Charge(len(free) * (4*b.variables + 24))
		for c, m := range free {
			p.columns[c] = b.exponents(m)
		}
	} else {
		p.columns = slices.Clone(columns)
	}
	placeOf := make(map[monomial]int, len(p.columns))
	for place, m := range p.columns {
		job.Poll()
		placeOf[b.insert(m)] = place + 1
	}
	p.places = make([]int, len(free))
	for c, m := range free {
		p.places[c] = placeOf[m] - 1
	}
	p.learnForms(t, &scratch)
	if columns == nil {
		p.dropZeroColumns()
	}
	p.layout = p.plan()
	return p
}

func (p *Program) learnForms(t *Trace, scratch *run.Account) {
	p.account.Charge(8 * len(p.forms.rows) * len(p.columns))
	p.learned = make([]uint64, len(p.forms.rows)*len(p.columns))
	b := block{Block: lanes.Block{Shared: true}, moduli: new(lanes.Moduli)}
	b.moduli.Set(t.kernels, t.field)
	b.reserve(scratch, p.forms)
	out := p.learned
	for rows := range slices.Chunk(p.forms.rows, b.capacity()) {
		scratch.Job.Poll()
		b.reduce(scratch.Job, p.forms, rows, t.basis.coefs)
		b.moduli.Reduce(b.front(p.forms.free))
		for slot := range rows {
			for c, place := range p.places {
				if x := *b.word(slot, uint32(c)); place != absent {
					out[place] = x
				} else if x != 0 {
					panic("groebner: a normal form has a monomial that is not among the columns")
				}
			}
			out = out[len(p.columns):]
		}
	}
}

// dropZeroColumns needs the columns to be the free ones, in order.
func (p *Program) dropZeroColumns() {
	occurs := make([]bool, len(p.columns))
	for form := range slices.Chunk(p.learned, max(1, len(occurs))) {
		for c, x := range form {
			occurs[c] = occurs[c] || x != 0
		}
	}
	learned, columns := p.learned[:0], p.columns[:0]
	for form := range slices.Chunk(p.learned, max(1, len(occurs))) {
		for c, x := range form {
			if occurs[c] {
				learned = append(learned, x)
			}
		}
	}
	for c, m := range p.columns {
		p.places[c] = absent
		if occurs[c] {
			p.places[c] = len(columns)
			columns = append(columns, m)
		}
	}
	p.learned, p.columns = learned, columns
}

// Learned returns the normal forms modulo the learning prime, one target after
// another. They must not be modified.
func (p *Program) Learned() []uint64 { return p.learned }

// Close releases the program's charge.
func (p *Program) Close() { p.account.Close() }
