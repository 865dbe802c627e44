package nurbs_test

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

func BenchmarkNets(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	for name, m := range map[string]shapes.Model{
		"cubic":    shapes.RandomCurve(r, 3, 3, 1),
		"bicubic":  shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 1),
		"rational": shapes.RandomSurface(r, [2]int{5, 6}, [2]int{1, 1}, 1).Rational(r),
	} {
		n, arena, d, middle := &m.Spline().Spans[0], new(nurbs.Arena), shapes.RandomVec(r, 3), outward.Interval{Lo: 0.3, Hi: 0.6}
		for operation, work := range map[string]func(){
			"Halve": func() { n.Halve(arena, 0) }, "Part": func() { n.Part(arena, middle, middle) },
			"Bounds": func() { n.Bounds() }, "Extent": func() { n.Extent(d) }, "Slope": func() { n.Slope(0, d) },
			"Value": func() { n.Value(arena, 0.3, 0.4) }, "Tangents": func() { n.Tangents(arena, 0.3, 0.4) },
			"Jet": func() { n.Jet(arena, 0.3, 0.4) }, "Moved": func() { n.Moved(arena, d) },
		} {
			b.Run(name+"/"+operation, func(b *testing.B) {
				for b.Loop() {
					work()
					arena.Release(nurbs.Mark{})
				}
			})
		}
	}
}

func BenchmarkNew(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 1))
	for name, m := range map[string]shapes.Model{
		"cubic":   shapes.RandomCurve(r, 2, 3, 1),
		"bicubic": shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 1),
		"nurbs":   shapes.RandomCurve(r, 3, 3, 20).Rational(r),
		"surface": shapes.RandomSurface(r, [2]int{3, 3}, [2]int{10, 10}, 1).Rational(r),
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m.Spline()
			}
		})
	}
}
