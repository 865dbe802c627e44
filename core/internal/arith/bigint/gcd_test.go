package bigint

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestGCDAndLCMAgreeWithASearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		var numbers []*big.Int
		for factor, count := 1+random.Int64N(12), random.IntN(5); count > 0; count-- {
			numbers = append(numbers, big.NewInt(factor*(random.Int64N(13)-6)))
		}
		want := int64(100)
		for slices.ContainsFunc(numbers, func(x *big.Int) bool { return x.Int64()%want != 0 }) {
			want--
		}
		if got := GCD(func() {}, numbers); got.Int64() != want%100 { // only zeros are multiples of 100
			t.Fatalf("the gcd of %v is %v", numbers, got)
		}
		a, b := 1+random.Int64N(60), 1+random.Int64N(60)
		for want = a; want%b != 0; {
			want += a
		}
		got := big.NewInt(a)
		if LCM(got, big.NewInt(b)); got.Int64() != want {
			t.Fatalf("the lcm of %d and %d is %v", a, b, got)
		}
	}
}
