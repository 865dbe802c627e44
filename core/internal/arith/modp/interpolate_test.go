package modp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestInterpolationUndoesEvaluation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 9))
	for _, f := range []*Field{NewField(31), NewPrimes(random).Next()} {
		for count := 1; count <= 31; count++ {
			p, values := make(Poly, random.IntN(count+1)), make([]uint64, count)
			for i := range p {
				p[i] = f.Random(random)
			}
			for x := range values {
				values[x] = f.Eval(p, uint64(x))
			}
			if got := f.Interpolate(run.Background(), values); !slices.Equal(got, Trim(p)) {
				t.Fatalf("got %v, want %v", got, p)
			}
		}
	}
}
