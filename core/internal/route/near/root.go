package near

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// root is a proved root of the whole system, in all of the problem's variables. It is a certified.Isolated.
type root struct {
	point        boxset.Point // refined
	multiplicity int          // with the held variables fixed; 0 if that says nothing of the system
	held         []int
	holders      []mpoly.Poly   // the equations that hold those
	region       []ball.Complex // has the root in its interior, and no other root at which the holders vanish
}

func (r *root) IsReal() bool           { return r.point.IsReal() }
func (r *root) Box() []ball.Complex    { return r.point.Balls() }
func (r *root) Region() []ball.Complex { return r.region }

// Holder is the equation over the integers that a value solves. Its other root, if any, is the conjugate.
func Holder(variable int, value boxset.Side, variables int) mpoly.Poly {
	re, im := value.Re.Lo, value.Im.Lo
	if im.Sign() == 0 {
		return mpoly.VariableMinus(variable, re, variables)
	}
	norm := new(big.Rat).Mul(re, re)
	norm.Add(norm, new(big.Rat).Mul(im, im))
	power := func(exponent uint32) mpoly.Monomial { return mpoly.PurePower(variable, exponent, variables) }
	return mpoly.FromRationals(
		[]*big.Rat{big.NewRat(1, 1), new(big.Rat).Mul(re, big.NewRat(-2, 1)), norm},
		[]mpoly.Monomial{power(2), power(1), power(0)})
}

// keeps decides whether the held variables have the values of the guess, and not their conjugates.
func (r *root) keeps(job *run.Job, guess []boxset.Side) bool {
	for _, j := range r.held {
		sign := guess[j].Im.Lo.Sign()
		for bits := 64; sign != 0 && r.Box()[j].Im.ContainsZero(); bits *= 2 {
			r.point = r.point.Refine(job, bits)
		}
		if sign != 0 && r.Box()[j].Im.Mid.Sign() != sign {
			return false
		}
	}
	return true
}

// isolatingBits returns bits such that any box around the root with sides up to 2^-bits lies in the region.
func (r *root) isolatingBits(job *run.Job) int {
	const slack = 8 // so that the region of another proof, as when the answer is verified, most likely holds the box too
	for accuracy := 64; ; accuracy *= 2 {
		bits, isInside := 0, true
		for j, z := range r.Box() {
			parts := [][2]ball.Real{{z.Re, r.region[j].Re}, {z.Im, r.region[j].Im}}
			if r.IsReal() {
				parts = parts[:1]
			}
			for _, part := range parts {
				inner, outer := part[0], part[1]
				for _, margin := range []ball.Float{inner.Lo().Sub(outer.Lo()), outer.Hi().Sub(inner.Hi())} {
					bits, isInside = max(bits, 1-margin.Log2()), isInside && margin.Sign() > 0
				}
			}
		}
		if isInside {
			return bits + slack
		}
		r.point = r.point.Refine(job, accuracy)
	}
}

// equals is proved either way.
func (r *root) equals(job *run.Job, other *root) bool {
	return r.IsReal() == other.IsReal() && certified.IsSame(job, r, other.point) &&
		!slices.ContainsFunc(r.holders, func(g mpoly.Poly) bool { return !other.point.Vanishes(job, g) })
}

// distance is the largest modulus of a difference between coordinates, as the nearest finite float.
func distance(job *run.Job, guess []boxset.Side, found boxset.Root) float64 {
	const bits = 128
	balls, most := found.Point.Refine(job, bits).Balls(), 0.0
	difference := func(value *big.Rat, side boxset.Interval, x ball.Real) float64 {
		if side.Lo.Cmp(side.Hi) == 0 {
			exact, _ := new(big.Rat).Sub(value, side.Lo).Float64()
			return exact
		}
		return ball.FromRat(value, 2*bits+max(0, x.Mid.Log2())).Sub(x, bits).Mid.Float64()
	}
	for j, value := range guess {
		side := found.Box[j]
		most = max(most, cmplx.Abs(complex(difference(value.Re.Lo, side.Re, balls[j].Re), difference(value.Im.Lo, side.Im, balls[j].Im))))
	}
	return min(most, math.MaxFloat64)
}

// separation bounds from above the largest modulus of a difference between the centres of coordinates.
func separation(a, b []ball.Complex) (most ball.Mag) {
	for j := range a {
		most = most.Max(a[j].Center().Sub(b[j].Center(), floatBits).Upper())
	}
	return most
}
