package section

import (
	"math"
	"math/rand/v2"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/nurbs"
)

type (
	model = shapes.Model
	vec   = nurbs.Vec
)

var ex, ey, ez = vec{X: 1}, vec{Y: 1}, vec{Z: 1}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 19)) }

// plane returns a large square through a point, at right angles to a direction.
func plane(through, normal vec) model {
	u := normal.Cross(ey)
	if u == (vec{}) {
		u = ex
	}
	return shapes.Plane(through, u.Unit().Scale(4), normal.Cross(u).Unit().Scale(4))
}

func moved(m model, by vec) model { return m.Map(func(p vec) vec { return p.Add(by) }) }

// spun turns a model around the z axis by a random angle.
func spun(r *rand.Rand, m model) model {
	sin, cos := math.Sincos(7 * r.Float64())
	return m.Map(func(p vec) vec { return vec{X: cos*p.X - sin*p.Y, Y: sin*p.X + cos*p.Y, Z: p.Z} })
}

func lying(m model) model { return m.Map(func(p vec) vec { return vec{X: p.Z, Y: p.Y, Z: -p.X} }) }

func turned(r *rand.Rand, m model) model { return m.Map(shapes.RandomMotion(r, 3, 0)) }

// prism stands on a polygon, from z = -1 to 1.
func prism(corners ...vec) model {
	var points []vec
	knots := []float64{0}
	for i, c := range corners {
		points, knots = append(points, c.Sub(ez), c.Add(ez)), append(knots, float64(i))
	}
	m := shapes.Patch(len(corners), points...)
	m.Knots = [][]float64{append(knots, knots[len(knots)-1]), {0, 0, 1, 1}}
	return m
}

func box4() model {
	return prism(vec{X: 1, Y: 1}, vec{X: -1, Y: 1}, vec{X: -1, Y: -1}, vec{X: 1, Y: -1}, vec{X: 1, Y: 1})
}

// bowl is z = a x^2 + b y^2 over the square from -1 to 1.
func bowl(a, b float64) model {
	var points []vec
	for i, x := range []float64{1, -1, 1} {
		for j, y := range []float64{1, -1, 1} {
			points = append(points, vec{X: float64(i - 1), Y: float64(j - 1), Z: a*x + b*y})
		}
	}
	return shapes.Patch(3, points...)
}

func cone() model { return shapes.Bezier(2, vec{}, vec{X: 2, Y: 2}).Revolved() }

func direction(r *rand.Rand) vec { return shapes.RandomVec(r, 3).Unit() }

type position struct {
	name  string
	want  string // summaries that are right, parted by |
	build func(r *rand.Rand) (a, b model)
}

var sphere, cylinder, torus = shapes.Sphere(1), shapes.Cylinder(1, 2), shapes.Torus(2, 0.5)

