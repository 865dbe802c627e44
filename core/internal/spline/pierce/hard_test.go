package pierce

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// stalling is a bicubic patch whose edge u = 0 stands twice, so that it starts there at rest.
func stalling(r *rand.Rand) shapes.Model {
	m := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0.2)
	copy(m.Points[12:24], m.Points[:12])
	return m
}

func TestAnEdgeThatStalls(t *testing.T) {
	trials(t, 120, 100000, func(r *rand.Rand, trial int) *scene {
		surface := stalling(r)
		edge, p := isoCurve(surface.Spline(), 0, 0, outward.Interval{Hi: 1}), jetAt(surface.Spline(), 0, r.Float64()).P
		curves := []shapes.Model{
			edge, isoCurve(surface.Spline(), 1, r.Float64(), outward.Interval{Hi: 1}), through(r, p, steep(r)),
			edge.Map(vec{Z: 4 * tolerance}.Add), edge.Map(vec{X: -4 * tolerance}.Add), edge.Map(vec{Z: 0.9 * tolerance}.Add),
		}
		s := solveAfar(r, curves[trial%6], surface)
		if trial%12 < 3 {
			s = solve(curves[trial%6], surface, 0)
		}
		s.expect(t, r, trial, [][]hit.Kind{{hit.Overlap}, {hit.Overlap}, {hit.Contact}, nil, nil, {hit.Overlap}}[trial%6]...)
		return s
	})
}

func TestDegenerateSplines(t *testing.T) {
	p, a, b := vec{X: 0.3, Y: 0.2}, vec{X: -1, Y: 0.2}, vec{X: 1, Y: 0.2}
	plane, upright := shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), polyline(p.Sub(vec{Z: 1}), p.Add(vec{Z: 1}))
	cases := []struct {
		curve, surface shapes.Model
		kind           hit.Kind
	}{
		{polyline(p, p), plane, hit.Contact},
		{polyline(vec{Z: 1}, vec{Z: 1}), shapes.Sphere(1), hit.Contact},
		{polyline(p.Sub(vec{Z: 1}), p, p, p.Add(vec{Z: 1})), plane, hit.Contact}, // a whole span of roots
		{polyline(a, p, p, b), plane, hit.Overlap},
		{polyline(a, b, p), plane, hit.Overlap},
		{shapes.Bezier(3, a, b.Scale(1.5), p), plane, hit.Overlap}, // it turns back
		{upright, shapes.Patch(2, p, p, p, p), hit.Contact},
		{upright, shapes.Patch(2, a, a, b, b), hit.Contact},
		{polyline(a, b), shapes.Patch(2, a, a, b, b), hit.Overlap},
		{upright, shapes.Patch(2, p, a, vec{Y: 1}, vec{X: -1, Y: 1}), hit.Contact},
		{upright, shapes.Patch(2, p, a, b, vec{Y: 1}), hit.Contact}, // the sides are parallel at the corner
		{polyline(vec{Z: 1}, vec{X: 0.6, Y: 0.8}), shapes.Bezier(2, vec{Y: 1}, vec{X: 1}).Revolved(), hit.Overlap},
		{polyline(vec{X: -0.6, Y: -0.8, Z: 2}, vec{X: 0.6, Y: 0.8}), shapes.Bezier(2, vec{Y: 1}, vec{X: 1}).Revolved(), hit.Overlap},
		{polyline(vec{X: -2, Y: -1}, vec{X: 2, Y: 1}), shapes.Bezier(2, vec{}, vec{X: 1}).Revolved(), hit.Overlap}, // a disc
		{shapes.Circle(3, 2).Map(vec{Z: 0.5}.Add), shapes.Torus(2, 0.5), hit.Overlap},
	}
	trials(t, 6*len(cases), 100000, func(r *rand.Rand, trial int) *scene {
		c := cases[trial%len(cases)]
		s := solveAfar(r, c.curve, c.surface)
		if round := trial / len(cases); round < 2 {
			s = solve(c.curve, c.surface, float64(round)*tolerance)
		}
		s.expect(t, r, trial, c.kind)
		return s
	})
}

