package distance

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
)

var (
	seed       = flag.Uint64("seed", 1, "of the trials")
	exactEvery = flag.Int("exact", 47, "evaluate one of so many trials in rational arithmetic, which is slow")
)

// kind makes scenes, and gives their least distance if it knows it, or NaN.
type kind struct {
	name     string
	trials   int
	maxSteps int64 // about 3 times the most that a trial takes
	make     func(r *rand.Rand) (scene, float64)
}

var unknown = math.NaN()

func between(r *rand.Rand, lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }

// small returns a size from 1 down to 1e-12.
func small(r *rand.Rand) float64 { return math.Pow(10, -12*r.Float64()) }

func moved(m shapes.Model, by vec) shapes.Model { return m.Map(by.Add) }

func turned(r *rand.Rand, m shapes.Model) shapes.Model {
	return m.Map(shapes.RandomMotion(r, m.Dimension, 0))
}

// spun turns a model around the z axis.
func spun(r *rand.Rand, m shapes.Model) shapes.Model {
	sin, cos := math.Sincos(7 * r.Float64())
	return m.Map(func(p vec) vec { return vec{X: cos*p.X - sin*p.Y, Y: sin*p.X + cos*p.Y, Z: p.Z} })
}

func maybeRational(r *rand.Rand, m shapes.Model) shapes.Model {
	if r.IntN(2) == 0 {
		return m.Rational(r)
	}
	return m
}

func anyCurve(r *rand.Rand, dimension int) shapes.Model {
	return maybeRational(r, shapes.RandomCurve(r, dimension, 1+r.IntN(5), 1+r.IntN(6)))
}

func anySurface(r *rand.Rand) shapes.Model {
	return maybeRational(r, shapes.RandomSurface(r, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, 0.4))
}

func bicubic(r *rand.Rand) shapes.Model {
	return shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0.4)
}

// stalled repeats control points, which makes cusps, corners and spans that are points.
func stalled(r *rand.Rand, m shapes.Model) shapes.Model {
	var previous *vec
	return m.Map(func(p vec) vec {
		if previous == nil || r.IntN(2) == 0 {
			previous = &p
		}
		return *previous
	})
}

func cone(r0, r1 float64) shapes.Model {
	return shapes.Bezier(2, vec{X: r0, Y: -1}, vec{X: r1, Y: 1}).Revolved()
}

func anyRound(r *rand.Rand) shapes.Model {
	return []shapes.Model{shapes.Sphere(0.7), shapes.Torus(0.7, 0.3), shapes.Cylinder(0.5, 1), cone(0, 1)}[r.IntN(4)]
}

// on returns a random point of a model, with its tangents.
func on(r *rand.Rand, m shapes.Model) (point, du, dv vec) {
	s := m.Spline()
	domain := s.Domain()
	u, v := between(r, domain[0].Lo, domain[0].Hi), between(r, domain[1].Lo, domain[1].Hi)
	point, du, dv = s.Spans[s.Find(u, v)].Tangents(&hit.NewQuery(0).Arena, u, v)
	return point.Add(s.Origin), du, dv
}

func nearTo(r *rand.Rand, m shapes.Model) (scene, float64) {
	p, _, _ := on(r, m)
	return toPoint(r, m, p.Add(shapes.RandomVec(r, m.Dimension).Scale(small(r)))), unknown
}

func anywhere(r *rand.Rand, m shapes.Model) (scene, float64) {
	return toPoint(r, m, shapes.RandomVec(r, m.Dimension).Scale(1.5)), unknown
}

func apart(r *rand.Rand, a, b shapes.Model) (scene, float64) {
	return toSpline(r, a, moved(turned(r, b), shapes.RandomVec(r, a.Dimension).Scale(2))), unknown
}

