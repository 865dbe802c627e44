package pierce

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// expectOverlap fails unless there is one hit, from one value of t to another.
func (s *scene) expectOverlap(t *testing.T, r *rand.Rand, trial int, from, to float64) {
	t.Helper()
	s.expect(t, r, trial, hit.Overlap)
	if ends := s.hits[0].Ends; !(math.Abs(ends[0][0]-from) <= 1e-8 && math.Abs(ends[1][0]-to) <= 1e-8) {
		t.Fatalf("trial %d: want the ends %v and %v, got %v", trial, from, to, s)
	}
}

func anySurface(r *rand.Rand, trial int) shapes.Model {
	return oneOf(r, landscape(r, trial), landscape(r, trial), shapes.Sphere(1), shapes.Torus(2, 0.5), shapes.Cylinder(1, 20), pointed(r))
}

func anyIsoCurve(r *rand.Rand, surface shapes.Model) (shapes.Model, outward.Interval) {
	spline, axis := surface.Spline(), r.IntN(2)
	domain := spline.Domain()
	value := nurbs.Along(domain[axis], uniform(r, 0.01, 0.99))
	if knot := oneOf(r, spline.Axes[axis].Breaks...); r.IntN(3) == 0 && !spline.IsPole(axis, number(knot > 0), tolerance) {
		value = knot
	}
	part := domain[1-axis]
	if r.IntN(2) == 0 {
		part = outward.Interval{Lo: nurbs.Along(part, uniform(r, 0, 0.45)), Hi: nurbs.Along(part, uniform(r, 0.55, 1))}
	}
	return isoCurve(spline, axis, value, part), part
}

func TestAnIsoCurveIsOneOverlap(t *testing.T) {
	trials(t, 1000, 50000, func(r *rand.Rand, trial int) *scene {
		surface := anySurface(r, trial)
		curve, part := anyIsoCurve(r, surface)
		s := solveAfar(r, curve, surface)
		if s.expectOverlap(t, r, trial, part.Lo, part.Hi); s.hits[0].IsClosed != s.curve.IsClosed(0, tolerance) {
			t.Fatalf("trial %d: %v", trial, s)
		}
		return s
	})
}

func TestIsoCurvesAtTheResolution(t *testing.T) {
	trials(t, 200, 100000, func(r *rand.Rand, trial int) *scene {
		surface := anySurface(r, trial)
		curve, part := anyIsoCurve(r, surface)
		s := solve(curve, surface, 0)
		s.expectOverlap(t, r, trial, part.Lo, part.Hi)
		return s
	})
}

// drawnOn returns the image of a Bezier curve of parameters in a patch.
func drawnOn(patch *nurbs.Spline, points ...vec) shapes.Model {
	m := nurbs.Net{Degree: [2]int{len(points) - 1}, Range: [2]outward.Interval{{Hi: 1}}}
	for _, p := range points {
		m.Points = append(m.Points, p.Weighted(1))
	}
	m.SetErrors(0, 0)
	image, _ := patch.Spans[0].Compose(new(nurbs.Arena), &m)
	return shapes.OfNet(&image, 3, patch.Origin)
}

func TestADiagonalLeavesOverTheEdges(t *testing.T) {
	trials(t, 300, 50000, func(r *rand.Rand, trial int) *scene {
		whole := shapes.RandomSurface(r, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, [2]int{1, 1}, 0.3)
		if trial%3 == 0 {
			whole = whole.Rational(r)
		}
		u := outward.Interval{Lo: uniform(r, 0.1, 0.4), Hi: uniform(r, 0.6, 0.9)}
		v := oneOf(r, u, outward.Interval{Lo: uniform(r, 0.1, 0.4), Hi: uniform(r, 0.6, 0.9)})
		part := whole.Spline().Spans[0].Part(new(nurbs.Arena), u, v)
		curve, surface := drawnOn(whole.Spline(), vec{}, vec{X: 1, Y: 1}), shapes.OfNet(&part, 3, whole.Spline().Origin)
		s := solveAfar(r, curve, surface)
		if trial%4 == 0 {
			s = solve(curve, surface, 0)
		}
		s.expectOverlap(t, r, trial, max(u.Lo, v.Lo), min(u.Hi, v.Hi))
		return s
	})
}

func TestACurveInAPlane(t *testing.T) {
	trials(t, 200, 500000, func(r *rand.Rand, trial int) *scene {
		curve := oneOf(r, shapes.Circle(3, 0.7), shapes.RandomCurve(r, 3, 1+r.IntN(5), 3), shapes.RandomCurve(r, 3, 3, 2).Rational(r))
		curve = curve.Map(func(p vec) vec { return vec{X: p.X, Y: p.Y} })
		surface := oneOf(r, shapes.Plane(vec{}, vec{X: 3}, vec{X: 1, Y: 2}), landscape(r, trial).Map(func(p vec) vec { return vec{X: 2 * p.X, Y: 2 * p.Y} }))
		s := solveAfar(r, curve, surface)
		if trial%8 == 0 {
			s = solve(curve, surface, 0)
		}
		s.expectOverlap(t, r, trial, 0, s.curve.Domain()[0].Hi)
		return s
	})
}