// positions are those in which the surfaces cross, so that the tolerance does not matter.
var positions = []position{
	{"planes", "c", func(r *rand.Rand) (a, b model) { return plane(vec{}, ez), plane(vec{}, direction(r)) }},
	{"planes with edges that meet", "c", func(*rand.Rand) (a, b model) { return shapes.Plane(vec{}, ex, ey), shapes.Plane(vec{}, ex, ez) }},
	{"planes from corner to corner", "c", func(*rand.Rand) (a, b model) {
		return shapes.Plane(vec{}, ex, ey), shapes.Plane(vec{}, ex.Add(ey), ez)
	}},
	{"planes at a small angle", "c", func(r *rand.Rand) (a, b model) {
		return shapes.Plane(vec{}, ex, ey), spun(r, plane(vec{}, vec{X: 1e-4, Z: 1}))
	}},
	{"sphere and plane", "C", func(r *rand.Rand) (a, b model) { d := direction(r); return sphere, plane(d.Scale(0.9*r.Float64()), d) }},
	{"equator", "C", func(*rand.Rand) (a, b model) { return sphere, plane(vec{}, ez) }},
	{"meridian", "C", func(r *rand.Rand) (a, b model) { return spun(r, sphere), plane(vec{}, ex) }},
	{"meridian on the seam", "C", func(*rand.Rand) (a, b model) { return sphere, plane(vec{}, ey) }},
	{"through one pole", "C", func(r *rand.Rand) (a, b model) { return spun(r, sphere), plane(ez, vec{X: 0.2 + r.Float64(), Z: 1}) }},
	{"beside a pole", "C", func(r *rand.Rand) (a, b model) {
		return spun(r, sphere), plane(ex.Scale(math.Pow(10, -3-8*r.Float64())), ex)
	}},
	{"through corners of spans", "C", func(*rand.Rand) (a, b model) { return sphere, plane(vec{}, ex.Add(ez)) }},
	{"tangent to the equator", "C", func(r *rand.Rand) (a, b model) { return spun(r, sphere), plane(ex, vec{X: 1, Z: 0.5}) }},
	{"tangent to the seam", "C", func(*rand.Rand) (a, b model) { return sphere, plane(ex, vec{X: 1, Y: 0.5}) }},
	{"spheres", "C", func(r *rand.Rand) (a, b model) { return sphere, moved(turned(r, sphere), direction(r)) }},
	{"spheres on one axis", "C", func(*rand.Rand) (a, b model) { return sphere, moved(sphere, ez) }},
	{"ellipse", "C", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), plane(vec{}, vec{X: 0.5, Z: 1}) }},
	{"ellipse that touches the rims", "C", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), plane(vec{}, vec{X: 2, Z: 1}) }},
	{"ellipse past the rims", "cc", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), plane(vec{}, vec{X: 2.0001, Z: 1}) }},
	{"rulings", "cc", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), plane(ex.Scale(0.3), ex) }},
	{"rulings on the seam", "cc", func(*rand.Rand) (a, b model) { return cylinder, plane(vec{}, ey) }},
	{"long pipes", "cc", func(r *rand.Rand) (a, b model) {
		return shapes.Cylinder(1, 1000), moved(spun(r, shapes.Cylinder(1, 900)), ex)
	}},
	{"pipe through a pipe", "CC", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), lying(spun(r, shapes.Cylinder(0.6, 2))) }},
	{"nearly equal pipes", "CC", func(*rand.Rand) (a, b model) { return cylinder, lying(shapes.Cylinder(0.9999, 2)) }},
	{"pin through a plate", "C", func(r *rand.Rand) (a, b model) {
		return shapes.Cylinder(1e-2, 1), shapes.Plane(vec{}, ex.Scale(100), ey.Scale(100))
	}},
	{"torus across", "CC", func(*rand.Rand) (a, b model) { return torus, plane(ez.Scale(0.2), ez) }},
	{"torus on its seams", "CC", func(*rand.Rand) (a, b model) { return torus, plane(vec{}, ez) }},
	{"torus along", "CC", func(*rand.Rand) (a, b model) { return torus, plane(vec{}, ey) }},
	{"cone", "C", func(r *rand.Rand) (a, b model) { return spun(r, cone()), plane(ez, vec{X: 0.2, Z: 1}) }},
	{"through an apex", "c", func(r *rand.Rand) (a, b model) { return spun(r, cone()), plane(vec{}, ex) }},
	{"across creases", "C", func(r *rand.Rand) (a, b model) { return spun(r, box4()), plane(vec{}, vec{X: 0.3, Z: 1}) }},
	{"across sharp creases", "C", func(r *rand.Rand) (a, b model) {
		return spun(r, prism(ex, vec{X: -1, Y: 0.05}, vec{X: -1, Y: -0.05}, ex)), plane(vec{}, vec{X: 0.3, Z: 1})
	}},
	{"along creases", "cc", func(*rand.Rand) (a, b model) { return box4(), plane(vec{}, ex.Add(ey)) }},
	{"along a crease on the seam", "cc", func(*rand.Rand) (a, b model) { return box4(), plane(vec{}, ex.Sub(ey)) }},
	{"box and sphere", "CC", func(r *rand.Rand) (a, b model) {
		return box4().Map(func(p vec) vec { return vec{X: p.X / 2, Y: p.Y / 2, Z: 2 * p.Z} }), turned(r, sphere)
	}},
	{"creases that meet", "CC", func(*rand.Rand) (a, b model) {
		diamond := prism(ex, ey, ex.Scale(-1), ey.Scale(-1), ex).Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: 3 * p.Z} })
		return diamond, lying(diamond.Map(func(p vec) vec { return vec{X: p.X, Y: p.Y / 2, Z: p.Z} }))
	}},
	{"repeated rows", "c", func(r *rand.Rand) (a, b model) {
		return prism(ex.Scale(-1), vec{}, vec{}, ey), plane(vec{}, vec{X: 0.3 * r.Float64(), Z: 1})
	}},
	{"edges without speed", "c", func(r *rand.Rand) (a, b model) {
		m := prism(ex.Scale(-1), ex.Scale(-1), ey, ey)
		m.Knots = nil
		return m, plane(vec{}, vec{X: 0.3 * r.Float64(), Z: 1})
	}},
	{"short of an edge", "", func(r *rand.Rand) (a, b model) {
		return spun(r, cylinder), plane(ez.Scale(2+1e-6), ez)
	}},
	{"just within an edge", "C", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), plane(ez.Scale(2-1e-6), ez) }},
	{"dip over an edge", "c", func(r *rand.Rand) (a, b model) {
		return spun(r, cylinder), plane(vec{X: 1, Z: 2 - 1e-5}, vec{X: 1, Z: 1})
	}},
}

