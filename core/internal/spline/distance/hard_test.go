package distance

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
)

// arcs is a circle of so many spans.
func arcs(radius float64, spans int) shapes.Model {
	half := math.Pi / float64(spans)
	var points []vec
	var weights []float64
	knots := []float64{0}
	for k := range 2*spans + 1 {
		sin, cos := math.Sincos(half * float64(k))
		w := []float64{1, math.Cos(half)}[k%2]
		points, weights = append(points, vec{X: cos, Y: sin}.Scale(radius/w)), append(weights, w)
		knots = append(knots, float64(k/2))
	}
	m := shapes.Bezier(2, points...)
	m.Weights, m.Knots = weights, [][]float64{append(knots, float64(spans), float64(spans))}
	return m
}

// graph is a smooth surface of cubic spans, with its control points on z = height(x, y).
func graph(spans int, height func(x, y float64) float64) shapes.Model {
	var points []vec
	for i := range spans + 3 {
		for j := range spans + 3 {
			x, y := 2*float64(i-1)/float64(spans)-1, 2*float64(j-1)/float64(spans)-1
			points = append(points, vec{X: x, Y: y, Z: height(x, y)})
		}
	}
	m := shapes.Patch(spans+3, points...)
	knots := make([]float64, spans+7)
	for i := range knots {
		knots[i] = float64(i)
	}
	m.Knots = [][]float64{knots, knots}
	return m
}

func hills(r *rand.Rand) func(x, y float64) float64 {
	a, b := 7*r.Float64(), 7*r.Float64()
	return func(x, y float64) float64 { return 0.2 * math.Sin(2*x+a) * math.Cos(3*y+b) }
}

func scaled(m shapes.Model, factor float64) shapes.Model {
	return m.Map(func(p vec) vec { return p.Scale(factor) })
}

// reknotted maps the knots of a model that has them.
func reknotted(m shapes.Model, start, factor float64) shapes.Model {
	m.Data = m.Clone()
	for _, knots := range m.Knots {
		for i := range knots {
			knots[i] = start + factor*knots[i]
		}
	}
	return m
}

func lopsided(r *rand.Rand, m shapes.Model, power float64) shapes.Model {
	m = m.Rational(r)
	for i, w := range m.Weights {
		m.Weights[i] = math.Pow(w, power)
	}
	return m
}

// periodic closes a curve of one span for each point.
func periodic(r *rand.Rand) shapes.Model {
	m := shapes.RandomCurve(r, 3, 3, 4)
	m.Knots, m.Degrees, m.Periodic = nil, []int{3}, []bool{true}
	return m
}

// either makes a query from a point, or from a spline.
func either(r *rand.Rand, a, b shapes.Model) (scene, float64) {
	switch r.IntN(3) {
	case 0:
		return anywhere(r, a)
	case 1:
		return nearTo(r, a)
	}
	return apart(r, a, b)
}

func anyModel(r *rand.Rand) shapes.Model {
	if r.IntN(2) == 0 {
		return anyCurve(r, 3)
	}
	return anySurface(r)
}

