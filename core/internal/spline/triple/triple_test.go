package triple

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

type vec = nurbs.Vec

const tolerance = 1e-7

var (
	x, y, z = vec{X: 2}, vec{Y: 2}, vec{Z: 2}
	ground  = shapes.Plane(vec{}, x, y)
)

func wallX(at float64) shapes.Model { return shapes.Plane(vec{X: at}, y, z) }
func wallY(at float64) shapes.Model { return shapes.Plane(vec{Y: at}, z, x) }
func level(at float64) shapes.Model { return shapes.Plane(vec{Z: at}, x, y) }

func spread(s []*nurbs.Spline, at hit.Parameters) (gap float64) {
	for i := range s {
		j := (i + 1) % 3
		gap = max(gap, shapes.Distance(shapes.Exact(s[i], at[2*i], at[2*i+1]), shapes.Exact(s[j], at[2*j], at[2*j+1])))
	}
	return gap
}

func TestEachPlaceIsOneHitOfItsKind(t *testing.T) {
	sphere, r := shapes.Sphere(1), rand.New(rand.NewPCG(1, 1))
	tilted := sphere.Map(shapes.RandomMotion(r, 3, 0))
	for name, c := range map[string]struct {
		models [3]shapes.Model
		kind   hit.Kind
		count  int
	}{
		"three planes":         {[3]shapes.Model{ground, wallX(0.3), wallY(-1)}, hit.Crossing, 1},
		"a sphere":             {[3]shapes.Model{sphere, level(0.3), wallX(0.2)}, hit.Crossing, 2},
		"at knots and a seam":  {[3]shapes.Model{ground, sphere, wallY(0)}, hit.Crossing, 2},
		"a torus":              {[3]shapes.Model{wallX(0.1), level(0.1), shapes.Torus(1, 0.3)}, hit.Crossing, 4},
		"three cylinders":      {[3]shapes.Model{shapes.Cylinder(1, 2), turned(shapes.Cylinder(1.1, 2)), turned(turned(shapes.Cylinder(1.2, 2)))}, hit.Crossing, 8},
		"just inside a sphere": {[3]shapes.Model{tilted, level(1 - 1e-5), wallX(0)}, hit.Crossing, 2},
		"the poles":            {[3]shapes.Model{sphere, wallX(0), wallY(0)}, hit.Contact, 2},
		"a box's corner":       {[3]shapes.Model{level(2), wallX(2), wallY(2)}, hit.Contact, 1},
		"at an edge":           {[3]shapes.Model{ground, wallX(2), wallY(1)}, hit.Contact, 1},
		"past an edge":         {[3]shapes.Model{ground, wallX(2 + 3*tolerance), wallY(1)}, hit.Contact, 0},
		"a tangent":            {[3]shapes.Model{tilted, level(1), wallX(0)}, hit.Contact, 1},
		"a shallow cut":        {[3]shapes.Model{tilted, level(1 - tolerance/2), wallX(0)}, hit.Contact, 1},
		"a near miss":          {[3]shapes.Model{tilted, level(1 + 0.99*tolerance), wallX(0)}, hit.Contact, 1},
		"a miss":               {[3]shapes.Model{tilted, level(1 + 2.1*tolerance), wallX(0)}, hit.Contact, 0},
		"a common line":        {[3]shapes.Model{wallX(0), wallY(0), shapes.Plane(vec{}, x.Add(y), z)}, hit.Contact, 1},
		"a common circle":      {[3]shapes.Model{sphere, level(0.6), shapes.Cylinder(0.8, 1)}, hit.Undecided, 1},
	} {
		for trial := range 12 {
			move := shapes.RandomMotion(r, 3, 2e4)
			s := []*nurbs.Spline{c.models[0].Map(move).Spline(), c.models[1].Map(move).Spline(), c.models[2].Map(move).Spline()}
			q := hit.NewQuery(tolerance)
			hits := Intersect(q, s[0], s[1], s[2])
			if trial == 0 {
				t.Log(name, hit.DefaultBudget-q.Budget)
			}
			for _, h := range hits {
				if h.Kind != c.kind || h.Kind != hit.Undecided && !(spread(s, h.At) <= h.Gap && h.Gap <= 2*tolerance) {
					t.Errorf("%s: %+v", name, h)
				}
			}
			if len(hits) != c.count {
				t.Errorf("%s: %d hits", name, len(hits))
			}
			if t.Failed() || c.kind == hit.Undecided {
				break
			}
		}
	}
}

