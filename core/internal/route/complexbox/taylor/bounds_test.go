package taylor

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
)

// noRounding is a precision at which ball arithmetic is exact in these tests.
const noRounding = 1 << 30

// inFrameOf expands a small box in the frame of a large one, however blurred that leaves it.
func inFrameOf(s *System, large Box, sides ...Square) *Model {
	m := s.NewModel()
	m.Expand(job, &large)
	m.expand(Box{Sides: sides, frame: large.frame})
	return m
}

// small holds 377/1009.
var small = Around(377.0/1009-0x1p-30, 377.0/1009+0x1p-30, 1)

func TestExpansionStaysWithinItsError(t *testing.T) {
	aroundHalf := Box{Sides: []Square{{0.5, 0.25}, {Half: 1}}}
	for name, c := range map[string]struct {
		equation string
		frame    Box
		side     Square
	}{
		"cancellation":    {"(1009*x-377)^5", unitBox(), small},
		"a rounded power": {"x^9", unitBox(), small},
		"underflow":       {"x^40", unitBox(), Square{Half: 0x1p-36}},
		"a rounded frame": {"2^900*(2*x-1)^9+2^730*x^8+1", aroundHalf, Square{0.5, 0x1p-40}},
	} {
		s := compiled(t, c.equation, "y")
		m := inFrameOf(s, c.frame, c.side, Square{Half: 1})
		var err ball.Mag
		for k, coef := range s.shifted(job, s.coefs[0], []complex128{c.side.Centre, 0}, noRounding) {
			for range s.monomials[k].exp[0] {
				coef = coef.Mul(ball.FromComplex128(complex(c.side.radius(), 0)), noRounding)
			}
			err = err.Add(coef.Shift(-m.exps[0]).Sub(ball.FromComplex128(m.expansion[0][k]), noRounding).Upper())
		}
		if err.Cmp(ball.NewMag(m.errs[0], 0)) > 0 {
			t.Errorf("%s: an error of 2^%d exceeds %g", name, err.Log2(), m.errs[0])
		}
	}
}

// Near a fivefold root, all that is left of the expansion is noise.
func TestNoiseProvesNothing(t *testing.T) {
	for _, equation := range []string{"(1009*x-377)^5", "(1009*x-377)^5*(7*x+11)", "(1009*x-377)^5*(x^2+13)"} {
		m := inFrameOf(compiled(t, equation, "y"), unitBox(), small, Square{Half: 1})
		if _, hasMargin := m.Margin([]int{0, 0}); hasMargin || m.Excludes() || m.HoldsOnly(1) {
			t.Errorf("%s: the root is excluded, or taken for a simple one", equation)
		}
	}
}

func TestARootAtACornerIsNotExcluded(t *testing.T) {
	const half = 0x1p-30
	m := compiled(t, "x^2-2*x+2", "y").NewModel()
	if m.Expand(job, &Box{Sides: []Square{{(1 + 1i) * (1 - half), half}, {Half: 1}}}); m.Excludes() {
		t.Error("the root 1 + i is lost")
	}
}

func TestAGrownPolydiscWithTwoRoots(t *testing.T) {
	for equation, growth := range map[string]float64{"(x-1)*(4*x-5)": 1, "(x-3)*(x-4)": 3} {
		m, box := compiled(t, equation, "y").NewModel(), unitBox()
		m.Expand(job, &box)
		if m.combine(); m.HoldsOnly(growth) {
			t.Errorf("%s has one root at most", equation)
		}
	}
}

func TestMarginsHoldAtTheCorners(t *testing.T) {
	random, units, proved := rand.New(rand.NewPCG(8, 6)), []int{3, -4}, 0
	s := compiled(t, "x+y-1", "x-y")
	m := s.NewModel()
	for range 300 {
		side := func() Square {
			return Square{complex(float64(random.IntN(65)-32)/16, 0), math.Ldexp(1, -random.IntN(8))}
		}
		box := Box{Sides: []Square{side(), side()}}
		m.Expand(job, &box)
		margin, ok := m.Margin(units)
		if !ok {
			continue
		}
		proved++
		for _, x := range []complex128{box.Sides[0].Low(), box.Sides[0].High()} {
			for _, y := range []complex128{box.Sides[1].Low(), box.Sides[1].High()} {
				if max(floats.Modulus(x+y-1)/math.Ldexp(1, units[0]), floats.Modulus(x-y)/math.Ldexp(1, units[1])) < math.Ldexp(1, margin) {
					t.Fatalf("%v has no margin of 2^%d", box.Sides, margin)
				}
			}
		}
	}
	if proved < 100 {
		t.Errorf("only %d margins were proved", proved)
	}
}

func TestAGrownPolydiscHoldsItsPoint(t *testing.T) {
	third := ball.FromRat(big.NewRat(1, 3), 200)
	for name, c := range map[string]struct {
		side  Square
		point ball.Real
	}{
		"a wide ball":     {Square{Half: 1}, ball.Real{Mid: ball.FloatFromInt64(2), Rad: ball.Pow2(-1)}},
		"a rounded point": {Square{0x555555555550p-48, 0x1p-47}, third},
	} {
		growth, ok := Box{Sides: []Square{c.side}}.Growth(PointOf([]ball.Complex{{Re: c.point}}))
		distance := c.point.Hi().Sub(ball.FloatFromFloat64(real(c.side.Centre)))
		if !ok || distance.Cmp(ball.FloatFromFloat64(growth*c.side.radius())) > 0 {
			t.Errorf("%s: a growth of %g is too little", name, growth)
		}
	}
}
