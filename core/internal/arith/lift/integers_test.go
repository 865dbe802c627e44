package lift

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

func TestIntegersAgreeWithAVector(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	equal := func(a, b *big.Int) bool { return a.Cmp(b) == 0 }
	for range 30 {
		x, primes := dense(random, 1+random.IntN(9), 1+random.IntN(2000), 1), modp.NewPrimes(random)
		integers, vector := NewIntegers(len(x.numerators)), NewVector(job, len(x.numerators))
		for unchanged := 0; unchanged < 3; {
			field := primes.Next()
			vector.Add(field, x.image(field))
			if !integers.Add(job, field, x.image(field), big.NewInt(1)) {
				unchanged++
			}
		}
		want, _, ok := vector.Rationals()
		if vector.Close(); !ok || !slices.EqualFunc(integers.Values, want, equal) || !slices.EqualFunc(want, x.numerators, equal) {
			t.Fatalf("got %v and %v, want %v", integers.Values, want, x.numerators)
		}
	}
}
