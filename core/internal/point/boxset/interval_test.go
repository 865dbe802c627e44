package boxset

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
)

func TestWhatIsPlainlyContainedIsContained(t *testing.T) {
	random, contained := rand.New(rand.NewPCG(1, 2)), 0
	for range 5000 {
		size := []int{0, 0, 70, -1060, 1100}[random.IntN(5)]
		x := ball.FromRat(big.NewRat(random.Int64N(2001)-1000, 7), 100).Shift(size)
		x.Rad = ball.NewMag(random.Float64(), size+30-random.IntN(130))
		near := func(end ball.Float) *big.Rat {
			if random.IntN(3) == 0 {
				return nil
			}
			return end.Add(ball.FloatFromInt64(random.Int64N(3) - 1).Shift(size - random.IntN(100))).Round(20 + random.IntN(100)).Rat()
		}
		a, own := Interval{near(x.Lo()), near(x.Hi())}, IntervalOf(x)
		if a.PlainlyContains(x) {
			if contained++; a.Lo != nil && a.Lo.Cmp(own.Lo) > 0 || a.Hi != nil && a.Hi.Cmp(own.Hi) < 0 {
				t.Fatalf("%v is not in %v", own, a)
			}
		}
	}
	if contained < 700 {
		t.Errorf("only %d were plainly contained", contained)
	}
}
