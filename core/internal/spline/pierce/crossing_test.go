package pierce

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func TestCrossingsAtKnots(t *testing.T) {
	trials(t, 1000, 5000, func(r *rand.Rand, trial int) *scene {
		surface := shapes.RandomSurface(r, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, [2]int{3, 3}, 0.15)
		if trial%3 == 0 {
			surface = surface.Rational(r)
		}
		spline := surface.Spline()
		u, v := spline.Axes[0].Breaks, spline.Axes[1].Breaks
		p := jetAt(spline, oneOf(r, u[1], u[2], uniform(r, 0.1, 0.9)), oneOf(r, v[1], v[2], uniform(r, 0.1, 0.9))).P
		curve := shapes.RandomGraph(r, 3, 1+r.IntN(3), 3, 0.03).Map(func(p vec) vec { return vec{X: p.Z, Y: p.Y, Z: p.X} })
		knot := jetAt(curve.Spline(), curve.Spline().Axes[0].Breaks[1+trial%2], 0).P
		s := solveAfar(r, curve.Map(func(q vec) vec { return q.Sub(knot).Add(p) }), surface)
		s.expect(t, r, trial, hit.Crossing)
		return s
	})
}

func TestCrossingsAtSeams(t *testing.T) {
	trials(t, 300, 5000, func(r *rand.Rand, trial int) *scene {
		surface := oneOf(r, shapes.Torus(2, 0.5), shapes.Sphere(1), shapes.Cylinder(1, 1))
		jet := jetAt(surface.Spline(), 0, oneOf(r, 0.5, surface.Spline().Domain()[1].Hi/2))
		if len(surface.Spline().Spans) == 16 && trial%2 == 0 {
			jet = jetAt(surface.Spline(), 0, 0)
		}
		move := shapes.RandomMotion(r, 3, oneOf(r, 0, afar))
		curve := through(r, jet.P, normalOf(jet).Add(shapes.RandomVec(r, 3).Scale(0.4)).Scale(0.2))
		s := solve(curve.Map(move), surface.Map(move), tolerance)
		s.expect(t, r, trial, hit.Crossing)
		return s
	})
	r := rand.New(rand.NewPCG(1, 2))
	solve(shapes.Circle(3, 1), shapes.Plane(vec{}, vec{X: 2}, vec{Z: 1}), tolerance).expect(t, r, 0, hit.Crossing, hit.Crossing)
}

func TestASeamWithAGapGivesAContact(t *testing.T) {
	surface := shapes.Cylinder(1, 1)
	surface.Points[len(surface.Points)-2] -= tolerance / 4
	surface.Points[len(surface.Points)-5] -= tolerance / 4
	ray := polyline(vec{Y: -tolerance / 8}, vec{X: 2, Y: -tolerance / 8}) // through the gap
	solve(ray, surface, tolerance).expect(t, rand.New(rand.NewPCG(1, 2)), 0, hit.Contact)
}

func TestCreases(t *testing.T) {
	roof := shapes.Patch(3, vec{X: -1, Y: -1, Z: -2}, vec{X: -1, Y: 1, Z: -2}, vec{Y: -1}, vec{Y: 1}, vec{X: 1, Y: -1, Z: -2}, vec{X: 1, Y: 1, Z: -2})
	roof.Degrees, roof.Knots = []int{1, 1}, [][]float64{{0, 0, 0.1, 1, 1}, {0, 0, 1, 1}}
	trials(t, 200, 5000, func(r *rand.Rand, trial int) *scene {
		p := vec{Y: uniform(r, -0.5, 0.5)}
		curves := []shapes.Model{
			through(r, p, steep(r)),
			through(r, p, vec{X: 1}.Add(shapes.RandomVec(r, 3).Scale(0.4))),            // over the ridge
			polyline(p.Add(steep(r)), p, p.Add(vec{X: 1, Z: 1})),                       // down to it and back
			through(r, p.Add(vec{Z: -8 * tolerance}), vec{X: 1, Y: uniform(r, -1, 1)}), // under it
		}
		s := solveAfar(r, curves[trial%4], roof)
		s.expect(t, r, trial, [][]hit.Kind{{hit.Crossing}, {hit.Contact}, {hit.Contact}, {hit.Crossing, hit.Crossing}}[trial%4]...)
		return s
	})
}

