package parametric

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestAtAgreesWithSpecialized(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	for range 100 {
		system := fixture.Dense(random, 3, 1+random.IntN(3), 3)
		a, b := big.NewRat(random.Int64N(9)-4, 1+random.Int64N(4)), big.NewRat(random.Int64N(9)-4, 1+random.Int64N(4))
		family := New(job, system, []int{2, 0})
		for i, got := range family.Plain(family.At([]*big.Rat{a, b})).Polys {
			if want := mpoly.Specialized(job, system.Polys[i], []*big.Rat{b, nil, a}).Primitive(); !got.Equal(want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}
