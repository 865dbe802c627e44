package fractions

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func TestDenseSystems(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ n, degree, count int }{{1, 1, 3}, {1, 12, 20}, {2, 1, 5}, {2, 2, 30}, {2, 4, 8}, {3, 2, 6}, {4, 1, 2}} {
		for range c.count {
			system := fixture.Dense(random, c.n, c.degree, 20)
			mustDecide(t, system, nil)
			mustDecide(t, system, fixture.RandomDomain(random, c.n))
		}
	}
}

// Coefficients of a bit or two give multiple roots, roots at infinity, and roots on cuts and edges.
func TestDegenerateSystems(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	decided := 0
	const count = 200
	for i := range count {
		n := 1 + min(i%4, 1)
		var domain Box
		if i%3 == 0 {
			domain = fixture.RandomDomain(random, n)
		}
		if agrees(t, fixture.Dense(random, n, 4-n+random.IntN(2), random.IntN(2)), domain) {
			decided++
		}
	}
	if decided < count*3/4 {
		t.Errorf("decided only %d of %d", decided, count)
	}
}

func TestNearlyTangentCurves(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, bits := range []int{3, 20, 53, 110, 400} {
		for _, sign := range []string{"+", "-"} {
			u := fmt.Sprintf("(x+(%d)*y/7+(%d)/8)", random.IntN(9)-4, random.IntN(33)-16)
			v := fmt.Sprintf("(y+(%d)*x/5+(%d)/8)", random.IntN(9)-4, random.IntN(33)-16)
			mustDecide(t, fixture.Parsed(t, u+"^2+"+v+"^2-1", fmt.Sprintf("(%s-3)^2+2*%s^2-4%s1/2^%d", u, v, sign, bits)), nil)
		}
	}
}

func TestRootsOnCutsAndEdges(t *testing.T) {
	for _, system := range []mpoly.System{
		fixture.Parsed(t, "x*(x^2-1)*(2*x-1)*(x-16)", "y*(y^2-1)*(y+16)"),
		fixture.Parsed(t, "(x-y)*(x+y-1)*(x+3*y)", "(x^2+y^2-2)*(3*x-1)"),
		fixture.Parsed(t, "x^2+y^2-800", "x^2-y^2"),
	} {
		for _, domain := range []Box{
			nil, fixture.Box("0:1", "0:1"), fixture.Box("-1:1", "-2:2"), fixture.Box("1:1", "1:1"), fixture.Box("0:0", ":"), fixture.Box("1/3:1/3", "0:1"), fixture.Box("0:", ":0"),
			fixture.Box("1e-40:1", "-1:-1e-40"), fixture.Box("1/3:2", "1/3:2"), fixture.Box("-1e40:1e40", "1e-40:2"), fixture.Box("1:0", "0:1"), fixture.Box("1e50:", ":"),
			fixture.Box("16:", ":-16"), fixture.Box(":16", "-16:"), fixture.Box("20:", ":20"), fixture.Box("1.0000000000000000000000000000000000000001:2", "1:2"),
		} {
			mustDecide(t, system, domain)
		}
	}
	mustDecide(t, fixture.Parsed(t, "x^3-x", "y^3-y", "z^3-z"), fixture.Box("-1:1", "0:0", "-1:0"))
}

func TestHardSimpleRoots(t *testing.T) {
	wilkinson := "1"
	for k := range 20 {
		wilkinson += fmt.Sprintf("*(x-%d)", k+1)
	}
	for _, equations := range [][]string{
		{wilkinson}, {"x^25-2*(1000*x-1)^2"}, {"(x-1e-400)*(x-1e400)*(x+1)"}, {"x^2+1e-300"},
		{"x^2-2e800", "1e400*y-1"}, {"x^2-2", "(y-x)^2-1e-120"}, {"x^2+1e-120*y^2", "y-1"}, {"x+y-1", "x+(1+1e-60)*y"},
		{"x^2+y^2-1", "x^2+y^2-1+1e-60*(x*y-1/5)"}, {"x^2-2", "y^2-x-1e-50", "(z-y)^2-1e-40"},
		{"x^2+1e200*y^2-1e100*x*y-3", "x^2-1e200*y^2+x-1"},
		// Roots at infinity that the signs or a corner settle.
		{"x*y-1", "x-2"}, {"x*y*z-2*x+y-1", "x*y*z+3*y*z-z+2", "x*y*z-x*z+5*x*y+x-7"},
	} {
		mustDecide(t, fixture.Parsed(t, equations...), nil)
	}
}

// The Jacobian determinant of z^3 - 1 is positive on this box, which holds two roots.
func TestDeterminantOfOneSignIsNotUniqueness(t *testing.T) {
	mustDecide(t, fixture.Parsed(t, "x^3-3*x*y^2-1", "3*x^2*y-y^3"), fixture.Box("-1:-1/4", "-1:1"))
}