func turned(m shapes.Model) shapes.Model {
	return m.Map(func(p vec) vec { return vec{X: p.Z, Y: p.X, Z: p.Y} })
}

// Each surface is moved so that a chosen point of it is a corner of a small triangle.
func TestEveryNearTripleBelongsToAHit(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	crossings := 0
	for trial := range 300 {
		var s []*nurbs.Spline
		var at hit.Parameters
		place, size := shapes.RandomMotion(r, 3, 2e4), []float64{1e-7, 1e-3}[trial%2]
		for i := range 3 {
			m := shapes.RandomSurface(r, [2]int{1 + r.IntN(3), 2 + r.IntN(2)}, [2]int{1 + r.IntN(3), 1}, 0.3).Map(shapes.RandomMotion(r, 3, 0))
			if r.IntN(2) == 0 {
				m = m.Rational(r)
			}
			at[2*i], at[2*i+1] = r.Float64(), []float64{0, 1, r.Float64(), r.Float64()}[r.IntN(4)]
			point, _ := m.Spline().Value(new(nurbs.Arena), at[2*i], at[2*i+1], vec{})
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / 3)
			shift := vec{X: cos, Y: sin}.Scale(0.999 * size / math.Sqrt(3)).Sub(point)
			s = append(s, m.Map(func(p vec) vec { return place(p.Add(shift)) }).Spline())
		}
		q, space, holders := hit.NewQuery(size), hit.NewSpace(size, s...), 0
		if trial%10 == 0 {
			q.Budget = int64(r.IntN(2000))
		}
		for _, h := range Intersect(q, s[0], s[1], s[2]) {
			if space.Contains(&h.Bounds, &at) {
				holders++
			}
			if h.Kind == hit.Crossing {
				crossings++
			}
			if h.Kind == hit.Undecided && q.Budget >= 0 || h.Kind == hit.Crossing && spread(s, h.At) > 1e-10 {
				t.Fatalf("trial %d: %+v", trial, h)
			}
		}
		if holders == 0 {
			t.Fatalf("trial %d: no hit holds %v", trial, at)
		}
	}
	if crossings < 50 {
		t.Fatalf("only %d crossings", crossings)
	}
}

func TestForcesSumToZeroExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 100 {
		f := balance(0, shapes.RandomVec(r, 3), shapes.RandomVec(r, 3).Scale(1e-3))
		if shapes.Offset(shapes.Rats(f[0].Scale(-1)), shapes.Rats(f[1])) != f[2] {
			t.Fatal(f)
		}
	}
}

