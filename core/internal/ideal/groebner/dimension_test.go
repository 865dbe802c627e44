package groebner

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestDimensionAgainstAllSubsets(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 1500 {
		variables := 1 + random.IntN(11)
		leading, supports := make([]mpoly.Monomial, random.IntN(30)), []uint{}
		for i := range leading {
			leading[i] = randomMonomial(random, variables, 3+random.IntN(3))
			supports = append(supports, 0)
			for v, e := range leading[i] {
				supports[i] |= uint(min(e, 1)) << v
			}
		}
		want := -1
	subsets:
		for subset := range uint(1) << variables {
			for _, support := range supports {
				if support&^subset == 0 {
					continue subsets
				}
			}
			want = max(want, bits.OnesCount(subset))
		}
		if got := Dimension(run.Background(), leading, variables); got != want {
			t.Fatalf("%v: got %d, want %d", leading, got, want)
		}
	}
}

func TestDimensionInManyVariables(t *testing.T) {
	const n = 301
	for name, c := range map[string]struct {
		joined    func(i, j int) bool
		dimension int
	}{
		"cycle":    {func(i, j int) bool { return j == i+1 || j-i == n-1 }, n / 2},
		"grid":     {func(i, j int) bool { return j == i+7 || j == i+1 && j%7 != 0 }, (n + 1) / 2},
		"complete": {func(_, j int) bool { return j < 100 }, n - 99},
	} {
		var leading []mpoly.Monomial
		for j := range n {
			for i := range j {
				if c.joined(i, j) {
					leading = append(leading, termOf(n, 1, i, j).Exp)
				}
			}
		}
		if got := Dimension(run.Background(), leading, n); got != c.dimension {
			t.Errorf("%s: got %d, want %d", name, got, c.dimension)
		}
	}
}
