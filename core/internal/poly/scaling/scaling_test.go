package scaling_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/scaling"
	"lur/core/internal/run"
)

var job = run.Background()

func TestFitsUndoAScaling(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		n := 1 + random.IntN(3)
		polys, given := fixture.Dense(random, n, 2+random.IntN(2), 20).Polys, make([]int, n)
		for j := range given {
			given[j] = random.IntN(401) - 200
		}
		for i, p := range polys {
			for _, term := range p {
				term.Coef.SetInt64(8 + random.Int64N(8))
			}
			polys[i] = scaling.Apply(job, p, given)
		}
		for _, fitted := range [][]int{scaling.LeastSquares(polys, n), scaling.Reweighted(job, polys, n)} {
			if !slices.EqualFunc(fitted, given, func(a, b int) bool { return a == -b }) {
				t.Fatalf("%v does not undo %v", fitted, given)
			}
		}
	}
}

func TestReweightedIgnoresOneTinyCoefficient(t *testing.T) {
	polys := fixture.Parsed(t, "x^6/2^300 + x^5 + x^4 + x^3 + x^2 + x + 1").Polys
	if plain, reweighted := scaling.LeastSquares(polys, 1)[0], scaling.Reweighted(job, polys, 1)[0]; plain < 30 || reweighted > 3 {
		t.Errorf("the scales are %d and %d", plain, reweighted)
	}
}

func TestApplyDividesTheRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		x, scales := big.NewRat(1+random.Int64N(99), 7), []int{random.IntN(21) - 10, random.IntN(21) - 10}
		p := mpoly.Mul(job, mpoly.VariableMinus(1, x, 2), fixture.Dense(random, 2, 2, 20).Polys[0])
		moved := new(big.Rat).Mul(x, big.NewRat(1<<10, 1<<(10+scales[1])))
		if scaled := scaling.Apply(job, p, scales); len(scaled) != len(p) || fixture.Value(scaled, []*big.Rat{x, moved}).Sign() != 0 {
			t.Fatalf("%v, scaled by %v, is %v", p, scales, scaled)
		}
	}
}
