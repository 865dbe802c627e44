package tower

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

func BenchmarkPolyProductPrice(b *testing.B) {
	z := &integers{job: run.Background()}
	for _, c := range []struct{ length, bits int }{{4, 30}, {20, 500}, {200, 5000}} {
		random, p := rand.New(rand.NewPCG(5, 5)), make(upoly.Poly, c.length)
		for i := range p {
			p[i] = new(big.Int).Lsh(big.NewInt(1), uint(c.bits))
			p[i].Quo(p[i], big.NewInt(3+2*random.Int64N(100)))
		}
		calibrate.Run(b, fmt.Sprintf("length=%d/bits=%d", c.length, c.bits), func() float64 {
			z.left = Unlimited
			z.mul(p, p)
			return float64(Unlimited - z.left)
		})
	}
}

func BenchmarkTowerProductPrice(b *testing.B) {
	job := run.Background()
	for _, d := range []int{2, 8} {
		random := rand.New(rand.NewPCG(5, 5))
		m := newImage(job, modp.NewPrimes(random).Next())
		if !m.cover([]intPoly{randomPoly(random, 20), randomPoly(random, 19, d)}) {
			b.Fatal("no image")
		}
		x, y := m.randomElement(1), m.randomElement(1)
		calibrate.Run(b, fmt.Sprint("degrees=20,", d), func() float64 {
			m.times(x, y)
			return cost.TowerProduct(20, []int{d})
		})
	}
}
