package boxset

import (
	"math/big"
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// PlainBits is the accuracy tried before any exact test, which costs far more.
const PlainBits = 1024

// maxPlainDegree keeps the powers of a small rational short.
const maxPlainDegree = 1024

// Value encloses g at a root with radii of at most 2^-bits. It also returns the root as it refined it.
func Value(job *run.Job, point Point, g mpoly.Poly, bits int) (ball.Complex, Point) {
	for accuracy := max(bits, 0) + g.NormBits() + 16; ; {
		var value ball.Complex
		value, point = valueAt(job, point, g, accuracy)
		excess := value.Radius().Log2() + bits
		if excess <= 0 {
			return value, point
		}
		accuracy += min(excess+16, 4*accuracy)
	}
}

func valueAt(job *run.Job, point Point, g mpoly.Poly, accuracy int) (ball.Complex, Point) {
	variables := 1
	if len(g) > 0 {
		variables = len(g[0].Exp)
	}
	defer job.Release(job.Charge(int64(accuracy) * int64(variables*min(variables, 64)+min(len(g), variables*g.Degree()))))
	point = point.Refine(job, accuracy)
	return mpoly.Enclose(job, g, point.Balls(), accuracy+32), point
}

// IsPlainlyNonzero reports whether balls of modest accuracy show that g does not vanish at a root.
func IsPlainlyNonzero(job *run.Job, point Point, g mpoly.Poly) bool {
	return !StaysNearZero(job, point, g, PlainBits)
}

// StaysNearZero proves either that g is below 2^-bits at a root, or with false that it is not zero.
func StaysNearZero(job *run.Job, point Point, g mpoly.Poly, bits float64) bool {
	for accuracy := 32; ; accuracy = int(min(4*float64(accuracy), bits+3)) {
		var value ball.Complex
		if value, point = Value(job, point, g, accuracy); !value.ContainsZero() {
			return false
		}
		if float64(accuracy) >= bits+2 {
			return true
		}
	}
}

// IsPlainlyZero reports whether g becomes the zero polynomial when the
// coordinates that are rationals of modest length are put in.
func IsPlainlyZero(job *run.Job, point Point, g mpoly.Poly) bool { return PlainZeros(job, point)(g) }

// PlainZeros is IsPlainlyZero for many polynomials. It proves the coordinates once.
func PlainZeros(job *run.Job, point Point) func(mpoly.Poly) bool {
	short := rationalCoordinates(job, point.Refine(job, RationalLookBits))
	long := sync.OnceValue(func() []*big.Rat { return longRationals(job, point) })
	vanishes := func(g mpoly.Poly, rationals []*big.Rat) bool {
		values := slices.Clone(rationals)
		for i, degree := range g.Degrees(len(values)) {
			if degree > maxPlainDegree {
				values[i] = nil
			}
		}
		return len(g.Sparse().Specialized(job, values)) == 0
	}
	return func(g mpoly.Poly) bool { return vanishes(g, short) || vanishes(g, long()) }
}

// longRationals finds such coordinates as doubles and long decimals give. It proves all of them at once, or none.
func longRationals(job *run.Job, point Point) []*big.Rat {
	const denominatorBits = PlainBits/2 - 64
	point = point.Refine(job, PlainBits)
	guesses := make([]*big.Rat, len(point.Balls()))
	for i, x := range point.Balls() {
		if job.Poll(); x.Im.ContainsZero() {
			guesses[i] = Simplest(IntervalOf(x.Re), denominatorBits)
		}
	}
	if !slices.ContainsFunc(guesses, func(x *big.Rat) bool { return x != nil }) || !point.Has(job, guesses, false) {
		clear(guesses)
	}
	return guesses
}