var pointKinds = []kind{
	{"cubic", 1000, 70, func(r *rand.Rand) (scene, float64) { return anywhere(r, shapes.RandomCurve(r, 2, 3, 1)) }},
	{"20 spans", 1000, 200, func(r *rand.Rand) (scene, float64) {
		return anywhere(r, shapes.RandomGraph(r, 3, 3, 20, 0.3).Rational(r))
	}},
	{"5 by 6", 1000, 800, func(r *rand.Rand) (scene, float64) {
		return anywhere(r, shapes.RandomSurface(r, [2]int{5, 6}, [2]int{1, 1}, 0.4).Rational(r))
	}},
	{"curve", 1000, 200, func(r *rand.Rand) (scene, float64) { return anywhere(r, stalled(r, anyCurve(r, 2+r.IntN(2)))) }},
	{"surface", 1000, 200, func(r *rand.Rand) (scene, float64) { return anywhere(r, anySurface(r)) }},
	{"stalled surface", 1000, 10_000, func(r *rand.Rand) (scene, float64) { return anywhere(r, stalled(r, anySurface(r))) }},
	{"round", 1000, 200, func(r *rand.Rand) (scene, float64) { return anywhere(r, anyRound(r)) }},
	{"near a curve", 1000, 200, func(r *rand.Rand) (scene, float64) { return nearTo(r, stalled(r, anyCurve(r, 2+r.IntN(2)))) }},
	{"near a surface", 1000, 200, func(r *rand.Rand) (scene, float64) { return nearTo(r, anySurface(r)) }},
	{"near a pole", 1000, 800, func(r *rand.Rand) (scene, float64) {
		p := vec{Z: 1}.Add(shapes.RandomVec(r, 3).Scale(small(r))).Add(vec{Z: small(r)})
		return toPoint(r, shapes.Sphere(1), p), math.Abs(p.Norm() - 1)
	}},
	{"very far", 1000, 200, func(r *rand.Rand) (scene, float64) {
		return toPoint(r, anySurface(r), shapes.RandomVec(r, 3).Scale(1/small(r))), unknown
	}},
	{"centre of a circle", 1000, 50, func(r *rand.Rand) (scene, float64) {
		radius, height := between(r, 0.1, 10), float64(r.IntN(2))
		return toPoint(r, shapes.Circle(3, radius), vec{Z: height}), math.Hypot(radius, height)
	}},
	{"centre of a sphere", 1000, 80, func(r *rand.Rand) (scene, float64) {
		radius := between(r, 0.1, 10)
		return toPoint(r, shapes.Sphere(radius), vec{}), radius
	}},
	{"near the centre", 1000, 400, func(r *rand.Rand) (scene, float64) {
		p := shapes.RandomVec(r, 3).Scale(small(r) / 2)
		return toPoint(r, shapes.Sphere(1), p), 1 - p.Norm()
	}},
	{"axis", 1000, 200, func(r *rand.Rand) (scene, float64) {
		z := between(r, -0.5, 0.5)
		switch r.IntN(3) {
		case 0:
			return toPoint(r, shapes.Cylinder(0.3, 1), vec{Z: z}), 0.3
		case 1:
			return toPoint(r, cone(0, 2), vec{Z: z}), (z + 1) / math.Sqrt2
		}
		return toPoint(r, shapes.Torus(2, 0.5), vec{Z: z}), math.Hypot(2, z) - 0.5
	}},
	{"core of a torus", 1000, 200, func(r *rand.Rand) (scene, float64) {
		return toPoint(r, spun(r, shapes.Torus(2, 0.5)), vec{X: 2}), 0.5
	}},
}

// gapOf returns a gap from 1 down to 1e-6.
func gapOf(r *rand.Rand) float64 { return math.Sqrt(small(r)) }

func segment(from, to vec) shapes.Model { return shapes.Bezier(3, from, to) }

func floor(r *rand.Rand, z float64) shapes.Model {
	return spun(r, shapes.Plane(vec{Z: z}, vec{X: 3}, vec{X: between(r, -1, 1), Y: 3}))
}

