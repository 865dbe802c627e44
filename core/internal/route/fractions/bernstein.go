package fractions

import (
	"math"
	"slices"

	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/bernstein"
)

// bernsteinWeights returns, up to a common factor, what turns the coefficients of
// a tensor into the Bernstein coefficients on the cell: for each axis,
// 1 / (C(d, i) (upper.den / lower.den)^i).
func (c *cell) bernsteinWeights() []extended.Real {
	weights := append(make([]extended.Real, 0, c.size), extended.Real{Frac: 1})
	for k := len(c.sides) - 1; k >= 0; k-- {
		above, below := extended.FromInt(c.sides[k][lower].den), extended.FromInt(c.sides[k][upper].den)
		ratio := math.Ldexp(above.Frac/below.Frac, above.Exp-below.Exp)
		for i := 1; i <= c.degrees[k]; i++ {
			factor := ratio * float64(i) / float64(c.degrees[k]-i+1)
			for _, w := range weights[(i-1)*c.strides[k]:] {
				weights = append(weights, extended.Real{Frac: w.Frac * factor, Exp: w.Exp}.Normal())
			}
		}
	}
	return weights
}

func (c *cell) degreeSum() (sum float64) {
	for _, degree := range c.degrees {
		sum += float64(degree)
	}
	return sum
}

// controlError bounds the error of a difference of two control coefficients. Each
// unit of degree adds less than 2^-49 to the relative error of a weight.
func (c *cell) controlError() float64 { return (c.degreeSum() + 2) * 0x1p-47 }

// control returns the Bernstein coefficients of a positive multiple, at most 1 in size.
func control(t tensor, weights []extended.Real) []float64 {
	top := math.MinInt32
	for i := range t {
		if t[i].Sign() != 0 {
			top = max(top, t[i].BitLen()+weights[i].Exp)
		}
	}
	coefs := make([]float64, len(t))
	for i := range t {
		x := extended.FromInt(&t[i])
		coefs[i] = math.Ldexp(x.Frac*weights[i].Frac, x.Exp+weights[i].Exp-top)
	}
	return coefs
}

// influential marks the axes along which some equation varies nearly as much as along any.
func (c *cell) influential(weights []extended.Real) []bool {
	marks, variations := make([]bool, len(c.sides)), make([]float64, len(c.sides))
	for _, t := range c.tensors {
		coefs := control(t, weights)
		for k := range variations {
			lo, hi := bernstein.Differences(coefs, c.axis(k, lower))
			variations[k] = max(-lo, hi) * float64(c.degrees[k])
		}
		for k, variation := range variations {
			marks[k] = marks[k] || 4*variation >= slices.Max(variations)
		}
	}
	return marks
}
