package section

import (
	"math"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// hill is the same smooth landscape with any number of spans along each side.
func hill(spans int) model {
	m := shapes.RandomSurface(seeded(spans), [2]int{3, 3}, [2]int{spans, spans}, 0)
	return m.Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: 0.3 * math.Cos(2*p.X) * math.Cos(2*p.Y)} })
}

func TestWorkGrowsWithTheSpansThatMeet(t *testing.T) {
	var steps []int64
	for _, spans := range []int{10, 32, 100} {
		a := hill(spans).Spline()
		b := hill(spans + 1).Map(func(p vec) vec { return vec{X: 0.9*p.X + 0.1*p.Y, Y: p.Z, Z: 0.9*p.Y - 0.1*p.X} }).Spline()
		hits, n := intersect(a, b, 1e-7)
		if err := check(seeded(0), a, b, 1e-7, hits, 20); err != nil || summary(hits) != "c" {
			t.Fatalf("%d spans: got %q, %v", spans*spans, summary(hits), err)
		}
		steps = append(steps, n)
	}
	if t.Log(steps); steps[2] > 15*steps[0] {
		t.Errorf("a curve over 10 times the spans takes %d steps, and not %d", steps[2], steps[0])
	}
}

func TestOrdinaryPairsHaveNoLongTail(t *testing.T) {
	var steps []int64
	for i, pair := range bicubics(1000 * *trials) {
		hits, n := intersect(pair[0], pair[1], 1e-7)
		if slices.ContainsFunc(hits, func(h hit.Hit) bool { return h.Kind == hit.Undecided }) {
			t.Errorf("pair %d has the hits %.40q", i, summary(hits))
		}
		steps = append(steps, n)
	}
	slices.Sort(steps)
	median, tail := steps[len(steps)/2], steps[len(steps)*999/1000]
	if t.Log(median, tail, steps[len(steps)-1]); tail > 20*median {
		t.Errorf("the median is %d steps, and the 99.9th percentile %d", median, tail)
	}
}

func bicubics(n int) (pairs [][2]*nurbs.Spline) {
	for seed := range n {
		r := seeded(seed)
		surface := func() *nurbs.Spline { return shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0.6).Spline() }
		pairs = append(pairs, [2]*nurbs.Spline{surface(), surface()})
	}
	return pairs
}

func BenchmarkBicubics(b *testing.B) {
	pairs, q := bicubics(100), hit.NewQuery(1e-7)
	for i := 0; b.Loop(); i++ {
		Intersect(q, pairs[i%100][0], pairs[i%100][1])
		b.ReportMetric(float64(hit.DefaultBudget-q.Budget)/float64(i+1), "steps")
	}
}

func BenchmarkPolyline(b *testing.B) {
	var all [][]hit.Hit
	q := hit.NewQuery(1e-7)
	for _, pair := range bicubics(100) {
		all = append(all, Intersect(q, pair[0], pair[1]))
	}
	count := 0
	for i := 0; b.Loop(); i++ {
		for _, h := range all[i%100] {
			if h.Kind == hit.Curve {
				rows, _ := h.Path.Polyline(q, 1e-4)
				count += len(rows)
			}
		}
	}
	b.ReportMetric(float64(count)/float64(b.N), "rows")
}
