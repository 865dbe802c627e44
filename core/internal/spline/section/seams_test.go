package section

import (
	"slices"
	"strings"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// The last move of Newton's method may be the one that reaches a pole.
func TestARootKnowsItsPlace(t *testing.T) {
	p := newProbe(hit.NewQuery(0), newPair(plane(vec{}, ez).Spline(), plane(vec{}, ex).Spline(), 0))
	root, ok := p.correct(point{0.5 + 1e-8, 0.5, 0.5, 0.5}, 1)
	if !ok || root.place.Norm() > p.resolution {
		t.Errorf("the root %v is at %v", root.at, root.place)
	}
}

// A seed that is no root may lie outside the boxes of its own arc, which is then traced twice.
func TestARootIsFoundFromJustOverACrease(t *testing.T) {
	p := newProbe(hit.NewQuery(0), newPair(prism(ex.Scale(-1), vec{}, vec{X: 0.2, Y: 1}).Spline(), plane(ex.Scale(1e-9), ex).Spline(), 0))
	root, ok := p.correct(point{1 - 1e-9, 0.5, 0.5, 0.5}, 1)
	if r := p.residual(root.at); !ok || r.f.Norm() > p.resolution {
		t.Errorf("the root %v has the residual %v", root.at, r.f)
	}
}

func TestARootIsFoundFromJustOverASeam(t *testing.T) {
	drop := shapes.Patch(4, ez, vec{}, vec{X: 1, Y: 1, Z: 1}, vec{X: 1, Y: 1}, vec{X: -2, Y: 1, Z: 1}, vec{X: -2, Y: 1}, ez, vec{})
	p := newProbe(hit.NewQuery(0), newPair(drop.Spline(), plane(ex.Scale(-1e-9), ex).Spline(), 0))
	root, ok := p.correct(point{1e-9, 1, 0.5, 0.5}, 1)
	if r := p.residual(root.at); !ok || r.f.Norm() > p.resolution {
		t.Errorf("the root %v has the residual %v", root.at, r.f)
	}
}

func TestASeedOnAPoleGivesNoCurve(t *testing.T) {
	apple := shapes.Bezier(2, vec{}, vec{X: 2, Y: 1}, vec{X: 2, Y: -1}, vec{}).Revolved().Spline()
	for seed := range 40 * *trials {
		hits, _ := intersect(apple, turned(seeded(seed), plane(vec{}, ez)).Spline(), 1e-7)
		if slices.ContainsFunc(hits, func(h hit.Hit) bool { return h.Kind == hit.Curve && h.Bounds[2].Width()+h.Bounds[3].Width() < 1e-5 }) {
			t.Errorf("seed %d: one of %q has no length", seed, summary(hits))
		}
	}
}

// leaky moves each control point by up to 2e-8 along each axis, which opens the seams.
func leaky(seed int, m model) model {
	r := seeded(seed)
	return m.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(2e-8)) })
}

// drawAll checks that there are only curves, and that each has a polyline whose rows are near pairs.
func drawAll(t *testing.T, seed int, a, b model, tolerance float64) {
	t.Helper()
	o := oracle{a: a.Spline(), b: b.Spline()}
	hits, _ := intersect(o.a, o.b, tolerance)
	if len(hits) == 0 || strings.Trim(summary(hits), "cC") != "" {
		t.Fatalf("seed %d: got %q", seed, summary(hits))
	}
	for _, h := range hits {
		rows, err := h.Path.Polyline(hit.NewQuery(0), 1e-3)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, row := range rows {
			if p, q, _ := o.at(row); p.Sub(q).Norm() > 2*tolerance {
				t.Fatalf("seed %d: the row %v has the gap %g", seed, row[:4], p.Sub(q).Norm())
			}
		}
	}
}

func TestPolylinesPassAndFollowSeamsWithAGap(t *testing.T) {
	const tolerance = 1e-7
	for seed := range 20 * *trials {
		for _, pair := range [][2]model{{cylinder, plane(vec{}, ey)}, {torus, plane(vec{}, ez)}, {cylinder, shapes.Sphere(1.5)}} {
			drawAll(t, seed, leaky(2*seed, pair[0]), leaky(2*seed+1, pair[1]), tolerance)
		}
	}
}

