package exact

import (
	"slices"

	"lur/core/internal/poly/upoly"
)

// zeros returns the common zeros of polynomials in a closed rectangle, as points (x, y).
// Their gcd gives lines and curves, and the cofactors have finitely many zeros.
func (w *work) zeros(polys []grid, xs, ys interval) (l locus) {
	if len(polys) == 0 { // everything; the rim stands for it
		for side := range 2 {
			l.link(point{xs[side], ys[0]}, point{xs[side], ys[1]})
			l.link(point{xs[0], ys[side]}, point{xs[1], ys[side]})
		}
		return l
	}
	lines, curve := w.content(polys...), w.commonFactor(polys...)
	uprights := w.roots(lines, xs)
	l = w.sweep(curve, uprights, xs, ys)
	l.points = append(l.points, w.zerosBeside(polys, lines, curve, xs, ys)...)
	return l
}

// zerosBeside returns the common zeros that are not on the gcd, which is given in two factors.
func (w *work) zerosBeside(polys []grid, lines upoly.Poly, curve grid, xs, ys interval) []point {
	if len(polys) == 1 {
		return nil
	}
	cofactors := make([]grid, len(polys))
	for k, g := range polys {
		cofactors[k] = w.quotient(w.quotient(g, curve), grid{lines})
	}
	if len(curve) > 1 && w.haveNoZero(cofactors, xs, ys) {
		return nil
	}
	return slices.DeleteFunc(w.finiteZeros(cofactors, xs, ys), func(p point) bool {
		return w.sign(lines, p[0]) == 0 || w.gridSign(curve, p[0], p[1]) == 0
	})
}

// finiteZeros takes two or three nonzero polynomials without a common factor.
func (w *work) finiteZeros(polys []grid, xs, ys interval) (found []point) {
	eliminant, chain := w.eliminate(polys)
	var candidates []*number
	isProjected := false
	for _, x := range w.roots(eliminant, xs) {
		if x.value != nil {
			var common upoly.Poly
			for _, g := range polys {
				common = upoly.GCD(w.job, common, g.atX(x.value))
			}
			for _, y := range w.roots(common, ys) {
				found = append(found, point{x, y})
			}
			continue
		}
		if !isProjected {
			var turned []grid
			for _, g := range polys {
				turned = append(turned, g.transposed())
			}
			other, _ := w.eliminate(turned)
			candidates, isProjected = w.roots(other, ys), true
		}
		for _, y := range candidates {
			if w.isCommonZero(polys, chain, x, y) {
				found = append(found, point{x, y})
			}
		}
	}
	return found
}

// eliminate returns a nonzero polynomial in x that vanishes at the common zeros. Two polynomials also get their subresultants.
func (w *work) eliminate(polys []grid) (eliminant upoly.Poly, chain []grid) {
	polys = slices.SortedStableFunc(slices.Values(polys), func(a, b grid) int { return len(a) - len(b) })
	resultant := func(g grid) upoly.Poly {
		if len(g) == 0 {
			return nil
		}
		if chain = w.subresultants(g, polys[0]); len(chain[len(chain)-1]) > 1 {
			return nil
		}
		return chain[len(chain)-1][0]
	}
	if len(polys) == 2 {
		eliminant = resultant(polys[1])
		return eliminant, chain
	}
	eliminant = upoly.GCD(w.job, resultant(polys[1]), resultant(polys[2]))
	// Each factor of the first polynomial divides at most one of these sums.
	for k := int64(1); len(eliminant) == 0; k++ {
		eliminant = resultant(polys[1].plus(k, polys[2]))
	}
	return eliminant, nil
}

// isCommonZero takes a root of each eliminant.
func (w *work) isCommonZero(polys, chain []grid, x, y *number) bool {
	if slices.ContainsFunc(polys, func(g grid) bool { return w.ballSign(g, x, y, firstBits) != 0 }) {
		return false
	}
	// As a rule the gcd at x is the linear subresultant. Its root is then a root of the other eliminant, and the ball of y holds only one.
	if n := len(chain); n > 2 && len(chain[n-2]) == 2 {
		loses := func(g grid) bool { return w.sign(g.lead(), x) == 0 }
		if linear := chain[n-2]; !loses(chain[0]) && !loses(chain[1]) && !loses(linear) {
			return w.changesSign(linear, x, y)
		}
	}
	return !slices.ContainsFunc(polys, func(g grid) bool { return w.gridSign(g, x, y) != 0 })
}
