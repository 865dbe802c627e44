package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/mpoly"
)

func encloses(r outward.Interval, x *big.Rat) bool {
	return newWork().holds(intervalOf(r), fraction(x))
}

func TestCoefficientsAreEnclosed(t *testing.T) {
	eachTrial(t, 20, func(seed int, r *rand.Rand) {
		c := big.NewInt(1<<61 + r.Int64N(1<<61))
		if got := inFloats(mpoly.Constant(c, 2), 62)[0].coef; !encloses(got, new(big.Rat).SetFrac(c, big.NewInt(1<<62))) {
			t.Errorf("trial %d: %v lacks %v / 2^62", seed, got, c)
		}
	})
}

func TestNarrowingKeepsTheRoot(t *testing.T) {
	eachTrial(t, 200, func(seed int, r *rand.Rand) {
		value, slope, x := r.Float64(), 1+r.Float64(), []outward.Interval{{Lo: -1, Hi: 1}}
		root := new(big.Rat).Quo(exactly(-value).value, exactly(slope).value)
		if !narrow(x, outward.Exactly(value), [3]outward.Interval{outward.Exactly(slope)}) || !encloses(x[0], root) {
			t.Errorf("trial %d: %v lacks the root of %v + %v x", seed, x[0], value, slope)
		}
	})
}
