package groebner

import (
	"cmp"
	"slices"

	"lur/core/internal/arith/modp/lanes"
	"lur/core/internal/run"
)

// pivot is a monic row on the free columns. Its tail is dense.
type pivot struct {
	lead uint32
	tail []uint64
}

// echelon holds the new rows of a matrix.
type echelon struct {
	pivots []pivot  // descending
	free   []uint32 // 0, 1, 2, ...
}

func (e *echelon) reset(free int) {
	e.pivots, e.free = e.pivots[:0], slices.Grow(e.free[:0], free)[:free]
	for c := range e.free {
		e.free[c] = uint32(c)
	}
}

// eliminate clears the pivots' columns in a block.
func (e *echelon) eliminate(job *run.Job, b *block, pivots []pivot) {
	terms := b.pending[:0]
	for i, p := range pivots {
		job.Poll()
		if b.moduli.Weigh(b.Column(p.lead)) {
			terms = append(terms, lanes.Term{Coefs: p.tail, Weight: p.lead})
		}
		from := 0
		if i+1 < len(pivots) {
			from = int(pivots[i+1].lead)
		}
		b.moduli.Update(&b.Block, e.free[:p.lead], from, terms)
	}
	for _, term := range terms {
		clear(b.Column(term.Weight))
	}
}

func (e *echelon) insert(p pivot) {
	at, _ := slices.BinarySearchFunc(e.pivots, p, func(a, b pivot) int { return cmp.Compare(b.lead, a.lead) })
	e.pivots = slices.Insert(e.pivots, at, p)
}

// substitute loads the tails of some pivots, given by ascending places, and leaves them fully reduced, as residues.
func (e *echelon) substitute(job *run.Job, b *block, places []uint32) {
	columns := int(e.pivots[places[0]].lead)
	b.reset(len(places), columns)
	for slot, i := range places {
		b.scatter(slot, e.free[:e.pivots[i].lead], e.pivots[i].tail)
	}
	e.eliminate(job, b, e.pivots[places[0]+1:])
	b.moduli.Reduce(b.Words)
}
