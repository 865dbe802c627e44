package touch_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/section"
)

func TestPolylinesFollowOverlaps(t *testing.T) {
	const tol, deviation = 1e-7, 1e-4
	r := rand.New(rand.NewPCG(4, 1))
	valley := graph(0.25, -1, 1, 0)
	for name, c := range map[string]struct {
		a, b   model
		length float64
	}{
		"stacked cylinders":    {shapes.Cylinder(1, 1), turned(moved(shapes.Cylinder(1, 1), vec{Z: 2}), 1), 2 * math.Pi},
		"torus on a plane":     {floor(r, -0.5), shapes.Torus(2, 0.5), 4 * math.Pi},
		"sphere in a cylinder": {shapes.Sphere(1).Map(shapes.RandomMotion(r, 3, 0)), shapes.Cylinder(1, 2), 2 * math.Pi},
		"diagonal valley":      {valley, floor(r, 0), math.Sqrt(5)},
		"around a corner":      {graph(0, 0, 0, 0).Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: (p.X + 1) * (p.Y + 1)} }), floor(r, 0), 4},
		"half a cone on edge":  {shapes.Bezier(2, vec{}, vec{X: 1, Y: 1}).Revolved(), shapes.Plane(vec{}, vec{X: 2, Z: 2}, vec{Y: 1}), math.Sqrt2},
	} {
		a, b := c.a.Spline(), c.b.Spline()
		hits := section.Intersect(hit.NewQuery(tol), a, b)
		if len(hits) != 1 || hits[0].Path == nil {
			t.Fatalf("%s: %s", name, label(hits))
		}
		line, err := hits[0].Path.Polyline(hit.NewQuery(tol), deviation)
		if err != nil {
			t.Fatal(err)
		}
		var arena nurbs.Arena
		points := func(p hit.Parameters) (x, y vec) {
			x, _ = a.Value(&arena, p[0], p[1], vec{})
			y, _ = b.Value(&arena, p[2], p[3], vec{})
			return x, y
		}
		length := 0.0
		for k, p := range line[1:] {
			from, _ := points(line[k])
			to, other := points(p)
			if length += to.Sub(from).Norm(); to.Sub(other).Norm() > 2*tol {
				t.Errorf("%s: the row %v is no near pair", name, p)
			}
			for i := range p {
				p[i] = (p[i] + line[k][i]) / 2
			}
			if x, y := points(p); to.Sub(from).Norm() > 100*deviation && x.Sub(y).Norm() > 20*deviation {
				t.Errorf("%s: halfway at %v the surfaces are %g apart", name, p, x.Sub(y).Norm())
			}
		}
		if math.Abs(length-c.length) > 1e-2 || len(line) > 2000 {
			t.Errorf("%s: %d rows have the length %v, want %v", name, len(line), length, c.length)
		}
	}
}

func TestUnitsAndKnotsDoNotMatter(t *testing.T) {
	for k, s := range situations {
		if s.trials < 10 {
			continue
		}
		r, scale := rand.New(rand.NewPCG(5, uint64(k))), []float64{1e-9, 1e9}[k%2]
		first, second := s.make(r, 1e-7)
		models := [2]*nurbs.Spline{}
		for i, m := range []model{first, second} {
			m = model{Data: m.Map(func(p vec) vec { return p.Scale(scale) }).Spline().Given}
			for axis, knots := range m.Knots {
				for j := range knots {
					knots[j] = (knots[j] + 100*float64(i)) * []float64{0x1p-20, 0x1p20}[axis]
				}
			}
			models[i] = m.Spline()
		}
		if got := label(section.Intersect(hit.NewQuery(1e-7*scale), models[0], models[1])); !s.allows(got) {
			t.Errorf("%s at the scale %g: %.80q", s.name, scale, got)
		}
	}
}

func TestASpentBudgetLeavesTheRestUndecided(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 1))
	a, b := shapes.Torus(2, 0.5).Spline(), floor(r, -0.5).Spline()
	whole := section.Intersect(hit.NewQuery(1e-7), a, b)
	line, _ := whole[0].Path.Polyline(hit.NewQuery(1e-7), 1e-2)
	space := hit.NewSpace(1e-7, a, b)
	for _, budget := range []int64{1, 100, 1000, 3000} {
		q := hit.NewQuery(1e-7)
		q.Budget = budget
		hits := section.Intersect(q, a, b)
		for _, p := range line {
			if !slices.ContainsFunc(hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &p) }) {
				t.Fatalf("with %d steps, none of %q holds %v", budget, label(hits), p)
			}
		}
		if q.Budget < -2000 {
			t.Errorf("%d steps beyond a budget of %d", -q.Budget, budget)
		}
	}
}

func TestSurfacesWithoutAreaTouch(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 1))
	point, segment := shapes.Plane(vec{}, vec{}, vec{}), shapes.Plane(vec{}, vec{X: 1}, vec{})
	slanted := shapes.Plane(vec{}, vec{X: 1}, vec{X: 0.5})
	for _, c := range []struct {
		a, b model
		want string
	}{
		{point, floor(r, 0), "contact"}, {point, segment, "contact"}, {point, floor(r, 1e-6), ""},
		{segment, floor(r, 0), "stretch"}, {segment, turned(segment, 1), "contact"}, {segment, moved(segment, vec{X: 1}), "stretch"},
		{slanted, floor(r, 0), "stretch|area"}, {slanted, floor(r, 1e-6), ""},
	} {
		q := hit.NewQuery(1e-7)
		q.Budget = 1 << 20
		if got := label(section.Intersect(q, c.a.Spline(), c.b.Spline())); !(situation{want: c.want}).allows(got) {
			t.Errorf("%v and %v: %.80q, want %q", c.a.Points, c.b.Points, got, c.want)
		}
	}
}

