package curves

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func wave(r *rand.Rand) shapes.Model { return shapes.RandomGraph(r, 2, 3, 20, 0.2).Rational(r) }

var benchmarks = []struct {
	name   string
	models func(r *rand.Rand) (a, b shapes.Model)
}{
	{"cubics", func(r *rand.Rand) (a, b shapes.Model) {
		return shapes.RandomCurve(r, 2, 3, 1), shapes.RandomCurve(r, 2, 3, 1)
	}},
	{"waves", func(r *rand.Rand) (a, b shapes.Model) { return wave(r), wave(r) }},
	{"overlap", func(r *rand.Rand) (a, b shapes.Model) {
		a = wave(r)
		c := a.Spline()
		return a, chain(2, c.Origin, piecesOf(c, interval(uniform(r, 0.1, 0.3), uniform(r, 0.7, 0.9)))...)
	}},
	{"tangent", func(r *rand.Rand) (a, b shapes.Model) { return touching(r, 2, 2) }},
	{"junction", func(r *rand.Rand) (a, b shapes.Model) {
		a = shapes.RandomGraph(r, 2, 3, 1, 0.6)
		return a, laid(shapes.RandomGraph(r, 2, 3, 1, 0.6), 0, a.Spline(), r.Float64(), 1)
	}},
}

func BenchmarkIntersect(b *testing.B) {
	for _, c := range benchmarks {
		b.Run(c.name, func(b *testing.B) {
			r, q := rand.New(rand.NewPCG(1, 2)), hit.NewQuery(tolerance)
			var pairs [512][2]*nurbs.Spline
			for k := range pairs {
				first, second := c.models(r)
				pairs[k] = [2]*nurbs.Spline{first.Spline(), second.Spline()}
			}
			b.ReportAllocs()
			hits, steps := 0, int64(0)
			for k := 0; b.Loop(); k++ {
				q.Budget = hit.DefaultBudget
				hits += len(Intersect(q, pairs[k%len(pairs)][0], pairs[k%len(pairs)][1]))
				steps += hit.DefaultBudget - q.Budget
			}
			b.ReportMetric(float64(hits)/float64(b.N), "hits/op")
			b.ReportMetric(float64(steps)/float64(b.N), "steps/op")
		})
	}
}
