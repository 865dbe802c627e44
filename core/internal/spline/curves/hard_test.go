package curves

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func TestHighDegreesAndWideWeights(t *testing.T) {
	trials(t, 60, func(r *rand.Rand) error {
		m := shapes.RandomGraph(r, 2, []int{3, 7, 15, 30, nurbs.MaxDegree}[r.IntN(5)], 1+r.IntN(2), 0.6)
		if r.IntN(2) == 0 {
			m = m.Rational(r)
			for k, w := range m.Weights {
				m.Weights[k] = math.Pow(w, 10)
			}
		}
		c := m.Spline()
		piece := chain(2, c.Origin, piecesOf(c, interval(uniform(r, 0, 0.4), uniform(r, 0.6, 1)))...)
		a, b := moved(r, m, piece)
		across := shapes.RandomCurve(r, 2, 3, 1).Spline()
		return errors.Join(meet(a, b, tolerance).are(overlap), meet(c, piece.Spline(), 0).check(), meet(a, nil, tolerance).are(), meet(c, across, 0).check())
	})
}

// An approximation has other knots and another formula, and is an overlap all the same.
func TestApproximationsOverlap(t *testing.T) {
	trials(t, 30, func(r *rand.Rand) error {
		radius, from, spans := uniform(r, 0.5, 2), uniform(r, -3, 3), 20+r.IntN(100)
		step := 2 / float64(spans)
		at := func(k int) vec {
			return xy(math.Cos(from+float64(k)*step), math.Sin(from+float64(k)*step)).Scale(radius)
		}
		var corners []vec
		for k := range spans + 1 {
			corners = append(corners, at(k))
		}
		a, b := moved(r, shapes.Circle(2, radius), line(corners...))
		sag := radius * (1 - math.Cos(step/2))
		touches := meet(a, b, sag/2.1)
		if len(touches.hits) != spans+1 {
			return fmt.Errorf("want a contact at each of %d corners, got %v", spans+1, touches)
		}
		for _, h := range touches.hits {
			if h.Kind != contact {
				return fmt.Errorf("want contacts, got %v", touches)
			}
		}
		return errors.Join(meet(a, b, 1.01*sag).are(overlap), meet(b, a, 20*sag).are(overlap), touches.check())
	})
}

// Curves that run side by side at any distance must not be cut down to that distance.
func TestCurvesSideBySideTakeFewSteps(t *testing.T) {
	trials(t, 300, func(r *rand.Rand) error {
		first, second, _, _ := ownPiece(r, []string{"trimmed", "Moebius", "cubic"}[r.IntN(3)])
		dimension := first.Dimension
		tolerance := math.Pow(10, uniform(r, -11, -5))
		offset := shapes.RandomVec(r, dimension).Unit().Scale(tolerance * math.Pow(10, uniform(r, -0.3, 1+3*float64(r.IntN(2)))))
		got := meet(first.Spline(), shifted(second, offset).Spline(), tolerance)
		if got.steps > 50_000 {
			return fmt.Errorf("slow: %v", got)
		}
		return got.check()
	})
}

func TestCurvesOfVeryDifferentSizes(t *testing.T) {
	trials(t, 200, func(r *rand.Rand) error {
		size := math.Pow(10, uniform(r, 0, 5))
		long := []shapes.Model{line(xy(-size, 0), xy(size, 0)), shifted(shapes.Circle(2, size), xy(0, -size))}[r.IntN(2)]
		small := shapes.Circle(2, 1e-3)
		a, b := moved(r, long, small)
		c, d := moved(r, shifted(small, xy(0, 1e-3)), long)
		return errors.Join(meet(a, b, tolerance).are(crossing, crossing), meet(c, d, tolerance).are(contact))
	})
}

func TestAToleranceLargerThanTheCurves(t *testing.T) {
	trials(t, 100, func(r *rand.Rand) error {
		a, b := shapes.RandomCurve(r, 2, 3, 1+r.IntN(30)).Spline(), shapes.RandomCurve(r, 2, 3, 1+r.IntN(30)).Spline()
		tolerance := math.Pow(10, uniform(r, 0.5, 20))
		if got := meet(a, nil, tolerance); len(got.hits) > 1 || got.check() != nil {
			return fmt.Errorf("with itself: %v", got)
		}
		return meet(a, b, tolerance).are(contact)
	})
}

func TestLongCurvesWithThemselves(t *testing.T) {
	for _, tolerance := range []float64{0, 1e-7, 1e-4, 1e-2} {
		for _, m := range []shapes.Model{arc(1, 0, 2*math.Pi, 1000), shapes.RandomGraph(rand.New(rand.NewPCG(1, 1)), 3, 3, 1000, 1e-3)} {
			got := meet(m.Spline(), nil, tolerance)
			if err := got.are(); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestCrossingsInSpaceNeedOnePlane(t *testing.T) {
	lifted := func(m shapes.Model, lift func(p vec) vec) *nurbs.Spline {
		var points []vec
		for p := range slices.Chunk(m.Points, 2) {
			points = append(points, lift(nurbs.VecOf(p)))
		}
		return shapes.Bezier(3, points...).Spline()
	}
	upright := curve(xy(0.1, -1), xy(0.3, 0), xy(0, 1))
	for name, c := range map[string]struct {
		first, second func(p vec) vec
		want          hit.Kind
	}{
		"level in z":   {func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: 0.1} }, nil, crossing},
		"level in x":   {func(p vec) vec { return vec{X: 0.1, Y: p.X, Z: p.Y} }, nil, crossing},
		"a float off":  {func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: 1 + 0x1p-52} }, func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: 1} }, contact},
		"tilted a bit": {func(p vec) vec { return p }, func(p vec) vec { return vec{X: p.X, Y: p.Y, Z: 1e-20 * (p.Y + 1)} }, contact},
	} {
		if c.second == nil {
			c.second = c.first
		}
		if err := meet(lifted(bow, c.first), lifted(upright, c.second), tolerance).are(c.want); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for rise, want := range map[float64]hit.Kind{0: crossing, 1e-20: contact} {
		var segment nurbs.Segment
		ray := segment.Cut(&nurbs.Line{Origin: xy(0.1, -1), Direction: vec{Y: 1, Z: rise}, Dimension: 3}, interval(0, 3), vec{})
		if err := meet(ray, lifted(bow, func(p vec) vec { return p }), tolerance).are(want); err != nil {
			t.Errorf("a ray that rises by %v: %v", rise, err)
		}
	}
}

