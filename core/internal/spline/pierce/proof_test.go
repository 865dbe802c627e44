package pierce

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// searchOf stands at the first pair of spans.
func searchOf(curve, surface shapes.Model, tolerance float64) *search {
	q := hit.NewQuery(tolerance)
	w := &search{q: q, arena: &q.Arena, curve: curve.Spline(), surface: surface.Spline(), tolerance: tolerance, near: 1.5 * tolerance}
	w.turnTo([2]int{})
	return w
}

func (b *box) holds(p triple) bool {
	return b[0].Clamp(p[0]) == p[0] && b[1].Clamp(p[1]) == p[1] && b[2].Clamp(p[2]) == p[2]
}

// With a wide tolerance, random pairs are often near.
func TestAFrameEnclosesTheNearPairs(t *testing.T) {
	r, near := rand.New(rand.NewPCG(9, 19)), 0
	for trial, p := range throughSheets(2, 1500) {
		w := searchOf(shapes.Model{Data: p.curve.Given}, shapes.Model{Data: p.surface.Given}, 0.02)
		centre := triple{r.Float64(), r.Float64(), r.Float64()}
		w.c0 = w.c0.Moved(w.arena, jetAt(p.surface, centre[1], centre[2]).P.Sub(jetAt(p.curve, centre[0], 0).P))
		unit := box{{Hi: 1}, {Hi: 1}, {Hi: 1}}
		whole := surround(centre, triple{0.1, 0.1, 0.1})
		whole = whole.intersection(&unit)
		c, s := w.parts(whole)
		var f frame
		u, v := s.Sides()
		if f.set(chordOf(&c), u, v); !f.isRegular(&c, &s) {
			continue
		}
		random := func() triple {
			return triple{nurbs.Along(whole[0], r.Float64()), nurbs.Along(whole[1], r.Float64()), nurbs.Along(whole[2], r.Float64())}
		}
		x := oneOf(r, centre, random())
		a, _ := c.Value(w.arena, x[0], 0)
		b, _ := s.Value(w.arena, x[1], x[2])
		g := f.residual(a, b, 0, w.near)
		radii, ok := f.radii(magnitudes(&g))
		around := surround(x, radii)
		rest, isLeft := f.contract(whole, x, &g)
		for range 200 {
			if y := random(); w.gap(y) <= w.near {
				if near++; !ok || !around.holds(y) || !isLeft || !rest.holds(y) {
					t.Fatalf("trial %d: %v is not in %v and %v", trial, y, around, rest)
				}
			}
		}
	}
	if near < 1000 {
		t.Errorf("only %d near pairs", near)
	}
}

func TestRadiiDoNotTrustTheInverse(t *testing.T) {
	one := outward.Exactly(1)
	f := frame{slopes: [3][3]outward.Interval{{one}, {1: one}, {2: one}}, spill: [3]triple{{1: 1}, {0: 1}}, gain: [3]triple{{4}, {1: 4}, {2: 4}}}
	if r, ok := f.radii(triple{1, 1, 1}); ok {
		t.Errorf("singular slopes give the radii %v", r)
	}
}

func TestAResidualHoldsTheErrorsOfItsPoints(t *testing.T) {
	var f frame
	f.set(vec{X: 1, Y: 1, Z: 1}, vec{X: 1, Y: -1}, vec{Y: 1, Z: -1})
	worst := f.rows[0].Dot(vec{X: 1e-3, Y: 1e-3, Z: 1e-3})
	if g := f.residual(vec{}, vec{}, 1e-3, 0); !(g[0].Lo <= -worst && worst <= g[0].Hi) {
		t.Errorf("%v does not hold %v", g[0], worst)
	}
}

