package fractions

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
)

// chart gives coordinates in which a part of the domain is bounded. A variable is
// its own coordinate; or a pole, ±1/t with t > 0; or w/t for the t of a pole. The
// faces t = 0 lie at infinity, and are not part of the domain.
type chart struct {
	divisor  []int  // for each variable, the axis of its t, or none
	negative []bool // for each pole
	coefBits int    // of the equations as given
	shape
}

const none = -1

func (c *chart) sign(pole int) int64 {
	if c.negative[pole] {
		return -1
	}
	return 1
}

// substituted returns the terms of poly in the chart, times the least powers that clear denominators.
func (c *chart) substituted(poly mpoly.Poly) []mpoly.Term {
	terms, top := make([]mpoly.Term, len(poly)), make(mpoly.Monomial, len(c.divisor))
	for i, term := range poly {
		coef, exp := term.Coef, slices.Clone(term.Exp)
		for k, pole := range c.divisor {
			if pole != none && pole != k {
				exp[pole] += exp[k]
			}
			if c.negative[k] && term.Exp[k]%2 == 1 {
				coef = new(big.Int).Neg(coef)
			}
		}
		for k := range top {
			top[k] = max(top[k], exp[k])
		}
		terms[i] = mpoly.Term{Coef: coef, Exp: exp}
	}
	for _, term := range terms {
		for k, pole := range c.divisor {
			if pole == k {
				term.Exp[k] = top[k] - term.Exp[k]
			}
		}
	}
	return terms
}

// hull returns a box of the variables around a box of the chart.
func (c *chart) hull(box Box) Box {
	hull := slices.Clone(box)
	for k, pole := range c.divisor {
		if pole == none {
			continue
		}
		w := box[k]
		if pole == k {
			w = boxset.Interval{Lo: big.NewRat(c.sign(k), 1), Hi: big.NewRat(c.sign(k), 1)}
		}
		hull[k] = negated(boxset.Interval{Lo: leastQuotient(negated(w).Lo, box[pole])})
		hull[k].Lo = leastQuotient(w.Lo, box[pole])
	}
	return hull
}

func leastQuotient(w *big.Rat, t boxset.Interval) *big.Rat {
	switch {
	case w.Sign() >= 0:
		return new(big.Rat).Quo(w, t.Hi)
	case t.Lo.Sign() == 0:
		return nil
	}
	return new(big.Rat).Quo(w, t.Lo)
}

// convert takes a real point into the chart, or back. A divisor that may be 0 gives infinite radii.
func (c *chart) convert(point []ball.Complex, back bool, prec int) []ball.Complex {
	image := slices.Clone(point)
	for k, pole := range c.divisor {
		x := point[k].Re
		switch {
		case pole == none:
			continue
		case pole == k:
			x = ball.Real{Mid: ball.FloatFromInt64(c.sign(k))}
		case c.negative[pole] && !back:
			x = x.Neg()
		}
		image[k].Re = x.Div(point[pole].Re, prec)
	}
	return image
}
