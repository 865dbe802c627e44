package floatfilter

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
)

// coarse stands for the error of the control coefficients, so that a test can spend it.
const coarse = 0x1p-10

var identity = matrix{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}

func onUnitCube(t *testing.T, equations ...string) (*solver, []float64, *cell) {
	t.Helper()
	s, c := prepared(fixture.Parsed(t, equations...), 1), &cell{width: vector{1, 1, 1, 1}}
	tensors := make([]float64, s.n*s.chart.size)
	s.combined = make([]float64, s.chart.size)
	s.toBernstein(tensors, c)
	return s, tensors, c
}

// The origin is a root, but errors give every control coefficient one sign.
func TestErrorsDoNotExcludeARoot(t *testing.T) {
	for n := 1; n <= maxVariables; n++ {
		for _, sign := range []float64{1, -1} {
			for _, shift := range []float64{coarse, 2 * coarse} {
				s, tensors, c := onUnitCube(t, fixture.Names[:n]...)
				s.chart.errors = vector{coarse, coarse, coarse, coarse}
				for i := range tensors {
					tensors[i] = sign * (tensors[i] + shift)
				}
				want := shift > coarse
				if n > 1 && s.combinationHasOneSign(tensors, &vector{1, 1, 1, 1}, sign > 0) != want {
					t.Errorf("%d variables, shifted by %g: wrong verdict on the sum", n, sign*shift)
				}
				if excluded := s.decide(tensors, c) && len(s.roots) == 0; excluded != want {
					t.Errorf("%d variables, shifted by %g: excluded = %v", n, sign*shift, excluded)
				}
			}
		}
	}
}

func TestCellsWithTwoRootsAreNotInjective(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		want      bool
	}{
		"one root":                {[]string{"3*x-y-z", "3*y-x-z", "3*z-x-y"}, true},
		"two roots":               {[]string{"(4*x-1)*(4*x-3)"}, false},
		"two roots in the margin": {[]string{"(2^16*x+1)*(2^16*x+2)"}, false},
		"a line of roots":         {[]string{"2*x-y-z", "2*y-x-z", "2*z-x-y"}, false},
	} {
		if s, tensors, _ := onUnitCube(t, c.equations...); s.isInjective(tensors, &identity) != c.want {
			t.Errorf("%s: got %v", name, !c.want)
		}
	}
	// Newton's method finds one of the three roots.
	if s, tensors, c := onUnitCube(t, "(8*x-1)*(2*x-1)*(8*x-7)"); s.decide(tensors, c) {
		t.Error("a cell with three roots is decided")
	}
}

func TestErrorsDoNotMakeACellInjective(t *testing.T) {
	s, _, _ := onUnitCube(t, "x")
	s.chart.errors = vector{coarse}
	if s.isInjective([]float64{-coarse, coarse}, &identity) {
		t.Error("the equation may be 0 = 0")
	}
	s, _, _ = onUnitCube(t, "x", "y")
	s.chart.errors = vector{coarse}
	if s.isInjective([]float64{0, 0, 1, 1, 0, coarse, 1, 1 + coarse}, &identity) {
		t.Error("the two equations may be the same")
	}
}

func TestContractsAllowsForRounding(t *testing.T) {
	// Each row sums to more than 1, though not in floats.
	row := vector{1 - unit, 0.4 * unit, 0.4 * unit, 0.4 * unit}
	m := matrix{row, row, row, row}
	if linalg.Contracts(m[:]) {
		t.Error("a spectral radius above 1 passes")
	}
}

func TestEndsAreEnclosed(t *testing.T) {
	for _, x := range fixture.Point("1/3", "-22/7", "7/4", "1/10", "9007199254740993", "1e-200", "-1e-200", "1e200", "-1e200") {
		e := readEnd(x, 0)
		if got := e.scaled(0); !math.IsInf(got.lo, 0) && exactly(got.lo).Cmp(x) > 0 || !math.IsInf(got.hi, 0) && exactly(got.hi).Cmp(x) < 0 {
			t.Errorf("%v misses %v", got, x)
		}
		if new(big.Rat).Abs(x).Cmp(exactly(floats.Pow2(e.size()))) >= 0 {
			t.Errorf("%v is not below 2^%d", x, e.size())
		}
	}
}

func TestACellWithAPointOfTheDomainIsKept(t *testing.T) {
	random, s := rand.New(rand.NewPCG(12, 12)), prepared(fixture.Parsed(t, "x^2-1"), 1)
	s.shapeChart(1)
	for range 500 {
		c := cell{lo: vector{float64(random.IntN(16)-8) / 8}, width: vector{float64(1+random.IntN(4)) / 8}}
		at := c.lo[0] + c.width[0]*float64(random.IntN(5))/4
		if at == 0 {
			continue
		}
		x := new(big.Rat).Inv(exactly(at))
		s.placeDomain([]boxset.Interval{[]boxset.Interval{{Lo: x}, {Hi: x}}[random.IntN(2)]})
		if s.missesDomain(&c) {
			t.Fatalf("the cell %v holds 1/x for x = %v", c, x)
		}
	}
}

func TestRootsNearAnEdgeAreUnsure(t *testing.T) {
	s := solver{n: 1}
	s.domain[0] = side{outer: span{1, 4}, inner: span{2, 3}}
	for x, want := range map[boxset.Enclosure]place{
		{Hi: 2.5, Radius: 0.25}:   inside,
		{Hi: 0.5, Radius: 0.25}:   outside,
		{Hi: 0.875, Radius: 0.25}: unsure,
		{Hi: 2.875, Radius: 0.25}: unsure,
		{Hi: 1.5}:                 unsure,
		{Hi: 3.5}:                 unsure,
		{Hi: 2, Lo: -0x1p-60}:     unsure,
	} {
		if got := s.locate(&point{enclosures: []boxset.Enclosure{x}}); got != want {
			t.Errorf("%v is placed %d, not %d", x, got, want)
		}
	}
}
