package modp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestInterpolationRecoversAPolynomial(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := range 100 {
		f := NewField([]uint64{101, 1<<PrimeBits - 27}[n%2])
		want, nodes, values := make(Poly, random.IntN(n+1)), make([]uint64, n), make([]uint64, n)
		for i := range want {
			want[i] = f.Random(random)
		}
		for k, node := range random.Perm(101)[:n] {
			nodes[k] = f.Neg(uint64(node))
			values[k] = f.Eval(Trim(want), nodes[k])
		}
		if got := f.Interpolate(run.Background(), nodes, values); !slices.Equal(got, Trim(want)) {
			t.Fatalf("modulo %d, got %v, want %v", f.P, got, want)
		}
	}
}
