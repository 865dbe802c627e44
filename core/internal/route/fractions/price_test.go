package fractions

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
)

func BenchmarkSearchPrice(b *testing.B) {
	for _, c := range []struct{ n, degree int }{{2, 5}, {2, 20}, {3, 4}} {
		polys := fixture.Dense(rand.New(rand.NewPCG(5, 5)), c.n, c.degree, 16).Polys
		calibrate.Run(b, fmt.Sprintf("variables=%d/degree=%d", c.n, c.degree), func() float64 {
			s := &solver{job: run.Background(), domain: make(Box, c.n), limits: newLimits(polys), compiled: krawczyk.Compile(polys, c.n)}
			s.search(s.firstCells(polys))
			return s.limits.work
		})
	}
}