func TestTroubleIsLeftUndecided(t *testing.T) {
	for _, equations := range [][]string{
		{"(3*x-1)^2*(x-5)"}, {"x^2+y^2-1", "(x-2)^2+y^2-1"}, {"y-x^2", "y-x^2-(x^2-2)^3"}, {"x^5000-2"}, {"x^600+y-1", "y^600+x-1"},
	} {
		if result := solve(run.Background(), fixture.Parsed(t, equations...), nil, false); len(result.Undecided) == 0 {
			t.Errorf("decided %v", equations)
		}
	}
	agrees(t, fixture.Parsed(t, "(3*x-1)^2*(x-5)", "y^2-x"), nil)
	circle := mpoly.System{Vars: fixture.Names[:2], Polys: fixture.Parsed(t, "x^2+y^2-1", "y").Polys[:1]}
	if result := solve(run.Background(), circle, fixture.Box("0:1", "2:"), false); !reflect.DeepEqual(result.Undecided, []Box{fixture.Box("0:1", "2:")}) {
		t.Errorf("a system that is not square leaves %v", result.Undecided)
	}
}

func TestWorkFollowsTheBox(t *testing.T) {
	job, system := run.Background(), fixture.Parsed(t, "(x-y)*(x-1)", "(x-y)*(y-2)")
	for _, domain := range []Box{fixture.Box("0.9:1.1", "1.9:2.1"), fixture.Box("1:1", "2:2"), fixture.Box("1:1", "1.001:")} {
		result := solve(job, system, domain, false)
		if len(result.Found) != 1 || len(result.Undecided) > 0 || result.Counts.Steps > 200 ||
			!result.Found[0].Point.Has(job, []*big.Rat{big.NewRat(1, 1), big.NewRat(2, 1)}, true) {
			t.Errorf("%v gives %+v", domain, result)
		}
	}
	if result := solve(job, system, nil, false); len(result.Found) != 1 || len(result.Undecided) == 0 {
		t.Errorf("%d roots and %d undecided boxes beside the line", len(result.Found), len(result.Undecided))
	}
}

func TestLongJumps(t *testing.T) {
	if counts := solve(run.Background(), fixture.Parsed(t, "(x-1e300)*(x+1e-300)"), nil, false).Counts; counts.Steps > 40 || counts.Reductions == 0 {
		t.Errorf("%+v", counts)
	}
}

func TestVisitsTileTheDomain(t *testing.T) {
	result := solve(run.Background(), fixture.Parsed(t, "x^2+y^2-3", "x*y-1"), fixture.Box("-2:3", "-1:2"), true)
	fates := map[problem.Fate]int{}
	for _, visit := range result.Visited {
		fates[visit.Fate]++
	}
	counts := result.Counts
	if len(result.Visited) != counts.Steps || fates[problem.Excluded] != counts.Exclusions || fates[problem.Excluded]+fates[problem.Isolated] != counts.Splits+1 {
		t.Errorf("%+v and %v", counts, fates)
	}
	for _, found := range result.Found {
		if !slices.ContainsFunc(result.Visited, func(v problem.Visit) bool { return v.Fate == problem.Isolated && holds(v.Box, run.Background())(found) }) {
			t.Error("a root is in no isolating box")
		}
	}
}

func TestThreadsBudgetAndStop(t *testing.T) {
	system := fixture.Dense(rand.New(rand.NewPCG(4, 4)), 2, 5, 16)
	solve := func(ctx context.Context, config run.Config) (result outcome, err error) {
		err = run.Do(ctx, config, func(job *run.Job) error {
			result = solve(job, system, nil, true)
			return nil
		})
		return result, err
	}
	one, _ := solve(t.Context(), run.Config{Threads: 1})
	four, _ := solve(t.Context(), run.Config{Threads: 4})
	if one.Counts.Steps == 0 || one.Counts != four.Counts || fmt.Sprint(one.Visited) != fmt.Sprint(four.Visited) {
		t.Errorf("%+v with one thread, %+v with four", one.Counts, four.Counts)
	}
	if small, err := solve(t.Context(), run.Config{MaxMemory: 50_000}); err != nil || len(small.Undecided) == 0 {
		t.Errorf("a small budget gives %v and %d undecided boxes", err, len(small.Undecided))
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solve(stopped, run.Config{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled job gives %v", err)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, c := range []struct{ n, degree int }{{1, 100}, {2, 2}, {2, 10}, {3, 3}} {
		system := fixture.Dense(rand.New(rand.NewPCG(5, 5)), c.n, c.degree, 16)
		b.Run(fmt.Sprintf("variables=%d/degree=%d", c.n, c.degree), func(b *testing.B) {
			for b.Loop() {
				solve(run.Background(), system, nil, false)
			}
		})
	}
}
