package parse

import (
	"cmp"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// power is a variable, by its column, with its exponent.
type power struct{ column, exponent int32 }

// placedTerm is a term whose powers have their columns, the last first.
type placedTerm struct {
	term
	degree int
	powers []power
}

// placed lists the terms as a mpoly.Poly does, without a look at the variables that they lack. The next call reuses the list.
func (e *expander) placed(terms []term) []placedTerm {
	placed, powers := e.placedTerms[:0], e.placedPowers[:0]
	for _, t := range terms {
		first, degree := len(powers), 0
		for id, exponent := range t.exp.pairs {
			powers, degree = append(powers, power{int32(e.column(id)), int32(exponent)}), degree+exponent
		}
		slices.SortFunc(powers[first:], func(a, b power) int { return int(b.column - a.column) })
		placed = append(placed, placedTerm{t, degree, powers[first:]})
	}
	slices.SortFunc(placed, func(a, b placedTerm) int {
		e.job.Poll()
		if a.degree != b.degree {
			return b.degree - a.degree
		}
		return slices.CompareFunc(a.powers, b.powers, func(x, y power) int { return int(cmp.Or(x.column-y.column, x.exponent-y.exponent)) })
	})
	e.placedTerms, e.placedPowers = placed, powers
	return placed
}

// manyVariables is the width from which terms share their lists of exponents.
const manyVariables = 32

// exponents gives each term its list of an exponent for every variable.
func (e *expander) exponents(poly mpoly.Poly, terms []placedTerm) {
	width := e.width()
	if width >= manyVariables {
		for i, t := range terms {
			poly[i].Exp = e.shared(t.powers, width)
		}
		return
	}
	all := e.zeros(width * len(terms))
	for i, t := range terms {
		poly[i].Exp, all = all[:width:width], all[width:]
		for _, p := range t.powers {
			poly[i].Exp[p.column] = uint32(p.exponent)
		}
	}
}

// shared returns a window on a longer list, which serves all monomials that differ by a shift of their
// variables. So x1^2, x2^2, ... need one list between them, and x1*x2, x2*x3, ... another.
func (e *expander) shared(powers []power, width int) mpoly.Monomial {
	last, span := 0, 0
	if len(powers) > 0 {
		last, span = int(powers[0].column), int(powers[0].column-powers[len(powers)-1].column)
	}
	key := appendPair(e.pattern[:0], 0, width)
	for _, p := range powers {
		key = appendPair(key, last-int(p.column), int(p.exponent))
	}
	list, found := e.patterns[string(key)]
	if e.pattern = key; !found {
		list = e.zeros(2*width - 1 - span)
		for _, p := range powers {
			list[width-1-last+int(p.column)] = uint32(p.exponent)
		}
		if e.patterns == nil {
			e.patterns = map[string][]uint32{}
		}
		e.patterns[string(key)] = list
	}
	return list[width-1-last:][:width:width]
}

// zeros returns exponents that stay in use until the reading ends.
func (e *expander) zeros(count int) []uint32 {
	e.spend(count)
	e.hold(4 * count)
	e.exponentBytes += 4 * count
	return make([]uint32, count)
}
