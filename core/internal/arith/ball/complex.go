package ball

import (
	"math"
	"math/bits"

	"lur/core/internal/run"
)

// Complex is a rectangle. Operands whose Im is exactly zero give a result whose Im is exactly zero.
type Complex struct{ Re, Im Real }

// Exact returns the point re + i im.
func Exact(re, im Float) Complex { return Complex{Real{Mid: re}, Real{Mid: im}} }

// Complex returns x exactly.
func (x Float) Complex() Complex { return Complex{Re: Real{Mid: x}} }

// FromComplex128 returns z exactly. It must be finite.
func FromComplex128(z complex128) Complex {
	return Exact(FloatFromFloat64(real(z)), FloatFromFloat64(imag(z)))
}

// Complex128 rounds the centre, as Float64 does.
func (z Complex) Complex128() complex128 { return complex(z.Re.Mid.Float64(), z.Im.Mid.Float64()) }

// IsZero reports whether z is exactly 0.
func (z Complex) IsZero() bool { return z.Re.IsZero() && z.Im.IsZero() }

// Add returns z + w.
func (z Complex) Add(w Complex, prec int) Complex {
	if z.Im.IsZero() && w.Im.IsZero() {
		return Complex{Re: z.Re.Add(w.Re, prec)}
	}
	return Complex{z.Re.Add(w.Re, prec), z.Im.Add(w.Im, prec)}
}

// Sub returns z - w.
func (z Complex) Sub(w Complex, prec int) Complex {
	if z.Im.IsZero() && w.Im.IsZero() {
		return Complex{Re: z.Re.Sub(w.Re, prec)}
	}
	return Complex{z.Re.Sub(w.Re, prec), z.Im.Sub(w.Im, prec)}
}

// Mul returns z * w.
func (z Complex) Mul(w Complex, prec int) Complex {
	switch {
	case z.Im.IsZero() && w.Im.IsZero():
		return Complex{Re: z.Re.Mul(w.Re, prec)}
	case w.Im.IsZero():
		return Complex{z.Re.Mul(w.Re, prec), z.Im.Mul(w.Re, prec)}
	case z.Im.IsZero():
		return Complex{z.Re.Mul(w.Re, prec), z.Re.Mul(w.Im, prec)}
	}
	return Complex{
		z.Re.Mul(w.Re, prec).Sub(z.Im.Mul(w.Im, prec), prec),
		z.Re.Mul(w.Im, prec).Add(z.Im.Mul(w.Re, prec), prec),
	}
}

// Div returns z / w. The radius is infinite if w holds 0.
func (z Complex) Div(w Complex, prec int) Complex {
	if w.Im.IsZero() {
		if z.Im.IsZero() {
			return Complex{Re: z.Re.Div(w.Re, prec)}
		}
		return Complex{z.Re.Div(w.Re, prec), z.Im.Div(w.Re, prec)}
	}
	if w.ContainsZero() {
		return Complex{Real{Rad: Inf()}, Real{Rad: Inf()}}
	}
	inner := max(prec, 0) + 8
	c := w.Center()
	norm := c.Re.Mul(c.Re, inner).Add(c.Im.Mul(c.Im, inner), inner)
	top := z.Center().Mul(c.Conj(), inner)
	q := Complex{top.Re.Div(norm, prec), top.Im.Div(norm, prec)}
	// With q the quotient of the midpoints, z/w - q = (dz - q dw) / w.
	spread := q.Upper().Mul(hypot(w.Re.Rad, w.Im.Rad)).Add(hypot(z.Re.Rad, z.Im.Rad))
	if !spread.IsZero() {
		q = q.Widen(spread.Over(w.Lower()))
	}
	return q
}

// Pow encloses z^n, for n > 0.
func (z Complex) Pow(job *run.Job, n, prec int) Complex {
	power := z
	for bit := bits.Len(uint(n)) - 2; bit >= 0; bit-- {
		job.Poll()
		power = power.Mul(power, prec)
		if n>>bit&1 == 1 {
			power = power.Mul(z, prec)
		}
	}
	return power
}

// Round returns a rectangle around z whose midpoints have at most prec bits.
func (z Complex) Round(prec int) Complex { return Complex{z.Re.Round(prec), z.Im.Round(prec)} }

// Neg returns -z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Conj returns the conjugate of z.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }

// Shift returns z * 2^n.
func (z Complex) Shift(n int) Complex { return Complex{z.Re.Shift(n), z.Im.Shift(n)} }

// Center returns the midpoint as an exact rectangle.
func (z Complex) Center() Complex { return Complex{z.Re.Center(), z.Im.Center()} }

// CenterLog2 returns the least e such that both parts of the centre are below 2^e in size, or MinLog2 for zero.
func (z Complex) CenterLog2() int { return max(z.Re.Mid.Log2(), z.Im.Mid.Log2()) }

// Widen adds to both radii.
func (z Complex) Widen(by Mag) Complex {
	z.Re.Rad, z.Im.Rad = z.Re.Rad.Add(by), z.Im.Rad.Add(by)
	return z
}

// Radius returns the larger of the two radii.
func (z Complex) Radius() Mag { return z.Re.Rad.Max(z.Im.Rad) }

// ContainsZero reports exactly whether z holds 0.
func (z Complex) ContainsZero() bool { return z.Re.ContainsZero() && z.Im.ContainsZero() }

// Contains reports exactly whether w is a subset of z.
func (z Complex) Contains(w Complex) bool { return z.Re.Contains(w.Re) && z.Im.Contains(w.Im) }

// Overlaps reports exactly whether z and w share a point.
func (z Complex) Overlaps(w Complex) bool { return z.Re.Overlaps(w.Re) && z.Im.Overlaps(w.Im) }

// Upper returns an upper bound of the modulus.
func (z Complex) Upper() Mag { return hypot(z.Re.Upper(), z.Im.Upper()) }

// Lower returns a lower bound of the modulus, which is 0 only if z holds 0.
func (z Complex) Lower() Float {
	large, small := z.Re.Lower(), z.Im.Lower()
	if large.Log2() < small.Log2() {
		large, small = small, large
	}
	if large.Log2()-small.Log2() > 30 || small.man == nil {
		return large
	}
	a, exp := large.Frexp()
	b := small.Shift(-exp).Float64()
	// The factor outweighs the roundings, each of relative size 2^-53, fused or not.
	return FloatFromFloat64(math.Sqrt(a*a+b*b) * (1 - 0x1p-50)).Shift(exp)
}

// Hull returns a rectangle that holds both.
func Hull(a, b Complex) Complex {
	return Complex{Re: realHull(a.Re, b.Re), Im: realHull(a.Im, b.Im)}
}