// Near the least tolerance that floats resolve, the work on a fold depends on where the cuts happen to fall. So this stays above it.
func TestALineAlongAnEdgeWhoseSidesAreParallelAtACorner(t *testing.T) {
	p, a, b := vec{X: 0.3, Y: 0.2}, vec{X: -1, Y: 0.2}, vec{X: 1, Y: 0.2}
	line, patch := polyline(a, b), shapes.Patch(2, p, a, b, vec{Y: 1})
	trials(t, 12, 100000, func(r *rand.Rand, trial int) *scene {
		s := solveAfar(r, line, patch)
		if trial%2 == 0 {
			s = solve(line, patch, math.Pow(10, uniform(r, -11, -6)))
		}
		s.expect(t, r, trial, hit.Overlap)
		return s
	})
}

// The distance from a sphere is known, so each side of the promise can be checked along the whole curve.
func TestWideTolerancesKeepBothPromises(t *testing.T) {
	trials(t, 150, 200000, func(r *rand.Rand, trial int) *scene {
		wide := math.Pow(10, uniform(r, -3, -1))
		curve := shapes.RandomCurve(r, 3, 1+r.IntN(4), 1+r.IntN(4))
		if trial%2 == 0 { // close to the sphere all along
			curve = circleOn(r, vec{Z: 1}).Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(4 * wide)) })
		}
		s := solve(curve, shapes.Sphere(1), wide)
		s.check(t, r, trial)
		const samples = 1000
		var arena nurbs.Arena
		space, owner, isRidge := hit.NewSpace(wide, s.curve, s.surface), -1, false
		for i := range samples {
			at := nurbs.Along(s.curve.Domain()[0], float64(i)/samples)
			p, _ := s.curve.Value(&arena, at, 0, vec{})
			height := math.Abs(p.Norm() - 1)
			if height >= wide {
				isRidge = isRidge || height > 2*wide
				continue
			}
			pair := s.nearest(at)
			next := slices.IndexFunc(s.hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &pair) })
			if next < 0 || isRidge && next == owner && !s.curve.IsClosed(0, wide) {
				t.Fatalf("trial %d at %v: %v", trial, pair[:3], s)
			}
			owner, isRidge = next, false
		}
		return s
	})
}

func TestAToleranceAboveTheSizeOfTheModels(t *testing.T) {
	trials(t, 60, 200000, func(r *rand.Rand, trial int) *scene {
		s := solve(shapes.RandomCurve(r, 3, 3, 2), anySurface(r, trial), oneOf(r, 0.3, 1, 100))
		if s.check(t, r, trial); s.tolerance == 100 && len(s.hits) != 1 {
			t.Fatalf("trial %d: %v", trial, s)
		}
		s.checkCovered(t, trial, s.nearest(r.Float64()))
		return s
	})
}

func TestAnyUnitsAndKnots(t *testing.T) {
	trials(t, 200, 50000, func(r *rand.Rand, trial int) *scene {
		surface := anySurface(r, trial)
		curve, _ := anyIsoCurve(r, surface)
		kinds := []hit.Kind{hit.Overlap}
		switch trial % 3 {
		case 1:
			curve, surface = tangent(r, trial, 0)
			kinds = []hit.Kind{hit.Contact}
		case 2:
			curve, surface = tangent(r, trial, -1e-3)
			kinds = []hit.Kind{hit.Crossing, hit.Crossing}
		}
		size := math.Pow(10, uniform(r, -20, 20))
		change := func(m shapes.Model) shapes.Model {
			m = shapes.Model{Data: m.Map(func(p vec) vec { return p.Scale(size) }).Spline().Given}
			for _, knots := range m.Knots {
				shift, scale := oneOf(r, 0, -0.5, 1000), math.Pow(10, uniform(r, -20, 20))
				for i := range knots {
					knots[i] = (knots[i] + shift) * scale
				}
			}
			return m
		}
		s := solve(change(curve), change(surface), oneOf(r, 0, tolerance*size))
		s.expect(t, r, 1, kinds...)
		return s
	})
}

