package algebraic

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// largest returns the largest root in x, with y^2 = x^2 + 2, as a certified point and as an exact one.
func largest(t *testing.T, equation string) []Coordinate {
	t.Helper()
	job, system := run.Background(), fixture.Parsed(t, equation, "y^2-x^2-2")
	exact, _ := rur.Compute(job, system)
	found, _ := exact.Roots(job, false)
	var certified []boxset.Found
	for _, root := range found {
		at := root.Point.Refine(job, 64).Balls()
		certified = append(certified, boxset.Found{Point: simpleRoot(t, system, approximate(at[0]), approximate(at[1])).Point, Multiplicity: 1})
	}
	var points []Coordinate
	for _, roots := range [][]boxset.Found{certified, found} {
		set := boxset.New(job, roots, 2, boxset.Width{Bits: 10})
		points = append(points, Coordinate{Root: Root{Point: set.Roots[len(set.Roots)-1].Point}})
	}
	return points
}

func TestContinuedFractions(t *testing.T) {
	for _, c := range []struct {
		equation string
		count    int
		want     string
	}{
		{"x^2-2", 6, "{[1 2 2 2 2 2] false}"},
		{"x^3+2", 8, "{[-2 1 2 1 5 1 1 4] false}"},
		{"113*x-355", 9, "{[3 7 16] true}"},
		{"113*x-355", 3, "{[3 7 16] true}"},
		{"113*x-355", 2, "{[3 7] false}"},
		{"3*x+1", 9, "{[-1 1 2] true}"},
		{"x", 9, "{[0] true}"},
		{"x+4", 1, "{[-4] true}"},
		{"x-1", 0, "{[] false}"},
		{"x-1/3-1e-50", 2, "{[0 2] false}"},
		{"x-1e-50", 5, "{[0 100000000000000000000000000000000000000000000000000] true}"},
		{"x^2-1-1e-40", 3, "{[1 20000000000000000000000000000000000000000 2] false}"},
	} {
		for _, point := range largest(t, c.equation) {
			if got := fmt.Sprint(point.ContinuedFraction(job, c.count)); got != c.want {
				t.Errorf("%s: %s, want %s", c.equation, got, c.want)
			}
		}
	}
}

func TestConvergentsOfTheGoldenRatio(t *testing.T) {
	job := run.Background()
	convergents := largest(t, "x^2-x-1")[0].ContinuedFraction(job, 2000).Convergents(job)
	if len(convergents) != 2000 {
		t.Fatalf("%d convergents", len(convergents))
	}
	num, den := big.NewInt(1), big.NewInt(1)
	for i, got := range convergents {
		if got.Num().Cmp(num) != 0 || got.Denom().Cmp(den) != 0 {
			t.Fatalf("convergent %d is %v", i, got)
		}
		num, den = new(big.Int).Add(num, den), num
	}
}

func TestBestAgainstAllDenominators(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(6, 6))
	for trial := range 30 {
		x := big.NewRat(random.Int64N(101)-50, 1+random.Int64N(24))
		equation := fmt.Sprintf("x-(%s)", x.RatString())
		if trial%3 == 0 {
			equation = fmt.Sprintf("x^3-(%s)", x.RatString())
		}
		point := largest(t, equation)[trial%2]
		if trial%3 == 0 {
			x = point.Point.Refine(job, 200).Balls()[0].Re.Mid.Rat()
		}
		var want, least *big.Rat
		for den := int64(1); den <= 26; den++ {
			floor := new(big.Int).Div(new(big.Int).Mul(x.Num(), big.NewInt(den)), x.Denom()).Int64()
			for _, candidate := range []*big.Rat{big.NewRat(floor, den), big.NewRat(floor+1, den)} {
				if gap := new(big.Rat).Sub(candidate, x); least == nil || gap.Abs(gap).Cmp(least) < 0 {
					want, least = candidate, gap.Abs(gap)
				}
			}
			if got := point.BestApproximation(job, big.NewInt(den)); got.Cmp(want) != 0 {
				t.Fatalf("%s with denominators up to %d: %v, want %v", equation, den, got, want)
			}
		}
	}
}