// Whatever the map, no near pair is outside the shadow's bounds, and no point is farther than its worst.
func TestAShadowEnclosesTheNearPairs(t *testing.T) {
	r, near := rand.New(rand.NewPCG(10, 19)), 0
	for trial := range 600 {
		surface := oneOf(r, shapes.RandomSurface(r, [2]int{2, 2}, [2]int{1, 1}, 0.5), stalling(r))
		surface = surface.Map(func(p vec) vec { return vec{X: p.X + 0.3*p.Y*p.Y, Y: p.Y + 0.5*p.X*p.Y, Z: p.Z} })
		if trial%2 == 0 { // a twisted patch has sharp bounds
			surface = shapes.Patch(2, vec{X: -1, Y: -1}, vec{X: -1, Y: 1}, vec{X: 1, Y: -1}, vec{X: 1, Y: 1, Z: oneOf(r, 0, r.Float64())})
		}
		from, to := vec{X: r.Float64(), Y: r.Float64()}, vec{X: r.Float64(), Y: r.Float64()}
		curve := drawnOn(surface.Spline(), from, to).Map(shapes.RandomVec(r, 3).Scale(oneOf(r, 0.03, 0.1)).Add)
		w := searchOf(curve, surface, 0.03)
		m := nurbs.Net{Degree: [2]int{1}, Range: w.c0.Range}
		for _, p := range []vec{from, to} {
			m.Points = append(m.Points, p.Add(shapes.RandomVec(r, 2).Scale(oneOf(r, 0, 0.2))).Weighted(1))
		}
		m.Clamp(w.s0.Range)
		var h shadow
		var k track
		if !w.cast(&w.c0, &w.s0, &m, &h) {
			t.Fatal("no shadow")
		}
		w.trace(&w.c0, &w.s0, &k)
		rest, isFaint := w.boundBelow(&h, &w.s0, &k)
		d := shapes.RandomVec(r, 3)
		for range 60 {
			at := r.Float64()
			onMap, _ := m.Value(w.arena, at, 0)
			if gap := w.gap(triple{at, onMap.X, onMap.Y}); gap > h.difference.Magnitude()+1e-12 {
				t.Fatalf("trial %d: %v exceeds %v", trial, gap, h.difference.Magnitude())
			}
			foot := w.sample(&w.c0, &w.s0, at, [2]float64{onMap.X, onMap.Y}).foot.At
			foot = w.s0.Inside([2]float64{foot[0] + uniform(r, -0.03, 0.03), foot[1] + uniform(r, -0.03, 0.03)})
			y, step := triple{at, foot[0], foot[1]}, triple{0, foot[0] - onMap.X, foot[1] - onMap.Y}
			if gap := w.gap(y); gap <= w.near {
				p, _ := w.s0.Value(w.arena, foot[0], foot[1])
				q, _ := w.s0.Value(w.arena, onMap.X, onMap.Y)
				if rise := d.Dot(p.Sub(q)); math.Abs(h.tangentPart(&w.s0, d).Clamp(rise)-rise) > 1e-12 {
					t.Fatalf("trial %d: %v is not in %v", trial, rise, h.tangentPart(&w.s0, d))
				}
				reach, steps := box{rest, h.reach[0], h.reach[1]}, box{{}, padded(h.steps[0], 1e-12, symmetric(2)), padded(h.steps[1], 1e-12, symmetric(2))}
				if near++; rest.IsEmpty() || !reach.holds(y) || !steps.holds(step) || isFaint && gap <= w.tolerance {
					t.Fatalf("trial %d: %v is %v apart, with %v, %v and %v", trial, y, gap, reach, steps, isFaint)
				}
			}
		}
	}
	if near < 1000 {
		t.Errorf("only %d near pairs", near)
	}
}

func TestAShadowHoldsTheErrorsOfTheNets(t *testing.T) {
	w := searchOf(polyline(vec{}, vec{}), shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), tolerance)
	w.c0.SetErrors(1e-9, 0)
	w.s0.SetErrors(1e-9, 0)
	var h shadow
	if w.castOnto(w.c0.Range[0], &w.s0, [2]float64{0.5, 0.5}, &h); !(h.difference.Magnitude() >= 2e-9*math.Sqrt(3)) {
		t.Errorf("the bound is %v", h.difference.Magnitude())
	}
}

