package ball

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/rational"
)

// A box is a slice of rectangles, one for each coordinate.

// Map returns a new box with a function applied to each coordinate.
func Map[T any](coordinates []T, change func(T) Complex) []Complex {
	box := make([]Complex, len(coordinates))
	for i, z := range coordinates {
		box[i] = change(z)
	}
	return box
}

// Centers returns the centre of a box.
func Centers(box []Complex) []Complex { return Map(box, Complex.Center) }

// Conjugates returns the conjugate of a box.
func Conjugates(box []Complex) []Complex { return Map(box, Complex.Conj) }

// RealParts returns the projection of a box to the real space.
func RealParts(box []Complex) []Complex {
	return Map(box, func(z Complex) Complex { return Complex{Re: z.Re} })
}

// MeetsRealSpace reports exactly whether a box holds a real point.
func MeetsRealSpace(box []Complex) bool {
	return !slices.ContainsFunc(box, func(z Complex) bool { return !z.Im.ContainsZero() })
}

// FinestBits returns the most bits after the point that a side of a box has, and at least 0.
func FinestBits(box []Complex) (bits int) {
	for _, z := range box {
		bits = max(bits, -z.Radius().Log2())
	}
	return bits
}

// BoxRadius returns the largest radius of a box.
func BoxRadius(box []Complex) (radius Mag) {
	for _, z := range box {
		radius = radius.Max(z.Radius())
	}
	return radius
}

// BoxContains reports exactly whether inner is a subset of outer. It ignores any further coordinates of inner.
func BoxContains(outer, inner []Complex) bool {
	return slices.EqualFunc(outer, inner[:len(outer)], Complex.Contains)
}

// BoxesOverlap reports exactly whether a and b share a point. It ignores any further coordinates of b.
func BoxesOverlap(a, b []Complex) bool { return slices.EqualFunc(a, b[:len(a)], Complex.Overlaps) }

// Combine encloses a linear form on a box. Rounding adds less than 2^-bits.
func Combine(weights []*big.Rat, box []Complex, bits int) Complex {
	var sum Complex
	top := -bits
	for i, weight := range weights {
		top = max(top, box[i].Upper().Log2()+rational.Log2(weight))
	}
	prec := top + bits + 32
	for i, weight := range weights {
		sum = sum.Add(box[i].Mul(Complex{Re: FromRat(weight, prec)}, prec), prec)
	}
	return sum
}
