package section

import (
	"errors"
	"math"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
)

func onlyCurve(t *testing.T, a, b model) hit.Hit {
	t.Helper()
	hits, _ := intersect(a.Spline(), b.Spline(), 1e-7)
	if len(hits) != 1 || hits[0].Kind != hit.Curve {
		t.Fatalf("got %q", summary(hits))
	}
	return hits[0]
}

// The sagitta of a circle's chord is known, in space and on a plane. Each is the larger in one of the scales.
func TestAPolylineUsesItsDeviationAndKeepsToIt(t *testing.T) {
	coarse := shapes.Plane(vec{}, ex.Scale(1.25), ey.Scale(1.25))
	fine := coarse // with so many spans that most pieces pass a knot
	for _, u := range shapes.RandomKnots(seeded(0), 1, 400)[2:401] {
		fine = fine.WithKnot(0, u)
	}
	for _, scale := range []float64{1e-3, 1e3} {
		for _, shape := range []model{shapes.Cylinder(1, 1), moved(bowl(1, 1), ez.Scale(-0.81))} {
			radius := 1.0
			if shape.Weights == nil {
				radius = 0.9
			}
			for _, flat := range []model{coarse, fine} {
				grow := func(p vec) vec { return p.Scale(scale) }
				h := onlyCurve(t, shape.Map(grow), flat.Map(grow))
				deviation := 1e-4 * max(scale, 1)
				rows, err := h.Path.Polyline(hit.NewQuery(0), deviation)
				if err != nil {
					t.Fatal(err)
				}
				most := 0.0
				for i := range rows[1:] {
					sagitta := radius/2.5 - math.Hypot((rows[i][2]+rows[i+1][2])/2-0.5, (rows[i][3]+rows[i+1][3])/2-0.5)
					most = max(most, sagitta*max(1, 2.5*scale))
				}
				if t.Log(scale, len(rows), most/deviation); most > deviation || scale < 1 && most < deviation/8 {
					t.Errorf("at the scale %g, %d rows deviate by %g", scale, len(rows), most)
				}
			}
		}
	}
}

func TestAPolylineHasTwoRowsAtASeamAndAtAPole(t *testing.T) {
	jumps := func(h hit.Hit) (pairs [][2]hit.Parameters) {
		rows, err := h.Path.Polyline(hit.NewQuery(0), 1e-5)
		if err != nil || rows[0] != rows[len(rows)-1] {
			t.Fatalf("the polyline is not closed: %v", err)
		}
		for i := range rows[1:] {
			if math.Abs(rows[i][0]-rows[i+1][0]) > 1 {
				pairs = append(pairs, [2]hit.Parameters{rows[i], rows[i+1]})
			}
		}
		return pairs
	}
	seam := jumps(onlyCurve(t, cylinder, plane(vec{}, vec{X: 0.3, Y: 0.2, Z: 1})))
	if len(seam) != 1 || math.Abs(seam[0][0][0]-seam[0][1][0]) != 4 || !slices.Equal(seam[0][0][1:], seam[0][1][1:]) {
		t.Errorf("at the seam: %v", seam)
	}
	poles := jumps(onlyCurve(t, sphere, plane(vec{}, ex)))
	if len(poles) != 2 || slices.ContainsFunc(poles, func(p [2]hit.Parameters) bool { return math.Abs(math.Abs(p[0][1]-1)-1) > 1e-7 }) {
		t.Errorf("at the poles: %v", poles)
	}
}

func TestAPolylineSaysWhatItCannotDo(t *testing.T) {
	path := onlyCurve(t, sphere, plane(vec{}, ez)).Path
	if _, err := path.Polyline(hit.NewQuery(0), 1e-15); err == nil {
		t.Error("a deviation below rounding is proved")
	}
	q := hit.NewQuery(0)
	q.Budget = 100
	if _, err := path.Polyline(q, 1e-6); !errors.Is(err, errBudget) {
		t.Errorf("got %v", err)
	}
}

func TestRowsAreNearPairsHoweverUnevenTheWeights(t *testing.T) {
	for seed := range 20 * *trials {
		r := seeded(seed)
		a := shapes.RandomSurface(r, [2]int{2, 2}, [2]int{1, 1}, 0.5)
		for range 9 {
			a.Weights = append(a.Weights, math.Pow(1e7, float64(r.IntN(2))))
		}
		drawAll(t, seed, a, plane(vec{}, ex), 1e-7)
	}
}