// touches are positions with a place at which the surfaces do not cross.
var touches = []position{
	{"equal pipes", "cccctt", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), lying(spun(r, cylinder)) }},
	{"equal pipes on their knots", "cccctt", func(*rand.Rand) (a, b model) { return cylinder, lying(cylinder) }},
	{"Viviani's curve", "cct", func(r *rand.Rand) (a, b model) {
		return sphere, moved(spun(r, shapes.Cylinder(0.5, 2)), ex.Scale(0.5))
	}},
	{"lemniscate", "cct", func(r *rand.Rand) (a, b model) { return spun(r, torus), plane(ex.Scale(1.5), ex) }},
	{"Villarceau's circles", "cccctt", func(r *rand.Rand) (a, b model) {
		return spun(r, torus), plane(vec{}, vec{X: 0.25, Z: math.Sqrt(15) / 4})
	}},
	{"saddle", "cccct", func(r *rand.Rand) (a, b model) { return bowl(1, -0.5), spun(r, plane(vec{}, ez)) }},
	{"saddle on its rulings", "cccct", func(r *rand.Rand) (a, b model) {
		h := 0.5 * float64(1+r.IntN(3))
		return shapes.Patch(2, vec{X: -1, Y: -1, Z: h}, vec{X: -1, Y: 1, Z: -h}, vec{X: 1, Y: -1, Z: -h}, vec{X: 1, Y: 1, Z: h}),
			shapes.Plane(ey.Scale(0.5*float64(r.IntN(2))), ex.Scale(2*h), ey.Scale(2))
	}},
	{"tangent plane", "t", func(r *rand.Rand) (a, b model) { d := direction(r); return sphere, plane(d, d) }},
	{"shallow dent", "t", func(r *rand.Rand) (a, b model) { d := direction(r); return sphere, plane(d.Scale(1-5e-8), d) }},
	{"sunken pipe", "o|t|cc", func(r *rand.Rand) (a, b model) { return spun(r, cylinder), plane(ex.Scale(1-3e-7*r.Float64()), ex) }},
	{"sunken ball", "t|C", func(r *rand.Rand) (a, b model) {
		d := direction(r)
		return sphere, plane(d.Scale(1-5e-7*r.Float64()), d)
	}},
	{"near miss", "t", func(r *rand.Rand) (a, b model) { d := direction(r); return sphere, plane(d.Scale(1+9e-8), d) }},
	{"near miss of an edge", "t", func(r *rand.Rand) (a, b model) {
		return spun(r, cylinder), plane(vec{X: 1, Z: 2 + 1e-7}, vec{X: 1, Z: 1})
	}},
	{"corner", "t", func(*rand.Rand) (a, b model) {
		return shapes.Plane(vec{}, ex, ey), plane(ex.Add(ey), vec{X: 1, Y: 1, Z: 1})
	}},
}
