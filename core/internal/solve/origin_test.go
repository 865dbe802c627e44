package solve

import (
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
)

// Ties are proved at the root that a route has found, so a value must come back there unchanged.
func TestOriginsHaveTheValuesOfSimplifiedRoots(t *testing.T) {
	const bits = 100
	for _, text := range []string{"x^3 - 2, 3*y - x - 1, z^2 - y*z - 5", "x^3 - 2, y^2 - x*y - 1, z^2 - 5"} {
		answer, traced := Solve(job, written(t, "xyz", text), problem.Request{Method: LUR, Complex: true}), 0
		for _, root := range answer.Boxes.Roots {
			for _, g := range written(t, "xyz", "x, y, z, x*y + 1, x + z").Polys {
				origin := boxset.OriginOf(job, root.Point, g)
				balls := origin.Point.Refine(job, bits).Balls()
				if origin.IsConjugate {
					balls = ball.Conjugates(balls)
				}
				if len(balls) < 3 {
					traced++
				}
				want := mpoly.Enclose(job, g.Scale(origin.Den), root.Point.Refine(job, bits).Balls(), 2*bits)
				if !mpoly.Enclose(job, origin.Num, balls, 2*bits).Overlaps(want) {
					t.Fatalf("%s: %v has the origin %+v", text, g, origin)
				}
			}
		}
		if traced == 0 {
			t.Errorf("%s: no value was traced back", text)
		}
	}
}
