package tower

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lur/core/internal/run"
)

func TestVisiblePowersFindPlantedFactors(t *testing.T) {
	r, random := newIntRing(run.Background()), rand.New(rand.NewPCG(7, 7))
	for round := range 30 {
		// Without a constant term, both would have the variable as a factor.
		a, b := r.add(randomPoly(random, 2, 1, 2), r.integer(11)), r.add(randomPoly(random, 1, 2, 2), r.integer(13))
		factors, ok := visiblePowers(r, r.Mul(a, r.power(b, 3)))
		if !ok || len(factors) != 2 {
			t.Fatalf("round %d: %d factors", round, len(factors))
		}
		for _, f := range factors {
			want := map[int]intPoly{1: a, 3: b}[f.multiplicity]
			if want.isZero() || !r.Sub(r.Mul(f.poly, want.initial()), r.Mul(want, f.poly.initial())).isZero() {
				t.Errorf("round %d: a wrong factor of multiplicity %d", round, f.multiplicity)
			}
		}
		if _, ok := visiblePowers(r, r.Mul(a, b)); ok {
			t.Errorf("round %d: a power in a squarefree product", round)
		}
	}
}

// One of these is a square at the power of two that stands for x.
func TestVisiblePowersAreMultipliedOut(t *testing.T) {
	for e := range 40 {
		p := towerOf(t, fmt.Sprintf("x^2-2, y^2 + 2^41*y + 2^%d*x", e)).levels[1]
		if _, ok := visiblePowers(newIntRing(run.Background()), p); ok {
			t.Errorf("with 2^%d, a square was seen", e)
		}
	}
}
