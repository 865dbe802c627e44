package fractions

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/projective"
)

// chart gives coordinates in which a part of the domain is bounded. It is a product of projective
// charts, whose pivots are called poles: a variable is its own coordinate; or a pole, ±1/t with
// t > 0; or w/t for the t of a pole. The faces t = 0 lie at infinity, and are not part of the domain.
type chart struct {
	factors  []*projective.Chart // for each variable; nil if it is its own coordinate
	poles    []*projective.Chart // the same, each once
	coefBits int                 // of the equations as given
	shape
}

func (c *chart) isPole(k int) bool { return c.factors[k] != nil && c.factors[k].Pivot == k }

// equation returns poly in the chart.
func (c *chart) equation(poly mpoly.Poly) mpoly.Poly {
	for _, factor := range c.poles {
		poly = factor.Equation(poly)
	}
	return poly
}

// fromAffine takes a point into the chart. A divisor that may be 0 gives infinite radii.
func (c *chart) fromAffine(point []ball.Complex, prec int) []ball.Complex {
	for _, factor := range c.poles {
		point = factor.FromAffine(point, prec)
	}
	return point
}

func (c *chart) toAffine(point []ball.Complex, prec int) []ball.Complex {
	for _, factor := range c.poles {
		point = factor.ToAffine(point, prec)
	}
	return point
}

// hull returns a box of the variables around a box of the chart.
func (c *chart) hull(box Box) Box {
	hull := slices.Clone(box)
	for k, factor := range c.factors {
		if factor == nil {
			continue
		}
		w, pole := box[k], factor.Pivot
		if pole == k {
			if w = (boxset.Interval{Lo: big.NewRat(1, 1), Hi: big.NewRat(1, 1)}); factor.Negative {
				w = w.Negated()
			}
		}
		hull[k] = boxset.Interval{Lo: leastQuotient(w.Negated().Lo, box[pole])}.Negated()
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
