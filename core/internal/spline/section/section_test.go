package section

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

var trials = flag.Int("trials", 1, "multiplies the number of random trials")

// intersect returns the hits and the steps that they took.
func intersect(a, b *nurbs.Spline, tolerance float64) ([]hit.Hit, int64) {
	q := hit.NewQuery(tolerance)
	q.Budget = 1 << 23
	hits := Intersect(q, a, b)
	return hits, 1<<23 - q.Budget
}

// try runs a position at the origin, and turned and far away, with either surface first.
func (p position) try(t *testing.T, tolerance float64, want string) {
	t.Helper()
	var most int64
	for seed := range 4 * *trials {
		r := seeded(seed)
		a, b := p.build(r)
		if seed%2 == 1 {
			motion := shapes.RandomMotion(r, 3, 2e4)
			a, b = a.Map(motion), b.Map(motion)
		}
		if seed%4 > 1 {
			a, b = b, a
		}
		x, y := a.Spline(), b.Spline()
		hits, steps := intersect(x, y, tolerance)
		most = max(most, steps)
		if got := summary(hits); !slices.Contains(strings.Split(want, "|"), got) {
			t.Fatalf("seed %d, tolerance %g: got %.60q, want %q; %d steps", seed, tolerance, got, want, steps)
		}
		if err := check(r, x, y, tolerance, hits, 20); err != nil {
			t.Fatalf("seed %d, tolerance %g: %v", seed, tolerance, err)
		}
	}
	t.Logf("at most %d steps at %g", most, tolerance)
}

func TestSpecialPositions(t *testing.T) {
	for _, p := range positions {
		t.Run(p.name, func(t *testing.T) {
			p.try(t, 1e-7, p.want)
			p.try(t, 0, p.want)
		})
	}
}

func TestBranchesAroundContacts(t *testing.T) {
	for _, p := range touches {
		t.Run(p.name, func(t *testing.T) { p.try(t, 1e-7, p.want) })
	}
}

func TestATangencyIsUndecidedWithoutATolerance(t *testing.T) {
	for _, p := range touches {
		if strings.HasPrefix(p.want, "cc") {
			t.Run(p.name, func(t *testing.T) {
				branches := strings.TrimRight(p.want, "t")
				p.try(t, 0, p.want+"|"+strings.Repeat("?", len(p.want)-len(branches))+branches)
			})
		}
	}
}

func randomPair(r *rand.Rand, seed int) (a, b *nurbs.Spline) {
	var models [2]model
	motion := shapes.RandomMotion(r, 3, 2e4)
	for i := range models {
		m := shapes.RandomSurface(r, [2]int{1 + r.IntN(4), 1 + r.IntN(4)}, [2]int{1 + r.IntN(3), 1 + r.IntN(3)}, 0.6)
		if r.IntN(2) == 0 {
			m = m.Rational(r)
		}
		if seed%2 == 0 {
			m = turned(r, m)
		}
		models[i] = m.Map(motion)
	}
	return models[0].Spline(), models[1].Spline()
}

func TestRandomSurfacesKeepThePromise(t *testing.T) {
	curves := 0
	for seed := range 100 * *trials {
		r := seeded(seed)
		a, b := randomPair(r, seed)
		tolerance := []float64{0, 1e-7, 1e-4}[seed%3]
		hits, steps := intersect(a, b, tolerance)
		if got := summary(hits); strings.Contains(got, "?") || tolerance == 0 && strings.Trim(got, "cC") != "" {
			t.Errorf("seed %d: got %.40q in %d steps", seed, got, steps)
		}
		if err := check(r, a, b, tolerance, hits, 60); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
		curves += len(hits)
	}
	if curves < 100 {
		t.Errorf("only %d hits", curves)
	}
}

