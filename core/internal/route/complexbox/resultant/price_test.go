package resultant

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
)

func BenchmarkDeterminantPrice(b *testing.B) {
	for _, c := range []struct{ n, degree int }{{2, 4}, {2, 16}, {3, 3}} {
		random := rand.New(rand.NewPCG(5, 5))
		m, field := Unchanged(fixture.Dense(random, c.n, c.degree, 16).Polys).Hide(job, 0), modp.NewPrimes(random).Next()
		calibrate.Run(b, fmt.Sprintf("variables=%d/degree=%d", c.n, c.degree), func() float64 {
			m.Determinant(job, field)
			return float64(m.Work())
		})
	}
}
