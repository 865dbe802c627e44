package rootcount

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

func BenchmarkReplayPrice(b *testing.B) {
	job, source := run.Background(), primes()
	for _, c := range []struct{ n, degree int }{{2, 3}, {3, 5}, {4, 4}} {
		system := fixture.Dense(rand.New(rand.NewPCG(5, 5)), c.n, c.degree, 16)
		trace := groebner.Learn(job, system.Polys, c.n, source.Next())
		replayer, tally := trace.Compile(job, nil, nil).NewReplayer(job), &Tally{Source: source}
		calibrate.Run(b, fmt.Sprintf("variables=%d/degree=%d", c.n, c.degree), func() float64 {
			replayer.Run(job, tally.Draw(groebner.Lanes))
			return groebner.Lanes * cost.Replay(trace.Products())
		})
	}
}
