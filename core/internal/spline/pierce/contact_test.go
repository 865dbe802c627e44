package pierce

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// steep is a direction that crosses a landscape once.
func steep(r *rand.Rand) vec { return vec{Z: 1}.Add(shapes.RandomVec(r, 2).Scale(0.15)) }

func TestTJunctionsAreContacts(t *testing.T) {
	trials(t, 1000, 5000, func(r *rand.Rand, trial int) *scene {
		surface := landscape(r, trial)
		spline := surface.Spline()
		at := [2]float64{r.Float64(), r.Float64()}
		for axis := range at {
			if r.IntN(3) == 0 {
				at[axis] = oneOf(r, spline.Axes[axis].Breaks...)
			}
		}
		p, d := jetAt(spline, at[0], at[1]).P, steep(r).Scale(oneOf(r, -1.0, 1))
		p = p.Add(d.Unit().Scale(oneOf(r, 0, 0, 0.9, -0.9) * tolerance))
		curve := oneOf(r,
			polyline(p, p.Add(d)),
			shapes.Bezier(3, p.Add(d), p.Add(steep(r).Scale(d.Z/2)), p.Add(d.Scale(0.2)), p).Rational(r),
			shapes.Bezier(3, p, p, p.Add(d.Scale(0.5)), p.Add(steep(r).Scale(d.Z))), // it starts at rest
		)
		s := solveAfar(r, curve, surface)
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

func TestEdgesAndCornersGiveContacts(t *testing.T) {
	trials(t, 1000, 5000, func(r *rand.Rand, trial int) *scene {
		surface := landscape(r, trial)
		at := [2]float64{oneOf(r, 0, 1, r.Float64()), oneOf(r, 0.0, 1)}
		p := jetAt(surface.Spline(), at[trial%2], at[1-trial%2]).P.Add(shapes.RandomVec(r, 3).Unit().Scale(oneOf(r, 0, 0.9) * tolerance))
		s := solveAfar(r, through(r, p, steep(r)), surface)
		if len(s.hits) == 1 && s.hits[0].Kind == hit.Crossing {
			t.Fatalf("trial %d: %v", trial, s)
		}
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

// tangent returns a surface, a curve that touches it at t = 1/2 but for a lift, and is clear of it elsewhere.
func tangent(r *rand.Rand, trial int, lift float64) (curve, surface shapes.Model) {
	surface = oneOf(r, shapes.Sphere(1), shapes.Cylinder(1, 2), shapes.Torus(2, 0.5), shapes.RandomSurface(r, [2]int{3, 3}, [2]int{2, 2}, 0.1))
	spline := surface.Spline()
	var at [2]float64
	for axis, domain := range spline.Domain() {
		at[axis] = nurbs.Along(domain, uniform(r, 0.1, 0.9))
		if breaks := spline.Axes[axis].Breaks; r.IntN(4) == 0 && len(breaks) > 2 {
			at[axis] = breaks[1]
		}
	}
	jet := jetAt(spline, at[0], at[1])
	normal := normalOf(jet)
	d := normal.Cross(shapes.RandomVec(r, 3)).Unit().Scale(0.15)
	p := jet.P.Add(normal.Scale(lift))
	if len(spline.Spans) == 8 && trial%2 == 0 { // the sphere
		return polyline(p.Sub(d), p.Add(d)), surface
	}
	up := normal.Scale(0.1)
	curve = shapes.Bezier(3, p.Sub(d).Add(up), p.Sub(up), p.Add(d).Add(up))
	if trial%3 == 0 { // with a knot at the point
		curve = shapes.Bezier(3, p.Sub(d).Add(up), p.Sub(d.Scale(0.5)), p.Add(d.Scale(0.5)), p.Add(d).Add(up))
		curve.Degrees = []int{2}
	}
	return curve, surface
}

func TestTangentsAreOneContact(t *testing.T) {
	trials(t, 1000, 20000, func(r *rand.Rand, trial int) *scene {
		lift := oneOf(r, 0, 0, 0, 0.9, -0.9) * tolerance
		curve, surface := tangent(r, trial, lift)
		s := solveAfar(r, curve, surface)
		s.expect(t, r, trial, hit.Contact)
		if lift >= 0 && math.Abs(s.hits[0].At[0]-0.5) > 1e-4 {
			t.Fatalf("trial %d: %v", trial, s)
		}
		return s
	})
}

func TestTangentsEndQuicklyAtTheResolution(t *testing.T) {
	trials(t, 200, 40000, func(r *rand.Rand, trial int) *scene {
		curve, surface := tangent(r, trial, 0)
		s := solve(curve, surface, 0)
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

func TestARidgePartsTwoCrossings(t *testing.T) {
	trials(t, 400, 20000, func(r *rand.Rand, trial int) *scene {
		lift := oneOf(r, -2.05, -3, -10, -1000, 2.05, uniform(r, -2, 2)) * tolerance
		curve, surface := tangent(r, trial, lift)
		switch s := solveAfar(r, curve, surface); {
		case lift > 2*tolerance:
			s.expect(t, r, trial)
			return s
		case lift < -2*tolerance:
			s.expect(t, r, trial, hit.Crossing, hit.Crossing)
			return s
		default:
			if s.check(t, r, trial); len(s.hits) > 2 || len(s.hits) == 2 && lift > -tolerance {
				t.Fatalf("trial %d: %v", trial, s)
			}
			s.checkCovered(t, trial, s.nearest(0.5))
			return s
		}
	})
}

// pointed returns a surface of revolution with a pole at (0, 0, 1), and clear of the axis below it.
func pointed(r *rand.Rand) shapes.Model {
	cone := shapes.Bezier(2, vec{Y: 1}, vec{X: 1, Y: uniform(r, 0.3, 1)})
	dome := shapes.Bezier(2, vec{X: 1.2, Y: 0.2}, vec{X: 1, Y: 0.8}, vec{X: 0.4, Y: 1}, vec{Y: 1})
	m := oneOf(r, shapes.Sphere(1), cone.Revolved(), dome.Revolved())
	if r.IntN(4) == 0 { // polynomial, as the teapot's lid is
		m.Weights = nil
	}
	return m
}

func TestARayThroughAPoleIsOneContact(t *testing.T) {
	trials(t, 1000, 5000, func(r *rand.Rand, trial int) *scene {
		d := vec{Z: 1}.Add(shapes.RandomVec(r, 2).Scale(oneOf(r, 0, 0.3, 0.7))).Scale(0.5)
		p := vec{Z: 1}.Add(shapes.RandomVec(r, 3).Unit().Scale(oneOf(r, 0, 0, 0.9) * tolerance))
		curve := through(r, p, d)
		if trial%4 == 0 {
			side := shapes.RandomVec(r, 2).Scale(0.03)
			curve = shapes.Bezier(3, p.Sub(d).Add(side), p.Sub(side), p.Add(d).Add(side))
		}
		s := solveAfar(r, curve, pointed(r))
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

func TestPolesAtTheResolution(t *testing.T) {
	trials(t, 200, 20000, func(r *rand.Rand, trial int) *scene {
		curve, surface := through(r, vec{Z: 1}, steep(r).Scale(0.5)), pointed(r)
		if trial%4 == 0 {
			curve, surface = through(r, vec{Z: 1}, shapes.RandomVec(r, 2)), shapes.Sphere(1) // a tangent
		}
		s := solve(curve, surface, 0)
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

func TestACrossingBesideAPoleIsProved(t *testing.T) {
	trials(t, 500, 5000, func(r *rand.Rand, trial int) *scene {
		p := vec{Z: 1}.Add(shapes.RandomVec(r, 2).Unit().Scale(math.Pow(10, uniform(r, -5.7, -1))))
		s := solve(through(r, p, steep(r).Scale(0.7)), pointed(r), tolerance)
		s.expect(t, r, trial, hit.Crossing)
		return s
	})
}

func TestContactsOfHighOrder(t *testing.T) {
	trials(t, 100, 20000, func(r *rand.Rand, trial int) *scene {
		degree := 3 + trial%4
		var points []vec
		for i := range degree + 1 { // z = x^degree
			points = append(points, vec{X: 2*float64(i)/float64(degree) - 1, Z: math.Pow(-1, float64(degree-i))})
		}
		move := shapes.RandomMotion(r, 3, 1)
		s := solve(shapes.Bezier(3, points...).Map(move), shapes.Plane(vec{}, vec{X: 2, Y: 1}, vec{Y: 3}).Map(move), oneOf(r, 0, tolerance))
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

func TestATangentAmongManyKnotsIsNoOverlap(t *testing.T) {
	trials(t, 100, 20000, func(r *rand.Rand, trial int) *scene {
		var points []vec
		shift := r.Float64()
		for i := -50; i <= 50; i++ {
			x := float64(i) + shift
			points = append(points, vec{X: x / 100, Z: (x*x - 0.25) * tolerance / float64(1+trial)})
		}
		curve := shapes.Bezier(3, points...)
		curve.Degrees = []int{2}
		s := solveAfar(r, curve, shapes.Plane(vec{}, vec{X: 2}, vec{Y: 1}))
		s.expect(t, r, trial, hit.Contact)
		return s
	})
}

func TestNearMissesAreNoHits(t *testing.T) {
	trials(t, 400, 5000, func(r *rand.Rand, trial int) *scene {
		// From the tip of a sharp cone or the corner of a square, the curve's end is 2.05 T away, and the rest farther.
		away := vec{Z: 1}.Add(shapes.RandomVec(r, 2)).Unit()
		surface := shapes.Bezier(2, vec{}, vec{X: 0.5, Y: -1}).Revolved()
		if trial%2 == 0 {
			away, surface = vec{X: r.Float64(), Y: r.Float64(), Z: r.Float64()}.Unit(), shapes.Plane(vec{X: -1, Y: -1}, vec{X: 1}, vec{Y: 1})
		}
		p := away.Scale(2.05 * tolerance)
		s := solveAfar(r, polyline(p, p.Add(oneOf(r, away, vec{Z: 1}, away.Cross(shapes.RandomVec(r, 3))))), surface)
		s.expect(t, r, trial)
		return s
	})
}
