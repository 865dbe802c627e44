package double

import (
	"math"

	"lur/core/internal/arith/ball"
)

// Complex is a pair of Reals.
type Complex struct{ Re, Im Real }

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
