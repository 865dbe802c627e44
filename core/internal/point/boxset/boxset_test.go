package boxset

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

func TestSimplestAgainstSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		lo := big.NewRat(random.Int64N(400)-200, 1+random.Int64N(60))
		a := Interval{lo, new(big.Rat).Add(lo, big.NewRat(random.Int64N(3), 1+random.Int64N(300)))}
		got := Simplest(a, 64)
		if got.Cmp(a.Lo) < 0 || got.Cmp(a.Hi) > 0 {
			t.Fatalf("%s is outside %v", got, a)
		}
		for q := int64(1); q < got.Denom().Int64(); q++ {
			floor := new(big.Int).Div(new(big.Int).Mul(a.Hi.Num(), big.NewInt(q)), a.Hi.Denom())
			if big.NewRat(floor.Int64(), q).Cmp(a.Lo) >= 0 {
				t.Fatalf("%v holds %s/%d, not only %s", a, floor, q, got)
			}
		}
		if Simplest(a, got.Denom().BitLen()-1) != nil && got.Sign() != 0 {
			t.Fatalf("%v: the limit on the denominator was passed", a)
		}
	}
}

func TestGridIntervalHoldsTheBall(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		bits := random.IntN(12)
		x := ball.Real{Mid: ball.NewFloat(big.NewInt(random.Int64N(4001)-2000), random.IntN(24)-20), Rad: ball.Pow2(-bits - 2)}
		a := onGrid(x, bits)
		width := new(big.Rat).Sub(a.Hi, a.Lo)
		if a.Lo.Cmp(x.Lo().Rat()) > 0 || a.Hi.Cmp(x.Hi().Rat()) < 0 || width.Cmp(big.NewRat(1, 1<<bits)) != 0 {
			t.Fatalf("%v at %d bits gave %v", x.Mid.Rat(), bits, a)
		}
	}
}

func TestBoxesOfDifferentClustersAreDisjoint(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	side := func() ball.Real {
		return ball.Real{Mid: ball.FloatFromInt64(random.Int64N(12)), Rad: ball.Pow2(-random.IntN(3))}
	}
	splits := 0
	for range 300 {
		boxes := make([][]ball.Complex, 1+random.IntN(12))
		for k := range boxes {
			boxes[k] = []ball.Complex{{Re: side(), Im: side()}}
		}
		owner := map[int]int{}
		for c, cluster := range Clusters(run.Background(), boxes) {
			splits += min(c, 1)
			for _, k := range cluster {
				owner[k] = c
			}
		}
		for k := range boxes {
			for j := range k {
				if len(owner) != len(boxes) || owner[j] != owner[k] && boxes[j][0].Overlaps(boxes[k][0]) {
					t.Fatalf("boxes %d and %d were parted", j, k)
				}
			}
		}
	}
	if splits < 300 {
		t.Errorf("only %d splits", splits)
	}
}

func TestIntervalOperationsAgreeWithMembership(t *testing.T) {
	ends := []*big.Rat{nil, big.NewRat(-1, 1), new(big.Rat), big.NewRat(1, 1)}
	var all []Interval
	for _, lo := range ends {
		for _, hi := range ends {
			all = append(all, Interval{lo, hi})
		}
	}
	holds := func(a Interval, n int64) bool {
		x := big.NewRat(n, 2)
		return (a.Lo == nil || a.Lo.Cmp(x) <= 0) && (a.Hi == nil || x.Cmp(a.Hi) <= 0)
	}
	for _, a := range all {
		for _, b := range all {
			both, isEmpty := a.Intersection(b), true
			for n := int64(-3); n <= 3; n++ {
				if holds(both, n) != (holds(a, n) && holds(b, n)) || holds(a.Negated(), -n) != holds(a, n) {
					t.Fatalf("%v and %v are wrong at %d/2", a, b, n)
				}
				isEmpty = isEmpty && !holds(both, n)
			}
			if both.IsEmpty() != isEmpty {
				t.Fatalf("IsEmpty is wrong for %v", both)
			}
		}
	}
}
