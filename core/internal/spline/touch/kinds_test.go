package touch_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/section"
)

var (
	moreTrials = flag.Int("trials", 1, "multiplies the number of trials")
	tolerance  = flag.Float64("tolerance", 1e-7, "of the trials")
)

// A situation makes two surfaces, and says what their hits are.
type situation struct {
	name   string
	want   string // a label, or several with | between them
	trials int
	make   func(r *rand.Rand, tol float64) (a, b model)
}

func (s situation) allows(got string) bool { return slices.Contains(strings.Split(s.want, "|"), got) }

var situations = []situation{
	{"smooth neighbours", "stretch", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m, cut := bicubic(r), uniform(r, 0.3, 0.7)
		return piece(m, 0, cut, 0, 1), disguised(r, piece(m, cut, 1, 0, 1))
	}},
	{"part of an edge", "stretch", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r)
		return piece(m, 0, 0.5, 0, uniform(r, 0.51, 1)), disguised(r, reweighted(r, piece(m, 0.5, 1, uniform(r, 0, 0.49), 1)))
	}},
	{"crease", "stretch", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r).Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: p.Z / 4} })
		return m, disguised(r, wing(r, m, uniform(r, -2.2, 2.2)))
	}},
	{"edges within the tolerance", "stretch", 40, func(r *rand.Rand, tol float64) (a, b model) {
		m := bicubic(r)
		return m, wing(r, m, uniform(r, -1, 1)).Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(tol / 2)) })
	}},
	{"edges a few tolerances apart", "", 40, func(r *rand.Rand, tol float64) (a, b model) {
		m := bicubic(r)
		return m, moved(wing(r, m, uniform(r, -0.5, 0.5)), vec{X: 3 * tol})
	}},
	{"repeated control points", "stretch", 20, func(r *rand.Rand, _ float64) (a, b model) {
		m := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0.3)
		return doubled(m, 3, 2), disguised(r, doubled(wing(r, m, uniform(r, -1, 1)), 0, 1))
	}},
	{"corners", "contact", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m, u, v := bicubic(r), uniform(r, 0.3, 0.7), uniform(r, 0.3, 0.7)
		return piece(m, 0, u, 0, v), disguised(r, piece(m, u, 1, v, 1))
	}},
	{"corners at a crease", "contact", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r)
		return piece(m, 0, 1, 0, 0.5), disguised(r, piece(wing(r, m, uniform(r, -1, 1)), 0, 1, 0.5, 1))
	}},
	{"wall on a floor", "stretch", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r).Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: p.Z / 4} })
		return m, disguised(r, wing(r, piece(m, 0, uniform(r, 0.3, 0.7), 0.1, 0.9), uniform(r, 0.8, 2.2)))
	}},
	{"cylinder standing on a floor", "ring", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Cylinder(1, 1), floor(r, -1)
	}},
	{"stacked cylinders", "ring", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Cylinder(1, 1), turned(moved(shapes.Cylinder(1, 1), vec{Z: 2}), uniform(r, 0, 7))
	}},
	{"trimmed piece", "area", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r)
		return m, disguised(r, piece(m, uniform(r, 0, 0.45), uniform(r, 0.55, 1), uniform(r, 0, 0.45), 1))
	}},
	{"the same in disguise", "area", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r)
		return m, disguised(r, reweighted(r, m))
	}},
	{"pieces that overlap partly", "area", 40, func(r *rand.Rand, _ float64) (a, b model) {
		m := bicubic(r)
		return piece(m, 0, uniform(r, 0.51, 1), 0, 0.7), disguised(r, piece(m, uniform(r, 0, 0.49), 1, 0.2, 1))
	}},
	{"span of a spline", "area", 10, func(r *rand.Rand, _ float64) (a, b model) {
		m := shapes.RandomSurface(r, [2]int{3, 2}, [2]int{3, 4}, 0.3)
		s := m.Spline()
		return m, disguised(r, shapes.OfNet(&s.Spans[r.IntN(len(s.Spans))], 3, s.Origin))
	}},
	{"spline within the tolerance", "area", 4, func(r *rand.Rand, tol float64) (a, b model) {
		m := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{3, 3}, 0.3)
		return m, m.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(tol * uniform(r, 0.5, 0.7))) })
	}},
	{"coplanar planes", "area", 40, func(r *rand.Rand, _ float64) (a, b model) {
		return floor(r, 0), moved(floor(r, 0), vec{X: uniform(r, 0, 7)})
	}},
	{"coplanar quadrilaterals", "area", 20, func(r *rand.Rand, _ float64) (a, b model) {
		bent := func(p vec) vec { return p.Add(shapes.RandomVec(r, 2)) }
		return floor(r, 0).Map(bent), moved(floor(r, 0), vec{X: uniform(r, 0, 4)}).Map(bent)
	}},
	{"disc in a plane", "area", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Bezier(2, vec{}, vec{X: 1}).Revolved(), moved(floor(r, 0), vec{X: uniform(r, 0, 4)})
	}},
	{"coaxial cylinders", "area", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Cylinder(1, 1), turned(moved(shapes.Cylinder(1, 1), vec{Z: uniform(r, 0, 1.9)}), uniform(r, 0, 7))
	}},
	{"coaxial spheres", "area", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), turned(shapes.Sphere(1), uniform(r, 0, 7))
	}},
	{"spheres with different axes", "area", 1, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), shapes.Sphere(1).Map(shapes.RandomMotion(r, 3, 0))
	}},
	{"patches a few tolerances apart", "", 10, func(r *rand.Rand, tol float64) (a, b model) {
		m := bicubic(r)
		return m, disguised(r, moved(m, vec{Z: 5 * tol}))
	}},
	{"cylinders a few tolerances apart", "", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return shapes.Cylinder(1, 1), turned(shapes.Cylinder(1+3*tol, 1), uniform(r, 0, 7))
	}},
	{"spheres a few tolerances apart", "", 1, func(r *rand.Rand, tol float64) (a, b model) {
		return shapes.Sphere(1), turned(shapes.Sphere(1+3*tol), uniform(r, 0, 7))
	}},
	{"sphere on a plane", "contact", 20, func(r *rand.Rand, tol float64) (a, b model) {
		return shapes.Sphere(1).Map(shapes.RandomMotion(r, 3, 0)), floor(r, -1+tol*uniform(r, -0.99, 0.99)*float64(r.IntN(2)))
	}},
	{"pole on a plane", "contact", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return shapes.Sphere(1), floor(r, -1+tol*uniform(r, -0.99, 0.99)*float64(r.IntN(2)))
	}},
	{"pole on a pole", "contact", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), turned(moved(shapes.Sphere(0.5), vec{Z: 1.5}), uniform(r, 0, 7))
	}},
	{"sphere in a sphere", "contact", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), shapes.Sphere(0.9).Map(shapes.RandomMotion(r, 3, 0.1))
	}},
	{"cone on its tip", "contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Bezier(2, vec{}, vec{X: 1, Y: uniform(r, 0.2, 2)}).Revolved(), floor(r, 0)
	}},
	{"crossed cylinders", "contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return laidDown(shapes.Cylinder(1, 2)), turned(moved(laidDown(turned(shapes.Cylinder(0.5, 2), uniform(r, 0, 7))), vec{Z: 1.5}), uniform(r, 0.3, 2.8))
	}},
	{"rim on a plane", "contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return laidDown(turned(shapes.Bezier(2, vec{X: 1}, vec{X: 0.5, Y: 1}).Revolved(), uniform(r, 0, 7))), floor(r, -1)
	}},
	{"cylinder on a plane", "stretch", 20, func(r *rand.Rand, tol float64) (a, b model) {
		return laidDown(turned(shapes.Cylinder(1, 1), uniform(r, 0, 7)*float64(r.IntN(2)))), floor(r, -1+tol*uniform(r, -0.9, 0.9)*float64(r.IntN(2)))
	}},
	{"cylinder tilted within the tolerance", "stretch", 20, func(r *rand.Rand, tol float64) (a, b model) {
		tilt := tol * uniform(r, 0, 0.9)
		return laidDown(turned(shapes.Cylinder(1, 1), uniform(r, 0, 7))).Map(func(p vec) vec { return p.Add(vec{Z: tilt * p.X}) }), floor(r, -1)
	}},
	{"cylinders side by side", "stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Cylinder(1, 1), turned(moved(turned(shapes.Cylinder(0.5, 1), uniform(r, 0, 7)), vec{X: 1.5, Z: 0.3}), uniform(r, 0, 7))
	}},
	{"fillet on its face", "stretch", 20, func(r *rand.Rand, _ float64) (a, b model) {
		return disguised(r, fillet(uniform(r, 0.1, 1))), floor(r, 0)
	}},
	{"sphere in a cylinder", "ring", 2, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), turned(shapes.Cylinder(1, 2), uniform(r, 0, 7))
	}},
	{"turned sphere in a cylinder", "ring", 2, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1).Map(shapes.RandomMotion(r, 3, 0)), shapes.Cylinder(1, 2)
	}},
	{"torus on a plane", "ring", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Torus(2, 0.5), floor(r, -0.5)
	}},
	{"two edges", "stretch stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		arch := graph(-1, 0, 0, 1)
		return disguised(r, arch), []model{floor(r, 0), graph(0.5, 0, 0, -0.5)}[r.IntN(2)]
	}},
	{"four corners", "contact contact contact contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return disguised(r, graph(-1, 0, -1, 2)), floor(r, 0)
	}},
	{"two tangents with a low ridge", "contact contact", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return wells(math.Pow(3*tol, 0.25), 1), floor(r, 0)
	}},
	{"two valleys with a low ridge", "stretch stretch", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return wells(math.Pow(3*tol, 0.25), 0), floor(r, 0)
	}},
	{"flat tangent", "contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return wells(0, 1), floor(r, 0)
	}},
	{"flat valley", "stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return wells(0, 0), floor(r, 0)
	}},
	{"curved surfaces that touch", "contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return disguised(r, graph(1, 0.3, -0.5, 0)), disguised(r, piece(graph(0.7, 0.2, -1, 0), uniform(r, 0, 0.4), 1, uniform(r, 0, 0.4), 1))
	}},
	{"loop about as deep as the tolerance", "contact|curve", 20, func(r *rand.Rand, tol float64) (a, b model) {
		return disguised(r, graph(1, 0, 0.5, -tol*uniform(r, 0.9, 3))), floor(r, 0)
	}},
	{"cylinder sunk by about the tolerance", "stretch|stretch stretch|curve curve", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return laidDown(turned(shapes.Cylinder(1, 1), uniform(r, 0, 7))), floor(r, -1+tol*uniform(r, 0.9, 3))
	}},
	{"sphere about a tolerance above a plane", "contact|", 20, func(r *rand.Rand, tol float64) (a, b model) {
		return shapes.Sphere(1).Map(shapes.RandomMotion(r, 3, 0)), floor(r, -1-tol*uniform(r, 0.9, 2))
	}},
	{"wall that ends about a tolerance from a floor", "stretch|curve|", 40, func(r *rand.Rand, tol float64) (a, b model) {
		return shapes.Plane(vec{Z: 1}, vec{X: 1}, vec{Y: uniform(r, -3, 3), Z: 1}), floor(r, tol*uniform(r, -2, 8))
	}},
	{"loop", "curve", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return disguised(r, graph(1, 0, 0.5, -tol*uniform(r, 3, 100))), floor(r, 0)
	}},
	{"sunken cylinder", "curve curve", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return laidDown(turned(shapes.Cylinder(1, 1), uniform(r, 0, 7))), floor(r, -1+tol*uniform(r, 3, 100))
	}},
	{"equal cylinders that cross", "contact contact curve curve curve curve", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return turned(shapes.Cylinder(1, 2), uniform(r, 0, 7)), laidDown(turned(shapes.Cylinder(1, 2), uniform(r, 0, 7)))
	}},
	{"saddle on a plane", "contact curve curve|contact curve curve curve|contact curve curve curve curve", 10, func(r *rand.Rand, tol float64) (a, b model) {
		return disguised(r, graph(1, 0.2, -uniform(r, 0.3, 2), tol*uniform(r, -0.5, 0.5))), floor(r, 0)
	}},
	{"branch from a tangent edge", "curve stretch", 2, func(r *rand.Rand, _ float64) (a, b model) {
		root := uniform(r, -0.5, 0.5) // z = (x + 1)^2 (y - root) / 8
		m := shapes.Patch(3, vec{X: -1, Y: -1}, vec{X: -1, Y: 1}, vec{Y: -1}, vec{Y: 1}, vec{X: 1, Y: -1, Z: (-1 - root) / 2}, vec{X: 1, Y: 1, Z: (1 - root) / 2})
		return m, floor(r, 0)
	}},
	{"cut along a knot line", "curve", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), floor(r, 0)
	}},
	{"two edges that meet", "stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return disguised(r, graph(0, 0, 0, 0).Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: (p.X + 1) * (p.Y + 1)} })), floor(r, 0)
	}},
	{"cushion on a plane", "ring", 10, func(r *rand.Rand, _ float64) (a, b model) {
		m := graph(0, 0, 0, 0)
		m.Points[14] = uniform(r, 0.5, 3)
		return disguised(r, m), floor(r, 0)
	}},
	{"crease on a plane", "stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		m := graph(1, 0, 0, 1)
		m.Degrees, m.Knots = []int{1, 2}, [][]float64{{0, 0, 1, 2, 2}, {0, 0, 0, 1, 1, 1}}
		return m, floor(r, 0)
	}},
	{"flat bottom", "area", 10, func(r *rand.Rand, _ float64) (a, b model) {
		m := shapes.Bezier(2, vec{}, vec{X: 1}, vec{X: 1.5}, vec{X: 2}, vec{X: 2, Y: 1})
		m.Knots = [][]float64{{0, 0, 0, 1, 1, 2, 2, 2}}
		return m.Revolved(), floor(r, 0)
	}},
	{"dome on a cylinder", "ring", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Sphere(1), turned(moved(shapes.Cylinder(1, 1), vec{Z: -1}), uniform(r, 0, 7))
	}},
	{"coaxial prisms", "area", 10, func(r *rand.Rand, tol float64) (a, b model) {
		shaken := moved(prism(), vec{Z: uniform(r, 0, 1.9)}).Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(tol / 3 * float64(r.IntN(2)))) })
		return prism(), turned(shaken, math.Pi/2*float64(r.IntN(4)))
	}},
	{"prisms side by side", "area", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return prism(), moved(prism(), vec{X: 2, Y: uniform(r, 0, 1.9) * float64(r.IntN(2)), Z: 0.3})
	}},
	{"prisms corner to corner", "stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		return prism(), moved(turned(moved(prism(), vec{X: 1, Y: 1}), uniform(r, -1, 1)), vec{X: 1, Y: 1, Z: 0.3})
	}},
	{"folded sheet on its part", "area", 2, func(r *rand.Rand, _ float64) (a, b model) {
		m := shapes.RandomSurface(r, [2]int{1, 1}, [2]int{6, 6}, 0.2)
		part := shapes.Patch(5)
		part.Points, part.Counts, part.Degrees = m.Points[21:126], []int{5, 7}, []int{1, 1}
		return m, part
	}},
	{"coaxial cones", "area", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Bezier(2, vec{}, vec{X: 1, Y: 1}).Revolved(), turned(shapes.Bezier(2, vec{}, vec{X: 2, Y: 2}).Revolved(), uniform(r, 0, 7))
	}},
	{"coaxial tori", "area", 4, func(r *rand.Rand, _ float64) (a, b model) {
		return shapes.Torus(2, 0.5), turned(shapes.Torus(2, 0.5), uniform(r, 0, 7))
	}},
	{"cone on its side", "stretch", 10, func(r *rand.Rand, _ float64) (a, b model) {
		cone := turned(shapes.Bezier(2, vec{}, vec{X: 1, Y: 1}).Revolved(), uniform(r, 0, 7))
		return cone.Map(func(p vec) vec { return vec{X: p.X + p.Z, Y: p.Y, Z: p.Z - p.X} }), floor(r, 0)
	}},
	{"planes at a slight angle, edge to edge", "stretch", 20, func(r *rand.Rand, _ float64) (a, b model) {
		slope := math.Pow(10, uniform(r, -9, 0))
		return shapes.Plane(vec{X: -1}, vec{X: 1}, vec{Y: 1}), disguised(r, shapes.Plane(vec{X: 1, Y: uniform(r, -1, 1), Z: slope}, vec{X: 1, Z: slope}, vec{Y: 1}))
	}},
	{"thin wedge", "stretch", 20, func(r *rand.Rand, tol float64) (a, b model) {
		slope := math.Pow(100*tol, r.Float64()) / 10
		return shapes.Plane(vec{X: 1}, vec{X: 1}, vec{Y: 1}), disguised(r, shapes.Plane(vec{X: 1, Y: uniform(r, -1, 1), Z: 10 * slope}, vec{X: 1, Z: 10 * slope}, vec{Y: 1}))
	}},
	{"corner on an edge", "contact", 20, func(r *rand.Rand, _ float64) (a, b model) {
		corner := turned(shapes.Plane(vec{X: 1, Y: 1}, vec{X: 1}, vec{Y: 1}), uniform(r, -1.5, -0.1))
		return shapes.Plane(vec{X: -1, Y: 0.3}, vec{X: 1}, vec{Y: 1}), disguised(r, corner)
	}},
	{"discs side by side", "contact", 10, func(r *rand.Rand, _ float64) (a, b model) {
		disc := shapes.Bezier(2, vec{}, vec{X: 1}).Revolved()
		return disc, turned(moved(turned(disc, uniform(r, 0, 7)), vec{X: 2}), uniform(r, 0, 7))
	}},
	{"strip over a ring", "area area", 20, func(r *rand.Rand, _ float64) (a, b model) {
		inner := shapes.Bezier(2, vec{X: 1}, vec{X: 2}).Revolved()
		return inner, turned(shapes.Plane(vec{Y: uniform(r, 0.5, 0.79)}, vec{X: 3}, vec{Y: 0.2}), uniform(r, 0, 7))
	}},
	{"repeated control points in a plane", "area", 10, func(r *rand.Rand, _ float64) (a, b model) {
		flat := func() model {
			return turned(doubled(shapes.RandomSurface(r, [2]int{3, 3}, [2]int{1, 1}, 0), 0, 1), uniform(r, 0, 7))
		}
		return flat(), flat()
	}},
	{"diagonal valley", "stretch", 1, func(r *rand.Rand, _ float64) (a, b model) {
		slope := uniform(r, 0.3, 1)
		return graph(slope*slope, -2*slope, 1, 0), floor(r, 0)
	}},
}

