package exact

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/run"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func TestPiecesAgreeWithTheRecurrence(t *testing.T) {
	eachTrial(t, 40, func(seed int, r *rand.Rand) {
		m := shapes.RandomSurface(r, [2]int{1 + r.IntN(4), 1 + r.IntN(3)}, [2]int{3, 2}, 1).Rational(r)
		if seed%2 == 0 { // periodic, with a period that is no float
			m.Degrees = m.Spline().Given.Degrees
			m.Periodic, m.Knots[0] = []bool{true, false}, []float64{0.1}
			for i := range m.Counts[0] {
				m.Knots[0] = append(m.Knots[0], m.Knots[0][i]+r.Float64())
			}
		}
		s, q := m.Spline(), hit.NewQuery(0)
		u, v := s.Axes[0].Domain().Lo+r.Float64()*s.Axes[0].Domain().Width(), r.Float64()
		w := work{q, q.Job}
		p := w.piece(newShape(s), [2]int{s.Axes[0].Find(u), s.Axes[1].Find(v)}).at(1, exactly(v).value).at(0, exactly(u).value)
		for k, want := range shapes.Exact(s, u, v) {
			if got := new(big.Rat).SetFrac(&p.coords[k][0], &p.coords[weight][0]); got.Cmp(want) != 0 || p.coords[weight][0].Sign() <= 0 {
				t.Errorf("trial %d: coordinate %d is %v, not %v", seed, k, got, want)
			}
		}
	})
}

// The parabola meets the level y = h where (2t - 1)^2 = h, so that changes its sign within the bounds.
func TestParametersAreRoundedAndEnclosed(t *testing.T) {
	eachTrial(t, 50, func(seed int, r *rand.Rand) {
		h := math.Ldexp(r.Float64(), -r.IntN(80))
		sign := func(t float64) int {
			x := new(big.Rat).SetFloat64(2 * t)
			return x.Mul(x.Sub(x, big.NewRat(1, 1)), x).Cmp(new(big.Rat).SetFloat64(h))
		}
		ceiling := floor.Map(func(p nurbs.Vec) nurbs.Vec { return nurbs.Vec{X: p.X + p.Y/2, Y: p.Y + p.X/4, Z: h}.Scale(2) })
		hits := slices.Concat(byAlgebra(hit.NewQuery(0), parabola.Spline(), flat(-1, h, 1, h).Spline()),
			byAlgebra(hit.NewQuery(0), space(-1, 0, 2, 0, 0, -2, 1, 0, 2).Spline(), ceiling.Spline()))
		if h < 0x1p-60 {
			hits = append(hits, floatsFirst(hit.NewQuery(0), parabola.Spline(), flat(-1, h, 1, h).Spline())...)
		}
		for _, found := range hits {
			lo, hi := found.Bounds[0].Lo, found.Bounds[0].Hi
			if len(hits) < 4 || sign(lo)*sign(hi) > 0 || hi-lo > 0x1p-52*hi || found.At[0] < lo || found.At[0] > hi {
				t.Errorf("trial %d: %d hits, of which %+v", seed, len(hits), found)
			}
		}
	})
}

func TestUnitsAndKnotsDoNotMatter(t *testing.T) {
	for _, unit := range []float64{0x1p-80, 0x1p80} {
		for _, knots := range [][2]float64{{-1, 1}, {0, 0x1p-70}, {0x1p40, 0x1p40 + 2}, {-0x1p90, 0}} {
			scaled := func(m shapes.Model) *nurbs.Spline {
				m, m.Knots = m.Map(func(p nurbs.Vec) nurbs.Vec { return p.Scale(unit) }), nil
				for _, count := range m.Counts {
					m.Knots = append(m.Knots, append(slices.Repeat(knots[:1], count), slices.Repeat(knots[1:], count)...))
				}
				return m.Spline()
			}
			for _, c := range []struct {
				a, b shapes.Model
				want [5]int
			}{
				{parabola, level, [5]int{hit.Contact: 1}},
				{parabola, flat(-1, 1e-40, 1, 1e-40), [5]int{hit.Crossing: 2}},
				{loop, loop, [5]int{hit.Crossing: 2, hit.Overlap: 1}},
				{space(-1, -0.5, 0, 1, 0.5, 0), bowl, [5]int{hit.Contact: 1}},
				{space(-1, -0.5, 1e-40, 1, 0.5, 1e-40), bowl, [5]int{hit.Crossing: 2}},
				{space(-2, -2, 4, 0, 0, -4, 2, 2, 4), saddle, [5]int{hit.Overlap: 1}},
			} {
				if got := kinds(floatsFirst(hit.NewQuery(0), scaled(c.a), scaled(c.b))); got != c.want {
					t.Errorf("unit %g, knots %v, %v: the kinds are %v, not %v", unit, knots, c.a.Points, got, c.want)
				}
			}
		}
	}
}

