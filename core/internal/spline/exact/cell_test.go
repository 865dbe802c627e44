package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func around(radius float64, centre ...float64) (box hit.Bounds) {
	for k, x := range centre {
		box[k] = outward.Interval{Lo: x - radius, Hi: x + radius}
	}
	return box
}

func TestCloseRootsInATinyCell(t *testing.T) {
	eachTrial(t, 100, func(seed int, r *rand.Rand) {
		h, off := math.Ldexp(1+r.Float64(), -42-r.IntN(12)), 1e-6*(r.Float64()-0.5)
		want := 2
		if seed%4 == 0 {
			h, want = -h, 0
		}
		s := newSearch(hit.NewQuery(0), parabola.Spline(), flat(-1, h, 1, h).Spline(), false)
		c := &cell{box: around(1e-6, 0.5+off, 0.5+off)}
		c.equations = independent(s.equations(s.piece(s.a, c.spanA()), s.piece(s.b, c.spanB())))
		if !s.solveSimple(c) || len(c.hits) != want {
			t.Errorf("trial %d: got %s at the height %g", seed, describe(c.hits, nil), h)
		}
	})
}

func TestCrossingsOfFloatsAreNotRepeated(t *testing.T) {
	for _, radius := range []float64{1e-6, 0.2} {
		rough := []hit.Hit{{Kind: hit.Crossing, At: hit.Parameters{0.75, 0.75}, Bounds: around(1e-9, 0.75, 0.75)}, hit.UndecidedIn(around(radius, 0.75, 0.75))}
		if hits := decide(hit.NewQuery(0), parabola.Spline(), flat(-1, 0.25, 1, 0.25).Spline(), false, rough); len(hits) != 1 {
			t.Errorf("got %s", describe(hits, nil))
		}
	}
}

func TestContactsBesideUndecidedCellsAreWithdrawn(t *testing.T) {
	folded := patch(3, -1, -1, 0, -1, 1, 0, 2, -1, 0, 2, 1, 0, 0, -1, 0, 0, 1, 0).Spline()
	expect(t, polyline(space(-0.5, 0, 1, -0.5, 0, 0, 2, 0, 0)).Spline(), folded, "undecided")
}

// A quartic has two double roots at irrational places, and a lift of 1e-300 parts each.
func TestCloseRootsOverIrrationalPoints(t *testing.T) {
	a := space(-6, -3, 3, -3, -1.5, -9, 0, 0, 19, 3, 1.5, -9, 6, 3, 3).Spline()
	b := floor.Map(func(p nurbs.Vec) nurbs.Vec { return p.Scale(8).Add(nurbs.Vec{Z: 1e-300}) }).Spline()
	if got := kinds(floatsFirst(hit.NewQuery(0), a, b)); got != [5]int{hit.Crossing: 4} {
		t.Errorf("the kinds are %v", got)
	}
}

func TestOneRootIsProved(t *testing.T) {
	for want, lists := range map[bool][][]int64{true: {{1, 4, 0, 1}}, false: {{3, 1}, {0, -1, 0, 4}}} {
		for _, coefs := range lists {
			var p []ball.Real
			for _, c := range coefs {
				p = append(p, ball.FromInt64(c))
			}
			if hasOneRoot(p, ball.Real{Rad: ball.Pow2(0)}, 64) != want {
				t.Errorf("%v on [-1, 1]: want %v", coefs, want)
			}
		}
	}
}

// A square touches zero, where its rounded Bernstein coefficients may all be positive.
func TestRoundingGivesNoSign(t *testing.T) {
	eachTrial(t, 50, func(seed int, r *rand.Rand) {
		w, x := newWork(), big.NewInt(r.Int64())
		root := grid{{big.NewInt(-1), big.NewInt(4)}}
		if g := w.product(w.product(root, root), grid{{x.Lsh(x, 1).Add(x, big.NewInt(1)), big.NewInt(r.Int64())}}); w.haveNoZero([]grid{g}, span(0, 1), span(0, 1)) {
			t.Errorf("trial %d: %v has no zero", seed, g)
		}
	})
}

func TestAThirdEquationMustHoldExactly(t *testing.T) {
	s := newSearch(hit.NewQuery(0), level.Spline(), level.Spline(), false)
	c := &cell{box: around(1e-9, math.Sqrt2/2, math.Sqrt2/2)}
	c.equations = fixture.Parsed(t, "2*x^2 - 1", "x - y").Polys
	c.equations = append(c.equations, fixture.Parsed(t, "2^9000*(2*x^2 - 1)*y^2 - 1", "x").Polys[0])
	if s.solveSimple(c) && len(c.hits) > 0 {
		t.Errorf("got %s", describe(c.hits, nil))
	}
}

// The patch passes through its own edge, just where the curve starts.
func TestAnEndOnAnEdgeMayBeInsideToo(t *testing.T) {
	a, b := space(0, 0, 0, 1, 0, 0).Spline(), patch(4, 0, -1, 0, 0, 1, 0, -2, -1, 2, -2, 1, 2, -1, -1, -5, -1, 1, -5, 3, -1, 6, 3, 1, 6).Spline()
	expect(t, a, b, "contact[0 0 0.5] contact[0 0.666666667 0.5]")
	s, c := newSearch(hit.NewQuery(0), a, b, false), &cell{box: hit.Unknown(a, b).Bounds}
	c.equations = independent(s.equations(s.piece(s.a, c.spanA()), s.piece(s.b, c.spanB())))
	if rim := s.rim(c, [3][]*number{}); !slices.ContainsFunc(rim.points, func(p point) bool { return s.compare(p[1], fraction(big.NewRat(2, 3))) == 0 }) {
		t.Error("the side of the cell lacks the inner point")
	}
}
