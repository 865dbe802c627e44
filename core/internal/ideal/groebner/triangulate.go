package groebner

import (
	"slices"

	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/run"
)

// parallelWork is the number of coefficients in the reducers from which a block is worth a worker.
const parallelWork = 1 << 15

// rowsPerBlock is the capacity of a block while learning.
const rowsPerBlock = lanes.MaxWidth * Lanes

// triangulate fills the echelon. It returns the rows that are independent of the
// reducers and of the rows before them, with their leads once those are
// subtracted. Neither depends on how many blocks are reduced at a time.
func (l *Learner) triangulate(m *matrix, pivots *run.Account) (rows []row, leads []uint32) {
	l.echelon.reset(m.free)
	blocks := l.reserveBlocks(m)
	absorb := func(some []row) {
		newRows, newLeads := l.absorb(m, blocks, some, pivots)
		rows, leads = append(rows, newRows...), append(leads, newLeads...)
	}
	if l.takeSamples(m) {
		l.absorbBySamples(m, blocks, absorb)
	} else {
		absorb(m.rows)
	}
	return rows, leads
}

// absorb is triangulate for the next few rows.
func (l *Learner) absorb(m *matrix, blocks []block, some []row, pivots *run.Account) (rows []row, leads []uint32) {
	e := &l.echelon
	chunks := slices.Collect(slices.Chunk(some, blocks[0].capacity()))
	for wave := range slices.Chunk(chunks, len(blocks)) {
		known := len(e.pivots)
		l.job.Parallel(len(wave), func(i int) {
			blocks[i].reduce(l.job, m, wave[i], l.coefs)
			e.eliminate(l.job, &blocks[i], e.pivots)
		})
		for i, chunk := range wave {
			b := &blocks[i]
			if len(e.pivots) > known {
				e.eliminate(l.job, b, e.pivots)
			}
			l.job.AdvanceIn(Rows, len(chunk))
			nonzero := b.moduli.Reduce(b.front(m.free))
			for slot := 0; slot < len(chunk) && nonzero; slot++ {
				p, ok := b.extract(slot, m.free, pivots)
				if !ok {
					continue
				}
				rows, leads = append(rows, chunk[slot]), append(leads, p.lead)
				e.insert(p)
				if slot+1 < len(chunk) {
					e.eliminate(l.job, b, []pivot{p})
					b.moduli.Reduce(b.front(int(p.lead)))
				}
			}
		}
	}
	return rows, leads
}

func (l *Learner) reserveBlocks(m *matrix) []block {
	count := 1
	if m.reducerSize() >= parallelWork {
		affordable := int(l.job.Available() / 4 / int64(8*rowsPerBlock*m.columns()))
		count = max(1, min(l.job.Threads(), (len(m.rows)+rowsPerBlock-1)/rowsPerBlock, len(l.blocks)+affordable))
	}
	for len(l.blocks) < count {
		l.blocks = append(l.blocks, block{Block: lanes.Block{Shared: true}, moduli: &l.moduli})
	}
	for i := range count {
		l.blocks[i].reserve(l.scratch, m)
	}
	return l.blocks[:count]
}

// length returns that of a row of residues, without its last zeros.
func (b *block) length(slot, columns int) int {
	for columns > 0 && *b.word(slot, uint32(columns-1)) == 0 {
		columns--
	}
	return columns
}

// extract returns a row of residues, made monic, unless it is zero.
func (b *block) extract(slot, columns int, account *run.Account) (pivot, bool) {
	if columns = b.length(slot, columns); columns == 0 {
		return pivot{}, false
	}
	lead := uint32(columns - 1)
	account.Charge(8 * columns)
	tail := make([]uint64, (lead+Lanes-1)/Lanes*Lanes)
	for c := range lead {
		tail[c] = *b.word(slot, c)
	}
	x := *b.word(slot, lead)
	factor := b.moduli.Reciprocal(&lanes.Vector{x, x, x, x, x, x, x, x})
	b.moduli.Scale(tail, tail, Lanes, &factor)
	return pivot{lead, tail[:lead]}, true
}

// interreduce brings the echelon to reduced form.
func (l *Learner) interreduce() {
	e, b := &l.echelon, &l.blocks[0]
	// There are no more pivots than free columns, and the last is reduced already.
	for places := range slices.Chunk(e.free[:len(e.pivots)-1], b.capacity()) {
		e.substitute(l.job, b, places)
		for slot, i := range places {
			p := e.pivots[i]
			for c := range p.lead {
				p.tail[c] = *b.word(slot, c)
			}
		}
	}
}