func TestAPolylinePassesSeveralSeamsAtNearlyOnePoint(t *testing.T) {
	ring := shapes.Torus(1, 0.5).Map(func(p vec) vec { return vec{X: p.Z, Y: p.X - 0.5, Z: p.Y} })
	hat := shapes.Bezier(2, ey, vec{X: 2, Y: -1}).Revolved()
	for seed := range 40 * *trials {
		drawAll(t, seed, ring, moved(hat, direction(seeded(seed)).Scale(1e-4)), 1e-7)
	}
}

func TestNoChainStartsWhereASeamFrays(t *testing.T) {
	s := newSearch(hit.NewQuery(1e-7), leaky(0, sphere).Spline(), plane(vec{}, ey).Spline())
	seed, ok := s.correct(point{0, 3e-6, 0.5, 0.625}, 1)
	if !ok || s.sow(new(around(seed.at, seed.at, point{1e-2, 1e-6, 1e-6, 1e-6})), &seed.columns, 1) {
		t.Errorf("at %v", seed.at)
	}
}

func TestACurveAlongASeamWithAGapPassesThePoles(t *testing.T) {
	for seed := range 12 * *trials {
		hits, steps := intersect(leaky(2*seed, sphere).Spline(), leaky(2*seed+1, plane(vec{}, ey)).Spline(), 1e-7)
		if summary(hits) != "C" {
			t.Fatalf("seed %d: got %.40q in %d steps", seed, summary(hits), steps)
		}
	}
}

// Both ends of the pipe's wall pass through the plane, less than the tolerance apart.
func TestASeamThatOverlapsGivesOneCurve(t *testing.T) {
	pipe := shapes.Cylinder(1, 0.1)
	for k := range 2 {
		pipe.Points[3*k+1], pipe.Points[len(pipe.Points)-3*k-2] = -4e-4, 4e-4
	}
	s := newSearch(hit.NewQuery(1e-3), pipe.Spline(), plane(vec{}, ey).Spline())
	first, _ := s.correct(point{1e-3, 0.5, 0.5, 0.5}, 1)
	twin, _ := s.correct(point{4 - 1e-3, 0.5, 0.5, 0.5}, 1)
	s.register(s.trace(&first, 1e-6)) // its boxes start thin
	if s.sow(new(around(twin.at, twin.at, point{1e-6, 1e-6, 1e-6, 1e-6})), &twin.columns, 1) {
		t.Error("the arc is traced again")
	}
}

func TestAChainStartsWellAboveTheNoise(t *testing.T) {
	s := newSearch(hit.NewQuery(0), plane(vec{}, ez).Spline(), plane(vec{}, ex).Spline())
	seed, _ := s.correct(point{0.5, 0.5, 0.5, 0.5}, 1)
	if !s.sow(new(around(seed.at, seed.at, point{})), &seed.columns, 1) {
		t.Error("a cell without width has no chain")
	}
	if s.steps = []step{{length: s.grain / 2}}; !s.isCrumb(&chain{ends: [2]end{{stop: stalled}, {stop: stalled}}}) {
		t.Error("a chain of no length is kept")
	}
}

// The data are whole numbers but for noise at the resolution, so that roots lie about on the sides of cells.
func TestNoiseBreaksNoBranchIntoCrumbs(t *testing.T) {
	a := model{Data: nurbs.Data{
		Dimension: 3, Counts: []int{3, 4}, Degrees: []int{1, 2}, Periodic: []bool{true, false},
		Points: []float64{0, 0, 2, 0, 1, 1, 0, 2, 2, 0, 3, 2, 1, 0, 0, 1, 1, 1, 1, 2, 2, 1, 3, 1, 2, 0, 2, 2, 1, 2, 2, 2, 2, 2, 3, 0},
	}}
	b := model{Data: nurbs.Data{
		Dimension: 3, Counts: []int{3, 3}, Degrees: []int{1, 1},
		Points: []float64{0, 0, 2, 0, 1, 1, 0, 2, 2, 1, 0, 1, 1, 1, 0, 1, 2, 2, 2, 0, 1, 2, 1, 2, 2, 2, 1},
	}}
	for seed := range 12 * *trials {
		r := seeded(seed)
		x, y := a.Spline(), b.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(5e-13)) }).Spline()
		if hits, _ := intersect(x, y, 0); strings.Count(summary(hits), "c") > 3 {
			t.Errorf("seed %d: got %.40q", seed, summary(hits))
		}
	}
}