// The proof is offered boxes that the search would not make.
func TestACrossingHoldsExactlyOneRoot(t *testing.T) {
	trough := func(depth float64) shapes.Model { // z = x^2 - depth
		return shapes.Patch(3, vec{X: -1, Y: -1, Z: 1}, vec{X: -1, Y: 1, Z: 1}, vec{Y: -1, Z: -1}, vec{Y: 1, Z: -1}, vec{X: 1, Y: -1, Z: 1}, vec{X: 1, Y: 1, Z: 1}).
			Map(func(p vec) vec { return p.Sub(z.Scale(depth / 2)) })
	}
	roof := shapes.Patch(3, vec{X: -1, Y: -1, Z: 0.99}, vec{X: -1, Y: 1, Z: 0.99}, vec{Y: -1, Z: -0.01}, vec{Y: 1, Z: -0.01}, vec{X: 1, Y: -1, Z: 0.99}, vec{X: 1, Y: 1, Z: 0.99})
	roof.Degrees = []int{1, 1}
	for name, c := range map[string]struct {
		first      shapes.Model
		at, radius float64
		isCrossing bool
	}{
		"one root":               {trough(0.25), 0.5, 0.01, true},
		"none":                   {trough(0.2), 0.5, 0.01, false},
		"two":                    {trough(1e-4), 0.01, 0.1, false},
		"two on different spans": {roof, -0.01, 0.1, false},
	} {
		s := search{q: hit.NewQuery(tolerance), surfaces: []*nurbs.Spline{c.first.Spline(), ground.Spline(), wallY(0).Spline()}}
		h := hit.Hit{Kind: hit.Contact, At: hit.Parameters{(1 + c.at) / 2, 0.5, (2 + c.at) / 4, 0.5, 0.5, (2 + c.at) / 4}}
		for k, at := range h.At {
			h.Bounds[k] = outward.Around(at, c.radius/4)
		}
		if s.proveCrossing(&h); (h.Kind == hit.Crossing) != c.isCrossing {
			t.Errorf("%s: %v", name, h.Kind)
		}
	}
}

func TestARootOutsideTheBoxIsNoCrossing(t *testing.T) {
	var points []vec // z = x/1000 + y^2 meets the others at x = -0.081
	for _, across := range []float64{-1, 1} {
		points = append(points, vec{X: across, Y: -1, Z: 1 + across/1000}, vec{X: across, Z: -1 + across/1000}, vec{X: across, Y: 1, Z: 1 + across/1000})
	}
	s := search{q: hit.NewQuery(tolerance), surfaces: []*nurbs.Spline{shapes.Patch(2, points...).Spline(), ground.Spline(), wallY(0.009).Spline()}}
	h := hit.Hit{Kind: hit.Contact, At: hit.Parameters{0.5, 0.5, 0.5, 0.5, 0.5, 0.5}}
	for k := range h.Bounds {
		h.Bounds[k] = outward.Around(0.5, 0.005)
	}
	if s.proveCrossing(&h); h.Kind != hit.Contact {
		t.Error(h)
	}
}

func TestTheSpreadIsBoundedSharply(t *testing.T) {
	var p pieces
	for i, height := range []float64{-1, 0, 1} {
		p[i] = level(height).Spline().Span(new(nurbs.Arena), 0, vec{})
	}
	if f := balance(0, vec{}, z); p.exceeds(f, math.Sqrt2) || !p.exceeds(f, 1.414) {
		t.Error("the least spread is the root of 2")
	}
}

// Two troughs cross at so small an angle that they part only slowly. The near triples form one long place, whose rim is long too.
func TestTheRimOfAContactIsNoSecondHit(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	trough := func(bend, slope float64) shapes.Model { // z = bend x^2 + slope x
		var points []vec
		for i, height := range []float64{bend - slope, -bend, bend + slope} {
			points = append(points, vec{X: float64(i - 1), Y: -1, Z: height}, vec{X: float64(i - 1), Y: 1, Z: height})
		}
		return shapes.Patch(3, points...)
	}
	for trial := range 20 {
		const coarse = 1e-5
		move, bend, slope := shapes.RandomMotion(r, 3, 2e4), 0.1+r.Float64()/2, coarse*(5+20*r.Float64())
		hits := Intersect(hit.NewQuery(coarse), trough(bend, 0).Map(move).Spline(), trough(bend, slope).Map(move).Spline(), wallY(0).Map(move).Spline())
		if len(hits) != 1 || hits[0].Kind == hit.Undecided {
			t.Errorf("trial %d: %d hits, the first a %v", trial, len(hits), hits[0].Kind)
		}
	}
}
