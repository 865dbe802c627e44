package krawczyk

import (
	"slices"

	"lur/core/internal/arith/ball"
)

func allReal(box []ball.Complex) bool {
	return !slices.ContainsFunc(box, func(z ball.Complex) bool { return !z.Im.IsZero() })
}

func allZero(box []ball.Complex) bool {
	return !slices.ContainsFunc(box, func(z ball.Complex) bool { return !z.IsZero() })
}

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
	return a.Sub(b, max(a.CenterLog2(), b.CenterLog2())-tolerance.Log2()+6)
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
