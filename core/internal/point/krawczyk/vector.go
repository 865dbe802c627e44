package krawczyk

import (
	"slices"

	"lur/core/internal/arith/ball"
)

func each(box []ball.Complex, change func(ball.Complex) ball.Complex) []ball.Complex {
	changed := make([]ball.Complex, len(box))
	for i, z := range box {
		changed[i] = change(z)
	}
	return changed
}

func centers(box []ball.Complex) []ball.Complex { return each(box, ball.Complex.Center) }

func allReal(box []ball.Complex) bool {
	return !slices.ContainsFunc(box, func(z ball.Complex) bool { return !z.Im.IsZero() })
}

func allZero(box []ball.Complex) bool {
	return !slices.ContainsFunc(box, func(z ball.Complex) bool { return !z.IsZero() })
}

func contains(outer, inner []ball.Complex) bool {
	for i, z := range outer {
		if !z.Contains(inner[i]) {
			return false
		}
	}
	return true
}

// log2 returns the least e such that both parts of the centre are below 2^e in size.
func log2(z ball.Complex) int { return max(z.Re.Mid.Log2(), z.Im.Mid.Log2()) }

// square returns the square of a given radius around the centre of z, or the interval if flat.
func square(z ball.Complex, radius ball.Mag, flat bool) ball.Complex {
	z.Re.Rad = radius
	if !flat {
		z.Im.Rad = radius
	}
	return z
}

// subtract returns a - b. Rounding adds less than tolerance/16 to its radii.
func subtract(a, b ball.Complex, tolerance ball.Mag) ball.Complex {
	return a.Sub(b, max(log2(a), log2(b))-tolerance.Log2()+6)
}

// excess returns about the least e with a <= 2^e b in every coordinate where b is not zero.
func excess(a, b []ball.Mag) int {
	e := ball.MinLog2
	for i := range a {
		if !b[i].IsZero() {
			e = max(e, a[i].Log2()-b[i].Log2())
		}
	}
	return e
}

func least(a, b ball.Mag) ball.Mag {
	if a.Cmp(b) < 0 {
		return a
	}
	return b
}

func conjugates(box []ball.Complex) []ball.Complex { return each(box, ball.Complex.Conj) }

func realParts(box []ball.Complex) []ball.Complex {
	return each(box, func(z ball.Complex) ball.Complex { return ball.Complex{Re: z.Re} })
}