func TestASpentBudgetLosesNothing(t *testing.T) {
	for seed := range 150 * *trials {
		r := seeded(seed)
		a, b := randomPair(r, seed)
		if seed%3 == 0 {
			x, y := positions[r.IntN(len(positions))].build(r)
			a, b = x.Spline(), y.Spline()
		}
		q := hit.NewQuery(1e-7)
		q.Budget = int64(math.Exp2(13 * r.Float64()))
		if err := check(r, a, b, 1e-7, Intersect(q, a, b), 20); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestSmallLoopsAreFound(t *testing.T) {
	for seed := range 1000 {
		r := seeded(seed)
		a, b := bowl(0.2+r.Float64(), 0.2+r.Float64()), moved(spun(r, bowl(-r.Float64(), -r.Float64())), ez.Scale(1e-5))
		if seed%4 == 3 {
			d := direction(r)
			a, b = sphere, plane(d.Scale(1-1e-5), d)
		}
		motion := shapes.RandomMotion(r, 3, 2e4)
		x, y := a.Map(motion).Spline(), b.Map(motion).Spline()
		if hits, _ := intersect(x, y, []float64{1e-7, 0, 1e-6}[seed%3]); summary(hits) != "C" {
			t.Fatalf("seed %d: got %.40q", seed, summary(hits))
		}
	}
}

// restated gives a model other units, and moves and stretches its knots.
func restated(m model, unit, first, stretch float64) model {
	m = model{Data: m.Spline().Given}.Map(func(p vec) vec { return p.Scale(unit) })
	for _, knots := range m.Knots {
		for i := range knots {
			knots[i] = first + stretch*knots[i]
		}
	}
	return m
}

func TestUnitsAndKnotsDoNotMatter(t *testing.T) {
	for seed := range len(positions) * *trials {
		p, r := positions[seed%len(positions)], seeded(seed)
		a, b := p.build(r)
		unit := math.Pow(10, float64(r.IntN(25)-12))
		x, y := restated(a, unit, -3e-6, 1e-6).Spline(), restated(b, unit, 1000, 360).Spline()
		if hits, steps := intersect(x, y, 1e-7*unit); summary(hits) != p.want || steps > 1e5 {
			t.Errorf("%s in units of %g: got %.40q in %d steps", p.name, unit, summary(hits), steps)
		}
	}
}

func TestACoarseToleranceKeepsThePromise(t *testing.T) {
	all := slices.Concat(positions, touches)
	for seed := range len(all) * *trials {
		p, r := all[seed%len(all)], seeded(seed)
		a, b := p.build(r)
		x, y, tolerance := a.Spline(), b.Spline(), math.Pow(10, -2-3*r.Float64())
		hits, steps := intersect(x, y, tolerance)
		if err := check(r, x, y, tolerance, hits, 20); err != nil || len(hits) > max(len(p.want), 2) && p.name != "nearly equal pipes" || strings.Contains(summary(hits), "?") {
			t.Errorf("%s, seed %d, tolerance %g: got %.40q in %d steps; %v", p.name, seed, tolerance, summary(hits), steps, err)
		}
	}
}

func TestPeriodicAndHighDegreeSurfaces(t *testing.T) {
	for seed := range 8 * *trials {
		r := seeded(seed)
		var points []vec
		for i := range 7 {
			for j := range 5 {
				sin, cos := math.Sincos(2 * math.Pi * float64(i) / 7)
				z, out := math.Sincos(2 * math.Pi * float64(j) / 5)
				points = append(points, vec{X: (2 + out) * cos, Y: (2 + out) * sin, Z: z}.Add(shapes.RandomVec(r, 3).Scale(0.1)))
			}
		}
		ring := shapes.Patch(7, points...)
		ring.Degrees, ring.Periodic = []int{3, 2}, []bool{true, true}
		other := shapes.RandomSurface(r, [2]int{1 + r.IntN(15), 1 + r.IntN(15)}, [2]int{1, 1}, 0.1).Map(func(p vec) vec { return p.Scale(5) })
		a, b := ring.Spline(), turned(r, other).Spline()
		hits, _ := intersect(a, b, 1e-7)
		if err := check(r, a, b, 1e-7, hits, 20); err != nil || len(hits) == 0 || strings.Trim(summary(hits), "C") != "" {
			t.Errorf("seed %d: got %.40q; %v", seed, summary(hits), err)
		}
	}
}

func TestSurfacesThatCrossAtASmallAngle(t *testing.T) {
	a, b := sphere.Spline(), moved(turned(seeded(1), sphere), ex.Scale(1e-2)).Spline()
	hits, _ := intersect(a, b, 1e-7)
	if err := check(seeded(0), a, b, 1e-7, hits, 10); err != nil || summary(hits) != "C" {
		t.Errorf("got %.40q; %v", summary(hits), err)
	}
}

func TestSurfacesWithoutAreaKeepThePromise(t *testing.T) {
	for i, m := range []model{shapes.Plane(vec{}, vec{}, vec{}), shapes.Plane(vec{}, ez, vec{}), shapes.Plane(vec{}, ez, ez), shapes.Cylinder(1e-9, 1)} {
		for _, other := range []model{plane(vec{}, ez), moved(sphere, ez.Scale(1.5))} {
			a, b := m.Spline(), other.Spline()
			hits, _ := intersect(a, b, 1e-7)
			if err := check(seeded(i), a, b, 1e-7, hits, 20); err != nil || len(hits) > 1 {
				t.Errorf("surface %d: got %.40q; %v", i, summary(hits), err)
			}
		}
	}
}
