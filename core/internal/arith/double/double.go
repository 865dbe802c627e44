// Package double is arithmetic on unevaluated sums of two float64, which hold about 106 bits.
package double

import (
	"math"

	"lur/core/internal/arith/ball"
)

// Real is Hi + Lo, where Lo is at most half a unit in the last place of Hi.
type Real struct{ Hi, Lo float64 }

// Complex is a pair of Reals.
type Complex struct{ Re, Im Real }

// FromFloat rounds x. Within the range of float64, it loses at most 2^-104 |x| + 2^-1073.
func FromFloat(x ball.Float) Real {
	hi := x.Float64()
	if math.IsInf(hi, 0) {
		return Real{Hi: hi}
	}
	return normal(hi, x.Sub(ball.FloatFromFloat64(hi)).Float64())
}

// Float returns a finite x exactly.
func (x Real) Float() ball.Float { return ball.FloatFromFloat64(x.Hi).Add(ball.FloatFromFloat64(x.Lo)) }

// Neg returns -x.
func (x Real) Neg() Real { return Real{-x.Hi, -x.Lo} }

// normal returns a + b exactly (Knuth).
func normal(a, b float64) Real {
	sum := a + b
	part := sum - a
	return Real{sum, (a - (sum - part)) + (b - part)}
}

// AddProduct returns x + a b. Apart from underflow, it is off by less than 2^-102 (|x| + |a b|):
// the leading parts are multiplied and added exactly, and with u = 2^-53 the five
// roundings and the product of the low parts cost at most 16 u^2 of that size.
func (x Real) AddProduct(a, b Real) Real {
	product := float64(a.Hi * b.Hi)
	low := math.FMA(a.Lo, b.Hi, math.FMA(a.Hi, b.Lo, math.FMA(a.Hi, b.Hi, -product)))
	sum := normal(x.Hi, product)
	return normal(sum.Hi, sum.Lo+(x.Lo+low))
}

// Neg returns -z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// AddProduct returns z + a b. Apart from underflow, it is off by less than 2^-100 (|z| + |a b|).
func (z Complex) AddProduct(a, b Complex) Complex {
	return Complex{
		z.Re.AddProduct(a.Re, b.Re).AddProduct(a.Im.Neg(), b.Im),
		z.Im.AddProduct(a.Re, b.Im).AddProduct(a.Im, b.Re),
	}
}

// AddMultiple returns z + a b, within the same bound as AddProduct.
func (z Complex) AddMultiple(a Real, b Complex) Complex {
	return Complex{z.Re.AddProduct(a, b.Re), z.Im.AddProduct(a, b.Im)}
}

// Mul returns z b, within the same bound.
func (z Complex) Mul(b Complex) Complex { return Complex{}.AddProduct(z, b) }

// FromBall rounds the centre of z.
func FromBall(z ball.Complex) Complex { return Complex{FromFloat(z.Re.Mid), FromFloat(z.Im.Mid)} }

// FromComplex returns z exactly.
func FromComplex(z complex128) Complex { return Complex{Real{Hi: real(z)}, Real{Hi: imag(z)}} }

// Ball returns a finite z exactly.
func (z Complex) Ball() ball.Complex {
	return ball.Exact(z.Re.Float(), z.Im.Float())
}

// Taxicab is at least the modulus, but for three roundings. It is finite only if z is.
func (z Complex) Taxicab() float64 {
	return math.Abs(z.Re.Hi) + math.Abs(z.Im.Hi) + (math.Abs(z.Re.Lo) + math.Abs(z.Im.Lo))
}

// Inverse returns about 1/z, by a Newton step from float64.
func (z Complex) Inverse() Complex {
	y := FromComplex(1 / complex(z.Re.Hi, z.Im.Hi))
	return y.AddProduct(y, FromComplex(1).AddProduct(z.Neg(), y))
}