// circleOn returns a circle of the unit sphere that passes through a point.
func circleOn(r *rand.Rand, p vec) shapes.Model {
	axis := shapes.RandomVec(r, 3).Unit()
	centre := axis.Scale(axis.Dot(p))
	a, angle := p.Sub(centre), oneOf(r, 0, r.Float64())
	a = a.Scale(math.Cos(angle)).Add(axis.Cross(a).Scale(math.Sin(angle)))
	return shapes.Circle(3, 1).Map(func(q vec) vec { return centre.Add(a.Scale(q.X)).Add(axis.Cross(a).Scale(q.Y)) })
}

func TestACircleOnASphere(t *testing.T) {
	trials(t, 120, 500000, func(r *rand.Rand, trial int) *scene {
		curve := circleOn(r, oneOf(r, vec{Z: 1}, vec{X: 1}, shapes.RandomVec(r, 3).Unit()))
		s := solveAfar(r, curve, shapes.Sphere(1))
		if trial%8 == 0 {
			s = solve(curve, shapes.Sphere(1), 0)
		}
		if s.expectOverlap(t, r, trial, 0, 4); !s.hits[0].IsClosed {
			t.Fatalf("trial %d: %v", trial, s)
		}
		return s
	})
}

func TestCurvesOnACylinder(t *testing.T) {
	trials(t, 150, 100000, func(r *rand.Rand, trial int) *scene {
		angle, slant := oneOf(r, 0, uniform(r, 0, 7)), oneOf(r, 0, r.Float64())
		x, y := vec{X: math.Cos(angle), Y: math.Sin(angle)}, vec{X: -math.Sin(angle), Y: math.Cos(angle)}
		curve, from, to := polyline(x.Add(vec{Z: -4}), x.Add(vec{Z: 4})), 0.25, 0.75
		if trial%2 == 0 {
			curve, from, to = shapes.Circle(3, 1).Map(func(p vec) vec { return x.Scale(p.X).Add(y.Scale(p.Y)).Add(vec{Z: slant * p.X}) }), 0, 4
		}
		s := solveAfar(r, curve, shapes.Cylinder(1, 2))
		s.expectOverlap(t, r, trial, from, to)
		return s
	})
}

func TestAnOverlapWrapsOverTheSeamOfTheCurve(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	s := solveAfar(r, shapes.Circle(3, 1), shapes.Plane(vec{X: 2}, vec{X: 2}, vec{Y: 2}))
	if s.expectOverlap(t, r, 0, 3, 1); s.hits[0].IsClosed {
		t.Error(s)
	}
}

func TestAnOverlapEndsWhereAFormulaDoes(t *testing.T) {
	trials(t, 200, 50000, func(r *rand.Rand, trial int) *scene {
		// The first span is flat, and the next leaves it as smoothly as the degree allows.
		degree := 1 + trial%4
		var points, rows []vec
		for i := range degree + 2 {
			p := vec{X: float64(i), Z: float64(number(i > degree))}
			points, rows = append(points, p), append(rows, p.Add(vec{Y: -1}), p.Add(vec{Y: 1}))
		}
		curve, surface, end := shapes.Bezier(3, points...), shapes.Plane(vec{}, vec{X: 9}, vec{Y: 1}), 0.5
		curve.Degrees = []int{degree}
		if trial%8 >= 4 {
			end = jetAt(curve.Spline(), 0.5, 0).P.X / 10
			curve, surface = polyline(vec{Y: uniform(r, -1, 1)}, vec{X: 10, Y: uniform(r, -1, 1)}), shapes.Patch(degree+2, rows...)
			surface.Degrees = []int{degree, 1}
		}
		s := solveAfar(r, curve, surface)
		s.expectOverlap(t, r, trial, 0, end)
		return s
	})
}

// helix interpolates one on the unit cylinder by cubics, within about 0.7 step^4 / 384.
func helix(r *rand.Rand, spans int, step float64) shapes.Model {
	start := uniform(r, 0, 7)
	var pieces []nurbs.Net
	at := func(i int, side float64) nurbs.Point {
		sin, cos := math.Sincos(start + float64(i)*step)
		return vec{X: cos, Y: sin, Z: 0.2 * float64(i) * step}.Add(vec{X: -sin, Y: cos, Z: 0.2}.Scale(side * step / 3)).Weighted(1)
	}
	for i := range spans {
		pieces = append(pieces, nurbs.Net{
			Degree: [2]int{3}, Range: [2]outward.Interval{{Lo: float64(i), Hi: float64(i + 1)}},
			Points: []nurbs.Point{at(i, 0), at(i, 1), at(i+1, -1), at(i+1, 0)},
		})
	}
	return chain(vec{}, pieces...)
}