func TestHighDegreesAndUnevenWeights(t *testing.T) {
	trials(t, 40, 1000000, func(r *rand.Rand, trial int) *scene {
		surface := shapes.RandomSurface(r, [2]int{oneOf(r, 2, 7, 15), oneOf(r, 3, 9, 25)}, [2]int{1, 1}, 0.2)
		if trial%4 < 2 {
			surface = shapes.RandomSurface(r, [2]int{2, 3}, [2]int{1, 1}, 0.2).Rational(r)
			for i, w := range surface.Weights {
				surface.Weights[i] = math.Pow(w, 6)
			}
		}
		if trial%2 == 0 {
			curve, part := anyIsoCurve(r, surface)
			s := solveAfar(r, curve, surface)
			s.expectOverlap(t, r, 1, part.Lo, part.Hi)
			return s
		}
		at := hit.Parameters{0.5, r.Float64(), r.Float64()}
		p, d := jetAt(surface.Spline(), at[1], at[2]).P, shapes.RandomVec(r, 3)
		s := solve(polyline(p.Sub(d), p.Add(d)), surface, tolerance)
		s.check(t, r, 1)
		s.checkAround(t, r, 1, at)
		return s
	})
}

func TestWhatTheBudgetLeavesIsUndecided(t *testing.T) {
	r, undecided := rand.New(rand.NewPCG(7, 19)), 0
	for trial := range 200 {
		curve, surface := oneOf(r, shapes.RandomCurve(r, 3, 3, 4), circleOn(r, vec{X: 1})).Spline(), shapes.Sphere(1).Spline()
		full := solveWithin(curve, surface, tolerance, 1<<21)
		short := solveWithin(curve, surface, tolerance, r.Int64N(full.steps))
		for _, h := range full.hits {
			short.checkCovered(t, trial, h.At)
		}
		short.checkCovered(t, trial, short.nearest(r.Float64()))
		undecided += number(slices.Contains(short.kinds(), hit.Undecided))
		if short.steps > full.steps+100 {
			t.Fatalf("trial %d: %v", trial, short)
		}
	}
	if undecided < 150 {
		t.Errorf("only %d trials ran out", undecided)
	}
}

func TestWorkGrowsWithTheSpansThatMeet(t *testing.T) {
	steps := func(spans int) (total int64) {
		r := rand.New(rand.NewPCG(8, 19))
		surface := shapes.RandomSurface(r, [2]int{2, 2}, [2]int{spans, spans}, 0.2/float64(spans)).Spline()
		upright := func(p vec) vec { return vec{X: p.Y + p.X/2, Y: p.Z, Z: p.X} }
		for trial := range 60 {
			curve := []shapes.Model{
				polyline(vec{X: -1, Y: -1, Z: -1}, vec{X: 1, Y: r.Float64(), Z: 1}),
				shapes.RandomGraph(r, 3, 3, 1, 0.5).Map(upright),
				shapes.RandomGraph(r, 3, 3, spans, 0.2/float64(spans)).Map(upright),
			}[trial%3]
			s := solveWithin(curve.Spline(), surface, tolerance, 1<<21)
			s.expect(t, r, 1, hit.Crossing)
			total += s.steps
		}
		return total
	}
	if few, many := steps(16), steps(128); many > 3*few {
		t.Errorf("%d steps with 16 by 16 spans, and %d with 128 by 128", few, many)
	}
}

func TestWorkIsEvenWithoutCoincidence(t *testing.T) {
	for _, pairs := range [][]pair{throughSheets(1, 4000), throughSheets(3, 4000)} {
		var steps []int64
		for _, p := range pairs {
			steps = append(steps, solveWithin(p.curve, p.surface, tolerance, 1<<21).steps)
		}
		slices.Sort(steps)
		median, rare := steps[len(steps)/2], steps[len(steps)*999/1000]
		if t.Log(median, rare); rare > 20*median {
			t.Errorf("the median is %d steps, and the 99.9th percentile %d", median, rare)
		}
	}
}

func TestOnlyTheResultIsAllocated(t *testing.T) {
	q := hit.NewQuery(tolerance)
	for _, p := range throughSheets(3, 30) {
		hits := len(Intersect(q, p.curve, p.surface))
		if n := testing.AllocsPerRun(2, func() { Intersect(q, p.curve, p.surface) }); n > float64(hits) {
			t.Errorf("%v allocations for %d hits", n, hits)
		}
	}
}
