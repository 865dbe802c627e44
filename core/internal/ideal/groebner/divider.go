package groebner

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Divider finds the normal forms of a few long polynomials, modulo one prime after another.
// A Program would take a row for each of their monomials. It is immutable.
type Divider struct {
	account   run.Account
	elements  []element
	matrix    *matrix
	width     int
	Remainder []mpoly.Monomial // on which the normal forms are written
}

// Columns returns the monomials on which the normal forms are written. They must not be modified.
func (p *Program) Columns() []mpoly.Monomial { return p.columns }

// NewDivider takes the leads of a reduced basis, the monomials of their normal forms, and those of
// each dividend. Every list of the last two kinds is ascending.
func NewDivider(job *run.Job, leads, columns []mpoly.Monomial, dividends [][]mpoly.Monomial, variables int) *Divider {
	d := &Divider{account: run.Account{Job: job}, width: len(columns)}
	scratch := &run.Account{Job: job}
	defer scratch.Close()
	b := &basis{table: newTable(scratch, variables)}
	family := func(monomials []mpoly.Monomial) uint32 {
		support := make([]monomial, len(monomials))
		for i, m := range monomials {
			job.Poll()
			support[i] = b.insert(m)
		}
		return b.addFamily(support)
	}
	tails := family(columns)
	for _, lead := range leads {
		length, _ := slices.BinarySearchFunc(columns, lead, mpoly.Compare)
		b.promote(b.addElement(b.insert(lead), tails, length))
	}
	builder := newBuilder(b, scratch)
	for _, support := range dividends {
		builder.addRow(b.addElement(noLead, family(support), len(support)), noLead)
	}
	m, free := builder.finish()
	d.account.Charge(m.bytes() + len(free)*(4*variables+24))
	d.elements, d.matrix = b.elements, m
	for _, m := range free {
		d.Remainder = append(d.Remainder, b.exponents(m))
	}
	return d
}

// Divide takes the normal forms of the leads, one after another, and the coefficients of each dividend.
func (d *Divider) Divide(job *run.Job, field *modp.Field, forms []uint64, dividends [][]uint64) (remainders [][]uint64) {
	scratch := run.Account{Job: job}
	defer scratch.Close()
	scratch.Charge(8 * (len(forms) + len(dividends)*d.matrix.free))
	coefs := make([][]uint64, len(d.elements)-len(dividends), len(d.elements))
	for e := range coefs {
		coefs[e] = make([]uint64, d.elements[e].length)
		field.Scale(coefs[e], field.P-1, forms[e*d.width:][:len(coefs[e])])
	}
	coefs = append(coefs, dividends...)
	b := block{Block: lanes.Block{Shared: true}, moduli: new(lanes.Moduli)}
	b.moduli.Set(modp.Best(), field)
	b.reserve(&scratch, d.matrix)
	for rows := range slices.Chunk(d.matrix.rows, b.capacity()) {
		b.reduce(job, d.matrix, rows, coefs)
		b.moduli.Reduce(b.front(d.matrix.free))
		for slot := range rows {
			remainder := make([]uint64, d.matrix.free)
			for c := range remainder {
				remainder[c] = *b.word(slot, uint32(c))
			}
			remainders = append(remainders, remainder)
		}
	}
	return remainders
}

// Close releases the divider's charge.
func (d *Divider) Close() { d.account.Close() }