// A cluster's bounds are given, to see what isCrossing makes of them.
func TestAClusterIsACrossingOnlyWithOneRoot(t *testing.T) {
	plane, inner := shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), outward.Interval{Lo: 0.1, Hi: 0.9}
	cases := []struct {
		name  string
		curve shapes.Model
		t     outward.Interval
		want  bool
	}{
		{"one root", polyline(vec{Z: -0.1}, vec{Z: 0.1}), inner, true},
		{"no root", polyline(vec{Z: -0.1}, vec{Z: 0.1}), outward.Interval{Lo: 0.5 + 1e-9, Hi: 0.9}, false},
		{"no root after", polyline(vec{Z: -0.1}, vec{Z: 0.1}), outward.Interval{Lo: 0.1, Hi: 0.5 - 1e-9}, false},
		{"two roots", polyline(vec{Z: -0.1}, vec{Z: 0.1}, vec{X: 0.1, Z: -0.1}), inner, false},
		{"two roots in a span", shapes.Bezier(3, vec{Z: -0.1}, vec{Z: 0.3}, vec{X: 0.1, Z: -0.1}), inner, false},
		{"a second root in the sixth span", polyline(vec{Z: -1}, vec{Z: 1}, vec{Z: 2}, vec{Z: 3}, vec{Z: 4}, vec{Z: 5}, vec{Z: -9}), symmetric(0.45).Add(outward.Exactly(0.5)), false},
	}
	for _, c := range cases {
		w := searchOf(c.curve, plane, tolerance)
		first := c.t.Intersection(w.c0.Range[0])
		w.keep(cell{at: triple{nurbs.Along(first, 0.3), 0.5, 0.5}}, box{first, inner, inner})
		h := hit.Hit{Bounds: hit.Bounds{c.t, inner, inner}}
		if w.isCrossing([]int{0}, &w.cells[0], &h) != c.want {
			t.Errorf("%s: want %v", c.name, c.want)
		}
	}
}

func TestRoomIsMeasuredAcrossASeam(t *testing.T) {
	arcs := []outward.Interval{{Lo: 3.5, Hi: 4}, {Lo: 0, Hi: 0.25}}
	for _, c := range [][2]float64{{3.6, 0.1}, {3.95, 0.3}, {0.2, 0.05}, {0, 0.25}} {
		if !hasRoom(arcs, c[0], 0.99*c[1]) || hasRoom(arcs, c[0], 1.01*c[1]) {
			t.Errorf("the room around %v is %v", c[0], c[1])
		}
	}
}

func TestARunEndsAtAGap(t *testing.T) {
	var legs []leg
	for _, r := range []outward.Interval{{Lo: 0, Hi: 0.5}, {Lo: 0.25, Hi: 0.75}, {Lo: 0.76, Hi: 1}} {
		legs = append(legs, leg{cell: &cell{bounds: hit.Bounds{r}, stretch: stretch{length: r.Width(), worst: 1 - r.Lo}}})
	}
	r := runFrom(legs, outward.Interval{Hi: 1})
	if len(r.legs) != 2 || r.length != 0.75 || r.worst(0, 0.2, 0, 0.7) != 1 || r.worst(0, 0.25, 0, 0.7) != 0.75 {
		t.Errorf("got %+v", r)
	}
}

// The curve is outside the boxes of the spans, and only the tolerance lets it reach them.
func TestTheTreesKeepWhatIsWithinTheTolerance(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 19))
	flat := shapes.RandomSurface(r, [2]int{1, 1}, [2]int{4, 4}, 0)
	lift := vec{Z: 0.9 * tolerance}
	solve(polyline(lift.Add(vec{X: -0.5}), lift.Add(vec{X: 0.5, Y: 0.3})), flat, tolerance).expect(t, r, 0, hit.Overlap)
}

func TestAPoleIsTakenOnlyWithANearPair(t *testing.T) {
	cone := shapes.Bezier(2, vec{}, vec{X: 4 * tolerance, Y: -8 * tolerance}).Revolved()
	for height, want := range map[float64]bool{1: true, 2.05: false} {
		w := searchOf(polyline(vec{Z: height * tolerance}, vec{Z: 10 * tolerance}), cone, tolerance)
		if w.takePole(&w.c0, &w.s0) != want {
			t.Errorf("at %v tolerances the cells are %v", height, w.cells)
		}
	}
}