func TestGrazingCrossings(t *testing.T) {
	trials(t, 400, 20000, func(r *rand.Rand, trial int) *scene {
		surface := shapes.Sphere(1)
		jet := jetAt(surface.Spline(), oneOf(r, 1, uniform(r, 0, 4)), oneOf(r, 1, uniform(r, 0.2, 1.8)))
		angle := math.Pow(10, uniform(r, -2.7, -0.5))
		d := jet.P.Cross(shapes.RandomVec(r, 3)).Unit().Add(jet.P.Scale(angle))
		s := solveAfar(r, polyline(jet.P.Sub(d), jet.P.Add(d)), surface)
		s.expect(t, r, trial, hit.Crossing, hit.Crossing)
		return s
	})
}

// The sign of the height above a plane, a sphere or a torus changes once at each crossing.
func TestCrossingsAgreeWithSigns(t *testing.T) {
	heights := []func(vec) float64{
		func(p vec) float64 { return p.Z - 0.3*p.X },
		func(p vec) float64 { return p.Norm() - 0.6 },
		func(p vec) float64 { return math.Hypot(math.Hypot(p.X, p.Y)-0.6, p.Z) - 0.3 },
	}
	surfaces := []shapes.Model{shapes.Plane(vec{}, vec{X: 2, Z: 0.6}, vec{Y: 2}), shapes.Sphere(0.6), shapes.Torus(0.6, 0.3)}
	total := 0
	trials(t, 300, 20000, func(r *rand.Rand, trial int) *scene {
		curve := shapes.RandomCurve(r, 3, 1+r.IntN(5), 1+r.IntN(3))
		if trial%2 == 0 {
			curve = curve.Rational(r)
		}
		s := solve(curve, surfaces[trial%3], oneOf(r, 0, tolerance))
		s.check(t, r, trial)
		const samples = 2000
		var arena nurbs.Arena
		var changes [samples + 1]int
		for _, h := range s.hits {
			if changes[int(h.At[0]*samples)+1]++; h.Kind != hit.Crossing {
				t.Fatalf("trial %d: %v", trial, s)
			}
		}
		var wasAbove bool
		for i := range changes {
			p, _ := s.curve.Value(&arena, float64(i)/samples, 0, vec{})
			isAbove := heights[trial%3](p) > 0
			if i > 0 && (isAbove != wasAbove) != (changes[i]%2 == 1) {
				t.Fatalf("trial %d, sample %d: %v", trial, i, s)
			}
			wasAbove = isAbove
		}
		total += len(s.hits)
		return s
	})
	if total < 300 {
		t.Errorf("only %d crossings", total)
	}
}

func wildPatch(r *rand.Rand, degree int) shapes.Model {
	points := make([]vec, (degree+1)*(degree+1))
	for i := range points {
		points[i] = shapes.RandomVec(r, 3)
	}
	return shapes.Patch(degree+1, points...)
}

// A patch with random control points folds and cuts itself.
func TestAPlantedPairIsFoundInAWildPatch(t *testing.T) {
	trials(t, 500, 20000, func(r *rand.Rand, trial int) *scene {
		surface, curve := wildPatch(r, 1+trial%4), shapes.RandomCurve(r, 3, 1+r.IntN(4), 1)
		if trial%3 == 0 {
			surface, curve = surface.Rational(r), curve.Rational(r)
		}
		at := hit.Parameters{r.Float64(), r.Float64(), r.Float64()}
		shift := jetAt(surface.Spline(), at[1], at[2]).P.Sub(jetAt(curve.Spline(), at[0], 0).P)
		s := solve(curve.Map(shift.Add), surface, oneOf(r, 0, tolerance, 1e-4))
		s.check(t, r, trial)
		s.checkAround(t, r, trial, at)
		return s
	})
}
