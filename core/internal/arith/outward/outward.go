// Package outward has intervals of float64. It never changes the rounding mode: each end is
// rounded to nearest, and then pushed outward by more than that can have lost.
package outward

import (
	"math"
	"math/big"

	"lur/core/internal/arith/rational"
)

const (
	// Slack is 8 times the relative error of one operation.
	Slack = 0x1p-50
	// Tiny outweighs underflow, and its square is still a normal number.
	Tiny = 0x1p-500
)

// Interval is closed, and its ends may be infinite. It is empty if Lo > Hi.
type Interval struct{ Lo, Hi float64 }

// Everything returns the real line.
func Everything() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// Up bounds from above a number that x is within 6 roundings of. Where x has overflowed or is NaN, the bound is +Inf.
func Up(x float64) float64 {
	if up := x + float64(float64(math.Abs(x)*Slack)+Tiny); !math.IsNaN(up) {
		return up
	}
	return math.Inf(1)
}

// Down is Up from below.
func Down(x float64) float64 { return -Up(-x) }

// Exactly returns the interval of one number.
func Exactly(x float64) Interval { return Interval{x, x} }

// Around encloses the numbers within a radius of a centre.
func Around(centre, radius float64) Interval {
	return Interval{Down(centre - radius), Up(centre + radius)}
}

// Between encloses the numbers from lo to hi. A nil end is infinite.
func Between(lo, hi *big.Rat) Interval {
	return Interval{rational.Float64Toward(lo, -1), rational.Float64Toward(hi, 1)}
}

// Within returns the floats from lo to hi. A nil end is infinite.
func Within(lo, hi *big.Rat) Interval {
	inner := Everything()
	if lo != nil {
		inner.Lo = rational.Float64Toward(lo, 1)
	}
	if hi != nil {
		inner.Hi = rational.Float64Toward(hi, -1)
	}
	return inner
}

// IsEmpty reports whether the ends have crossed.
func (a Interval) IsEmpty() bool { return a.Lo > a.Hi }

// IsBounded reports whether both ends are finite.
func (a Interval) IsBounded() bool { return a.Lo >= -math.MaxFloat64 && a.Hi <= math.MaxFloat64 }

// Clamp returns the number of the interval that is nearest to x, or its lower end for NaN.
func (a Interval) Clamp(x float64) float64 {
	if !(x > a.Lo) {
		return a.Lo
	}
	if x > a.Hi {
		return a.Hi
	}
	return x
}

// Width is rounded to nearest.
func (a Interval) Width() float64 { return a.Hi - a.Lo }

// Magnitude returns the largest modulus.
func (a Interval) Magnitude() float64 { return max(-a.Lo, a.Hi) }

// Mignitude returns the least modulus.
func (a Interval) Mignitude() float64 { return max(a.Lo, -a.Hi, 0) }

// Ball returns a centre, and a radius that reaches both ends. They are not finite unless the interval is bounded.
func (a Interval) Ball() (centre, radius float64) {
	centre = float64(a.Lo/2) + float64(a.Hi/2)
	return centre, Up(max(a.Hi-centre, centre-a.Lo))
}

// Intersection may be empty.
func (a Interval) Intersection(b Interval) Interval {
	return Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi)}
}

// Hull holds both.
func (a Interval) Hull(b Interval) Interval { return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)} }

// Neg is exact.
func (a Interval) Neg() Interval { return Interval{-a.Hi, -a.Lo} }

// Add encloses the sums.
func (a Interval) Add(b Interval) Interval { return Interval{Down(a.Lo + b.Lo), Up(a.Hi + b.Hi)} }

// Mul encloses the products.
func (a Interval) Mul(b Interval) Interval {
	p, q, r, s := Times(a.Lo, b.Lo), Times(a.Lo, b.Hi), Times(a.Hi, b.Lo), Times(a.Hi, b.Hi)
	return Interval{Down(min(p, q, r, s)), Up(max(p, q, r, s))}
}

// Times multiplies two ends. No real number is infinite, so zero times an infinite end is zero.
func Times(x, y float64) float64 {
	if product := float64(x * y); !math.IsNaN(product) {
		return product
	}
	return 0
}

// Square encloses the squares.
func (a Interval) Square() Interval {
	least, most := a.Mignitude(), a.Magnitude()
	return Interval{max(0, Down(float64(least*least))), Up(float64(most * most))}
}

// Cube encloses the cubes.
func (a Interval) Cube() Interval {
	return Interval{Down(float64(a.Lo * a.Lo * a.Lo)), Up(float64(a.Hi * a.Hi * a.Hi))}
}
