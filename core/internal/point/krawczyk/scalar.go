package krawczyk

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
)

// Bounds in float64 rest on these facts, which hold with fused multiply-add too.
// A sum of k real or complex products is off by at most (k+3) eps times the sum
// of their moduli, apart from underflow. Underflow costs at most 2^-1073 an
// operation, which is nothing beside tiny. Overflow leaves an infinity or NaN
// in a bound, which becomes an infinite Mag.
const (
	eps  = 0x1p-52
	tiny = 0x1p-500 // its square is still a normal number
)

// afterFew bounds the true value of a nonnegative expression computed with at most 16 roundings.
func afterFew(x float64) float64 { return x*(1+16*eps) + tiny }

// afterMany is afterFew for up to 2^32 roundings.
func afterMany(x float64) float64 { return x*(1+0x1p-20) + tiny }

// fromScalar returns a finite v exactly.
func fromScalar[T floats.Scalar](v T) ball.Complex { return ball.FromComplex128(floats.Complex(v)) }

// upperFloat returns a bound of m that is at least tiny.
func upperFloat(m ball.Mag) float64 { return max(math.Ldexp(m.Frexp()), tiny) }
