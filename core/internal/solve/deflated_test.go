package solve

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/problem/deflate"
)

func TestDeflationKeepsTheRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, text := range []string{
		"x^12 - 2", "x^3*(x^5 + 3)^2", "x^7*(x - 2)", "x^9", "x^2*(x^6 - 1), x^5*(x^12 - 1)", "x^8 + x^4 + 1", "x^6 - 1/2^900",
		"x^4 + y^3 - 1, x^2*y^3 - 2*x^2", "x^2*(x^2 + 1), y^3 - x^2", "x^2 + y - 1, y^2 + x^4 + 3", "x^2 - y^2, x^4 + y^2, z^3 + 8",
		"x^3 + y^2 + 1, y^4 - 1, x^3*y^2 + y^4 + y^2", "x^2 - y^2, 2*y^2 - 2*x^2",
	} {
		for round := range 6 {
			p := rewritten(t, text).Plain
			request := problem.Request{Method: LUR, Complex: round%2 == 0, Width: boxset.Width{Bits: 500}}
			for range min(round/2, 1) * len(p.Vars) {
				lo := random.Int64N(5) - 3
				request.Region = append(request.Region, boxset.Side{Re: boxset.Interval{Lo: big.NewRat(lo, 2), Hi: big.NewRat(lo+random.Int64N(6), 2)}})
			}
			got, want := solveDeflated(job, deflate.New(job, p), request), lastResort.try(job, p, request)
			if got.Dimension != want.Dimension || want.Kind == problem.Finite && !haveSameRoots(got, want) {
				t.Errorf("%s in %v: got %+v, want %+v", text, request.Region, got.Boxes.Found(), want.Boxes.Found())
			}
		}
	}
}

func TestOnlySomeRootsAboveARealOneAreReal(t *testing.T) {
	d := deflate.New(job, rewritten(t, "x^12 - 2").Plain)
	request := problem.Request{Method: LUR, Complex: true, Width: boxset.Width{Bits: 30}}
	counts := map[bool]int{}
	for _, root := range d.Restored(job, request, Solve(job, d.Problem, request).Boxes.Found()) {
		counts[root.Point.IsReal()]++
	}
	if counts[true] != 2 || counts[false] != 5 {
		t.Errorf("%d real roots, and %d pairs", counts[true], counts[false])
	}
}

func TestAKthRootOnTheEdgeOfAnInequalityStays(t *testing.T) {
	d := deflate.New(job, written(t, "x", "x^12 - 64"))
	request := problem.Request{Method: LUR, Width: boxset.Width{Bits: 30}}
	found := Solve(job, d.Problem, request).Boxes.Found()
	for inequality, want := range map[string]int{"x^2 - 2": 2, "x - 1": 1} {
		request.Inequalities = written(t, "x", inequality).Polys
		if got := len(d.Restored(job, request, found)); got != want {
			t.Errorf("%s >= 0 leaves %d roots", inequality, got)
		}
	}
}

func TestBoundsReachTheDeflatedSystem(t *testing.T) {
	p := rewritten(t, "x^2000 = 3^2000, y^2001 = -3^2001, z^2 = 4").Plain
	between := func(lo, hi int64) boxset.Side {
		return boxset.Side{Re: boxset.Interval{Lo: big.NewRat(lo, 1), Hi: big.NewRat(hi, 1)}}
	}
	request := problem.Request{Method: Auto, Width: boxset.Width{Bits: 30}, Region: []boxset.Side{between(-900, -3), between(-900, 900), between(-2, 1)}}
	if answer := Solve(job, p, request); len(answer.Boxes.Found()) != 1 {
		t.Errorf("got %+v", answer)
	}
}

// lastRoot returns the largest real one.
func lastRoot(t *testing.T, equations ...string) algebraic.Root {
	t.Helper()
	p := problem.New(fixture.Parsed(t, equations...))
	roots := solveDeflated(job, deflate.New(job, p), problem.Request{Method: Auto, Width: boxset.Width{Bits: 30}}).Boxes.Roots
	return algebraic.Root{Point: roots[len(roots)-1].Point}
}

func TestADeflatedRootDecidesZeros(t *testing.T) {
	for _, c := range []struct {
		system, g string
		want      bool
	}{
		{"x^1000000 - 2", "x^1000000 - 2", true},
		{"x^1000000 - 1", "x - 1", true},
		{"x^1000 - 2^500", "x^2 - 2", true},
		{"x^1000 - 2^500", "x^3 + 2*x", false},
		{"x^1000 - 2", "x^1001 - 2*x + x/2^2000", false},
		{"x^100 - 2^50 - 1/2^1500", "x^2 - 2", false},
		{"x^100 - 2", "(x^2 - 1)^200", false},
		{"x^100 - 1 - 1/2^3000", "x^50 - 1", false},
		{"x^100 - 2, y^100 - 2", "x - y", true},
		{"x^2 - 2, y^2 - 2", "x*y - 2", true},
		{"(x^2 - 2)^2, y^2 - 2", "x - y", true},
		{"x^2, y^2 - 2", "x + x*y", true},
	} {
		equations := strings.Split(c.system, ",")
		root := lastRoot(t, equations...)
		equations[0] = c.g
		if root.Point.Vanishes(job, fixture.Parsed(t, equations...).Polys[0]) != c.want {
			t.Errorf("%s at a root of %s: want %v", c.g, c.system, c.want)
		}
	}
	if lastRoot(t, "x^2 - 4").Point.Has(job, []*big.Rat{big.NewRat(-2, 1)}, true) {
		t.Error("2 is taken for -2")
	}
}

func TestADeflatedRootHasMinimalPolynomials(t *testing.T) {
	for system, degree := range map[string]int{"x^1000000 - 2": 1000000, "x^360 - 2^120": 3, "x^4 - 4": 2, "x^3*(x^12 - 3*x^6 + 1)": 6} {
		if got := (algebraic.Coordinate{Root: lastRoot(t, system)}).MinimalPolynomial(job).Degree(); got != degree {
			t.Errorf("%s: degree %d, want %d", system, got, degree)
		}
	}
	for power, want := range map[string]string{"x^500000": "[-2 0 1]", "x^750000": "[-8 0 0 0 1]"} {
		if got := fmt.Sprint(lastRoot(t, "x^1000000 - 2").MinimalPolynomialOf(job, fixture.Parsed(t, power).Polys[0])); got != want {
			t.Errorf("%s: got %s", power, got)
		}
	}
	for _, first := range []string{"x^2 - 2", "(x^2 - 2)^2"} {
		sum := fixture.Parsed(t, "x + y", "y").Polys[0]
		if got := fmt.Sprint(lastRoot(t, first, "y^2 - 3").MinimalPolynomialOf(job, sum)); got != "[1 0 -10 0 1]" {
			t.Errorf("%s: got %s", first, got)
		}
	}
}
