// Package projective changes to coordinates in which points at infinity are ordinary points.
package projective

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
)

// Chart is an affine chart of the projective closure of some variables. Its coordinates are
// t = 1/x_pivot in the place of the pivot, and t x_j in the place of the others of the group.
// Infinity is t = 0. Variables outside the group stay as they are.
type Chart struct {
	Pivot    int
	Group    []int // includes the pivot
	Negative bool  // t is -1/x_pivot instead
}

// Standard returns the chart whose group is all the variables.
func Standard(pivot, variables int) Chart {
	group := make([]int, variables)
	for j := range group {
		group[j] = j
	}
	return Chart{Pivot: pivot, Group: group}
}

// Homogenised makes the terms of p up to its degree by a new last variable.
func Homogenised(p mpoly.Poly, variables int) mpoly.Poly {
	return Standard(variables, variables+1).Equation(mpoly.Placed(p, 0, variables+1))
}

// Equation returns p in the chart, times the least power of t that clears the denominators.
// That is p homogenised in the group by t, with ±1 for the pivot.
func (c Chart) Equation(p mpoly.Poly) mpoly.Poly {
	degree, terms := uint32(p.DegreeIn(c.Group...)), slices.Clone(p)
	for k, term := range p {
		if c.Negative && term.Exp[c.Pivot]%2 == 1 {
			terms[k].Coef = new(big.Int).Neg(term.Coef)
		}
		exp := slices.Clone(term.Exp)
		exp[c.Pivot] = degree
		for _, j := range c.Group {
			exp[c.Pivot] -= term.Exp[j]
		}
		terms[k].Exp = exp
	}
	return mpoly.New(terms)
}

// FromAffine encloses the image of a box in the chart. If x_pivot may be 0, radii are infinite.
func (c Chart) FromAffine(box []ball.Complex, prec int) []ball.Complex {
	return c.divided(box, ball.FromComplex128(1), c.signed(box[c.Pivot]), prec)
}

// ToAffine is the way back. If t may be 0, radii are infinite.
func (c Chart) ToAffine(box []ball.Complex, prec int) []ball.Complex {
	return c.divided(box, c.signed(ball.FromComplex128(1)), box[c.Pivot], prec)
}

// divided puts a number in the place of the pivot, and divides the group.
func (c Chart) divided(box []ball.Complex, pivot, divisor ball.Complex, prec int) []ball.Complex {
	image := slices.Clone(box)
	image[c.Pivot] = pivot
	for _, j := range c.Group {
		image[j] = image[j].Div(divisor, prec)
	}
	return image
}

func (c Chart) signed(z ball.Complex) ball.Complex {
	if c.Negative {
		return z.Neg()
	}
	return z
}
