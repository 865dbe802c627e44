package groebner

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// agenda holds what has yet to be reduced: critical pairs and inputs.
type agenda struct {
	pairSet
	builder *builder
	waiting []uint32 // inputs, by ascending degree
}

// newAgenda puts the unit and the inputs into an empty basis.
func newAgenda(b *basis, scratch *account, inputs []mpoly.Poly) *agenda {
	a := &agenda{pairSet: pairSet{basis: b, account: scratch}, builder: newBuilder(b, scratch)}
	b.addElement(one, b.addFamily(nil), 0)
	for _, p := range inputs {
		if e := b.addElement(noLead, b.addFamily(b.supportOf(p)), len(p)); len(p) > 0 {
			a.waiting = append(a.waiting, e)
		}
	}
	slices.SortStableFunc(a.waiting, func(e, f uint32) int { return cmp.Compare(a.inputDegree(e), a.inputDegree(f)) })
	return a
}

func (a *agenda) inputDegree(e uint32) int {
	support := a.supports[a.elements[e].family]
	if a.order == Grevlex {
		support = support[len(support)-1:]
	}
	return a.highestDegree(support)
}

// done reports that nothing is left, or that the basis holds 1, which reduces everything.
func (a *agenda) done() bool {
	return len(a.pairs)+len(a.waiting) == 0 || len(a.minimal) == 1 && a.minimal[0].lead == one
}

// nextMatrix takes the pairs and inputs of least degree. Its results are those of builder.finish.
func (a *agenda) nextMatrix() (*matrix, []monomial) {
	degree := math.MaxInt
	if len(a.waiting) > 0 {
		degree = a.inputDegree(a.waiting[0])
	}
	for _, p := range a.pairs {
		degree = min(degree, a.pairDegree(p))
	}
	for len(a.waiting) > 0 && a.inputDegree(a.waiting[0]) == degree {
		a.builder.addRow(a.waiting[0], noLead)
		a.waiting = a.waiting[1:]
	}

	type half struct {
		lcm     monomial
		element uint32
	}
	pairs := a.take(degree)
	halves := make([]half, 0, 2*len(pairs))
	for _, p := range pairs {
		halves = append(halves, half{p.lcm, p.first}, half{p.lcm, p.second})
	}
	// The first independent rows enter the trace, and those with small leads reach the fewest reducers.
	slices.SortFunc(halves, func(g, h half) int {
		a.account.job.Poll()
		return cmp.Or(a.compare(g.lcm, h.lcm), cmp.Compare(g.element, h.element))
	})
	halves = slices.Compact(halves)
	for i, h := range halves {
		if i == 0 || halves[i-1].lcm != h.lcm {
			a.builder.addReducer(h.element, h.lcm)
		} else {
			a.builder.addRow(h.element, h.lcm)
		}
	}
	return a.builder.finish()
}
