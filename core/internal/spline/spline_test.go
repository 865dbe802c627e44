package spline

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
)

func polyline(points ...vec) shapes.Model {
	m := shapes.Bezier(2, points...)
	m.Degrees = []int{1}
	return m
}

func TestARaisedToleranceDoesNotMakeOneContactOfTwoCrossings(t *testing.T) {
	// Floats step through the second span by 2e-4, which sets the resolution. The spike crosses the last span twice, 1e-6 apart.
	steps := polyline(vec{}, vec{X: 1}, vec{X: 1, Y: 1}, vec{X: 2, Y: 1}, vec{X: 2, Y: 3})
	steps.Knots = [][]float64{{0, 0, 1, 1 + 1e-12, 2, 3, 3}}
	spike := polyline(vec{X: 1, Y: 2}, vec{X: 2.001, Y: 2.0005}, vec{X: 1, Y: 2.001})
	hits, _ := Intersect(hit.NewQuery(1e-7), Shape{Spline: steps.Spline()}, Shape{Spline: spike.Spline()})
	if len(hits) != 1 || hits[0].Kind != hit.Undecided {
		t.Error(hits)
	}
}

func TestAClosedOverlapEndsOnItsOwnSideOfBothSeams(t *testing.T) {
	circle := shapes.Circle(2, 1)
	for want, other := range map[[2]hit.Parameters]shapes.Model{
		{{0, 0}, {4, 4}}: circle,
		{{0, 4}, {4, 0}}: circle.Map(func(p vec) vec { return vec{X: p.X, Y: -p.Y} }),
	} {
		hits, _ := Intersect(hit.NewQuery(1e-7), Shape{Spline: circle.Spline()}, Shape{Spline: other.Spline()})
		if len(hits) != 1 || !hits[0].IsClosed || hits[0].Ends != want {
			t.Errorf("%+v does not have the ends %v", hits, want)
		}
	}
}

func TestARaisedToleranceClaimsNoOverlapThatIsTooWide(t *testing.T) {
	below, above := polyline(vec{}, vec{X: 1}), polyline(vec{Y: 1e-14}, vec{X: 1, Y: 1e-14})
	hits, _ := Intersect(hit.NewQuery(1e-16), Shape{Spline: below.Spline()}, Shape{Spline: above.Spline()})
	if len(hits) != 1 || hits[0].Kind != hit.Undecided {
		t.Error(hits)
	}
}

func TestARaisedToleranceHidesNoLoop(t *testing.T) {
	// The second span sets the resolution to 0.35, and the loop is 0.1 wide.
	curve := polyline(vec{X: -9}, vec{X: -8}, vec{}, vec{X: 0.1}, vec{X: 0.05, Y: 0.05}, vec{X: 0.05, Y: -0.05}, vec{X: 9, Y: -5})
	curve.Knots = [][]float64{{1000, 1000, 1000 + 1e-11, 1002, 1003, 1004, 1005, 1006, 1006}}
	hits, _ := Self(hit.NewQuery(1e-7), Shape{Spline: curve.Spline()})
	if len(hits) != 1 || hits[0].Bounds[0].Lo > 1002.5 || hits[0].Bounds[0].Hi < 1002.5 {
		t.Error(hits)
	}
}

func TestARaisedToleranceDoesNotMakeAContactOfACurve(t *testing.T) {
	// Floats step through the first span by a tenth of its length.
	strip := shapes.Patch(3, vec{X: -9}, vec{X: -9, Y: 1}, vec{X: -8}, vec{X: -8, Y: 1}, vec{X: 1}, vec{X: 1, Y: 1})
	strip.Knots = [][]float64{{1, 1, 1 + 2e-15, 2, 2}, nil}
	wall := shapes.Plane(vec{X: 0.5, Y: 0.5}, vec{Y: 0.2}, vec{Z: 1})
	hits, _ := Intersect(hit.NewQuery(1e-7), Shape{Spline: strip.Spline()}, Shape{Spline: wall.Spline()})
	if len(hits) != 1 || hits[0].Kind != hit.Undecided {
		t.Error(hits)
	}
}

func TestAShallowStraightBranchHasItsFlanks(t *testing.T) {
	trough := func(slope float64) shapes.Model { // z = x^2/2 + slope x
		return shapes.Patch(3, vec{X: -1, Z: 0.5 - slope}, vec{X: -1, Y: 1, Z: 0.5 - slope}, vec{Z: -0.5}, vec{Y: 1, Z: -0.5},
			vec{X: 1, Z: 0.5 + slope}, vec{X: 1, Y: 1, Z: 0.5 + slope})
	}
	for _, tilted := range []shapes.Model{trough(0.01), trough(0.003), trough(0.01).WithKnot(0, 0.51).WithKnot(0, 0.51)} {
		kinds := keepsPromise(t, rand.New(rand.NewPCG(1, 1)), tilted.Spline(), trough(0).Spline(), 1e-4)
		if len(kinds) != 1 || kinds[0] != "curve" {
			t.Error(kinds)
		}
	}
}