func TestTheNarrowerPieceHoldsCourseAndReach(t *testing.T) {
	w := searchOf(polyline(vec{}, vec{X: 1}), shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), tolerance)
	low, high := outward.Interval{Lo: 0.1, Hi: 0.2}, outward.Interval{Lo: 0.7, Hi: 0.8}
	h := shadow{course: [2]outward.Interval{low, high}, reach: [2]outward.Interval{high, low}}
	centre := w.sample(&w.c0, &w.s0, 0.5, [2]float64{0.5, 0.5})
	for axis, r := range w.closeIn(&h, &centre, 0, w.s0.Range).Range {
		if r.Lo > low.Lo || r.Hi < high.Hi {
			t.Errorf("axis %d has only %v", axis, r)
		}
	}
}

func TestAStretchIsNearOrFaint(t *testing.T) {
	for _, c := range []struct {
		height        float64 // in tolerances
		isFaint, want bool
	}{{1.4, false, true}, {1.6, false, false}, {1.6, true, true}, {2.1, true, false}} {
		p := vec{Z: c.height * tolerance}
		w := searchOf(polyline(p, p), shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), tolerance)
		var k track
		var h shadow
		w.trace(&w.c0, &w.s0, &k)
		w.castOnto(w.c0.Range[0], &w.s0, k[middle].foot.At, &h)
		if w.takeStretch(&h, &k, 0, c.isFaint) != c.want {
			t.Errorf("%+v: the cells are %v", c, w.cells)
		}
	}
}

func TestARunWrapsOnlyAtTheSeam(t *testing.T) {
	for end, want := range map[float64]int{1: 2, 0.99: 1} {
		legs := []leg{{&cell{bounds: hit.Bounds{{Lo: 0.5, Hi: end}}}, 0}, {&cell{bounds: hit.Bounds{{Hi: 0.25}}}, 1}}
		if r := runFrom(legs, outward.Interval{Hi: 1}); len(r.legs) != want {
			t.Errorf("a first leg up to %v gives %d legs", end, len(r.legs))
		}
	}
}

// The only stretch stops short of the surface's edge, so an end that is moved onto the edge leaves the curve.
func TestAnOverlapsGapCoversItsEnds(t *testing.T) {
	for short, isMoved := range map[float64]bool{tolerance / 8: true, tolerance / 2: false} {
		w := searchOf(polyline(vec{}, vec{X: 2}), shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), tolerance)
		end := (1 - short) / 2
		b := box{{Hi: end}, {Lo: 0.5, Hi: 1}, outward.Exactly(0.5)}
		w.keep(cell{stretch: stretch{
			exists: true, ends: [2]triple{{0, 0.5, 0.5}, {end, 0.5 + end, 0.5}},
			course: [2]outward.Interval{b[1], b[2]}, worst: tolerance / 100, length: 1,
		}}, b)
		var h hit.Hit
		r := w.longestRun([]int{0}, b[0])
		if !w.isOverlap(&r, &h) || (h.Ends[1][1] == 1) != isMoved || h.Gap < w.gap(triple(h.Ends[1][:3])) {
			t.Errorf("%v short of the edge: %+v", short, h)
		}
	}
}

func TestAPairWithTooManyCellsIsGivenUp(t *testing.T) {
	w := searchOf(polyline(vec{Z: -1}, vec{Z: 1}), shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), tolerance)
	w.cells = make([]cell, w.mostCells+1)
	whole := boxOf(&w.c0, &w.s0)
	if w.visit(&w.c0, &w.s0, state{}); len(w.undecided) != 1 || w.undecided[0].Bounds != whole.bounds() {
		t.Errorf("undecided are %v", w.undecided)
	}
}

// The second row of the chart says nothing, so the first alone bounds the steps in u.
func TestOneRowBoundsAStepByItsLeastSlope(t *testing.T) {
	w := searchOf(polyline(vec{}, vec{}), shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1}), tolerance)
	for least, want := range map[float64]float64{2: 0.05, -2: 0.5} {
		var h shadow
		w.castOnto(w.c0.Range[0], &w.s0, [2]float64{0.5, 0.5}, &h)
		h.confine(&nurbs.Chart{Rows: [2]vec{{X: 1}}, Slope: [2][2]outward.Interval{{{Lo: least, Hi: 4}}}}, 0.1)
		if got := h.steps[0]; got.Lo > -want || got.Hi < want || got.Magnitude() > want+1e-12 {
			t.Errorf("slopes from %v give the steps %v", least, got)
		}
	}
}
