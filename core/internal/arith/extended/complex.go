package extended

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
)

// Complex is Frac 2^Exp. A normal zero has the exponent ball.MinLog2.
type Complex struct {
	Frac complex128
	Exp  int
}

// FromBall rounds the centre of z.
func FromBall(z ball.Complex) Complex {
	exp := z.CenterLog2()
	return Complex{z.Shift(-exp).Complex128(), exp}
}

// Ball returns z exactly.
func (z Complex) Ball() ball.Complex { return ball.FromComplex128(z.Frac).Shift(z.Exp) }

// Normal brings the larger part of the fraction into [1/2, 1) in size.
func (z Complex) Normal() Complex {
	if z.Frac == 0 {
		return Complex{Exp: ball.MinLog2}
	}
	_, exp := math.Frexp(floats.MaxNorm(z.Frac))
	return Complex{floats.Ldexp(z.Frac, -exp), z.Exp + exp}
}

// Add returns z + w.
func (z Complex) Add(w Complex) Complex {
	exp := max(z.Exp, w.Exp)
	return Complex{z.In(exp) + w.In(exp), exp}.Normal()
}

// Mul returns z w.
func (z Complex) Mul(w Complex) Complex { return Complex{z.Frac * w.Frac, z.Exp + w.Exp}.Normal() }

// Div returns z / w.
func (z Complex) Div(w Complex) Complex { return Complex{z.Frac / w.Frac, z.Exp - w.Exp}.Normal() }

// In returns z / 2^exp.
func (z Complex) In(exp int) complex128 { return floats.Ldexp(z.Frac, z.Exp-exp) }

// Log2 returns the real logarithm of the modulus, and ball.MinLog2 for zero.
func (z Complex) Log2() float64 {
	if z.Frac == 0 {
		return ball.MinLog2
	}
	return math.Log2(floats.SquaredModulus(z.Frac))/2 + float64(z.Exp)
}
