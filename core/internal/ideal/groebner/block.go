package groebner

import (
	"slices"

	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// block reduces a few rows at once. While learning, each lane is a row and a
// coefficient is a word. In a replay, each lane is a prime and a coefficient is a vector.
type block struct {
	lanes.Block
	moduli  *lanes.Moduli
	pending []lanes.Term // by groups, the reducers met so far whose weights are not zero
	counts  []uint32     // how many of them each group has
}

// coefSize returns the words of a coefficient.
func (b *block) coefSize() int {
	if b.Shared {
		return 1
	}
	return Lanes
}

// capacity returns the most rows that the block holds.
func (b *block) capacity() int { return lanes.MaxWidth * Lanes / b.coefSize() }

func (b *block) width(rows int) int {
	return (min(rows, b.capacity())*b.coefSize() + Lanes - 1) / Lanes
}

// reserve makes room for any one of some matrices.
func (b *block) reserve(account *run.Account, matrices ...*matrix) {
	var size, terms, groups int
	for _, m := range matrices {
		size = max(size, m.columns()*b.width(len(m.rows))*Lanes)
		terms, groups = max(terms, len(m.reducers), len(m.rows)), max(groups, len(m.groups))
	}
	if size > cap(b.Words) {
		size = max(size, cap(b.Words)*3/2)
		account.Charge(8 * (size - cap(b.Words)))
		b.Words = words.Aligned[uint64](size)
	}
	if terms > len(b.pending) {
		terms = max(terms, 2*len(b.pending))
		account.Charge(32 * (terms - len(b.pending)))
		b.pending = make([]lanes.Term, terms)
	}
	b.counts = slices.Grow(b.counts[:0], groups)
}

// reset makes the block hold rows of zeros.
func (b *block) reset(rows, columns int) {
	b.Width = b.width(rows)
	b.Words = b.Words[:columns*b.Width*Lanes]
	clear(b.Words)
}

// front returns the words of the first columns.
func (b *block) front(columns int) []uint64 { return b.Words[:columns*b.Width*Lanes] }

// vector returns an entry of a replay.
func (b *block) vector(slot int, c uint32) *lanes.Vector {
	return (*lanes.Vector)(b.Words[(int(c)*b.Width+slot)*Lanes:])
}

// word returns an entry while learning.
func (b *block) word(slot int, c uint32) *uint64 { return &b.Words[int(c)*b.Width*Lanes+slot] }

func (b *block) scatter(slot int, columns []uint32, coefs []uint64) {
	words, stride := b.Words[slot*b.coefSize():], b.Width*Lanes
	if b.Shared {
		for j, c := range columns {
			words[int(c)*stride] = coefs[j]
		}
		return
	}
	for j, c := range columns {
		move((*lanes.Vector)(words[int(c)*stride:]), (*lanes.Vector)(coefs[j*Lanes:]))
	}
}

// move copies in two halves, which compile to plain vector moves where a whole would call memmove.
func move(dst, src *lanes.Vector) {
	type half = [Lanes / 2]uint64
	low, high := half(src[:]), half(src[Lanes/2:])
	*(*half)(dst[:]), *(*half)(dst[Lanes/2:]) = low, high
}

// reduce loads rows of a matrix and subtracts its reducers. That leaves sums in the free columns.
func (b *block) reduce(job *run.Job, m *matrix, rows []row, coefs [][]uint64) {
	b.reset(len(rows), m.columns())
	ones := lanes.Vector{1, 1, 1, 1, 1, 1, 1, 1}
	for slot, r := range rows {
		b.scatter(slot, m.groups[r.group][:r.length], coefs[r.element])
		if r.lead != noLead {
			b.scatter(slot, []uint32{r.lead}, ones[:])
		}
	}
	b.subtractReducers(job, m, rows, coefs)
}

// subtractReducers needs a block that holds combinations of the given rows.
func (b *block) subtractReducers(job *run.Job, m *matrix, rows []row, coefs [][]uint64) {
	top := 0
	for _, r := range rows {
		if r.lead != noLead && int(r.lead) >= m.free {
			top = max(top, int(r.lead)+1-m.free)
		} else if r.length > 0 {
			top = len(m.reducers)
		}
	}
	b.counts = b.counts[:len(m.groups)]
	clear(b.counts)
	for _, r := range m.reducers[len(m.reducers)-top:] {
		start, count := m.starts[r.group], &b.counts[r.group]
		if b.moduli.Weigh(b.Column(r.lead)) {
			b.pending[start+*count] = lanes.Term{Coefs: coefs[r.element], Weight: r.lead}
			*count++
		}
		if *count > 0 && r.from < r.length {
			job.Poll()
			b.moduli.Update(&b.Block, m.groups[r.group][:r.length], int(r.from), b.pending[start:start+*count])
		}
	}
}
