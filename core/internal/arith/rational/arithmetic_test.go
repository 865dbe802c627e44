package rational

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func powerOfTwo(e int) *big.Rat {
	x := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(e, -e))))
	if e < 0 {
		x.Inv(x)
	}
	return x
}

// anyRational is often dyadic, an integer or zero.
func anyRational(random *rand.Rand) *big.Rat {
	if random.IntN(12) == 0 {
		return new(big.Rat)
	}
	x := big.NewRat(random.Int64()>>random.IntN(64)*int64(1-2*random.IntN(2)), 1)
	if random.IntN(3) == 0 {
		x.Quo(x, big.NewRat(1+random.Int64N(1<<random.IntN(62)), 1))
	}
	return x.Mul(x, powerOfTwo((random.IntN(300)-150)>>random.IntN(9)))
}

func TestShortCutsGiveLowestTerms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, b, e := anyRational(random), anyRational(random), random.IntN(300)-150
		before := a.String() + b.String()
		for k, pair := range [][2]*big.Rat{
			{Add(a, b), new(big.Rat).Add(a, b)}, {Mul(a, b), new(big.Rat).Mul(a, b)},
			{Add(a, new(big.Rat).Neg(a)), new(big.Rat)}, {Pow2(e), powerOfTwo(e)},
		} {
			if pair[0].String() != pair[1].String() {
				t.Fatalf("operation %d on %v and %v gives %v, not %v", k, a, b, pair[0], pair[1])
			}
		}
		if a.String()+b.String() != before {
			t.Fatalf("the operands %s have changed", before)
		}
	}
}

func TestFloat64IsNearest(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		x, shift := anyRational(random), random.IntN(2600)-1300
		want, _ := new(big.Rat).Mul(x, powerOfTwo(shift)).Float64()
		got := Float64(x, shift)
		if isNext := math.Abs(want) <= 0x1p-1022 && math.Nextafter(want, got) == got; got != want && !isNext {
			t.Fatalf("2^%d %v is %v, not %v", shift, x, want, got)
		}
	}
}
