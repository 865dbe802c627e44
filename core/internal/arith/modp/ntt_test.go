package modp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTransformsAgainstTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 5))
	for log2 := minTransformLog2; log2 <= maxTransformLog2; log2++ {
		for i, p := range transformPrimes[log2]() {
			lazy := make([]uint64, 1<<log2)
			for j := range lazy {
				lazy[j] = []uint64{2*p.P - 1, 0, p.P / 2, random.Uint64N(2 * p.P)}[random.IntN(1+(log2+i)%4)]
			}
			c, want := p.P/2, []uint64(nil)
			for kernels := range Best() + 1 {
				f, got := NewField(largestPrime), slices.Clone(lazy)
				f.kernels = kernels
				f.forward(&p, got, 1)
				f.pointwise(&p, got, got, got)
				f.accumulate(&p, got, got)
				f.inverse(&p, got)
				if kernels != AVX2 && slices.Max(got) >= 2*p.P {
					t.Fatal("a value is not below 2q")
				}
				if f.digits(&p, got[1:], c); kernels == Plain {
					want = got[1:]
				}
				expect(t, f, "a cyclic square", got[1:], want)
			}
		}
	}
}
