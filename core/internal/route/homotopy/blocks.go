package homotopy

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
)

// blocks numbers the polynomials of which all equations are combinations, as minors are in a problem of
// incidence. Their monomials have the same ratios in every equation. Other weights keep that structure.
type blocks map[string]int // by monomial

// findBlocks returns nil unless the blocks are fewer than the monomials by a quarter, and leave each equation room to move.
func (s *search) findBlocks() blocks {
	firsts, columns := map[string]*big.Int{}, map[string][]byte{}
	var order []string
	for _, i := range s.shape.rows {
		s.job.Poll()
		for _, term := range s.target[i].Poly {
			key := term.Exp.Key()
			if firsts[key] == nil {
				firsts[key], order = term.Coef, append(order, key)
			}
			columns[key] = fmt.Appendf(columns[key], "%d:%v ", i, new(big.Rat).SetFrac(term.Coef, firsts[key]))
		}
	}
	b, numbers := blocks{}, map[string]int{}
	for _, key := range order {
		column := string(columns[key])
		if _, ok := numbers[column]; !ok {
			numbers[column] = len(numbers)
		}
		b[key] = numbers[column]
	}
	if 4*len(numbers) > 3*len(order) || slices.ContainsFunc(s.shape.rows, func(i int) bool { return len(b.of(s.target[i])) < 3 }) {
		return nil
	}
	return b
}

// of returns the parts of an equation.
func (b blocks) of(e track.Equation) (parts []track.Equation) {
	places := map[int]int{}
	for _, term := range e.Poly {
		block := b[term.Exp.Key()]
		if _, ok := places[block]; !ok {
			places[block], parts = len(parts), append(parts, track.Equation{Shift: e.Shift})
		}
		parts[places[block]].Poly = append(parts[places[block]].Poly, term)
	}
	return parts
}

// reweighted multiplies each block of an equation by a random number of either sign, with a size from 1 to 3.
func (b blocks) reweighted(e track.Equation, random *rand.Rand) track.Equation {
	const bits = 20
	var terms []mpoly.Term
	for _, part := range b.of(e) {
		terms = append(terms, part.Poly.Scale(big.NewInt(int64(signed(random, 1, 3)*(1<<bits))))...)
	}
	return track.Equation{Poly: mpoly.New(terms), Shift: e.Shift - bits}
}
