package isolated

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

func BenchmarkProofPrice(b *testing.B) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	primes := modp.NewPrimes(random)
	for _, degree := range []int{2, 6, 12} {
		c := Count(job, parsed(b, fmt.Sprintf("y (x^%d + x - 3), y^2 (y^%[1]d + x - 1)", degree)))
		basis, _ := rootcount.ProvedBasis(job, c.system, primes, math.Inf(1))
		calibrate.Run(b, fmt.Sprintf("embedded points/torsion=%d", c.torsion), func() float64 {
			embeddedModulo(job, mpoly.System{Vars: c.system.Vars, Polys: basis}, primes.Next())
			return cost.EmbeddedImage(c.torsion, len(c.system.Vars))
		})
	}
	for _, bits := range []uint{16, 1000} {
		g := fixture.Dense(random, 3, 6, 8).Polys[0].Scale(new(big.Int).Lsh(big.NewInt(1), bits))
		calibrate.Run(b, fmt.Sprintf("square/bits=%d", bits), func() float64 {
			mpoly.Mul(job, g, g)
			return cost.ExactSquare(len(g), g.Bits())
		})
	}
	for _, count := range []int{16, 256} {
		fields, image := primes.Draw(count), make([]uint64, 1000)
		calibrate.Run(b, fmt.Sprintf("residues/primes=%d", count), func() (price float64) {
			vector := lift.NewVector(job, len(image))
			defer vector.Close()
			for _, field := range fields {
				for j := range image {
					image[j] = field.Random(random)
				}
				price += cost.LiftedResidues(len(image), vector.Primes())
				vector.Add(field, image)
			}
			vector.Rationals()
			return price
		})
	}
}