func TestAnApproximatedCurveIsOneOverlap(t *testing.T) {
	trials(t, 30, 100000, func(r *rand.Rand, trial int) *scene {
		s := solveAfar(r, helix(r, 60, uniform(r, 0.04, 0.078)), shapes.Cylinder(1, 2))
		s.expectOverlap(t, r, trial, 0, 60)
		return s
	})
}

func TestCurvesJustAboveTheSurfaceEndQuickly(t *testing.T) {
	trials(t, 200, 500000, func(r *rand.Rand, trial int) *scene {
		height := oneOf(r, 0.95, -0.95, 2.05, -2.05, 5, 1000, uniform(r, 1, 2))
		lift := func(p vec) vec { return p.Scale(1 + height*tolerance) }
		curve, surface := circleOn(r, oneOf(r, vec{Z: 1}, shapes.RandomVec(r, 3).Unit())).Map(lift), shapes.Sphere(1)
		if trial%2 == 0 { // beside a free edge
			d := vec{Y: r.Float64(), Z: oneOf(r, 0, r.Float64())}.Unit().Scale(math.Abs(height) * tolerance)
			surface = shapes.Patch(3, vec{}, vec{Y: -1}, vec{X: 1, Z: 0.1}, vec{X: 1.5, Y: -1}, vec{X: 2}, vec{X: 2, Y: -1})
			curve = shapes.Bezier(3, vec{}, vec{X: 1, Z: 0.1}, vec{X: 2}).Map(d.Add)
		}
		s := solveAfar(r, curve, surface)
		switch {
		case math.Abs(height) < 1:
			s.expect(t, r, trial, hit.Overlap)
		case math.Abs(height) > 2:
			s.expect(t, r, trial)
		case len(s.hits) > 1:
			t.Fatalf("trial %d at %v: %v", trial, height, s)
		}
		return s
	})
}

func TestAnOverlapMayEnterAndLeaveOverOneEdge(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	curve := shapes.Bezier(3, vec{X: -0.5, Y: 2}, vec{Y: -2}, vec{X: 0.5, Y: 2}) // y = 2 (1 - 2t)^2
	s := solveAfar(r, curve, shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}))
	s.expectOverlap(t, r, 0, 0.5-math.Sqrt(0.125), 0.5+math.Sqrt(0.125))
}

func TestSloppyJointsDoNotCutAnOverlap(t *testing.T) {
	trials(t, 100, 20000, func(r *rand.Rand, trial int) *scene {
		jog := func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(oneOf(r, 0.01, 0.5) * tolerance)) }
		bend := vec{Y: uniform(r, -0.5, 0.5)}
		s := solveAfar(r, polyline(vec{X: -1}, jog(bend), jog(bend), jog(bend), vec{X: 1}), shapes.Plane(vec{}, vec{X: 2}, vec{Y: 2}))
		s.expectOverlap(t, r, trial, 0, 1)
		return s
	})
}

func TestShortSpansAtAPoleDoNotCutAnOverlap(t *testing.T) {
	trials(t, 100, 200000, func(r *rand.Rand, trial int) *scene {
		height, step := oneOf(r, 0.0, 1, 3), oneOf(r, 0.0, 1, 3, 10)*tolerance
		sin, cos := math.Sincos(uniform(r, 0, 7))
		on := func(x float64) vec { return vec{X: x * cos, Y: x * sin, Z: height * math.Abs(x)} }
		s := solve(polyline(on(-0.5), on(-step), on(0), on(step), on(0.5)), shapes.Bezier(2, vec{}, vec{X: 1, Y: height}).Revolved(), tolerance)
		s.expectOverlap(t, r, trial, 0, 1)
		return s
	})
}

func TestAnOverlapGoesOnOverSlivers(t *testing.T) {
	trials(t, 300, 100000, func(r *rand.Rand, trial int) *scene {
		surface := shapes.RandomSurface(r, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, [2]int{1, 1}, 0.3)
		if trial%3 == 0 {
			surface = surface.Rational(r)
		}
		curve := drawnOn(surface.Spline(), vec{X: 0.1, Y: 0.2}, vec{X: 0.9, Y: oneOf(r, 0.2, 0.8)})
		for axis := range 1 + r.IntN(2) {
			knot := uniform(r, 0.25, 0.75)
			surface = surface.WithKnot(axis, knot).WithKnot(axis, knot+math.Pow(10, uniform(r, -15.5, -6)))
		}
		s := solveAfar(r, curve, surface)
		s.expectOverlap(t, r, trial, 0, 1)
		return s
	})
}