func TestWorkOnASharedEdgeHardlyGrowsWithThePrecision(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 1))
	m := bicubic(r)
	a, b := m.Spline(), wing(r, m, 0.5).Spline()
	for _, tol := range []float64{1e-4, 1e-7, 1e-11} {
		q := hit.NewQuery(tol)
		if got := label(section.Intersect(q, a, b)); got != "stretch" || hit.DefaultBudget-q.Budget > 20000 {
			t.Errorf("at %g: %q after %d steps", tol, got, hit.DefaultBudget-q.Budget)
		}
	}
}

func TestSpheresWithinTheToleranceCoincide(t *testing.T) {
	other := shapes.Sphere(1000 + 0.9e-7).Map(shapes.RandomMotion(rand.New(rand.NewPCG(9, 1)), 3, 0))
	q := hit.NewQuery(1e-7)
	if got := label(section.Intersect(q, shapes.Sphere(1000).Spline(), other.Spline())); got != "area" || hit.DefaultBudget-q.Budget > 1<<20 {
		t.Errorf("%q after %d steps", got, hit.DefaultBudget-q.Budget)
	}
}

// Nearly flat surfaces have wide and crooked overlaps, and edges that wander about each other have broken ones.
func TestPolylinesKeepToIrregularOverlaps(t *testing.T) {
	const tol, deviation = 1e-5, 3e-4
	for seed := range 160 * *moreTrials {
		r := rand.New(rand.NewPCG(5, uint64(seed)))
		a, b := shapes.RandomSurface(r, [2]int{2, 2}, [2]int{2, 2}, 6*tol), shapes.RandomSurface(r, [2]int{1, 2}, [2]int{1, 1}, 0)
		if seed >= 40 {
			var first, second []vec
			for _, x := range []float64{0, 1, 2, 3} {
				y := uniform(r, -8, 8) * tol
				first = append(first, vec{X: x, Y: -1}, vec{X: x, Y: uniform(r, -8, 8) * tol})
				second = append(second, vec{X: x, Y: y, Z: y / 100}, vec{X: x, Y: 1, Z: 0.01})
			}
			a, b = shapes.Patch(4, first...), shapes.Patch(4, second...)
		}
		x, y := a.Spline(), b.Spline()
		for _, h := range section.Intersect(hit.NewQuery(tol), x, y) {
			if h.Kind == hit.Overlap && h.Path != nil {
				checkMiddles(t, seed, x, y, h.Path, tol, deviation)
			}
		}
	}
}

func TestPolylinesPassTheSeamsOfBothSurfacesAtOnce(t *testing.T) {
	a, b := shapes.Cylinder(1, 1.5).Spline(), shapes.Torus(1.5, 0.5).Spline()
	checkMiddles(t, 0, a, b, section.Intersect(hit.NewQuery(1e-7), a, b)[0].Path, 1e-7, 1e-3)
}

func TestPolylinesFollowAStraightEdgeAtTwoPaces(t *testing.T) {
	wall := shapes.Plane(vec{Y: 1, Z: 1}, vec{X: 1}, vec{Z: 1})
	wall.Weights = []float64{1, 1, 2, 2}
	a, b := shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}).Spline(), wall.Spline()
	checkMiddles(t, 0, a, b, section.Intersect(hit.NewQuery(1e-7), a, b)[0].Path, 1e-7, 1e-4)
}

func TestPolylinesPassPolesWithAGap(t *testing.T) {
	for seed := range 12 * *moreTrials {
		r := rand.New(rand.NewPCG(6, uint64(seed)))
		shake := func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(2e-8)) }
		ring := shapes.Torus(1.5, 0.5).Map(func(p vec) vec { return vec{X: p.Y, Y: p.Z, Z: p.X} })
		a, b := shapes.Sphere(1).Map(shake).Spline(), ring.Map(shake).Spline()
		checkMiddles(t, seed, a, b, section.Intersect(hit.NewQuery(1e-7), a, b)[0].Path, 1e-7, 1e-3)
	}
}

// checkMiddles checks that the surfaces are close halfway along each piece of a polyline that is no jump.
func checkMiddles(t *testing.T, seed int, a, b *nurbs.Spline, path hit.Path, tol, deviation float64) {
	t.Helper()
	line, err := path.Polyline(hit.NewQuery(tol), deviation)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	var arena nurbs.Arena
	at := func(s *nurbs.Spline, u, v float64) vec {
		p, _ := s.Value(&arena, u, v, vec{})
		return p
	}
	for k, p := range line[1:] {
		q := line[k]
		gap := at(a, (p[0]+q[0])/2, (p[1]+q[1])/2).Sub(at(b, (p[2]+q[2])/2, (p[3]+q[3])/2)).Norm()
		if at(a, p[0], p[1]).Sub(at(a, q[0], q[1])).Norm() > 64*tol && gap > 2*(deviation+tol) {
			t.Fatalf("seed %d: between %v and %v the surfaces are %g apart", seed, q[:4], p[:4], gap)
		}
	}
}
