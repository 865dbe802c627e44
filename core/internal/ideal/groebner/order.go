package groebner

import (
	"cmp"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// Order is a monomial order of two grevlex blocks. The first holds so many
// variables, and the second only breaks its ties. So the elements of a basis that
// lack those variables are a basis of the elimination ideal.
type Order int

// Grevlex has one block.
const Grevlex Order = 0

// Compare is mpoly.Compare for any order.
func (o Order) Compare(a, b mpoly.Monomial) int {
	return cmp.Or(mpoly.Compare(a[:o], b[:o]), mpoly.Compare(a[o:], b[o:]))
}

// Keeps reports whether a monomial lacks the variables of the first block.
func (o Order) Keeps(m mpoly.Monomial) bool { return m[:o].Degree() == 0 }

// Sorted returns the terms in descending order.
func (o Order) Sorted(p mpoly.Poly) []mpoly.Term {
	if o == Grevlex {
		return p
	}
	return slices.SortedFunc(slices.Values(p), func(a, b mpoly.Term) int { return o.Compare(b.Exp, a.Exp) })
}

// sortedAll returns polynomials that only this package may see: their terms are not in mpoly's order.
func (o Order) sortedAll(polys []mpoly.Poly) []mpoly.Poly {
	sorted := make([]mpoly.Poly, len(polys))
	for i, p := range polys {
		sorted[i] = o.Sorted(p)
	}
	return sorted
}

// compareFirstBlocks compares in grevlex the parts in the first block.
func (t *table) compareFirstBlocks(x, y packed) int {
	var excess, tie int
	for i, bits := 1, int(t.order)*t.width; bits > 0; i, bits = i+1, bits-64 {
		mask := ^uint64(0) >> max(0, 64-bits)
		a, b := x[i]&mask, y[i]&mask
		excess += int(a*t.lows>>(64-t.width)) - int(b*t.lows>>(64-t.width))
		if a != b {
			tie = cmp.Compare(b, a)
		}
	}
	return cmp.Or(cmp.Compare(excess, 0), tie)
}

// allowProducts is needed outside grevlex, where a tail may pass its lead in degree.
func (t *table) allowProducts(multiplier monomial, support []monomial) {
	t.allow(t.degree(multiplier) + t.highestDegree(support))
}

func (t *table) highestDegree(support []monomial) (degree int) {
	for _, m := range support {
		degree = max(degree, t.degree(m))
	}
	return degree
}
