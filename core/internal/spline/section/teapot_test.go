package section

import (
	"math"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// The spout and the handle pierce the body in three rings. Each ring is symmetric in the plane y = 0, and made of curves that end where others do.
func TestSpoutAndHandleMeetTheBodyInRings(t *testing.T) {
	var patches []*nurbs.Spline
	for _, m := range shapes.Teapot(t) {
		patches = append(patches, m.Spline())
	}
	for _, tolerance := range []float64{1e-7, 0} {
		var ends []vec
		undecided := 0
		for i, a := range patches {
			for j, b := range patches[:i] {
				hits, _ := intersect(a, b, tolerance)
				if err := check(seeded(i), a, b, tolerance, hits, 3*min(1, len(hits))); err != nil {
					t.Errorf("patches %d and %d: %v", i, j, err)
				}
				for _, h := range hits {
					switch h.Kind {
					case hit.Undecided:
						undecided++
					case hit.Curve:
						for _, end := range h.Ends {
							place, _ := a.Value(new(nurbs.Arena), end[0], end[1], vec{})
							ends = append(ends, place)
						}
					}
				}
			}
		}
		// The end of the handle is tangent to the body at a corner of two pairs of patches.
		if undecided > 2 || undecided > 0 && tolerance > 0 {
			t.Errorf("%d hits are undecided at the tolerance %g", undecided, tolerance)
		}
		inPlane := 0
		for i, end := range ends {
			if !slices.ContainsFunc(slices.Concat(ends[:i], ends[i+1:]), func(other vec) bool { return other.Sub(end).Norm() < 1e-11 }) {
				t.Errorf("no curve goes on from %v", end)
			}
			if math.Abs(end.Y) < 1e-11 {
				inPlane++
			}
		}
		if len(ends) != 16 || inPlane != 12 {
			t.Errorf("%d ends, of which %d have y = 0", len(ends), inPlane)
		}
	}
}