var pairKinds = []kind{
	{"curves", 1000, 900, func(r *rand.Rand) (scene, float64) {
		dimension := 2 + r.IntN(2)
		return apart(r, anyCurve(r, dimension), stalled(r, anyCurve(r, dimension)))
	}},
	{"curve and surface", 1000, 3000, func(r *rand.Rand) (scene, float64) { return apart(r, anyCurve(r, 3), anySurface(r)) }},
	{"surfaces", 1000, 3000, func(r *rand.Rand) (scene, float64) { return apart(r, anySurface(r), anySurface(r)) }},
	{"stalled surfaces", 200, 90_000, func(r *rand.Rand) (scene, float64) { return apart(r, stalled(r, anySurface(r)), anySurface(r)) }},
	{"facing bicubics", 1000, 9000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, bicubic(r), moved(bicubic(r), vec{Z: 1})), unknown
	}},
	{"round", 1000, 20_000, func(r *rand.Rand) (scene, float64) { return apart(r, anyRound(r), anyRound(r)) }},
	{"parallel lines", 1000, 300, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, segment(vec{}, vec{X: 1}), shapes.Bezier(3, vec{X: -1, Y: gap}, vec{X: 0.2, Y: gap}, vec{X: 0.7, Y: gap})), gap
	}},
	{"parallel planes", 1000, 1000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, floor(r, gap), shapes.RandomSurface(r, [2]int{3, 2}, [2]int{3, 3}, 0)), gap
	}},
	{"axis and cylinder", 1000, 300, func(r *rand.Rand) (scene, float64) {
		radius := between(r, 0.1, 3)
		return toSpline(r, segment(vec{Z: between(r, -2, 0)}, vec{Z: between(r, 0, 2)}), shapes.Cylinder(radius, 1)), radius
	}},
	{"axis and round", 1000, 2000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, segment(vec{Z: between(r, -0.6, 0)}, vec{Z: between(r, 0, 2)}), anyRound(r)), unknown
	}},
	{"concentric circles", 1000, 500, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, shapes.Circle(2, 1), spun(r, shapes.Circle(2, 1+gap))), gap
	}},
	{"coaxial circles", 1000, 500, func(r *rand.Rand) (scene, float64) {
		gap, height := gapOf(r), gapOf(r)
		return toSpline(r, shapes.Circle(3, 1), spun(r, moved(shapes.Circle(3, 1+gap), vec{Z: height}))), math.Hypot(gap, height)
	}},
	{"coaxial cylinders", 1000, 2000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, shapes.Cylinder(1, 1), spun(r, moved(shapes.Cylinder(1+gap, 2), vec{Z: between(r, -2, 2)}))), gap
	}},
	{"parallel cylinders", 1000, 3000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r) / 2
		x := []float64{0.5 - gap, 1.5 + gap}[r.IntN(2)]
		return toSpline(r, spun(r, shapes.Cylinder(1, 1)), moved(spun(r, shapes.Cylinder(0.5, 2)), vec{X: x})), gap
	}},
	{"concentric spheres", 1000, 2000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, shapes.Sphere(1), turned(r, shapes.Sphere(1+gap))), gap
	}},
	{"ball in a bore", 1000, 800, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, shapes.Sphere(1), shapes.Cylinder(1+gap, 2)), gap
	}},
	{"cylinder above a plane", 1000, 3000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		lying := spun(r, shapes.Cylinder(1, 1)).Map(func(p vec) vec { return vec{X: p.Z, Y: p.X, Z: p.Y} })
		return toSpline(r, lying, floor(r, -1-gap)), gap
	}},
	{"torus above a plane", 1000, 20_000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		torus := moved(spun(r, shapes.Circle(2, 0.5)), vec{X: 1.5}).Revolved()
		return toSpline(r, torus, floor(r, -0.5-gap)), gap
	}},
	{"coaxial cones", 1000, 700, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, cone(1, 3), spun(r, cone(1+gap, 3+gap))), gap / math.Sqrt2
	}},
	{"concentric tori", 1000, 5000, func(r *rand.Rand) (scene, float64) {
		gap := gapOf(r)
		return toSpline(r, shapes.Torus(2, 0.5), spun(r, shapes.Torus(2, 0.5+gap))), gap
	}},
	{"torus and its core", 1000, 2000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, shapes.Torus(2, 0.5), spun(r, shapes.Circle(3, 2))), 0.5
	}},
	{"translate", 1000, 30_000, func(r *rand.Rand) (scene, float64) {
		curve := anyCurve(r, 2+r.IntN(2))
		return toSpline(r, curve, moved(curve, shapes.RandomVec(r, curve.Dimension).Scale(math.Sqrt(gapOf(r))))), unknown
	}},
	{"close translate", 5, 200_000, func(r *rand.Rand) (scene, float64) {
		curve := anyCurve(r, 3)
		return toSpline(r, curve, moved(curve, shapes.RandomVec(r, 3).Scale(1e-6))), unknown
	}},
	{"translate off the plane", 1000, 30_000, func(r *rand.Rand) (scene, float64) {
		curve, gap := anyCurve(r, 3).Map(func(p vec) vec { return vec{X: p.X, Y: p.Y} }), gapOf(r)
		return toSpline(r, curve, moved(curve, vec{Z: gap})), gap
	}},
	{"translated surface", 10, 200_000, func(r *rand.Rand) (scene, float64) {
		surface := bicubic(r)
		return toSpline(r, surface, moved(surface, vec{Z: math.Sqrt(gapOf(r))})), unknown
	}},
	{"overlap", 1000, 300, func(r *rand.Rand) (scene, float64) {
		m := []shapes.Model{anyCurve(r, 2), anyCurve(r, 3), anySurface(r), anyRound(r)}[r.IntN(4)]
		s := m.Spline()
		span := &s.Spans[r.IntN(len(s.Spans))]
		piece, _ := span.Split(&hit.NewQuery(0).Arena, 0, between(r, span.Middle(0), span.Range[0].Hi))
		return toSpline(r, m, shapes.OfNet(&piece, m.Dimension, s.Origin)), 0
	}},
	{"touching curves", 1000, 700, func(r *rand.Rand) (scene, float64) {
		curve, radius := anyCurve(r, 2), between(r, 0.01, 1)
		p, tangent, _ := on(r, curve)
		return toSpline(r, curve, moved(shapes.Circle(2, radius), p.Add(vec{X: -tangent.Y, Y: tangent.X}.Unit().Scale(radius)))), 0
	}},
	{"touching surfaces", 1000, 2000, func(r *rand.Rand) (scene, float64) {
		surface, radius := anySurface(r), between(r, 0.01, 1)
		p, du, dv := on(r, surface)
		return toSpline(r, surface, moved(turned(r, shapes.Sphere(radius)), p.Add(du.Cross(dv).Unit().Scale(radius)))), 0
	}},
	{"near miss", 1000, 10_000, func(r *rand.Rand) (scene, float64) {
		gap, direction := small(r), shapes.RandomVec(r, 3).Unit()
		centre := []float64{0.5 - gap/2, 1.5 + gap/2}[r.IntN(2)]
		return toSpline(r, shapes.Sphere(1), moved(turned(r, shapes.Sphere(0.5)), direction.Scale(centre))), gap / 2
	}},
}

