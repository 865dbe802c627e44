package algebraic

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

func dense(random *rand.Rand, degree int, size int64) string {
	var terms []string
	for i := range degree + 1 {
		for j := range degree + 1 - i {
			terms = append(terms, fmt.Sprintf("(%d)*x^%d*y^%d", (1+random.Int64N(size))*(2*random.Int64N(2)-1), i, j))
		}
	}
	return "(" + strings.Join(terms, "+") + ")"
}

// checkZero takes a g that vanishes at the root, and moves it by tiny amounts.
func checkZero(t *testing.T, name string, root Root, g string) {
	t.Helper()
	if zero := poly(t, g); !root.Point.Vanishes(job, zero) || root.Sign(job, zero, Re) != 0 || root.Sign(job, zero, Im) != 0 {
		t.Errorf("%s: a zero was missed", name)
	}
	for miss, want := range map[string]int{"+1/10^100": 1, "-1/10^100": -1, "-1/10^400": -1} {
		near := poly(t, g+miss)
		if root.Point.Vanishes(job, near) || root.Sign(job, near, Re) != want {
			t.Errorf("%s: wrong sign of 0%s", name, miss)
		}
	}
}

func TestSignsOnRandomSystems(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 4 {
		a, b, f := dense(random, 2, 50), dense(random, 1, 50), dense(random, 2, 50)
		g := a + "*" + dense(random, 1, 9) + "+" + f + "*" + dense(random, 2, 9)
		for factor, vanishes := range map[string]bool{a: true, b: false} {
			r, _ := rur.Compute(job, system(t, factor+","+f))
			found, _ := r.Roots(job, true)
			for _, one := range found {
				balls := one.Point.Refine(job, 64).Balls()
				for route, root := range routes(t, a+"*"+b+","+f, approximate(balls[0]), approximate(balls[1])) {
					if vanishes {
						checkZero(t, route, root, g)
					} else if root.Point.Vanishes(job, poly(t, g)) {
						t.Errorf("%s: a zero of another factor was taken", route)
					}
				}
			}
		}
	}
}

// At x = 2^-1500 √2 no ball of modest accuracy tells x^2 from zero.
func TestValuesTooSmallForBalls(t *testing.T) {
	for route, root := range routes(t, "(2^1500*x - y), (y^2-2)*(y^2-3)", 0, 1.414) {
		for g, want := range map[string]int{"x": 1, "-x^2": -1, "x*(y^2-2)": 0, "x*(y^2-3)": -1, "0": 0, "-5": -1} {
			if got := root.Sign(job, poly(t, g), Re); got != want || root.Point.Vanishes(job, poly(t, g)) != (want == 0) {
				t.Errorf("%s: sign of %s is %d, want %d", route, g, got, want)
			}
		}
	}
}

func TestPartsOfValues(t *testing.T) {
	// x = i√2 and y = 1 + i√3.
	for route, root := range routes(t, "x^2+2, y^2-2*y+4", 1.414i, 1+1.732i) {
		mirror := Root{root.Point, !root.Conjugate}
		for g, want := range map[string][2]int{
			"x": {0, 1}, "x*(y-1)": {-1, 0}, "y^3+8": {0, 0}, "y-1-x": {0, 1}, "x*y": {-1, 1}, "7": {1, 0},
			"10^100*x*(y-1) - x": {-1, -1}, "10^100*x + 1": {1, 1}, "x^2+3": {1, 0},
		} {
			p := poly(t, g)
			if got := [2]int{root.Sign(job, p, Re), root.Sign(job, p, Im)}; got != want {
				t.Errorf("%s: signs of %s are %v, want %v", route, g, got, want)
			}
			if got := [2]int{mirror.Sign(job, p, Re), -mirror.Sign(job, p, Im)}; got != want {
				t.Errorf("%s: signs of %s at the conjugate do not mirror %v", route, g, want)
			}
		}
	}
	// x = 2^-1500 √2 + i√3 has a real part that only the exact test tells from zero.
	for route, root := range routes(t, "(2^1500*x-y)^2+3*2^3000, y^2-2", 1.732i, 1.414) {
		if root.Sign(job, poly(t, "x"), Re) != 1 || root.Sign(job, poly(t, "x^2"), Im) != 1 {
			t.Errorf("%s: a tiny part was taken for zero", route)
		}
	}
}

