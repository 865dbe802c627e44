package modp

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/run"
)

func benchmark(b *testing.B, name string, work func()) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			work()
		}
	})
}

func eachKernelSet(b *testing.B, body func(b *testing.B, f *Field, random *rand.Rand)) {
	for kernels := range Best() + 1 {
		f := NewField(largestPrime)
		f.kernels = kernels
		b.Run([]string{"plain", "avx2", "ifma"}[kernels], func(b *testing.B) { body(b, f, rand.New(rand.NewPCG(1, 1))) })
	}
}

func BenchmarkScalar(b *testing.B) {
	f, primes := NewField(largestPrime), NewPrimes(rand.New(rand.NewPCG(1, 1)))
	x := new(big.Int).Exp(big.NewInt(3), big.NewInt(4037), nil)
	benchmark(b, "NewField", func() { f = NewField(largestPrime) })
	benchmark(b, "Next", func() { primes.Next() })
	benchmark(b, "FromBig6400", func() { f.FromBig(x) })
}

func BenchmarkMatrix(b *testing.B) {
	eachKernelSet(b, func(b *testing.B, f *Field, random *rand.Rand) {
		for _, size := range [][2]int{{30, 101}, {126, 510}, {300, 2001}} {
			data, x, dst := randomVector(f, random, size[0]*size[1]), randomVector(f, random, size[1]), make([]uint64, size[0])
			m := f.NewMatrix(size[0], size[1], data)
			benchmark(b, fmt.Sprint("MatVec", size), func() { f.MatVec(dst, data, x) })
			b.Run(fmt.Sprint("Apply", size), func(b *testing.B) {
				for b.Loop() {
					m.Apply(dst, x)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(data)/8), "ns/vector")
			})
			benchmark(b, fmt.Sprint("Reset", size), func() { m.Reset(f, data) })
		}
	})
}

func BenchmarkPoly(b *testing.B) {
	job := run.Background()
	eachKernelSet(b, func(b *testing.B, f *Field, random *rand.Rand) {
		for _, n := range []int{128, 256, 300, 512, 600, 1000, 4000} {
			x, y, m := randomMonic(f, random, n-1), randomMonic(f, random, n-1), randomMonic(f, random, n)
			ring, sequence := f.NewRing(job, m), randomVector(f, random, 2*n)
			multiplier := ring.Multiplier(job, x)
			benchmark(b, fmt.Sprint("PolyMul/", n), func() { f.PolyMul(job, x, y) })
			benchmark(b, fmt.Sprint("Times/", n), func() { multiplier.Times(job, y) })
			benchmark(b, fmt.Sprint("Numerator/", n), func() { f.Numerator(job, sequence, m) })
			benchmark(b, fmt.Sprint("MinimalPolynomial/", n), func() { f.MinimalPolynomial(job, sequence) })
			benchmark(b, fmt.Sprint("GCD/", n), func() { f.GCD(job, x, m) })
			benchmark(b, fmt.Sprint("InvMod/", n), func() { f.InvMod(job, x, m) })
			benchmark(b, fmt.Sprint("CharPoly/", n), func() { ring.CharPoly(job, x) })
		}
	})
}
