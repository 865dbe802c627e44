package tower

import "math/big"

// poly is a polynomial in the variables of levels 0, 1, ..., written in the
// highest one that occurs. It is never modified, and its zero value is 0.
type poly[E any] struct {
	level int
	leaf  []E       // at level 0, constants included: lowest degree first
	coefs []poly[E] // above level 0: at least two, of lower levels, the last not 0
}

type (
	intPoly = poly[*big.Int]
	modPoly = poly[uint64]
)

func (p poly[E]) isZero() bool     { return p.level == 0 && len(p.leaf) == 0 }
func (p poly[E]) isConstant() bool { return p.level == 0 && len(p.leaf) <= 1 }

// degree is that in p's own highest variable.
func (p poly[E]) degree() int { return len(p.leaf) + len(p.coefs) - 1 }

// degreeIn is the degree in any variable, and 0 for the zero polynomial.
func (p poly[E]) degreeIn(level int) int {
	if p.level < level {
		return 0
	}
	if p.level == level {
		return max(0, p.degree())
	}
	degree := 0
	for _, c := range p.coefs {
		degree = max(degree, c.degreeIn(level))
	}
	return degree
}

// initial is the leading coefficient of a nonzero p.
func (p poly[E]) initial() poly[E] {
	if p.level == 0 {
		return poly[E]{leaf: p.leaf[p.degree():]}
	}
	return p.coefs[p.degree()]
}

// in lists the coefficients in a variable above 0 and not below p's own.
func (p poly[E]) in(level int) []poly[E] {
	if p.level == level {
		return p.coefs
	}
	return []poly[E]{p}
}

// join is the inverse of in. It takes over the slice.
func join[E any](level int, coefs []poly[E]) poly[E] {
	for len(coefs) > 0 && coefs[len(coefs)-1].isZero() {
		coefs = coefs[:len(coefs)-1]
	}
	switch len(coefs) {
	case 0:
		return poly[E]{}
	case 1:
		return coefs[0]
	}
	return poly[E]{level: level, coefs: coefs}
}

// mapCoefs changes each coefficient of a p above level 0.
func (p poly[E]) mapCoefs(change func(poly[E]) poly[E]) poly[E] {
	coefs := make([]poly[E], len(p.coefs))
	for i, c := range p.coefs {
		if !c.isZero() {
			coefs[i] = change(c)
		}
	}
	return join(p.level, coefs)
}

// mapLeaves changes each nonzero polynomial of level 0 within p.
func mapLeaves[E, F any](p poly[E], change func([]E) []F) poly[F] {
	if p.isZero() {
		return poly[F]{}
	}
	if p.level == 0 {
		return poly[F]{leaf: change(p.leaf)}
	}
	coefs := make([]poly[F], len(p.coefs))
	for i, c := range p.coefs {
		coefs[i] = mapLeaves(c, change)
	}
	return join(p.level, coefs)
}

// leaves yields each nonzero polynomial of level 0 within p.
func (p poly[E]) leaves(yield func([]E) bool) { p.visit(yield) }

func (p poly[E]) visit(yield func([]E) bool) bool {
	for _, c := range p.coefs {
		if !c.visit(yield) {
			return false
		}
	}
	return len(p.leaf) == 0 || yield(p.leaf)
}

// terms bounds the number of terms.
func (p poly[E]) terms() int {
	count := 0
	for leaf := range p.leaves {
		count += len(leaf)
	}
	return count
}

// mark sets the levels whose variables occur in p.
func (p poly[E]) mark(levels []bool) {
	if !p.isConstant() {
		levels[p.level] = true
	}
	for _, c := range p.coefs {
		c.mark(levels)
	}
}