// Whatever the budget, each hit is right or undecided, and none is lost.
func TestSmallBudgetsLeaveUndecidedHits(t *testing.T) {
	for _, pair := range [][2]shapes.Model{
		{loop, loop}, {square, polyline(flat(1, 0, 2, 0, 2, 2, 1, 2, 1, 3))}, {polyline(flat(-1, 1, -1, 0, 0, 0, 1, 1)), polyline(flat(-2, 1, -1, 0, 1, 0))},
		{space(0, 0, -2, 0, 0, 2), shapes.Sphere(1)}, {polyline(space(0, 0, 1, 0, 0, 0, 1, 0, 0)), floor},
	} {
		a, b := pair[0].Spline(), pair[1].Spline()
		all, space, hasGivenUp := floatsFirst(hit.NewQuery(0), a, b), hit.NewSpace(0, a, b), false
		for budget := int64(1); budget < 1<<16; budget += 1 + budget/4 {
			q := hit.NewQuery(0)
			q.Budget = budget
			hits := floatsFirst(q, a, b)
			hasGivenUp = hasGivenUp || kinds(hits)[hit.Undecided] > 0
			for _, want := range all {
				if !slices.ContainsFunc(hits, func(h hit.Hit) bool { return space.Contains(&h.Bounds, &want.At) }) {
					t.Errorf("budget %d: %s lacks one of %s", budget, describe(hits, b), describe(all, b))
				}
			}
			for _, h := range hits {
				if h.Kind != hit.Undecided && !slices.ContainsFunc(all, func(want hit.Hit) bool {
					return want.Kind == h.Kind && space.Contains(&h.Bounds, &want.At) || want.Kind == h.Kind && space.Contains(&want.Bounds, &h.At)
				}) {
					t.Errorf("budget %d: %s is not among %s", budget, describe(hits, b), describe(all, b))
				}
			}
		}
		if !hasGivenUp {
			t.Errorf("%v needs no budget", pair[0].Points)
		}
	}
}

func TestHugeAlgebraIsUndecided(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	long := shapes.RandomGraph(r, 2, 30, 1, 0.3).Spline()
	surface := shapes.RandomSurface(r, [2]int{9, 9}, [2]int{1, 1}, 0.3).Spline()
	for _, pair := range [][2]*nurbs.Spline{{part(long, 0.1, 0.7).Spline(), long}, {isoCurve(surface, 0.33).Spline(), surface}} {
		q := hit.NewQuery(0)
		q.Budget = 1 << 20
		if hits := floatsFirst(q, pair[0], pair[1]); describe(hits, pair[1]) != "undecided" {
			t.Errorf("got %s", describe(hits, pair[1]))
		}
	}
}

func TestOverlapsCostInProportionToTheirSpans(t *testing.T) {
	var steps []int64
	for _, spans := range []int{20, 200} {
		s, q := shapes.RandomGraph(rand.New(rand.NewPCG(5, 6)), 2, 3, spans, 0.3).Spline(), hit.NewQuery(0)
		if got := describe(floatsFirst(q, s, s), s); got != "overlap[0 0][1 1]" {
			t.Errorf("%d spans: got %s", spans, got)
		}
		steps = append(steps, hit.DefaultBudget-q.Budget)
	}
	if steps[1] > 15*steps[0] {
		t.Errorf("the steps are %v", steps)
	}
}

func TestAStopIsNotTakenForASpentBudget(t *testing.T) {
	stop := errors.New("stopped")
	err := run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
		attempt(func() { job.Stop(stop) })
		return nil
	})
	if !errors.Is(err, stop) {
		t.Errorf("got %v", err)
	}
}
