package modp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTransformsAgainstTwins(t *testing.T) {
	f, random := NewField(largestPrime), rand.New(rand.NewPCG(1, 5))
	for log2 := minTransformLog2; log2 <= maxTransformLog2; log2++ {
		for _, p := range transformPrimes[log2]() {
			lazy := make([]uint64, 1<<log2)
			for i := range lazy {
				lazy[i] = []uint64{0, 2*p.P - 1, random.Uint64N(2 * p.P)}[random.IntN(3)]
			}
			got, want := slices.Clone(lazy), slices.Clone(lazy)
			f.forward(&p, got, 1)
			f.pointwise(&p, got, got, got)
			f.accumulate(&p, got, got)
			f.inverse(&p, got)
			p.forwardPlain(want, 1)
			p.pointwisePlain(want, want, want)
			p.accumulatePlain(want, want)
			p.inversePlain(want)
			expect(t, f, "a cyclic square", got, want)
			if slices.Max(got) >= 2*p.P {
				t.Fatal("a value is not below 2q")
			}
		}
	}
}
