package section

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// ramp is z = p(x) - y over the unit square, where p is lift + scale (root - x) ... for some roots.
// So it meets the plane z = 0 in the curve y = p(x), and has a free edge at y = 0.
func ramp(lift, scale float64, roots ...float64) model {
	p := []float64{scale}
	for _, root := range roots {
		next, n := make([]float64, len(p)+1), float64(len(p))
		for i, c := range p {
			next[i] += c * root * (n - float64(i)) / n
			next[i+1] += c * (root - 1) * float64(i+1) / n
		}
		p = next
	}
	var points []vec
	for i, c := range p {
		x := float64(i) / float64(len(roots))
		points = append(points, vec{X: x, Z: c + lift}, vec{X: x, Y: 1, Z: c + lift - 1})
	}
	return shapes.Patch(len(p), points...)
}

func TestAContactOnAnEdgeIsNoPartOfABranchNearby(t *testing.T) {
	const tolerance = 1e-7
	for seed := range 200 * *trials {
		r := seeded(seed)
		exit, touch := 0.5+0.1*r.Float64(), 0.8+0.15*r.Float64()
		a := ramp(-0.9*r.Float64()*tolerance, math.Pow(10, -1-2*r.Float64()), exit, touch, touch)
		hits, _ := intersect(a.Spline(), plane(vec{}, ez).Spline(), tolerance)
		if summary(hits) != "ct" || math.Abs(hits[1].At[0]-touch) > 0.05 {
			t.Fatalf("seed %d: got %q", seed, summary(hits))
		}
	}
}

func TestABranchTakesNoArcThatMayComeBack(t *testing.T) {
	branch := &stretch{from: 1, to: 2, ends: [2]*end{{stop: left}, {stop: left}}}
	c := chain{steps: make([]step, 4), stretches: []*stretch{branch}, doubts: []outward.Interval{{Lo: 3, Hi: 3.5}}}
	if c.strays(branch, 2, 2.9, 1) || !c.strays(branch, 2, 3.1, 1) || c.strays(branch, -0.6, 1, 0) {
		t.Error("on an open chain")
	}
	if c.isLoop = true; c.strays(branch, -0.4, 1, 0) || !c.strays(branch, -0.6, 1, 0) {
		t.Error("on a loop")
	}
}

func TestACurveGoesOnBesideAnEdgeWithinTheTolerance(t *testing.T) {
	h := onlyCurve(t, ramp(-5e-8, 0.1, 1, 1, 1, 1, 1, 1), plane(vec{}, ez))
	if from, to := h.Ends[0][0], h.Ends[1][0]; math.Abs(to-from) < 1-1e-6 {
		t.Errorf("it runs from %v to %v", from, to)
	}
}

// slit returns surfaces whose planes cross at a small angle in the x axis. Their edges wander about it, and about each other.
func slit(r *rand.Rand, width float64) (a, b model) {
	var first, second []vec
	angle := math.Pow(10, -1-r.Float64())
	for i := range 4 {
		x, y := float64(i)/3, width*(4*r.Float64()-2)
		other := width*(r.Float64()-0.5) - y*float64(r.IntN(3)-1)
		first = append(first, vec{X: x, Y: -1}, vec{X: x, Y: y})
		second = append(second, vec{X: 1.2*x - 0.1, Y: other, Z: angle * other}, vec{X: 1.2*x - 0.1, Y: 1, Z: angle})
	}
	return shapes.Patch(4, first...), shapes.Patch(4, second...)
}

func TestACurveDoesNotRunThroughASlit(t *testing.T) {
	const tolerance = 1e-7
	for seed := range 600 * *trials {
		r := seeded(seed)
		a, b := slit(r, tolerance*math.Pow(10, 1+2*r.Float64()))
		o := oracle{a: a.Spline(), b: b.Spline()}
		hits, _ := intersect(o.a, o.b, tolerance)
		for _, h := range hits {
			if h.Kind != hit.Curve {
				continue
			}
			for n := range 17 {
				x := point(h.Ends[0][:4]).towards(point(h.Ends[1][:4]), float64(n)/16)
				if p, q, _ := o.at(hit.Parameters{x[0], 1, x[2], 0}); q.Y-p.Y > 2*tolerance {
					t.Fatalf("seed %d: at %v the edges are %g apart", seed, x, q.Y-p.Y)
				}
			}
		}
	}
}

// The arc stays on the first surface. But the edge of the second, which is close above the plane of the first, leaves it at x = 0.04.
func TestACurveEndsWhereASlitOpens(t *testing.T) {
	a := shapes.Plane(vec{Y: 2e-5 - 1}, vec{X: 9, Y: -1.8e-3}, ey)
	b := shapes.Plane(vec{X: -0.9, Y: 1 - 2.7e-4}, vec{X: 1, Y: 3e-4}, ey)
	h := onlyCurve(t, a, b.Map(func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: p.Y / 100} }))
	if x := 18*max(h.Ends[0][0], h.Ends[1][0]) - 9; x > 0.041 {
		t.Errorf("it ends at x = %v", x)
	}
}

