package spline

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

// withSlivers gives each axis a span of almost no length, as CAD systems leave one when they merge knot vectors.
// A hard one may be a few floats wide, and lie at a knot or an edge.
func withSlivers(r *rand.Rand, m shapes.Model, isHard bool) shapes.Model {
	s := m.Spline()
	for axis, a := range s.Axes[:s.Parameters()] {
		if a.IsPeriodic {
			continue
		}
		knot, gap := nurbs.Along(a.Domain(), 0.05+0.9*r.Float64()), math.Pow(10, -7-4*r.Float64())
		if isHard {
			gap = math.Pow(10, -7-8*r.Float64())
		}
		if isHard && r.IntN(3) == 0 {
			knot = a.Breaks[r.IntN(a.Spans())]
		} else {
			m = m.WithKnot(axis, knot)
		}
		m = m.WithKnot(axis, knot+gap)
	}
	return m
}

func TestKnotsThatAlmostCoincideChangeNoHit(t *testing.T) {
	eachScene(t, func(t *testing.T, r *rand.Rand, kind pairing, a, b shapes.Model) {
		plain := keepsPromise(t, r, a.Spline(), b.Spline(), 1e-7)
		isHard := kind.first == 1 // a branch of two surfaces may stop at a hard sliver
		knotted := keepsPromise(t, r, withSlivers(r, a, isHard).Spline(), withSlivers(r, b, isHard).Spline(), 1e-7)
		// A sliver may be too short for its slopes to prove a root.
		if !slices.EqualFunc(plain, knotted, func(x, y string) bool { return x == y || x == "crossing" && y == "contact" }) {
			t.Errorf("%v becomes %v", plain, knotted)
		}
	})
}
