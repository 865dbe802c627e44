package fractions

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// wide is fraction 2^exp.
type wide struct {
	fraction float64
	exp      int
}

// toWide errs by less than 2^-51 of x.
func toWide(x *big.Int) wide {
	words := x.Bits()
	low := max(0, len(words)-128/bits.UintSize)
	sum := 0.0
	for _, word := range slices.Backward(words[low:]) {
		sum = sum*(1<<bits.UintSize) + float64(word)
	}
	fraction, exp := math.Frexp(sum)
	return wide{fraction * float64(x.Sign()), exp + low*bits.UintSize}
}

// bernsteinWeights returns, up to a common factor, what turns the coefficients of
// a tensor into the Bernstein coefficients on the cell: for each axis,
// 1 / (C(d, i) (upper.den / lower.den)^i).
func (c *cell) bernsteinWeights() []wide {
	weights := append(make([]wide, 0, c.size), wide{1, 0})
	for k := len(c.sides) - 1; k >= 0; k-- {
		above, below := toWide(c.sides[k][lower].den), toWide(c.sides[k][upper].den)
		ratio := math.Ldexp(above.fraction/below.fraction, above.exp-below.exp)
		for i := 1; i <= c.degrees[k]; i++ {
			factor := ratio * float64(i) / float64(c.degrees[k]-i+1)
			for _, w := range weights[(i-1)*c.strides[k]:] {
				fraction, exp := math.Frexp(w.fraction * factor)
				weights = append(weights, wide{fraction, w.exp + exp})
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
func control(t tensor, weights []wide) []float64 {
	top := math.MinInt32
	for i := range t {
		if t[i].Sign() != 0 {
			top = max(top, t[i].BitLen()+weights[i].exp)
		}
	}
	coefs := make([]float64, len(t))
	for i := range t {
		x := toWide(&t[i])
		coefs[i] = math.Ldexp(x.fraction*weights[i].fraction, x.exp+weights[i].exp-top)
	}
	return coefs
}

// slopes returns the range of the differences of control coefficients along an axis.
// Times the degree, it holds the derivative.
func (s *shape) slopes(coefs []float64, k int) (lo, hi float64) {
	lo, hi = math.Inf(1), math.Inf(-1)
	for start, step := range s.lines(k, lower) {
		for at := start; at < start+s.degrees[k]*step; at += step {
			d := coefs[at+step] - coefs[at]
			lo, hi = min(lo, d), max(hi, d)
		}
	}
	return lo, hi
}

// influential marks the axes along which some equation varies nearly as much as along any.
func (c *cell) influential(weights []wide) []bool {
	marks, variations := make([]bool, len(c.sides)), make([]float64, len(c.sides))
	for _, t := range c.tensors {
		coefs := control(t, weights)
		for k := range variations {
			lo, hi := c.slopes(coefs, k)
			variations[k] = max(-lo, hi) * float64(c.degrees[k])
		}
		for k, variation := range variations {
			marks[k] = marks[k] || 4*variation >= slices.Max(variations)
		}
	}
	return marks
}