func TestEnclose(t *testing.T) {
	for route, root := range routes(t, "x^2+2, y^3-5*10^30", -1.414i, 1.70997e10) {
		for _, denominator := range []*big.Int{big.NewInt(1), big.NewInt(7), hair.Denom()} {
			for _, bits := range []int{0, 10, 3000} {
				got := scope.At(job, root).Enclose(radical.Quotient{Num: poly(t, "y^3*x^2 + 1"), Den: mpoly.Constant(denominator, 2)}, bits)
				want := new(big.Rat).Quo(rat(t, "-9999999999999999999999999999999"), new(big.Rat).SetInt(denominator))
				if got.Radius().Cmp(ball.Pow2(-bits)) > 0 || !got.Im.ContainsZero() || got.Re.Lo().Rat().Cmp(want) > 0 || got.Re.Hi().Rat().Cmp(want) < 0 {
					t.Errorf("%s: wrong enclosure at %d bits", route, bits)
				}
			}
		}
		if scope.At(job, root).Enclose(condition(t, "x", 0).Quotient, 20).Im.Mid.Sign() >= 0 {
			t.Errorf("%s: the conjugate was enclosed", route)
		}
	}
}

func TestMultipleRoots(t *testing.T) {
	r, _ := rur.Compute(job, system(t, "(x^2-2)^2*(x-1), (y-x)^3"))
	found, _ := r.Roots(job, true)
	for _, f := range found {
		checkZero(t, "multiple", Root{Point: f.Point}, "(y-x)*(y+5)")
		if got := f.Point.Vanishes(job, poly(t, "x*y-2")); got != (f.Multiplicity == 6) {
			t.Errorf("multiplicity %d: vanishing is %v", f.Multiplicity, got)
		}
	}
}

// These roots are certified on the system, and their representation is proved only on demand.
func TestCertifiedRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	f := fmt.Sprintf("(x^2-2)*%s + (3*y-1)*%s", dense(random, 5, 1<<40), dense(random, 6, 1<<40))
	g := fmt.Sprintf("(x^2-2)*%s + (3*y-1)*%s", dense(random, 5, 1<<40), dense(random, 6, 1<<40))
	r, _ := rur.Compute(job, system(t, f+","+g))
	found, _ := r.Roots(job, true)
	root := nearest(found, []complex128{1.41421356, 1.0 / 3})
	if kind := fmt.Sprintf("%T", root.Point); !strings.HasPrefix(kind, "certified.Point") {
		t.Fatalf("the root is a %s", kind)
	}
	checkZero(t, "certified", root, "3*x^2*y-2")
	checkZero(t, "certified", root, "(3*y-1)*(x+y)")
	checkZero(t, "certified", root, f)
	checkMinimal(t, "certified", Coordinate{root, 0}, "x^2-2")
	if kept := scope.Filter(job, found, []radical.Condition{condition(t, "x^2-2", radical.NotEqual)}); len(kept) != len(found)-2 {
		t.Errorf("%d of %d roots are kept", len(kept), len(found))
	}
	for _, other := range found[:3] {
		if (Root{Point: other.Point}).Sign(job, poly(t, f+"+1"), Im) != 0 {
			t.Error("a real value was missed")
		}
		x := Coordinate{Root{Point: other.Point}, 0}
		if degree := x.MinimalPolynomial(job).Degree(); degree != 47 && degree != 2 {
			t.Errorf("a minimal polynomial has degree %d", degree)
		}
	}
}

