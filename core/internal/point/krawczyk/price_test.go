package krawczyk

import (
	"fmt"
	"slices"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run/cost"
)

func BenchmarkRefinementPrice(b *testing.B) {
	for name, polys := range map[string][]mpoly.Poly{"katsura-5": katsura(5), "dense-2-10": densePlane(newRandom(), 10)} {
		s := Compile(polys, len(polys))
		root, ok := s.Root(job, someRoots(newRandom(), s, 1)[0], ample)
		if !ok {
			b.Fatal("no proof")
		}
		terms := len(slices.Concat(polys...))
		for _, bits := range []int{1000, 100_000} {
			calibrate.Run(b, fmt.Sprint(name, "/", bits), func() float64 {
				root.Refine(job, bits)
				return cost.Refinement(terms, float64(bits))
			})
		}
	}
}

func BenchmarkInversePrice(b *testing.B) {
	for _, polys := range [][]mpoly.Poly{katsura(5), katsura(10)} {
		n := len(polys)
		s := Compile(polys, n)
		guess, products := someRoots(newRandom(), s, 1)[0], n*n*n+len(slices.Concat(polys...))
		calibrate.Run(b, fmt.Sprint("variables=", n), func() float64 {
			s.linearize(job, guess, doublePrec, false)
			return float64(products) * cost.DoubleProduct
		})
	}
}
