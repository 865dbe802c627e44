// Package double is arithmetic on double-doubles: unevaluated sums of two float64, which hold about 106 bits.
//
// With u = 2^-53, and apart from underflow and overflow, the errors are at most
//
//	Sum(a, b)              0
//	FromInt(x)             2 u^2 |x|
//	FromFloat(x)           4 u^2 |x|
//	a.Add(b)               4 u^2 (|a| + |b|)
//	a.Mul(b)               7 u^2 |a b|
//	a.Div(b)              32 u^2 |a / b|
//	x.AddProduct(a, b)    16 u^2 (|x| + |a b|)
//
// The leading parts are added and multiplied exactly (Knuth, Dekker). All other terms
// are small multiples of u times the operands, so rounding them costs multiples of u^2.
//
// Go may fuse a product with a sum, and does on arm64. That only saves a rounding, except where
// an exact step needs the rounded product: there a conversion to float64 forbids it.
package double

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
)

// Real is Hi + Lo, where Lo is at most half a unit in the last place of Hi.
type Real struct{ Hi, Lo float64 }

// Sum returns a + b exactly.
func Sum(a, b float64) Real {
	sum := a + b
	part := sum - a
	return Real{sum, (a - (sum - part)) + (b - part)}
}

// orderedSum is Sum for |a| >= |b|.
func orderedSum(a, b float64) Real {
	sum := a + b
	return Real{sum, b - (sum - a)}
}

// product returns a b as high + low, with low at most about 3 u |a b|. Its two roundings
// cost 2 and 3 times u^2 |a b|, and leaving out the product of the low parts costs 1.
func product(a, b Real) (high, low float64) {
	high = float64(a.Hi * b.Hi)
	return high, math.FMA(a.Lo, b.Hi, math.FMA(a.Hi, b.Lo, math.FMA(a.Hi, b.Hi, -high)))
}

// Neg returns -x.
func (x Real) Neg() Real { return Real{-x.Hi, -x.Lo} }

// Add returns x + y.
func (x Real) Add(y Real) Real {
	sum := Sum(x.Hi, y.Hi)
	return Sum(sum.Hi, sum.Lo+(x.Lo+y.Lo))
}

// Mul returns x y.
func (x Real) Mul(y Real) Real { return orderedSum(product(x, y)) }

// Div returns x / y.
func (x Real) Div(y Real) Real {
	quotient := x.Hi / y.Hi
	rest := math.FMA(-quotient, y.Hi, x.Hi) + (x.Lo - quotient*y.Lo)
	return orderedSum(quotient, rest/y.Hi)
}

// AddProduct returns x + a b.
func (x Real) AddProduct(a, b Real) Real {
	high, low := product(a, b)
	sum := Sum(x.Hi, high)
	return Sum(sum.Hi, sum.Lo+(x.Lo+low))
}

// Dot is a sum of products, with the sum of its rounding errors (Ogita, Rump and Oishi).
// It is faster than AddProduct, as it normalises only once.
//
// Let m < 2^24 products have moduli that add up to T. The products cost 6 u^2 T. The low parts add up to
// about (m + 3) u T, and each meets at most m + 1 roundings. So the total is off by less than (m + 3)^2 u^2 T.
type Dot struct{ high, low float64 }

// Add adds a b.
func (d *Dot) Add(a, b Real) {
	high, low := product(a, b)
	sum := Sum(d.high, high)
	*d = Dot{sum.Hi, d.low + (sum.Lo + low)}
}

// Total returns the sum.
func (d *Dot) Total() Real { return Sum(d.high, d.low) }

// FromInt returns a nonzero x as fraction 2^length, where the fraction is from 1/2 to 1 in size.
func FromInt(x *big.Int) (fraction Real, length int) {
	var top, next uint64
	words := x.Bits()
	zeros := bits.LeadingZeros(uint(words[len(words)-1]))
	for i, at := len(words)-1, 128-bits.UintSize+zeros; i >= 0 && at > -bits.UintSize; i, at = i-1, at-bits.UintSize {
		// The word's lowest bit is bit number at of top and next together.
		switch word := uint64(words[i]); {
		case at >= 64:
			top |= word << (at - 64)
		case at >= 0:
			top, next = top|word>>(64-at), next|word<<at
		default:
			next |= word >> -at
		}
	}
	sign := float64(x.Sign())
	hi, lo := float64(int64(top>>11))*0x1p-53, float64(int64(top&0x7ff<<42|next>>22))*0x1p-106
	return orderedSum(sign*hi, sign*lo), len(words)*bits.UintSize - zeros
}

// FromFloat rounds an x within the range of float64. Underflow adds at most 2^-1073 to the error.
func FromFloat(x ball.Float) Real {
	hi := x.Float64()
	if math.IsInf(hi, 0) || x.Log2()-x.LowBit() <= 53 {
		return Real{Hi: hi}
	}
	return Sum(hi, x.Sub(ball.FloatFromFloat64(hi)).Float64())
}

// Float returns a finite x exactly.
func (x Real) Float() ball.Float { return ball.FloatFromFloat64(x.Hi).Add(ball.FloatFromFloat64(x.Lo)) }
