package exact

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// onGrid rounds to multiples of 2^-bits, and moves 2e4 from the origin. Halving a span is then exact.
func onGrid(m shapes.Model, bits int) shapes.Model {
	return m.Map(func(p nurbs.Vec) nurbs.Vec {
		snap := func(x float64) float64 { return 2e4 + math.Ldexp(math.Round(math.Ldexp(x, bits)), -bits) }
		return nurbs.Vec{X: snap(p.X), Y: snap(p.Y), Z: snap(p.Z)}
	})
}

func part(s *nurbs.Spline, lo, hi float64) shapes.Model {
	net := s.Spans[0].Part(new(nurbs.Arena), outward.Interval{Lo: lo, Hi: hi}, outward.Interval{})
	return shapes.OfNet(&net, s.Dimension, s.Origin)
}

func isoCurve(s *nurbs.Spline, u float64) shapes.Model {
	net := s.Spans[s.Find(u, 0)].IsoCurve(new(nurbs.Arena), 0, u)
	return shapes.OfNet(&net, 3, s.Origin)
}

// touching returns a Bezier curve whose middle is at a point, with a given tangent there.
func touching(dimension int, at, tangent, bend, twist nurbs.Vec) shapes.Model {
	var points []nurbs.Vec
	for _, c := range [][3]float64{{-3, 3, -1}, {-1, -1, 1}, {1, -1, -1}, {3, 3, 1}} {
		points = append(points, at.Add(tangent.Scale(c[0])).Add(bend.Scale(c[1])).Add(twist.Scale(c[2])))
	}
	return shapes.Bezier(dimension, points...)
}

func tangentTo(s *nurbs.Spline, u, v float64) shapes.Model {
	p, du, dv := s.Spans[s.Find(u, v)].Tangents(new(nurbs.Arena), u, v)
	return touching(s.Dimension, p.Add(s.Origin), du.Add(dv.Scale(0.5)).Scale(0x1p-4), nurbs.Vec{X: 0x1p-5, Y: 0.25, Z: 0.5}, nurbs.Vec{X: 0x1p-6, Y: 0x1p-7, Z: 0x1p-8})
}

// BenchmarkExact also reports the time that the budget was charged.
func BenchmarkExact(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 2))
	cubic, twisted := onGrid(shapes.RandomCurve(r, 2, 3, 1), 24).Spline(), onGrid(shapes.RandomCurve(r, 3, 3, 1), 24).Spline()
	long := shapes.RandomGraph(r, 2, 3, 20, 0.3).Rational(r).Spline()
	ninth := shapes.RandomGraph(r, 2, 9, 1, 0.3).Rational(r).Spline()
	bicubic := onGrid(shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0.3), 20).Spline()
	nurb := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{4, 4}, 0.3).Rational(r).Spline()
	large := shapes.RandomSurface(r, [2]int{5, 6}, [2]int{1, 1}, 0.3).Rational(r).Spline()
	flatPatch := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0).Spline()
	stem := func(s *nurbs.Spline, u, v float64) shapes.Model {
		p, _ := s.Value(new(nurbs.Arena), u, v, nurbs.Vec{})
		return shapes.Bezier(s.Dimension, p, p.Add(nurbs.Vec{Y: 0.1, Z: 1}), p.Add(nurbs.Vec{X: 0.1, Y: 0.2, Z: 2}), p.Add(nurbs.Vec{Y: 0.4, Z: 3}))
	}
	grazing := func(s *nurbs.Spline, u, v float64) shapes.Model {
		p, du, dv := s.Spans[s.Find(u, v)].Tangents(new(nurbs.Arena), u, v)
		return shapes.Bezier(3, p.Add(s.Origin).Sub(du.Add(dv)), p.Add(s.Origin).Add(du.Add(dv)))
	}
	edge := nurb.Given.Clone()
	edge.Points, edge.Weights, edge.Counts, edge.Degrees, edge.Knots, edge.Periodic = edge.Points[:21], edge.Weights[:7], edge.Counts[1:], edge.Degrees[1:], edge.Knots[1:], nil
	for _, c := range []struct {
		name string
		a    shapes.Model
		b    *nurbs.Spline
	}{
		{"overlap", part(cubic, 0.25, 0.75), cubic},
		{"overlap-in-space", part(twisted, 0.25, 0.75), twisted},
		{"overlap-Moebius", weighted(part(cubic, 0.25, 0.75), 1, 2, 4, 8), cubic},
		{"overlap-rounded", part(cubic, 0.1, 0.7), cubic},
		{"overlap-20-spans", shapes.Model{Data: long.Given}, long},
		{"overlap-degree-9", shapes.Model{Data: ninth.Given}, ninth},
		{"cubic-lines", flat(0, 0, 0.3, 0, 0.7, 0, 1, 0), flat(0.4, 0, 0.6, 0, 1.1, 0, 1.3, 0).Spline()},
		{"tangent", tangentTo(cubic, 0.25, 0), cubic},
		{"tangent-rounded", tangentTo(long, 0.33, 0), long},
		{"tangent-degree-9", tangentTo(ninth, 0.33, 0), ninth},
		{"overlap-rounded-degree-9", part(ninth, 0.1, 0.7), ninth},
		{"T-junction", stem(cubic, 0.25, 0), cubic},
		{"T-junction-rounded", stem(long, 0.33, 0), long},
		{"patch-T-junction", stem(bicubic, 0.25, 0.5), bicubic},
		{"patch-T-junction-rounded", stem(large, 0.33, 0.4), large},
		{"patch-grazing-line", grazing(bicubic, 0.25, 0.5), bicubic},
		{"patch-grazing-line-rounded", grazing(nurb, 0.33, 0.4), nurb},
		{"patch-grazing-line-5x6", grazing(large, 0.33, 0.4), large},
		{"patch-tangent", tangentTo(bicubic, 0.25, 0.5), bicubic},
		{"patch-tangent-rounded", tangentTo(bicubic, 0.33, 0.4), bicubic},
		{"patch-tangent-rounded-nurbs", tangentTo(nurb, 0.33, 0.4), nurb},
		{"patch-iso-curve", isoCurve(bicubic, 0.25), bicubic},
		{"patch-iso-curve-rounded", isoCurve(bicubic, 0.33), bicubic},
		{"patch-edge", shapes.Model{Data: edge}, nurb},
		{"patch-in-a-plane", space(-2, 0.1, 0, -0.3, 0.7, 0, 0.2, -0.6, 0, 2, 0.3, 0), flatPatch},
		{"patch-poles", space(0, 0, -2, 0, 0, 2), shapes.Sphere(1).Spline()},
		{"patch-equator", shapes.Circle(3, 1), shapes.Sphere(1).Spline()},
	} {
		b.Run(c.name, func(b *testing.B) {
			a, q := c.a.Spline(), hit.NewQuery(0)
			var hits []hit.Hit
			for b.Loop() {
				q.Budget = hit.DefaultBudget
				hits = Intersect(q, a, c.b)
			}
			b.ReportMetric(float64(hit.DefaultBudget-q.Budget)*stepPrice/1e6, "charged-ms")
			b.Log(describe(hits, c.b))
		})
	}
}
