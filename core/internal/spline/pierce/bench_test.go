package pierce

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

type pair struct{ curve, surface *nurbs.Spline }

// sheet is a bumpy bicubic patch over about the unit square.
func sheet(r *rand.Rand) *nurbs.Spline {
	var points []vec
	for k := range 16 {
		points = append(points, vec{X: float64(k/4) / 3, Y: float64(k%4) / 3, Z: uniform(r, -0.4, 0.4)}.Add(shapes.RandomVec(r, 3).Scale(0.07)))
	}
	return shapes.Patch(4, points...).Spline()
}

// throughSheets returns curves of a degree that wander from below a sheet to above it.
func throughSheets(degree, count int) (pairs []pair) {
	r := rand.New(rand.NewPCG(5, 19))
	for range count {
		var points []vec
		for i := range degree + 1 {
			points = append(points, vec{X: r.Float64(), Y: r.Float64(), Z: float64(i)/float64(degree) - 0.5 + uniform(r, -0.5, 0.5)})
		}
		pairs = append(pairs, pair{shapes.Bezier(3, points...).Spline(), sheet(r)})
	}
	return pairs
}

// teapotRays returns the pairs of rays and patches whose boxes meet.
func teapotRays(t testing.TB, count int) (pairs []pair) {
	r := rand.New(rand.NewPCG(6, 19))
	var patches []*nurbs.Spline
	for _, m := range shapes.Teapot(t) {
		patches = append(patches, m.Spline())
	}
	for len(pairs) < count {
		eye := shapes.RandomVec(r, 3).Unit().Scale(8).Add(vec{Z: 1.5})
		line := &nurbs.Line{Origin: eye, Direction: vec{X: uniform(r, -3, 3.4), Y: uniform(r, -2, 2), Z: uniform(r, 0, 3.15)}.Sub(eye).Unit(), Dimension: 3}
		for _, s := range patches {
			if part := line.Through(s.Bounds(), s.Bounds().Size().MaxNorm()/32); !part.IsEmpty() {
				pairs = append(pairs, pair{new(nurbs.Segment).Cut(line, part, s.Origin), s})
			}
		}
	}
	return pairs
}

func benchmark(b *testing.B, pairs []pair) {
	q, hits := hit.NewQuery(tolerance), 0
	q.Budget = 1 << 60
	b.ReportAllocs()
	b.ResetTimer()
	for i := range b.N {
		p := pairs[i%len(pairs)]
		hits += len(Intersect(q, p.curve, p.surface))
	}
	b.ReportMetric(float64(hits)/float64(b.N), "hits/op")
	b.ReportMetric(float64(1<<60-q.Budget)/float64(b.N), "steps/op")
}

func BenchmarkSegmentAndPatch(b *testing.B)   { benchmark(b, throughSheets(1, 1000)) }
func BenchmarkCubicAndPatch(b *testing.B)     { benchmark(b, throughSheets(3, 1000)) }
func BenchmarkRayAndTeapotPatch(b *testing.B) { benchmark(b, teapotRays(b, 2000)) }