// runTrials gives each fourth trial a tolerance.
func runTrials(t *testing.T, kinds []kind) {
	for _, k := range kinds {
		t.Run(k.name, func(t *testing.T) {
			r, q := rand.New(rand.NewPCG(*seed, 0)), hit.NewQuery(0)
			var steps []int64
			for trial := range k.trials {
				c, known := k.make(r)
				width := c.width()
				if q.Tolerance, q.Budget = 0, k.maxSteps; trial%4 == 3 {
					width *= 1e3
					q.Tolerance = width
				}
				n := c.run(q)
				steps = append(steps, k.maxSteps-q.Budget)
				if n.IsUndecided || !(n.Hi-n.Lo <= width) {
					t.Fatalf("trial %d: %+v after %d steps", trial, n, steps[trial])
				}
				const moved = 3e-11 // by rounding the data
				if known < n.Lo-moved || known > n.Hi+moved {
					t.Fatalf("trial %d: %+v, want %v", trial, n, known)
				}
				if math.IsNaN(known) {
					c.checkLo(t, n)
				}
				if trial%*exactEvery == 0 {
					c.checkHi(t, n)
				}
			}
			slices.Sort(steps)
			t.Logf("steps: median %d, most %d", steps[len(steps)/2], steps[len(steps)-1])
		})
	}
}

func TestFromPoint(t *testing.T) { runTrials(t, pointKinds) }

func TestBetween(t *testing.T) { runTrials(t, pairKinds) }

func benchmark(b *testing.B, kinds []kind) {
	for _, k := range kinds {
		b.Run(k.name, func(b *testing.B) {
			r, q := rand.New(rand.NewPCG(*seed, 0)), hit.NewQuery(0)
			scenes := make([]scene, 100)
			for i := range scenes {
				scenes[i], _ = k.make(r)
				scenes[i].run(q)
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				q.Budget = hit.DefaultBudget
				scenes[i%len(scenes)].run(q)
			}
		})
	}
}

func BenchmarkFromPoint(b *testing.B) { benchmark(b, pointKinds) }

func BenchmarkBetween(b *testing.B) { benchmark(b, pairKinds) }
