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
	"lur/core/internal/poly/mpoly"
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

// The curve starts on the line, and crosses it at about t = 2^-29.
func TestARootOnAKnotHidesNoOther(t *testing.T) {
	rough := []hit.Hit{hit.UndecidedIn(hit.Bounds{{Hi: 1e-6}, {Lo: 0.25 - 1e-6, Hi: 0.25 + 1e-6}})}
	hits := decide(hit.NewQuery(0), flat(0, 0, 1, -0x1p-30, 2, 1).Spline(), flat(-1, 0, 3, 0).Spline(), false, rough)
	if got := kinds(hits); got != [5]int{hit.Contact: 1, hit.Crossing: 1} {
		t.Errorf("got %s", describe(hits, nil))
	}
}

func TestARootOnTheSideOfARoughBoxIsFound(t *testing.T) {
	b, side := bowl.Spline(), outward.Interval{Lo: 0.5, Hi: 0.75}
	hits := decide(hit.NewQuery(0), space(-1, -0.5, 0, 1, 0.5, 0).Spline(), b, false, []hit.Hit{hit.UndecidedIn(hit.Bounds{side, side, side})})
	if got := describe(hits, b); got != "contact[0.5 0.5 0.5]" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyRootsInTheBoxOfACrossingAreKnown(t *testing.T) {
	s := newSearch(hit.NewQuery(0), level.Spline(), level.Spline(), false)
	s.crossings = []hit.Bounds{around(0.25, 0.5, 0.5)}
	astride := []ball.Complex{{Re: ball.Real{Mid: ball.FloatPow2(-2), Rad: ball.Pow2(-90)}}, {Re: ball.Real{Mid: ball.FloatPow2(-1)}}}
	if s.locate(&cell{box: around(0.5, 0.5, 0.5)}, astride) != unclear {
		t.Error("a ball across the side of the box is placed")
	}
	if s.isKnown(point{fraction(big.NewRat(1<<60-1, 1<<62)), exactly(0.5)}) {
		t.Error("a point just beside the box is known")
	}
}

// The end 1 + 2^-52 wraps to -4 + 2^-52, whose nearest float is -4.
func TestUnwrappedBoxesHoldTheirPoints(t *testing.T) {
	a := knotted(level, -4, -4, 1, 1).Spline()
	parts := newSearch(hit.NewQuery(0), a, a, false).unwrapped(hit.Bounds{{Lo: 0.5, Hi: 1 + 0x1p-52}, {Hi: 1}})
	if len(parts) != 2 || parts[1][0].Hi <= -4 {
		t.Errorf("got %v", parts)
	}
}

// Beyond the seam the second parameter is the lower one.
func TestWrappedBoxesOfACurveWithItselfAreMirrored(t *testing.T) {
	a := polyline(flat(0, 0, 2, 0, 1, 1, 1, -1, 0, 0)).Spline() // it crosses itself at (0.5, 2.5)
	hits := decide(hit.NewQuery(0), a, a, true, []hit.Hit{hit.UndecidedIn(hit.Bounds{{Lo: 2.25, Hi: 2.75}, {Lo: 3.75, Hi: 4.75}})})
	if got := describe(hits, nil); got != "crossing[0.5 2.5]" {
		t.Errorf("got %s", got)
	}
}

func TestACandidateMustBeARootOfAFaithfulInverse(t *testing.T) {
	for _, c := range []struct {
		inverse          string // y stands for t
		isFaithful, want bool
	}{
		{"3*y - 1", true, true},
		{"3*y - 1", false, false},
		{"E*(3*y - 1)^2 + 1", true, false},
	} {
		s := newSearch(hit.NewQuery(0), space(0, 0, 0, 1, 1, 1).Spline(), floor.Spline(), false)
		box := around(1, 1, 1, 1)
		l := lifter{search: s, implicit: implicit{isFaithful: c.isFaithful}, ranges: s.rangesOf(box)}
		for _, coefficient := range polys(t, c.inverse)[0] {
			l.inverse = append(l.inverse, grid{coefficient})
		}
		l.cell = &cell{box: box, equations: fixture.Parsed(t, "3*x - 1", "y^2 - 2", "z^2 - 3").Polys}
		if hits, ok := l.liftByBalls(s.firstRoot(t, "x^2 - 2"), s.firstRoot(t, "x^2 - 3"), firstBits); ok != c.want || ok && len(hits) != 1 {
			t.Errorf("%+v: got %s, %v", c, describe(hits, nil), ok)
		}
	}
}

// A wall holds the first half of a loop, along no line of constant v.
// The second half pierces it at the double point, whose parameters are irrational.
func TestARootAtADoublePointIsNotLost(t *testing.T) {
	a := space(-8, -8, 0, 16, 8, 0, -16, 8, 0, 8, -8, 0).Spline()
	b := patch(4, -8, -8, -1, -8, -8, 4, 4, 0, -2, 4, 0, 3, 2, 4, -3, 2, 4, 2, 0, 4, -4, 0, 4, 1).Spline()
	hits := byAlgebra(hit.NewQuery(0), a, b)
	if got := kinds(hits); got[hit.Undecided] == 0 && got != [5]int{hit.Crossing: 1, hit.Overlap: 1} {
		t.Errorf("got %s", describe(hits, b))
	}
}

func TestASampleAvoidsIsolatedRoots(t *testing.T) {
	s := newSearch(hit.NewQuery(0), level.Spline(), level.Spline(), false)
	c, from, to := &cell{box: around(0.5, 0.5, 0.5)}, exactly(0), exactly(1)
	first, _ := s.round(s.sample(c, from, to))
	c.hits = []hit.Hit{{Bounds: around(1e-9, first, 0.5)}}
	if second, _ := s.round(s.sample(c, from, to)); second == first {
		t.Errorf("the sample %v is a root", second)
	}
}

func TestArcsAreTracedOnlyWithAFaithfulInverse(t *testing.T) {
	for _, isFaithful := range []bool{true, false} {
		a, b := space(0, 0, 0, 1, 1, 1).Spline(), floor.Spline()
		s, c := newSearch(hit.NewQuery(0), a, b, false), &cell{box: hit.Unknown(a, b).Bounds}
		c.equations = independent(s.equations(s.piece(s.a, c.spanA()), s.piece(s.b, c.spanB())))
		one := fixture.Parsed(t, "1", "y", "z").Polys[0]
		im := implicit{inverse: []mpoly.Poly{one}, isFaithful: isFaithful}
		l := lifter{search: s, cell: c, implicit: im, ranges: s.rangesOf(c.box), inverse: make([]grid, 1)}
		if attempt(l.traceCommonFactor) != isFaithful {
			t.Errorf("faithful: %v, but traced: %v", isFaithful, !isFaithful)
		}
	}
}
