package solve

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// economics has 2^(n-2) roots, where its degrees allow 2*3^(n-2).
func economics(t testing.TB, n int) mpoly.System {
	var equations, sum []string
	for k := 1; k < n; k++ {
		terms := []string{fmt.Sprintf("x%d", k)}
		for i := 1; i+k < n; i++ {
			terms = append(terms, fmt.Sprintf("x%d*x%d", i, i+k))
		}
		equations, sum = append(equations, fmt.Sprintf("(%s)*x%d - %d", strings.Join(terms, "+"), n, k)), append(sum, terms[0])
	}
	system, err := parse.Equations(run.Background(), append(equations, strings.Join(sum, "+")+"+1"), nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

func TestForecasts(t *testing.T) {
	job, p := run.Background(), problem.New(economics(t, 7))
	if f := p.ForecastByCount(job, 1e3); f != (problem.Forecast{Roots: 486}) {
		t.Errorf("without a budget: %+v", f)
	}
	if f := p.ForecastByCount(job, 1e9); f != (problem.Forecast{Roots: 32, IsCounted: true}) {
		t.Errorf("with one: %+v", f)
	}
	if price := p.PolyhedralPrice(job, 1e9); price != cost.AllRoots(32, len(p.Vars), p.Terms()) || p.PolyhedralPrice(job, 1) < 1e300 {
		t.Errorf("by mixed cells: %g", price)
	}
	if f := problem.New(systemOf(t, "x*y", "x*(y - 1)")).ForecastByCount(job, 1e9); !f.IsInfinite {
		t.Errorf("of a line: %+v", f)
	}
}

func BenchmarkForecastPrice(b *testing.B) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	for name, system := range map[string]mpoly.System{
		"eco-8": economics(b, 8), "eco-11": economics(b, 11), "dense-3-6": fixture.Dense(random, 3, 6, 16),
		"dense-4-3": fixture.Dense(random, 4, 3, 16), "quadrics-9": fixture.Quadrics(random, 9, 20, 16).System,
	} {
		budget := 1e5
		for !problem.New(system).ForecastByCount(job, budget).IsCounted {
			budget *= 1.2
		}
		calibrate.Run(b, "count of "+name, func() float64 {
			p := problem.New(system)
			defer p.Traces.Close()
			p.ForecastByCount(job, budget)
			return budget
		})
		forecast := problem.New(system).ForecastByCount(job, budget)
		calibrate.Run(b, "roots of "+name, func() float64 {
			p := problem.New(system)
			Solve(job, p, problem.Request{Method: Homotopy, Width: boxset.Width{Bits: 64}})
			return p.QuickestPrice(job, forecast)
		})
	}
}
