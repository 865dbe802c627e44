package touch_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/section"
)

// census counts the pairs of the teapot's patches by the kinds of their hits, and checks that shared edges run from corner to corner.
func census(t *testing.T, tol float64, motion func(vec) vec) map[string]int {
	var patches []*nurbs.Spline
	for _, m := range shapes.Teapot(t) {
		patches = append(patches, m.Map(motion).Spline())
	}
	counts, r := map[string]int{}, rand.New(rand.NewPCG(2, 1))
	for i := range patches {
		for j := range i + 1 {
			a, b := patches[i], patches[j]
			if r.IntN(2) == 0 {
				a, b = b, a
			}
			hits := section.Intersect(hit.NewQuery(tol), a, b)
			counts[label(hits)]++
			for _, h := range hits {
				if h.Kind == hit.Undecided && slices.ContainsFunc(h.Bounds[:], func(r outward.Interval) bool { return r.Width() > 1e-4 }) {
					t.Errorf("%d, %d: undecided in %v", i, j, h.Bounds)
				}
				for _, end := range h.Ends {
					if h.Kind == hit.Overlap && !(isCorner(a, end[0], end[1]) && isCorner(b, end[2], end[3])) {
						t.Errorf("%d, %d: the edge ends at %v", i, j, end)
					}
				}
			}
		}
	}
	return counts
}

func isAtPole(s *nurbs.Spline, u float64) bool { return s.IsPole(0, 0, 1e-9) && u < 1e-5 }

func isCorner(s *nurbs.Spline, u, v float64) bool {
	return isAtPole(s, u) || math.Abs(u-math.Round(u)) < 1e-5 && math.Abs(v-math.Round(v)) < 1e-5
}

func TestTheTeapotIsDecided(t *testing.T) {
	want := map[string]int{"": 388, "area": 32, "contact": 44, "contact contact": 8, "curve": 8, "stretch": 44, "stretch stretch": 4}
	still, far := func(p vec) vec { return p }, shapes.RandomMotion(rand.New(rand.NewPCG(2, 2)), 3, 2e4)
	for name, got := range map[string]map[string]int{"in place": census(t, 1e-7, still), "far away": census(t, 1e-7, far)} {
		if !maps.Equal(got, want) {
			t.Errorf("%s: %v", name, got)
		}
	}
	// The end of the handle is tangent to an edge of the body at their common corner, which no test of first order decides.
	want["contact"], want["undecided"] = 42, 2
	if got := census(t, 0, still); !maps.Equal(got, want) {
		t.Errorf("exactly: %v", got)
	}
}
