package groebner

// Most rows of a large matrix reduce to zero. A random sum of a few rows, their sample, shows that for the
// price of one: if some row lies outside a subspace, so does the sample, but for a chance of 1/p.

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/run"
)

// sampleRows is the number of rows in a sample.
const sampleRows = 8

// Sampled lets the learner pass over rows on the word of at most so many samples, and returns it.
//
// The trace is then that of Learn, but for a chance of samples/p. Even otherwise its elements lie
// in the ideal, so its leads bound the dimension and the number of roots from above. A proof
// that needs all leads must not use it.
func (l *Learner) Sampled(samples int) *Learner {
	if l.trace.field.P>>(modp.PrimeBits-1) != 0 {
		l.samples = samples
	}
	return l
}

// IsSampled reports that the run took samples, so that it may lack leads.
func (t *Trace) IsSampled() bool { return t.sampled }

func (m *matrix) samples() int { return (len(m.rows) + sampleRows - 1) / sampleRows }

func (l *Learner) wouldSample(m *matrix) bool {
	return len(m.rows) > 2*rowsPerBlock && m.reducerSize() >= sampledWork && m.samples() <= l.samples
}

// takeSamples reports whether the matrix is to be sampled, and counts its samples.
func (l *Learner) takeSamples(m *matrix) bool {
	if !l.wouldSample(m) {
		return false
	}
	l.samples, l.trace.sampled = l.samples-m.samples(), true
	return true
}

// sampledWork is the number of coefficients in the reducers from which samples pay.
const sampledWork = 1 << 12

// absorbBySamples absorbs only the rows whose sample is independent of the rows before them.
func (l *Learner) absorbBySamples(m *matrix, blocks []block, absorb func([]row)) {
	account := run.Account{Job: l.job}
	defer account.Close()
	windows := slices.Collect(slices.Chunk(m.rows, sampleRows*rowsPerBlock))
	account.Charge(8 * len(windows) * rowsPerBlock * m.free)
	if l.random == nil {
		l.random = l.job.RandomAt("samples of rows", l.trace.field.P)
	}
	weights := make([]uint64, len(m.rows))
	for i := range weights {
		weights[i] = l.trace.field.Random(l.random)
	}
	reduced := make([]lanes.Block, len(windows))
	l.job.Parallel(len(blocks), func(w int) {
		b := &blocks[w]
		for i := w; i < len(windows); i += len(blocks) {
			b.loadSamples(l.job, m, windows[i], l.coefs, l.trace.field, weights[i*sampleRows*rowsPerBlock:])
			b.subtractReducers(l.job, m, windows[i], l.coefs)
			l.job.AdvanceIn(Rows, rowsPerBlock)
			reduced[i] = lanes.Block{Words: slices.Clone(b.front(m.free)), Width: b.Width, Shared: true}
		}
	})
	var batch []row
	for i, window := range windows {
		b := block{Block: reduced[i], moduli: &l.moduli, pending: blocks[0].pending}
		known := -1
		for slot, rows := range slices.Collect(slices.Chunk(window, sampleRows)) {
			if known < len(l.echelon.pivots) {
				known = len(l.echelon.pivots)
				l.echelon.eliminate(l.job, &b, l.echelon.pivots)
				l.moduli.Reduce(b.Words)
			}
			if b.length(slot, m.free) > 0 {
				batch = append(batch, rows...)
			}
			if len(batch) >= len(blocks)*rowsPerBlock {
				absorb(batch)
				batch = batch[:0]
			}
		}
	}
	absorb(batch)
}

// loadSamples fills the block with those of some rows.
func (b *block) loadSamples(job *run.Job, m *matrix, rows []row, coefs [][]uint64, field *modp.Field, weights []uint64) {
	b.reset((len(rows)+sampleRows-1)/sampleRows, m.columns())
	var scaled []uint64
	for i, r := range rows {
		job.Poll()
		slot, weight, tail := i/sampleRows, weights[i], coefs[r.element][:r.length]
		scaled = slices.Grow(scaled[:0], len(tail))[:len(tail)]
		field.Scale(scaled, weight, tail)
		for j, c := range m.groups[r.group][:r.length] {
			*b.word(slot, c) += scaled[j]
		}
		if r.lead != noLead {
			*b.word(slot, r.lead) += weight
		}
	}
}