// label names the kinds of the hits.
func label(hits []hit.Hit) string {
	var names []string
	for _, h := range hits {
		switch {
		case h.Kind != hit.Overlap:
			names = append(names, h.Kind.String())
		case h.IsClosed:
			names = append(names, "ring")
		case h.HasEnds:
			names = append(names, "stretch")
		default:
			names = append(names, "area")
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestEachSituationHasItsHitFarFromTheOrigin(t *testing.T) {
	for _, s := range situations {
		t.Run(s.name, func(t *testing.T) {
			var total, most int64
			trials, wrong := s.trials**moreTrials, 0
			for trial := range trials {
				r := rand.New(rand.NewPCG(1, uint64(trial)))
				first, second := s.make(r, *tolerance)
				motion := shapes.RandomMotion(r, 3, 2e4)
				a, b := first.Map(motion).Spline(), second.Map(motion).Spline()
				if r.IntN(2) == 0 {
					a, b = b, a
				}
				q := hit.NewQuery(*tolerance)
				q.Budget = 1 << 24
				hits := section.Intersect(q, a, b)
				steps := 1<<24 - q.Budget
				total, most = total+steps, max(most, steps)
				err := keepsPromise(r, a, b, hits, *tolerance)
				if got := label(hits); !s.allows(got) {
					err = fmt.Errorf("got %.80q, want %q", got, s.want)
				}
				if err != nil {
					if t.Errorf("trial %d: %v", trial, err); wrong > 1 {
						break
					}
					wrong++
				}
			}
			t.Logf("%d steps in the mean, %d at most", total/int64(trials), most)
		})
	}
}

// keepsPromise checks the hits' pairs in exact arithmetic, and that the near pairs that sampling finds are in their bounds.
func keepsPromise(r *rand.Rand, a, b *nurbs.Spline, hits []hit.Hit, tol float64) error {
	var seeds []hit.Parameters
	for _, h := range hits {
		if h.Kind != hit.Contact && h.Kind != hit.Overlap {
			continue
		}
		pairs := []hit.Parameters{h.At}
		if h.HasEnds {
			pairs = append(pairs, h.Ends[:]...)
		}
		for _, p := range pairs {
			if d := shapes.Distance(shapes.Exact(a, p[0], p[1]), shapes.Exact(b, p[2], p[3])); d > 2*tol || h.Gap > 2*tol {
				return fmt.Errorf("the %v has a pair at the distance %g, and claims %g", h.Kind, d, h.Gap)
			}
		}
		seeds = append(seeds, pairs...)
	}
	var arena nurbs.Arena
	space := hit.NewSpace(tol, a, b)
	for k := range 100 * len(seeds) {
		p, scale := seeds[k%len(seeds)], math.Pow(tol, r.Float64())
		for axis, domain := range a.Domain() {
			p[axis] = min(max(p[axis]+scale*uniform(r, -1, 1)*float64(r.IntN(2)), domain.Lo), domain.Hi)
		}
		point, _ := a.Value(&arena, p[0], p[1], b.Origin)
		foot := b.Spans[b.Find(p[2], p[3])].Project(&arena, point, [2]float64{p[2], p[3]}).At
		other, _ := b.Value(&arena, foot[0], foot[1], b.Origin)
		p[2], p[3] = foot[0], foot[1]
		if point.Sub(other).Norm() < tol && !slices.ContainsFunc(hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &p) }) {
			return fmt.Errorf("the near pair %v is in no hit", p)
		}
	}
	return nil
}