func TestSimpleRootBesideACurve(t *testing.T) {
	s := system(t, "(x^2+y^2-9)*(x^3-2), (x^2+y^2-9)*(y^2-x*y+1)")
	root := simpleRoot(t, s, 1.26, 0.63+0.777i)
	checkZero(t, "beside a curve", root, "(y^2+1)^3-2*y^3")
	checkMinimal(t, "beside a curve", Coordinate{root, 0}, "x^3-2")
	checkMinimal(t, "beside a curve", Coordinate{root, 1}, "(x^2+1)^3-2*x^3")
	if root.Sign(job, poly(t, "2*y-x"), Re) != 0 || !(Coordinate{root, 0}).IsReal(job) {
		t.Error("a zero part was missed")
	}
}

func TestPartialRoots(t *testing.T) {
	r, _ := rur.Compute(job, system(t, "x^2-2, y^2+x+5"))
	l, err := lur.Build(job, r, nil)
	if err != nil {
		t.Fatal(err)
	}
	root := nearest(l.Roots(1, false), []complex128{-1.414})
	square := slices.Clone(poly(t, "x^2-2"))
	for k := range square {
		square[k].Exp = square[k].Exp[:1]
	}
	if !root.Point.Vanishes(job, square) || root.Sign(job, mpoly.Variable(0, 1), Re) != -1 {
		t.Error("wrong sign at a partial root")
	}
	checkMinimal(t, "partial", Coordinate{root, 0}, "x^2-2")
}

var scope = Scope{Variables: 2}

func condition(t testing.TB, text string, relation radical.Relation) radical.Condition {
	return radical.Condition{Quotient: radical.Quotient{Num: poly(t, text), Den: poly(t, "1")}, Relation: relation}
}

func TestFilter(t *testing.T) {
	// x is 0, ±√2 or ±i, and y is x^2.
	r, _ := rur.Compute(job, system(t, "x*(x^2-2)*(x^2+1), y-x^2"))
	found, _ := r.Roots(job, true)
	for g, counts := range map[string][5]int{
		"x":                {1, 2, 1, 2, 3},
		"y":                {2, 3, 1, 2, 3},
		"y+1":              {3, 4, 0, 1, 3},
		"y-2+1/10^100":     {2, 2, 2, 2, 4},
		"y+1+x/10^100":     {3, 3, 0, 0, 4},
		"x*(y+1)*(x^2-2)":  {0, 4, 0, 4, 0},
		"x*(y+1)*(y-2) -1": {0, 0, 4, 4, 4},
	} {
		for relation, want := range counts {
			if got := len(scope.Filter(job, found, []radical.Condition{condition(t, g, radical.Relation(relation))})); got != want {
				t.Errorf("%s, relation %d: %d roots, want %d", g, relation, got, want)
			}
		}
	}
	both := []radical.Condition{condition(t, "x", radical.LessOrEqual), condition(t, "y", radical.NotEqual)}
	if kept := scope.Filter(job, found, both); len(kept) != 1 || (Coordinate{Root{Point: kept[0].Point}, 0}).Float64(job, Re) > -1.4 {
		t.Errorf("two conditions keep %d roots, or the wrong one", len(kept))
	}
}

func TestJobsShareRootsAndSurviveStops(t *testing.T) {
	g := poly(t, "y^2-2*x")
	for route, root := range routes(t, "x^3-x-1, (y^2-2*x)*(y-7)", 1.3247, 1.6277) {
		var group sync.WaitGroup
		for _, budget := range []int64{1, 3000, 10_000, 30_000, 0, 0} {
			group.Go(func() {
				err := run.Do(context.Background(), run.Config{MaxMemory: budget}, func(job *run.Job) error {
					if (Coordinate{root, 1}).MinimalPolynomial(job).Degree() != 6 || !root.Point.Vanishes(job, g) {
						t.Errorf("%s: wrong answer with a budget of %d", route, budget)
					}
					return nil
				})
				if err != nil && budget == 0 {
					t.Errorf("%s: %v", route, err)
				}
			})
		}
		group.Wait()
	}
}
