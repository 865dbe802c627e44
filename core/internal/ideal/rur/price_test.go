package rur

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

func BenchmarkEliminationPrice(b *testing.B) {
	const bits = 16
	job := run.Background()
	for _, c := range []struct{ n, degree, roots int }{{2, 4, 16}, {3, 4, 64}, {4, 4, 256}} {
		system := fixture.Dense(rand.New(rand.NewPCG(5, 5)), c.n, c.degree, bits)
		calibrate.Run(b, fmt.Sprint("Elimination/roots=", c.roots), func() float64 {
			r, _ := Compute(job, system)
			r.Roots(job, false)
			return cost.Elimination(c.roots, c.n, bits)
		})
		price := cost.Representation(float64(c.roots), len(slices.Concat(system.Polys...)), math.Exp2(rootcount.HeightLog2(system)))
		calibrate.Run(b, fmt.Sprint("Representation/roots=", c.roots), func() float64 {
			Compute(job, system)
			return price
		})
	}
}

func BenchmarkIdentityPrice(b *testing.B) {
	job := run.Background()
	for _, degree := range []int{2, 4} {
		r, _ := Compute(job, fixture.Dense(rand.New(rand.NewPCG(5, 5)), 3, degree, 16))
		part := r.Parts[0]
		direct, modular := r.proofNanos(part)
		calibrate.Run(b, fmt.Sprint("direct/degree=", degree), func() float64 {
			r.holdsOverIntegers(job, part)
			return direct
		})
		calibrate.Run(b, fmt.Sprint("modular/degree=", degree), func() float64 {
			r.holdsModuloPrimes(job, part, r.identityBadPrimes(part), boxset.Proved)
			return modular
		})
	}
}