func TestSelfStrictlyLeavesOutNoRoot(t *testing.T) {
	strictly := func(m shapes.Model) answer {
		a := m.Spline()
		return answer{a: a, b: a, tolerance: tolerance, hits: SelfStrictly(hit.NewQuery(tolerance), a)}
	}
	for name, m := range map[string]shapes.Model{"circle": circle, "square": square, "periodic": blob, "bow": bow, "wedge": line(xy(1, 0), vec{}, xy(1, 0.1))} {
		if err := strictly(m).are(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	const e = 1e-10
	for name, c := range map[string]struct {
		m    shapes.Model
		s, t float64
	}{
		"a loop far below the tolerance": {graphOfLoop(e), 0.5 - math.Sqrt(e)/2, 0.5 + math.Sqrt(e)/2},
		"a span that is a point":         {line(xy(0, 1), vec{}, vec{}, xy(1, 0)), 1.2, 1.7},
		"a step back":                    {line(xy(-1, 0), vec{}, xy(-e, 0), xy(1, 0)), 1 - e/2, 1.5},
		"a step back within the errors":  {line(xy(-1, 0), vec{}, xy(-1e-300, 0), xy(1, 0)), 1, 2},
		"ends that cross":                {line(xy(-e, 0), xy(1, 0), xy(0, 1), xy(0, -e)), e, 3 - e},
	} {
		if got := strictly(c.m); !got.covers(c.s, c.t) || got.check() != nil {
			t.Errorf("%s: %v", name, got)
		}
	}
}

// A curve in the plane x = 0 takes the general search, and one in the plane z = 0 that for cubics.
func TestTheSearchForCubicsAgreesWithTheGeneralOne(t *testing.T) {
	trials(t, 2000, func(r *rand.Rand) error {
		var flat, upright [2]*nurbs.Spline
		for k := range flat {
			m := shapes.RandomCurve(r, 3, 1+r.IntN(3), 1+r.IntN(2))
			flat[k] = m.Map(func(p vec) vec { return xy(p.X, p.Y) }).Spline()
			upright[k] = m.Map(func(p vec) vec { return vec{Y: p.X, Z: p.Y} }).Spline()
		}
		tolerance := math.Pow(10, uniform(r, -14, -6))
		got, want := meet(flat[0], flat[1], tolerance), meet(upright[0], upright[1], tolerance)
		for _, h := range want.hits {
			if near := got.only(h.At[0], h.At[1], 0); len(near.hits) != 1 || near.hits[0].Kind != h.Kind {
				return fmt.Errorf("want %v, got %v", want, got)
			}
		}
		if len(got.hits) != len(want.hits) {
			return fmt.Errorf("want %v, got %v", want, got)
		}
		return errors.Join(got.check(), want.check())
	})
}

func TestASloppyCornerIsNoHitOfACurveWithItself(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	near := func() vec { return shapes.RandomVec(r, 2).Unit().Scale(0.2 * tolerance * r.Float64()) }
	for range 2000 {
		corner := polyline(2, vec{X: -1}, near(), near(), near(), vec{X: 1, Y: 2 * r.Float64()})
		if hits := Self(hit.NewQuery(tolerance), corner.Spline()); len(hits) > 0 {
			t.Fatalf("%v has a %v", corner.Points, hits[0].Kind)
		}
	}
}

func TestASmallSquareLoopIsAHit(t *testing.T) {
	// Its opposite sides cancel exactly, and so do its ends.
	loop := polyline(2, vec{X: -99, Y: -99}, vec{}, vec{X: 6}, vec{X: 6, Y: 6}, vec{Y: 6}, vec{}, vec{X: 9, Y: -99})
	if hits := Self(hit.NewQuery(1), loop.Spline()); len(hits) != 1 {
		t.Error(hits)
	}
}

func TestAContactBesideTheSeamHasTwoParameters(t *testing.T) {
	m := shapes.Bezier(2, vec{X: 0.1216, Y: 0.1811}, vec{X: 0.59, Y: 0.1647}, vec{X: 0.9626, Y: -0.1016}, vec{X: 1.3573, Y: -0.1457}, vec{X: 2.1564, Y: -0.1186})
	m.Degrees, m.Knots, m.Periodic = []int{3}, [][]float64{{0, 1, 1.9362, 1.9362, 2.6848, 4.0442}}, []bool{true}
	if hits := Self(hit.NewQuery(0.03), m.Spline()); len(hits) != 1 || !(hits[0].At[0] < hits[0].At[1]) {
		t.Error(hits)
	}
}
