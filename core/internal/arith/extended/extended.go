// Package extended is floating-point numbers of 53 bits with an exponent of their own,
// so that they neither overflow nor underflow. Their arithmetic rounds as that of float64 does.
package extended

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/ball"
)

// Real is Frac 2^Exp.
type Real struct {
	Frac float64
	Exp  int
}

// FromInt reads the two leading words of x, and errs by less than 2^-51 |x|. The result is normal.
func FromInt(x *big.Int) Real {
	words := x.Bits()
	low := max(0, len(words)-128/bits.UintSize)
	sum := 0.0
	for _, word := range slices.Backward(words[low:]) {
		sum = sum*(1<<bits.UintSize) + float64(word)
	}
	return Real{sum * float64(x.Sign()), low * bits.UintSize}.Normal()
}

// FromFloat rounds x to nearest. The result is normal.
func FromFloat(x ball.Float) Real {
	frac, exp := x.Frexp()
	return Real{frac, exp}
}

// Normal brings a nonzero fraction into [1/2, 1) in size.
func (x Real) Normal() Real {
	frac, exp := math.Frexp(x.Frac)
	return Real{frac, x.Exp + exp}
}

// In returns x / 2^exp.
func (x Real) In(exp int) float64 { return math.Ldexp(x.Frac, x.Exp-exp) }

// Log2 returns the real logarithm of |x|, for a nonzero x.
func (x Real) Log2() float64 { return float64(x.Exp) + math.Log2(math.Abs(x.Frac)) }
