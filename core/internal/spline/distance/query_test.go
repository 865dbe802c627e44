package distance

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
)

func TestBoundsHoldWhenTheBudgetEnds(t *testing.T) {
	r, undecided := rand.New(rand.NewPCG(2, 1)), 0
	for _, k := range slices.Concat(pointKinds, pairKinds) {
		for range 4 {
			c, _ := k.make(r)
			full := c.run(hit.NewQuery(0))
			for budget := int64(0); budget < 1000; budget += 1 + budget/3 {
				q := hit.NewQuery(0)
				q.Budget = budget
				n := c.run(q)
				if !(0 <= n.Lo && n.Lo <= full.Hi && full.Lo <= n.Hi && n.Hi < math.Inf(1)) || !n.IsUndecided && n.Hi-n.Lo > c.width() {
					t.Fatalf("%s with %d steps: %+v, and with all: %+v", k.name, budget, n, full)
				}
				if n.IsUndecided {
					undecided++
				}
				if budget == 3 {
					c.checkHi(t, n)
				}
			}
		}
	}
	if undecided < 500 {
		t.Errorf("only %d were undecided", undecided)
	}
}

func TestHiCoversRounding(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		m := anyCurve(r, 3)
		p, _, _ := on(r, m)
		c := scene{a: m.Spline(), point: p}
		c.checkHi(t, c.run(hit.NewQuery(0)))
	}
}

func TestToleranceBelowRoundingIsUndecided(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 3))
	for _, k := range slices.Concat(pointKinds, pairKinds[:10]) {
		c, _ := k.make(r)
		q := hit.NewQuery(1e-18)
		q.Budget = 3e6
		if n := c.run(q); !n.IsUndecided || n.Hi-n.Lo > c.width() || q.Budget < 0 {
			t.Errorf("%s: %+v with %d steps left", k.name, n, q.Budget)
		}
	}
}

// The neighbour of a span is often better by less than the width, and must be followed all the same.
func TestPlaceIsPolishedAcrossKnotsAndSeams(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 4))
	sphere := shapes.Sphere(1).Spline()
	for trial := range 1000 {
		direction := []vec{{X: 1}, {Y: 1}, {X: -1}, {Y: -0.6, Z: 0.8}}[r.IntN(4)].Add(shapes.RandomVec(r, 3).Scale(small(r))).Unit()
		c := scene{a: sphere, point: direction.Scale(between(r, 0.5, 3))}
		if trial%2 == 0 {
			c.b = moved(turned(r, shapes.Sphere(0.5)), direction.Scale(2)).Spline()
		}
		q := hit.NewQuery([]float64{0, 1e-4}[r.IntN(2)])
		n := c.run(q)
		if foot, _ := sphere.Value(&q.Arena, n.At[0], n.At[1], vec{}); foot.Sub(direction).Norm() > 1e-13 {
			t.Fatalf("trial %d: %+v is %v from the foot", trial, n, foot.Sub(direction).Norm())
		}
	}
}

func TestQueriesDoNotAllocate(t *testing.T) {
	r, q := rand.New(rand.NewPCG(2, 5)), hit.NewQuery(0)
	for _, k := range slices.Concat(pointKinds[:5], pairKinds[:3]) {
		c, _ := k.make(r)
		c.run(q)
		// The race detector makes a pool drop some of what it is given.
		if count := testing.AllocsPerRun(50, func() { c.run(q) }); count > 2 {
			t.Errorf("%s: %v allocations", k.name, count)
		}
	}
}

func TestGoroutinesShareASpline(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 6))
	model := shapes.RandomSurface(r, [2]int{3, 3}, [2]int{8, 8}, 0.3).Rational(r)
	shared, own := model.Spline(), model.Spline()
	var group sync.WaitGroup
	points, want := make([]vec, 200), make([]Nearest, 200)
	for i := range points {
		points[i] = shapes.RandomVec(r, 3)
		want[i] = FromPoint(hit.NewQuery(0), own, points[i])
	}
	for range 4 {
		group.Go(func() {
			for i, p := range points {
				if got := FromPoint(hit.NewQuery(0), shared, p); got != want[i] {
					t.Errorf("got %+v, want %+v", got, want[i])
				}
			}
		})
	}
	group.Wait()
}

func TestTeapot(t *testing.T) {
	patches := shapes.Teapot(t)
	for i, a := range patches {
		for _, b := range patches[:i] {
			c, q := scene{a: a.Spline(), b: b.Spline()}, hit.NewQuery(0)
			q.Budget = 1e5
			n := c.run(q)
			if n.IsUndecided {
				t.Fatalf("patch %d: %+v", i, n)
			}
			c.checkLo(t, n)
		}
	}
}