var hardKinds = []kind{
	{"any units", 100, 4000, func(r *rand.Rand) (scene, float64) {
		unit := math.Pow(10, between(r, -28, 28))
		c := scene{a: scaled(anyModel(r), unit).Spline(), point: shapes.RandomVec(r, 3).Scale(unit)}
		if r.IntN(2) == 0 {
			c.b = scaled(moved(anyModel(r), vec{Z: 1}), unit).Spline()
		}
		return c, unknown
	}},
	{"any knots", 100, 3000, func(r *rand.Rand) (scene, float64) {
		factor := math.Pow(10, between(r, -17, 17))
		return either(r, reknotted(anyModel(r), factor/small(r), factor), anyModel(r))
	}},
	{"lopsided weights", 100, 8000, func(r *rand.Rand) (scene, float64) { return either(r, lopsided(r, anyModel(r), 7), anyModel(r)) }},
	{"wild weights", 200, 30_000, func(r *rand.Rand) (scene, float64) { return either(r, lopsided(r, anyModel(r), 20), anyModel(r)) }},
	{"periodic", 100, 500, func(r *rand.Rand) (scene, float64) { return either(r, periodic(r), periodic(r)) }},
	{"high degree curve", 50, 20_000, func(r *rand.Rand) (scene, float64) {
		return either(r, maybeRational(r, shapes.RandomCurve(r, 3, 10+r.IntN(55), 1)), anyModel(r))
	}},
	{"high degree surface", 30, 30_000, func(r *rand.Rand) (scene, float64) {
		return either(r, maybeRational(r, shapes.RandomSurface(r, [2]int{5 + r.IntN(10), 5 + r.IntN(10)}, [2]int{1, 1}, 0.4)), anyModel(r))
	}},
	{"tiny and huge", 100, 5000, func(r *rand.Rand) (scene, float64) { return apart(r, anyModel(r), scaled(anyModel(r), small(r))) }},
	{"far apart", 100, 2000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, anyModel(r), moved(anyModel(r), shapes.RandomVec(r, 3).Scale(1/small(r)))), unknown
	}},
	{"collapsed", 100, 600, func(r *rand.Rand) (scene, float64) {
		return either(r, scaled(anyModel(r), 0), scaled(anyModel(r), float64(r.IntN(2))))
	}},
	{"sliver", 100, 600_000, func(r *rand.Rand) (scene, float64) {
		thin := small(r)
		return either(r, anySurface(r).Map(func(p vec) vec { return vec{X: p.X, Y: thin * p.Y, Z: thin * p.Z} }), anyModel(r))
	}},
	{"long pipes", 100, 1000, func(r *rand.Rand) (scene, float64) {
		pipe := shapes.Cylinder(1, 1000)
		return toSpline(r, pipe, moved(turned(r, pipe), shapes.RandomVec(r, 3).Scale(20))), unknown
	}},
	{"nearly coaxial", 100, 4000, func(r *rand.Rand) (scene, float64) {
		off, tilt := shapes.RandomVec(r, 3).Scale(small(r)/50), small(r)/50
		bore := spun(r, shapes.Cylinder(1.1, 1)).Map(func(p vec) vec { return vec{X: p.X + tilt*p.Z, Y: p.Y, Z: p.Z - tilt*p.X}.Add(off) })
		return toSpline(r, shapes.Cylinder(1, 1), bore), unknown
	}},
	{"nearly concentric", 100, 20_000, func(r *rand.Rand) (scene, float64) {
		off := shapes.RandomVec(r, 3).Scale(small(r) / 50)
		return toSpline(r, shapes.Sphere(1), moved(turned(r, shapes.Sphere(1.1)), off)), 0.1 - off.Norm()
	}},
	{"nearly parallel planes", 100, 900, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, floor(r, 0.1), shapes.RandomSurface(r, [2]int{3, 2}, [2]int{3, 3}, small(r)/20)), unknown
	}},
	{"turned ball", 100, 20_000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, turned(r, shapes.Sphere(0.3)), []shapes.Model{shapes.Cylinder(0.5, 1), cone(0, 1), shapes.Torus(1, 0.3), shapes.Circle(3, 1)}[r.IntN(4)]), unknown
	}},
	{"extrusions", 100, 1000, func(r *rand.Rand) (scene, float64) {
		wall := func() shapes.Model {
			profile := shapes.RandomGraph(r, 3, 3, 4, 0.4)
			var points []vec
			for k := 0; k < len(profile.Points); k += 3 {
				p := vec{X: profile.Points[k], Y: profile.Points[k+1]}
				points = append(points, p, p.Add(vec{Z: 3}))
			}
			m := shapes.Patch(len(points)/2, points...)
			m.Knots = [][]float64{profile.Knots[0], {0, 0, 1, 1}}
			return m
		}
		return toSpline(r, wall(), moved(wall(), vec{Y: 1, Z: r.Float64()})), unknown
	}},
	{"few digits", 30, 2000, func(r *rand.Rand) (scene, float64) {
		digits := math.Pow(10, float64(6+r.IntN(6)))
		cut := func(m shapes.Model) shapes.Model {
			return m.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(1 / digits)) })
		}
		return toSpline(r, cut(shapes.Cylinder(1, 1)), cut(spun(r, shapes.Cylinder(1.1, 1)))), unknown
	}},
	{"100 arcs", 10, 3000, func(r *rand.Rand) (scene, float64) { return toSpline(r, arcs(1, 100), spun(r, arcs(1.5, 100))), 0.5 }},
	{"1000 arcs", 5, 30_000, func(r *rand.Rand) (scene, float64) { return toSpline(r, arcs(1, 1000), spun(r, arcs(1.5, 1000))), 0.5 }},
	{"1000 arcs centre", 5, 4000, func(r *rand.Rand) (scene, float64) { return toPoint(r, arcs(1, 1000), vec{}), 1 }},
	{"100 flat", 5, 900, func(r *rand.Rand) (scene, float64) {
		flat := graph(10, func(_, _ float64) float64 { return 0 })
		return toSpline(r, flat, moved(flat, vec{Z: 0.5})), 0.5
	}},
	{"1000 flat", 5, 900, func(r *rand.Rand) (scene, float64) {
		flat := graph(32, func(_, _ float64) float64 { return 0 })
		return toSpline(r, flat, moved(flat, vec{Z: 0.5})), 0.5
	}},
	{"100 hills", 10, 20_000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, graph(10, hills(r)), moved(graph(10, hills(r)), vec{Z: 0.6})), unknown
	}},
	{"1000 hills", 10, 20_000, func(r *rand.Rand) (scene, float64) {
		return toSpline(r, graph(32, hills(r)), moved(graph(32, hills(r)), vec{Z: 0.6})), unknown
	}},
	{"100 hills point", 20, 200, func(r *rand.Rand) (scene, float64) { return anywhere(r, graph(10, hills(r))) }},
	{"1000 hills point", 20, 500, func(r *rand.Rand) (scene, float64) { return anywhere(r, graph(32, hills(r))) }},
	{"100 waves", 20, 3000, func(r *rand.Rand) (scene, float64) {
		return apart(r, shapes.RandomGraph(r, 3, 3, 100, 0.02), shapes.RandomGraph(r, 3, 3, 100, 0.02))
	}},
	{"1000 waves", 20, 30_000, func(r *rand.Rand) (scene, float64) {
		return apart(r, shapes.RandomGraph(r, 3, 3, 1000, 0.002), shapes.RandomGraph(r, 3, 3, 1000, 0.002))
	}},
	{"offset", 1, 500_000, func(r *rand.Rand) (scene, float64) {
		h := hills(r)
		m := graph(12, h)
		return toSpline(r, m, m.Map(func(p vec) vec {
			n := vec{X: (h(p.X-1e-6, p.Y) - h(p.X+1e-6, p.Y)) / 2e-6, Y: (h(p.X, p.Y-1e-6) - h(p.X, p.Y+1e-6)) / 2e-6, Z: 1}
			return p.Add(n.Unit().Scale(0.02))
		})), unknown
	}},
}

func TestHardInputs(t *testing.T) { runTrials(t, hardKinds) }

func BenchmarkHardInputs(b *testing.B) { benchmark(b, hardKinds) }
