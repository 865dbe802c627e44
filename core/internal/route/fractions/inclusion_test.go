package fractions

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// firstCell returns the cell of a domain that one chart covers, and a solver for it.
func firstCell(t *testing.T, domain Box, equations ...string) (*solver, *cell) {
	t.Helper()
	polys := fixture.Parsed(t, equations...).Polys
	s := &solver{job: run.Background(), domain: domain, compiled: krawczyk.Compile(polys, len(polys))}
	cells := s.firstCells(polys)
	if len(cells) != 1 {
		t.Fatalf("%d cells cover %v", len(cells), domain)
	}
	return s, cells[0]
}

func unitCube(n int) Box { return slices.Repeat(fixture.Box("0:1"), n) }

func TestCellsWithTwoRootsAreNotIsolated(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		want      bool
	}{
		"one root":                {[]string{"3*x-y-z", "3*y-x-z", "3*z-x-y"}, true},
		"two roots":               {[]string{"(4*x-1)*(4*x-3)"}, false},
		"two roots in the margin": {[]string{"(2^20*x+1)*(2^20*x+2)"}, false},
		"a line of roots":         {[]string{"2*x-y-z", "2*y-x-z", "2*z-x-y"}, false},
		// The slope of the last equation along x is lost to rounding.
		"a flat line of roots": {[]string{"(2*x-1)/2^30-(2*y-1)", "(2*y-1)/2^30-(2*z-1)", "(2*z-1)-(2*x-1)/2^60"}, false},
	} {
		_, cell := firstCell(t, unitCube(len(c.equations)), c.equations...)
		if got := cell.isolates(cell.tensors, cell.bernsteinWeights()) != nil; got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestControlCoefficientsStayWithinTheirError(t *testing.T) {
	for _, degree := range []int{1, 5, 300} {
		// The control coefficients of x^d on [a, b] are a^(d-i) b^i.
		domain := fixture.Box("1000000000000000000001/3000000000000000000007:1000000000000000000003/2999999999999999999999")
		_, c := firstCell(t, domain, fmt.Sprintf("x^%d", degree))
		coefs := control(c.tensors[0], c.bernsteinWeights())
		ratio := new(big.Float).SetPrec(200).SetRat(new(big.Rat).Quo(domain[0].Hi, domain[0].Lo))
		want := big.NewFloat(coefs[0]).SetPrec(200)
		for i, got := range coefs {
			if err, _ := new(big.Float).Sub(want, big.NewFloat(got)).Float64(); max(err, -err) > c.controlError() || got > 1 {
				t.Fatalf("degree %d: coefficient %d is %g, off by %g", degree, i, got, err)
			}
			want.Mul(want, ratio)
		}
	}
}

func TestWindowBracketsTheEnlargedCell(t *testing.T) {
	for _, side := range fixture.Box("0:1", "1/3:22/7", "-5/7:-1/1000", "1e-30:1e30") {
		_, c := firstCell(t, Box{side}, "x")
		w, margin := c.window(), new(big.Rat).Sub(side.Hi, side.Lo)
		margin.Quo(margin, big.NewRat(1<<marginBits, 1))
		ends := []*big.Rat{
			w.outer[0].Lo().Rat(), new(big.Rat).Sub(side.Lo, margin), w.inner[0].Lo().Rat(),
			w.inner[0].Hi().Rat(), new(big.Rat).Add(side.Hi, margin), w.outer[0].Hi().Rat(),
		}
		if !slices.IsSortedFunc(ends, (*big.Rat).Cmp) {
			t.Errorf("%v: the ends are out of order", side)
		}
	}
}

func TestClaimNeedsARootInTheEnlargedCell(t *testing.T) {
	for name, c := range map[string]struct {
		root string
		want bool
	}{
		"inside":            {"1/3", true},
		"on the edge":       {"1", true},
		"beyond the margin": {"0x1.00005p0", false},
		"outside":           {"17/16", false},
	} {
		for _, known := range []bool{false, true} {
			x := fixture.Point(c.root)[0]
			s, cell := firstCell(t, unitCube(1), "x-"+x.RatString())
			if known {
				root, _ := s.compiled.Root(s.job, []ball.Complex{{Re: ball.FromRat(x, 64)}}, 64)
				s.roots = append(s.roots, root)
			}
			if got := s.claim(cell, []float64{0.5}); got != c.want || got && len(s.roots) != 1 {
				t.Errorf("%s, known = %v: got %v and %d roots", name, known, got, len(s.roots))
			}
		}
	}
}

func TestCellsWithARootAreNotExcluded(t *testing.T) {
	for name, c := range map[string]struct {
		domain    Box
		equations []string
	}{
		"at a corner":             {unitCube(1), []string{"x"}},
		"between equal signs":     {unitCube(1), []string{"(4*x-1)*(4*x-3)"}},
		"near one end":            {unitCube(1), []string{"100*x-1"}},
		"in a flat box":           {fixture.Box("1/3:1/3"), []string{"3*x-1"}},
		"on a face near infinity": {fixture.Box("17:", "0:1"), []string{"x*y-17*y", "y*(x+1)+x-17"}},
		"beside one at infinity":  {fixture.Box("17:", "0:1"), []string{"x*y-20", "x*y^2-10"}},
	} {
		if s, cell := firstCell(t, c.domain, c.equations...); s.examine(cell).fate == problem.Excluded {
			t.Errorf("a root %s is lost", name)
		}
	}
}

func TestChartsCoverTheDomain(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for _, equations := range [][]string{{"x^2+y^2-1", "x-y"}, {"x*y-1", "x*y+y-2"}} { // one pole at a time, and both at once
		polys := fixture.Parsed(t, equations...).Polys
		for range 300 {
			domain, point := make(Box, 2), make([]ball.Complex, 2)
			for k := range domain {
				x := random.Int64N(81) - 40
				point[k].Re.Mid = ball.FloatFromInt64(2*x + 1).Shift(-1)
				domain[k] = Box{{}, {Lo: big.NewRat(x-random.Int64N(50), 1)}, {Hi: big.NewRat(x+1+random.Int64N(50), 1)}}[random.IntN(3)]
			}
			if !slices.ContainsFunc(cover(polys, domain), func(c *chart) bool {
				return slices.EqualFunc(c.fromAffine(point, 64), c.part(domain), func(z ball.Complex, side boxset.Interval) bool {
					return !side.Intersection(boxset.IntervalOf(z.Re)).IsEmpty()
				})
			}) {
				t.Fatalf("(%g, %g) in %v is in no chart", point[0].Re.Mid.Float64(), point[1].Re.Mid.Float64(), domain)
			}
		}
	}
}

func TestRootBoundStopsShortOfEveryRoot(t *testing.T) {
	random, bounded := rand.New(rand.NewPCG(7, 7)), 0
	for range 3000 {
		c := cell{chart: new(chart)}
		c.shape, _ = newShape([]int{1 + random.IntN(4), 1})
		coefs := make(tensor, c.size)
		for i := range coefs {
			// Powers of two and their predecessors make bit lengths mislead the most.
			x := int64(1)<<(4*(c.size-1-i)+random.IntN(4)) - random.Int64N(2)
			if (i < 2) == (random.IntN(8) == 0) {
				x = -x
			}
			coefs[i].SetInt64(x)
		}
		e := min(c.rootBound(coefs, 0, lower), 64)
		if e < 0 {
			continue
		}
		bounded++
		for line := range 2 {
			value := new(big.Int)
			for i := c.degrees[0]; i >= 0; i-- {
				value.Add(value.Lsh(value, uint(e)), &coefs[2*i+line])
			}
			if value.Sign() != coefs[0].Sign() {
				t.Fatalf("%v has a root below 2^%d", coefs, e)
			}
		}
	}
	if bounded < 1000 {
		t.Errorf("only %d bounds were found", bounded)
	}
}
