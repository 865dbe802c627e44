package groebner

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// queue holds what has yet to be reduced: critical pairs and inputs.
type queue struct {
	pairSet
	builder *builder
	waiting []uint32 // inputs, by ascending degree
}

// newQueue puts the unit and the inputs into an empty basis.
func newQueue(b *basis, scratch *run.Account, inputs []mpoly.Poly) *queue {
	q := &queue{pairSet: pairSet{basis: b, account: scratch}, builder: newBuilder(b, scratch)}
	b.addElement(one, b.addFamily(nil), 0)
	for _, p := range inputs {
		if e := b.addElement(noLead, b.addFamily(b.supportOf(p)), len(p)); len(p) > 0 {
			q.waiting = append(q.waiting, e)
		}
	}
	slices.SortStableFunc(q.waiting, func(e, f uint32) int { return cmp.Compare(q.inputDegree(e), q.inputDegree(f)) })
	return q
}

func (q *queue) inputDegree(e uint32) int {
	support := q.supports[q.elements[e].family]
	if q.order == Grevlex {
		support = support[len(support)-1:]
	}
	return q.highestDegree(support)
}

// done reports that nothing is left, or that the basis holds 1, which reduces everything.
func (q *queue) done() bool {
	return len(q.pairs)+len(q.waiting) == 0 || len(q.minimal) == 1 && q.minimal[0].lead == one
}

// nextMatrix takes the pairs and inputs of least degree. Its results are those of builder.finish.
func (q *queue) nextMatrix() (*matrix, []monomial) {
	degree := math.MaxInt
	if len(q.waiting) > 0 {
		degree = q.inputDegree(q.waiting[0])
	}
	for _, p := range q.pairs {
		degree = min(degree, q.pairDegree(p))
	}
	for len(q.waiting) > 0 && q.inputDegree(q.waiting[0]) == degree {
		q.builder.addRow(q.waiting[0], noLead)
		q.waiting = q.waiting[1:]
	}

	type half struct {
		lcm     monomial
		element uint32
	}
	pairs := q.take(degree)
	halves := make([]half, 0, 2*len(pairs))
	for _, p := range pairs {
		halves = append(halves, half{p.lcm, p.first}, half{p.lcm, p.second})
	}
	// The first independent rows enter the trace, and those with small leads reach the fewest reducers.
	slices.SortFunc(halves, func(g, h half) int {
		q.account.Job.Poll()
		return cmp.Or(q.compare(g.lcm, h.lcm), cmp.Compare(g.element, h.element))
	})
	halves = slices.Compact(halves)
	for i, h := range halves {
		if i == 0 || halves[i-1].lcm != h.lcm {
			q.builder.addReducer(h.element, h.lcm)
		} else {
			q.builder.addRow(h.element, h.lcm)
		}
	}
	return q.builder.finish()
}
