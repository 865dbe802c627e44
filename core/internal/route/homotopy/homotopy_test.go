package homotopy

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

func parsed(t *testing.T, equations ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), equations, nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// eco has 2^(n-2) roots, and a Bezout number of 2 * 3^(n-2).
func eco(n int) (equations []string) {
	linear := "1"
	for k := 1; k < n; k++ {
		sum := fmt.Sprintf("x%d", k)
		for i := 1; i+k < n; i++ {
			sum += fmt.Sprintf("+x%d*x%d", i, i+k)
		}
		equations, linear = append(equations, fmt.Sprintf("(%s)*x%d-%d", sum, n, k)), linear+fmt.Sprintf("+x%d", k)
	}
	return append(equations, linear)
}

func cyclic(n int) (equations []string) {
	for length := 1; length <= n; length++ {
		var terms []string
		for i := range n {
			var factors []string
			for k := range length {
				factors = append(factors, fmt.Sprintf("x%d", (i+k)%n))
			}
			terms = append(terms, strings.Join(factors, "*"))
		}
		if length == n {
			terms = []string{terms[0] + "-1"}
		}
		equations = append(equations, strings.Join(terms, "+"))
	}
	return equations
}

// checkWhole counts the roots, and shows without the root set that they differ.
func checkWhole(t *testing.T, result outcome, want int) {
	t.Helper()
	job := run.Background()
	var boxes [][]ball.Complex
	for _, root := range result.Roots {
		root = root.Refine(job, 300)
		if boxes = append(boxes, root.Box()); !root.IsReal() {
			boxes = append(boxes, root.Conj().Box())
		}
	}
	if distinct := len(boxset.Clusters(job, boxes)); len(boxes) != want || distinct != want {
		t.Errorf("%d roots, %d of them distinct; want %d", len(boxes), distinct, want)
	}
}

func TestFindsAllSimpleRoots(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		roots     int
	}{
		"one variable":      {[]string{"x^7-3x+1"}, 7},
		"linear":            {[]string{"x+y-3", "x-y"}, 1},
		"no root":           {[]string{"x*y-1", "x*y-2"}, 0},
		"zero coordinates":  {[]string{"x*(x*y-1)", "y*(y-2)+x"}, 5},
		"cyclic":            {cyclic(5), 70},
		"beyond float64":    {[]string{"x^3-10^1200*y-10^1200", "10^900*z^2+y-5", "y^2+10^450*y*z-3"}, 12},
		"huge root":         {[]string{"(x-1)(x-2)(x-10^20)", "x*y-x-1"}, 3},
		"close roots":       {[]string{"(x-y-1)(x-y-1-10^-12)", "x^2+y^2-7"}, 4},
		"very close roots":  {[]string{"(x-y-1)(x-y-1-10^-25)", "x+2y-7"}, 2},
		"nearly real roots": {[]string{"(x-1)^2+10^-22", "y^2-x-1"}, 4},
		"cancellation":      {[]string{"(x-1)(x-2)(x-3)(x-4)(x-5)(x-6)(x-7)(x-8)(x-9)(x-10)(x-11)(x-12)(x-13)(x-14)(x-15)(x-16)(x-17)(x-18)", "y^2-x"}, 36},
	} {
		t.Run(name, func(t *testing.T) {
			result, ok := solve(run.Background(), parsed(t, c.equations...), problem.Request{Complex: true, Proof: true})
			if !ok || result.Completeness != boxset.Proved {
				t.Fatalf("solved: %v, completeness %d", ok, result.Completeness)
			}
			checkWhole(t, result, c.roots)
		})
	}
}

func TestDeclinesWhatItCannotFinish(t *testing.T) {
	for name, equations := range map[string][]string{
		"a bound of 0":     {"x^2-1", "x^3-1", "y*z-x"},
		"a curve":          cyclic(4),
		"curve and points": {"(x-y)(x-2)(x+5)", "(x-y)(y-7)"},
		"extra equation":   {"x^2-1", "y^2-1", "x-y"},
		"constant":         {"x*y-1", "3"},
	} {
		if _, ok := solve(run.Background(), parsed(t, equations...), allRoots); ok {
			t.Errorf("%s: solved", name)
		}
	}
}

func TestBezoutNeedsNoPrime(t *testing.T) {
	s := newSearch(run.Background(), problem.New(parsed(t, "x^3+y*z-2", "y^4-x*z+x-1", "z^2+3x*y-y")), allRoots)
	if result, ok := outcomeOf(s.run()); !ok || result.Completeness != boxset.Proved || s.counter.primes > 0 {
		t.Errorf("solved: %v, completeness %d, with %d primes", ok, result.Completeness, s.counter.primes)
	}
}

func TestMonodromySparesMostPaths(t *testing.T) {
	s, paths := newSearch(run.Background(), problem.New(parsed(t, eco(10)...)), allRoots), 0
	spoil(s, func(ends []track.End) { paths += len(ends) })
	result, _ := outcomeOf(s.runFrom(s.totalDegreeStart()))
	checkWhole(t, result, 256)
	if paths > s.shape.bezout()/8 {
		t.Errorf("%d paths, against %d from total degree", paths, s.shape.bezout())
	}
}

func TestKeepsToItsBudget(t *testing.T) {
	const budget = 1e6
	s := newSearch(run.Background(), problem.New(parsed(t, cyclic(6)...)), problem.Request{Complex: true, Budget: func(int) float64 { return budget }})
	if _, ok := outcomeOf(s.run()); ok || s.spent > 4*budget {
		t.Errorf("solved: %v, for %g", ok, s.spent)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	for _, equations := range [][]string{cyclic(5), eco(8)} {
		var boxes [2][][]ball.Complex
		for i, threads := range []int{1, 5} {
			if err := run.Do(context.Background(), run.Config{Threads: threads}, func(job *run.Job) error {
				result, _ := solve(job, parsed(t, equations...), allRoots)
				for _, root := range result.Roots {
					boxes[i] = append(boxes[i], slices.Concat(root.Box(), root.Region()))
				}
				return nil
			}); err != nil {
				t.Fatal(err)
			}
		}
		if len(boxes[0]) == 0 || !reflect.DeepEqual(boxes[0], boxes[1]) {
			t.Errorf("the certificates of %v differ", equations)
		}
	}
}

func solve(job *run.Job, system mpoly.System, request problem.Request) (outcome, bool) {
	if !applies(system) {
		return outcome{}, false
	}
	return outcomeOf(newSearch(job, problem.New(system), request).run())
}

var allRoots = problem.Request{Complex: true}

type outcome struct {
	Roots        []*krawczyk.Root
	Completeness boxset.Completeness
}

func outcomeOf(roots []*krawczyk.Root, completeness boxset.Completeness) (outcome, bool) {
	return outcome{roots, completeness}, completeness != boxset.Unknown
}
