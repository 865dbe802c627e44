// Package sample draws hard floats, intervals and formulas, and judges them exactly, for the tests of interval arithmetic.
package sample

import (
	"math"
	"math/big"
	"math/rand/v2"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
)

// Modest returns a float between -4 and 4, which is often a round one.
func Modest(random *rand.Rand) float64 {
	if random.IntN(4) == 0 {
		return float64(random.IntN(9)-4) / 2
	}
	return 8*random.Float64() - 4
}

// Float returns a finite float of any size. Many are near where a square or a cube overflows or underflows.
func Float(random *rand.Rand) float64 {
	sign := float64(1 - 2*random.IntN(2))
	switch random.IntN(6) {
	case 0:
		special := [...]float64{0, 0, 1, math.SmallestNonzeroFloat64, 0x1p-1022, outward.Tiny, 1 / outward.Tiny, math.MaxFloat64}
		return math.Copysign(special[random.IntN(len(special))], sign)
	case 1:
		return sign * math.Ldexp(1+random.Float64(), random.IntN(2097)-1074)
	case 2:
		edges := [...]int{-1070, -537, -500, -358, -166, 166, 250, 341, 500, 512, 1019}
		return sign * math.Ldexp(1+random.Float64(), edges[random.IntN(len(edges))]+random.IntN(7)-3)
	}
	return Modest(random)
}

// Around returns an interval that holds x. It may end there, or be infinite.
func Around(random *rand.Rand, x float64, draw func(*rand.Rand) float64) outward.Interval {
	reach := func() float64 {
		switch random.IntN(12) {
		case 0, 1, 2, 3:
			return 0
		case 4:
			return math.Inf(1)
		case 5, 6:
			return math.Ldexp(math.Abs(x), -random.IntN(54))
		}
		return math.Abs(draw(random))
	}
	return outward.Interval{Lo: x - reach(), Hi: -(-x - reach())}
}

// Interval returns one of any size.
func Interval(random *rand.Rand) outward.Interval { return Around(random, Float(random), Float) }

// Exact converts a finite float.
func Exact(x float64) *big.Rat {
	fraction, exp := math.Frexp(x)
	return rational.Mul(new(big.Rat).SetInt64(int64(fraction*(1<<53))), rational.Pow2(exp-53))
}

// Point returns an end of an interval, or a number in it. That may be beyond all floats.
func Point(random *rand.Rand, a outward.Interval) *big.Rat {
	end := func(x float64) *big.Rat {
		if math.IsInf(x, 0) {
			return rational.Mul(Exact(math.Copysign(1, x)), rational.Pow2(1030))
		}
		return Exact(x)
	}
	switch random.IntN(6) {
	case 0, 1:
		return end(a.Lo)
	case 2, 3:
		return end(a.Hi)
	case 4:
		return Exact(min(max(Float(random), a.Lo), a.Hi))
	}
	share := float64(random.IntN(9)) / 8
	return rational.Add(rational.Mul(end(a.Lo), Exact(share)), rational.Mul(end(a.Hi), Exact(1-share)))
}

// Holds reports whether x is in the interval. It is not if an end is NaN.
func Holds(a outward.Interval, x *big.Rat) bool {
	isBelow := func(x *big.Rat, end float64) bool {
		return math.IsInf(end, 1) || end >= -math.MaxFloat64 && x.Cmp(Exact(end)) <= 0
	}
	return isBelow(x, a.Hi) && isBelow(new(big.Rat).Neg(x), -a.Lo)
}

// Off returns x, off by so many roundings in a random direction.
func Off(random *rand.Rand, x float64, roundings int) *big.Rat {
	share := Exact(float64(roundings*(1-2*random.IntN(2))) * 0x1p-53)
	return rational.Mul(Exact(x), rational.Add(Exact(1), share))
}