func TestBandsThatAreTooWideJoinNoBranches(t *testing.T) {
	s := newSearch(hit.NewQuery(1e-7), ramp(-3e-7, 1e-4, 0.4, 0.4).Spline(), plane(vec{}, ez).Spline())
	seed, _ := s.correct(point{0.9, 0, 0.5, 0.5}, 0)
	c := s.trace(&seed, 0.1)
	for i := range c.steps {
		c.steps[i].band[1] *= 4
	}
	if s.clip(c); len(c.stretches) != 2 {
		t.Fatalf("got %d stretches", len(c.stretches))
	}
	if first := c.stretches[0]; !slices.ContainsFunc(c.doubts, func(r outward.Interval) bool { return r.Lo == first.to }) {
		t.Errorf("none of the doubts %v starts at %v", c.doubts, first.to)
	}
}

// A corner of the first surface lies at the very point at which a branch passes creases of both.
func TestAJunctionTakesInNoOtherSheet(t *testing.T) {
	a := model{Data: nurbs.Data{
		Dimension: 3, Counts: []int{4, 3}, Degrees: []int{2, 1},
		Points: []float64{1, 2, 2, 1, 2, 1, 2, 1, 0, 2, 2, 1, 0, 1, 2, 0, 2, 2, 2, 2, 0, 0, 1, 0, 1, 2, 2, 1, 2, 1, 2, 2, 1, 2, 0, 1},
	}}
	b := model{Data: nurbs.Data{
		Dimension: 3, Counts: []int{3, 3}, Degrees: []int{1, 1}, Periodic: []bool{true, false},
		Points: []float64{0, 0, 2, 1, 2, 1, 1, 2, 1, 2, 0, 2, 1, 0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 1, 0, 0, 1},
	}}
	hits, _ := intersect(a.Spline(), b.Spline(), 1e-4)
	if !slices.ContainsFunc(hits, func(h hit.Hit) bool { return h.Kind == hit.Contact && h.At[0] > 0.99 && h.At[1] < 0.01 }) {
		t.Errorf("none of %q is at the corner", summary(hits))
	}
}

// Otherwise a long step would hide a contact that lies within its box, but well into a shorter step.
func TestAPositionPastAStepGoesByTheNext(t *testing.T) {
	c := &chain{steps: []step{{chord: chord{to: point{1}}}, {chord: chord{from: point{1}, to: point{1.25}}}}}
	if got := trough(0).position(&passage{chain: c}, 1.125); got != 1.5 {
		t.Errorf("got %v", got)
	}
}

func TestABranchTakesNoArcPastWhereTracingHasFailed(t *testing.T) {
	for _, stop := range []stop{stalled, shallow} {
		if branch := (&stretch{to: 1, ends: [2]*end{{}, {stop: stop}}}); !new(chain).strays(branch, 1, 1.1, 1) {
			t.Errorf("the arc past the stop %d counts as traced", stop)
		}
	}
}

// The arc stays beyond the edge, and comes within the tolerance of it at x = 0.4. The bands are made too narrow to keep that.
func TestAnArcThatIsDroppedWithinTheToleranceIsInDoubt(t *testing.T) {
	for _, scale := range []float64{-1e-9, -1e-6, -1e-3} {
		s := newSearch(hit.NewQuery(1e-7), ramp(-5e-8, scale, 0.4, 0.4).Spline(), plane(vec{}, ez).Spline())
		seed, _ := s.correct(point{0.41, 0, 0.5, 0.5}, 0)
		c := s.trace(&seed, 0.1)
		nearest := math.NaN()
		for i := range c.steps {
			c.steps[i].band[1] /= 8
			if share := c.steps[i].share(0, 0.4); 0 <= share && share <= 1 {
				nearest = float64(i) + share
			}
		}
		if s.clip(c); !slices.ContainsFunc(c.doubts, func(r outward.Interval) bool { return r.Lo <= nearest && nearest <= r.Hi }) {
			t.Errorf("scale %g: the position %v is in none of %v", scale, nearest, c.doubts)
		}
	}
}

func TestAnArcThatHalvingDropsIsInDoubt(t *testing.T) {
	s := trough(0)
	st, _ := stepAlong(s, 0.45, 0.01, nil)
	s.axes[0].domain.Lo = 0.46
	cl := clipper{probe: &s.probe, chain: &chain{steps: []step{st}}}
	if cl.halve(st.chord, 0, 8); !slices.Equal(cl.chain.doubts, []outward.Interval{{Hi: 1}}) {
		t.Errorf("the doubts are %v", cl.chain.doubts)
	}
}

func TestAChordNearEdgesOfBothSurfacesIsSampled(t *testing.T) {
	s := trough(0)
	st, _ := stepAlong(s, 0.45, 0.01, nil)
	if st.band = (point{0.1}); s.mayPart(&st, &st.chord) {
		t.Error("one edge makes a slit")
	}
	if st.band = (point{0.1, 0, 0.1}); !s.mayPart(&st, &st.chord) {
		t.Error("two edges make no slit")
	}
}
