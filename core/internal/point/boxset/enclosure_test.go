package boxset

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
)

func TestQuickBoxesHoldTheirBallsAndNoSmallRational(t *testing.T) {
	random, drawn := rand.New(rand.NewPCG(3, 4)), 0
	for round := range 20000 {
		x := big.NewRat(random.Int64N(1<<40)-1<<39, 1+random.Int64N(1<<random.IntN(smallDenominatorBits)))
		isSmall := round%2 == 0
		if !isSmall {
			x.Mul(x, big.NewRat(1<<random.IntN(62), 1<<61+random.Int64N(1<<61)))
		}
		enclosed := ball.FromRat(x, 60+random.IntN(80))
		box, width := make([]Side, 1), Width{Bits: random.IntN(100), Relative: random.IntN(2) == 0}
		if !drawQuickly(box, make([]dyadic, 2), []Enclosure{Enclose(enclosed)}, width) {
			continue
		}
		drawn++
		side := box[0].Re
		span, _ := new(big.Rat).Sub(side.Hi, side.Lo).Float64()
		if isSmall || side.Lo.Cmp(enclosed.Lo().Rat()) > 0 || side.Hi.Cmp(enclosed.Hi().Rat()) < 0 || span > math.Ldexp(1, -width.Bits) {
			t.Fatalf("%v at %+v: drawn from %v to %v", x, width, side.Lo, side.Hi)
		}
		lo, hi := side.Float64()
		exact := func(f float64) *big.Rat { return new(big.Rat).SetFloat64(f) }
		if exact(lo).Cmp(side.Lo) > 0 || exact(math.Nextafter(lo, math.Inf(1))).Cmp(side.Lo) <= 0 ||
			exact(hi).Cmp(side.Hi) < 0 || exact(math.Nextafter(hi, math.Inf(-1))).Cmp(side.Hi) >= 0 {
			t.Fatalf("%v to %v is rounded to %v, %v", side.Lo, side.Hi, lo, hi)
		}
	}
	if drawn < 3000 {
		t.Errorf("only %d boxes were drawn quickly", drawn)
	}
}
