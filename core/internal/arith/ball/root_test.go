package ball

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/run"
)

func TestRootHoldsTheRootsOfAllOfABall(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		k, x := 1+random.IntN(40), FromComplex128(complex(random.NormFloat64(), float64(round%2)*random.NormFloat64())).Shift(random.IntN(99)-49)
		power := x.Pow(job, k, 4000)
		// The power lies at the edge of the ball.
		radius := power.Upper().Shift(-20)
		z := power.Add(radius.Float().Complex(), 4000).Widen(radius)
		if round%2 == 0 {
			z.Im = Real{}
		}
		if root, ok := z.Root(job, k, x, 100); !ok || !root.Contains(x) || root.Im.IsZero() != (round%2 == 0) {
			t.Fatalf("the %d-th root of %v is not in %v", k, z, root)
		}
		if _, ok := power.Widen(power.Upper().Shift(-2)).Root(job, k, x, 100); ok {
			t.Fatal("a wide ball has a narrow root")
		}
	}
}
