package interval

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

var job = run.Background()

// written keeps the equations as they stand, as a user's are.
func written(t testing.TB, variables int, equations ...string) *problem.Problem {
	t.Helper()
	system, err := parse.Dialect{Vars: fixture.Names[:variables], IsRich: true}.Equations(job, equations)
	if err != nil {
		t.Fatal(err)
	}
	return &problem.Problem{System: mpoly.System{Vars: system.Vars, Polys: system.Polys}, Written: system.Written}
}

func within(domain []boxset.Interval) problem.Request {
	request := problem.Request{Width: boxset.Width{Bits: 64}}
	for _, side := range domain {
		request.Region = append(request.Region, boxset.Side{Re: side})
	}
	return request
}

func cube(variables int, side string) []boxset.Interval {
	return fixture.Box(slices.Repeat([]string{side}, variables)...)
}

// exactly solves by elimination. It returns nil for infinitely many roots.
func exactly(p *problem.Problem, request problem.Request) *boxset.Set {
	rational, _ := problem.New(p.System).Representation(job, false)
	if rational == nil {
		return nil
	}
	found, _ := rational.Roots(job, false)
	return request.Boxes(job, found, len(p.Vars))
}

func areSame(a, b boxset.Root) bool {
	return ball.BoxesOverlap(a.Point.Refine(job, 1500).Balls(), b.Point.Refine(job, 1500).Balls())
}

// checkCovered wants each true root among those found, or in a cell; and each root found once.
func checkCovered(t *testing.T, name string, progress problem.Progress, request problem.Request, truth *boxset.Set) {
	t.Helper()
	n := len(request.Region)
	found, cells := request.Boxes(job, progress.Found, n).Roots, progress.Undecided(len(progress.Found), request.Domain(n))
	for _, root := range found {
		if !slices.ContainsFunc(truth.Roots, func(other boxset.Root) bool { return other.Multiplicity == root.Multiplicity && areSame(root, other) }) {
			t.Errorf("%s: %v is no root of that multiplicity", name, root.Box)
		}
	}
	for _, root := range truth.Roots {
		if !slices.ContainsFunc(found, func(other boxset.Root) bool { return areSame(root, other) }) &&
			!slices.ContainsFunc(cells, func(cell []boxset.Side) bool {
				return algebraic.Root{Point: root.Point}.InRegion(job, cell, algebraic.Re)
			}) {
			t.Errorf("%s: the root %v is lost", name, root.Box)
		}
	}
}

// holdAgainstElimination checks the search at each pause, and reports whether it decided the domain alone.
func holdAgainstElimination(t *testing.T, p *problem.Problem, domain []boxset.Interval) (isDone, hasOnlySimpleRoots bool) {
	t.Helper()
	request := within(domain)
	truth := exactly(p, request)
	if truth == nil {
		return false, false
	}
	s, name := newSearch(job, p, request), fixture.Describe(p.System, domain)
	for isOver := false; !isOver && s.work < 3e8; {
		isOver = s.run(job, 8*s.work)
		for k, r := range s.roots {
			for _, other := range s.roots[:k] {
				if areSame(boxset.Root{Point: r.Point}, boxset.Root{Point: other.Point}) {
					t.Fatalf("%s: a root is there twice", name)
				}
			}
		}
		checkCovered(t, name, s.progress(), request, truth)
	}
	return s.isDone(), !slices.ContainsFunc(truth.Roots, func(root boxset.Root) bool { return root.Multiplicity > 1 })
}

func mustDecide(t *testing.T, p *problem.Problem, domain []boxset.Interval) {
	t.Helper()
	if isDone, areSimple := holdAgainstElimination(t, p, domain); areSimple && !isDone {
		t.Errorf("undecided: %s", fixture.Describe(p.System, domain))
	}
}

func TestDenseSystemsInRandomDomains(t *testing.T) {
	random, done := rand.New(rand.NewPCG(1, 16)), 0
	const trials = 120
	for range trials {
		n := 2 + random.IntN(2)
		if isDone, _ := holdAgainstElimination(t, problem.New(fixture.Dense(random, n, 1+random.IntN(5-n), 6)), fixture.RandomDomain(random, n)); isDone {
			done++
		}
	}
	if done < trials-4 {
		t.Errorf("only %d of %d were decided", done, trials)
	}
}

// plane returns a random linear form in the variables less an offset, with a constant that puts its zeros on the quarters.
func plane(random *rand.Rand, n, size int, offset string) string {
	form := fmt.Sprintf("%d/4", random.IntN(9)-4)
	for _, name := range fixture.Names[:n] {
		form += fmt.Sprintf(" + (%d)*(%s - %s)", random.IntN(2*size+1)-size, name, offset)
	}
	return "(" + form + ")"
}

func TestRootsOnEdgesAndCuts(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 16))
	for range 100 {
		n := 2 + random.IntN(2)
		var equations []string
		for range n {
			equations = append(equations, plane(random, n, 1, "0")+"*"+plane(random, n, 1, "0"))
		}
		domain := cube(n, []string{"0:1", "-1/2:1/4", "-1:0", "1/4:1/4"}[random.IntN(4)])
		domain[0] = fixture.Box("-1:1")[0]
		mustDecide(t, written(t, n, equations...), domain)
	}
	// The roots are at the very floats at which [0, 1] is cut.
	for lane := range 7 {
		cut := new(big.Rat).SetFloat64((float64(lane+1) + 0.0372) / 8)
		mustDecide(t, written(t, 2, fmt.Sprintf("(x - %s)*(x - y - 1/64)", cut), fmt.Sprintf("(y - %s)*(x + y - 7/5)", cut)), cube(2, "0:1"))
	}
}

func TestNearTangencies(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 16))
	for _, digits := range []int{6, 12, 16, 20, 33, 60, 150} {
		for _, sign := range []string{"+", "-"} {
			u := fmt.Sprintf("(3*x - %d*y - 1/7)", 1+random.IntN(5))
			v := fmt.Sprintf("(x + %d*y - 2/3)", 1+random.IntN(5))
			gap := fmt.Sprintf(" %s 1e-%d", sign, digits)
			p := written(t, 2, u+" + "+v+"^2 + "+u+"*"+v, u+" - "+v+"^2"+gap)
			mustDecide(t, p, cube(2, "-1:1"))
			mustDecide(t, problem.New(p.System), cube(2, "-1:1"))
			mustDecide(t, written(t, 3, "x^2 + y^2 + z^2 - 9", "x + 2*y + 2*z - 9"+gap, "y - z"), cube(3, "-5:5"))
		}
	}
}

func TestModelsFarFromTheOrigin(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 16))
	for trial := range 16 {
		n := 2 + trial%2
		var equations []string
		for range n {
			part := func() string { return plane(random, n, 20, "1000000.1") }
			equations = append(equations, fmt.Sprintf("%s*%s*%s + %s + 1/%d", part(), part(), part(), part(), 3+random.IntN(9)))
		}
		p, side := written(t, n, equations...), "999997:1000004"
		if n == 2 && trial%4 == 0 {
			side = "999000:3000000"
		}
		mustDecide(t, p, cube(n, side))
		mustDecide(t, problem.New(p.System), cube(n, side))
	}
}

func TestNumbersBeyondFloats(t *testing.T) {
	for _, c := range []struct{ first, second, side string }{
		{"x^2 - 2e-80", "x*y - 1e-80", "-1:1"},
		{"x^2 - 2e-800", "y - x", "0:1e-399"},
		{"x^2 - 2e800", "y - x", "1e400:2e400"},
		{"x^2 - 2e100", "y^3 - x", "0:1e60"},
		{"x - 1e400", "y - x", "0:1"},
		{"x^2 - 2 + 1e-500*y", "y^2 - 3", "0:2"},
		{"x^41 - 3", "y^2 - x", "-1e9:1e9"},
	} {
		mustDecide(t, written(t, 2, c.first, c.second), cube(2, c.side))
	}
}

func TestHalfBoundedDomains(t *testing.T) {
	for _, c := range []struct {
		equations, sides []string
	}{
		{[]string{"x^2 - x*y - y^2 - 1", "x^2 - 3*x*y + y^2 + 5"}, []string{"0:", "0:"}},
		{[]string{"x^2 - x*y - y^2 - 1e12", "x^2 - 3*x*y + y^2 + 5e12"}, []string{":", ":0"}},
		{[]string{"1000001*x - 1000000*y - 7e6", "x - y - 3"}, []string{"0:", "0:"}},
		// The largest coordinate is at the bounded end of its side.
		{[]string{"x + 100*y + 10", "x + 101*y - 4990"}, []string{"-1e6:", "300:"}},
		{[]string{"x^2 + y^2 - z^2 - 1", "x - 2*y + z/3 - 1e4", "x*y + z^2 - 1e9"}, []string{":", "1/3:", ":"}},
	} {
		mustDecide(t, written(t, len(c.sides), c.equations...), fixture.Box(c.sides...))
	}
	// The curves meet at infinity, so no bound on the roots is to be had.
	if isDone, _ := holdAgainstElimination(t, written(t, 2, "x^2 - y^2 - x", "x^2 - x*y - y - 1e5"), cube(2, "0:")); isDone {
		t.Error("a cell that reaches a root at infinity was decided")
	}
}

func TestExtraEquations(t *testing.T) {
	for _, c := range []struct {
		extra string
		roots int
	}{
		{"x^2 + y^2 - 5 + 3*(x*y - 1)", 4},
		{"(x + y)^2 - 7", 4},
		{"x^4 - 5*x^2 + 1", 4},
		{"(x + y)^2 - 7 + 1e-40", 0},
		{"(x + y)^2 - 7 + 1e-400", 0},
		{"(x - y)^2 - 3 + (x^2 - y^2)^2 - 21", 4},
	} {
		p := written(t, 2, "x^2 + y^2 - 5", "x*y - 1", c.extra)
		if answer := Solve(job, p, within(cube(2, "-3:3"))); answer.Kind != problem.Finite || len(answer.Boxes.Roots) != c.roots {
			t.Errorf("%s: %+v", c.extra, answer)
		}
	}
}

// No ball can show that the last equation holds, and no algebra is affordable.
func TestAnExtraEquationIsNotTakenOnTrust(t *testing.T) {
	system := fixture.BroydenTridiagonal(40).System
	nearly := mpoly.Add(system.Polys[7].Scale(new(big.Int).Lsh(big.NewInt(1), 5000)), mpoly.Constant(big.NewInt(1), 40))
	g := mpoly.Mul(job, nearly, mpoly.Variable(0, 40))
	s := newSearch(job, problem.New(system.WithEquations(g)), within(cube(40, "-1:0")))
	if s.run(job, 1e9); len(s.roots) > 0 || len(s.hopeless) != 1 {
		t.Errorf("%d roots, %d cells for algebra", len(s.roots), len(s.hopeless))
	}
}

func TestInequalitiesPrune(t *testing.T) {
	p, request := written(t, 2, "(x^2 - 2)*(x - y)", "(y^2 - 3)*(x - y)"), within(cube(2, "-3:3"))
	request.Inequalities = written(t, 2, "x - y - 1").Polys
	if answer := Solve(job, p, request); answer.Kind != problem.Finite || len(answer.Boxes.Roots) != 1 {
		t.Errorf("beside the line x = y: %+v", answer)
	}
}

func TestOnlyTheMultipleRootIsLeft(t *testing.T) {
	p := written(t, 2, "y - (x^2 - 2)^2*(x - 1)*(x + 1/2)", "y*(y + x - 9)")
	s := newSearch(job, p, within(fixture.Box("-1:3/2", "-1:1")))
	s.run(job, math.Inf(1))
	cells := s.progress().Cells
	if len(s.roots) != 2 || len(cells) != 1 {
		t.Fatalf("%d roots, %d cells", len(s.roots), len(cells))
	}
	if lo, hi := cells[0][0].Float64(); hi-lo > 1e-10 || lo > math.Sqrt2 || hi < math.Sqrt2 {
		t.Errorf("the cell has x in [%v, %v]", lo, hi)
	}
}

func TestCurvesEndTheSearch(t *testing.T) {
	for _, equations := range [][]string{{"x^2 + y^2 + z^2 - 1"}, {"x + y - z", "2*x + 2*y - 2*z"}, {"x*y", "y*z", "z*x"}} {
		s := newSearch(job, written(t, 3, equations...), within(cube(3, "-2:2")))
		if !s.run(job, 2e9) || s.isDone() {
			t.Errorf("%v: done %v after %d steps", equations, s.isDone(), s.steps)
		}
	}
}

func TestAComplexCurveIsNotHiddenWithoutADomain(t *testing.T) {
	for _, equations := range [][]string{{"(x^2 + y^2 + 1)*(x - 1)", "(x^2 + y^2 + 1)*(y - 1)"}, {"x^2 + y^2 + 1"}} {
		if answer := Solve(job, written(t, 2, equations...), problem.Request{}); answer.Kind != problem.Declined {
			t.Errorf("%v: %+v", equations, answer)
		}
	}
}

// The cell holds two roots, and Krawczyk's test proves the one at its middle.
func TestAProvedRootDecidesOnlyItsRegion(t *testing.T) {
	p := written(t, 2, "(x - 1)*(x - 1.01)", "y - x")
	s := newSearch(job, p, within(cube(2, "0.98:1.02")))
	if roots, v := s.prover.settle(job, s.open[0], []int32{0, 1}); v != unknown {
		t.Errorf("%d roots, verdict %d", len(roots), v)
	}
}

func TestTheFiltersCellsAreTakenOver(t *testing.T) {
	p, request := written(t, 2, "x^2 - 2", "y^2 - 3"), within(cube(2, "-2:2"))
	for _, root := range exactly(p, within(fixture.Box("0:2", "-2:2"))).Roots {
		if p.Progress == nil {
			p.Progress = &problem.Progress{Cells: [][]boxset.Interval{fixture.Box("-2:2", "1:2"), fixture.Box("-2:-1", "-2:2")}}
		}
		p.Progress.Found = append(p.Progress.Found, boxset.Found{Point: root.Point, Multiplicity: 1})
	}
	mustDecide(t, p, request.Domain(2))
}

func TestManyVariables(t *testing.T) {
	const n = 120
	for _, c := range []struct {
		system fixture.Guessed
		side   string
		roots  int
	}{{fixture.BroydenTridiagonal(n), "-100:100", 2}, {fixture.BroydenBanded(n), "-100:100", 1}, {fixture.DiscreteBoundary(n), "-100:100", 1}} {
		answer := SolveBeforePaths(job, problem.New(c.system.System), within(cube(n, c.side)))
		if answer.Kind != problem.Finite || len(answer.Boxes.Roots) != c.roots {
			t.Fatalf("%+v", answer)
		}
		if !slices.ContainsFunc(answer.Boxes.Roots, func(root boxset.Root) bool {
			x, _ := root.Box[0].Re.Float64()
			return math.Abs(x-c.system.Guess[0]) < 1e-9
		}) {
			t.Errorf("no root starts with %v", c.system.Guess[0])
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	system := fixture.Dense(rand.New(rand.NewPCG(5, 16)), 4, 3, 8)
	var first problem.Progress
	for _, threads := range []int{1, 2, 7} {
		err := run.Do(t.Context(), run.Config{Threads: threads}, func(job *run.Job) error {
			s := newSearch(job, problem.New(system), within(cube(4, "-50:50")))
			s.run(job, 2e7)
			if progress := s.progress(); threads == 1 {
				first = progress
			} else if len(progress.Cells) < 10 || len(progress.Found) != len(first.Found) || !reflect.DeepEqual(progress.Cells, first.Cells) {
				t.Errorf("%d threads leave %d cells, and one leaves %d", threads, len(progress.Cells), len(first.Cells))
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestASearchForIsolatedRootsGivesWayBesideASurface(t *testing.T) {
	p := written(t, 3, "(x^2 + y^2 + z^2 - 1)^2", "(x^2 + y^2 + z^2 - 1)*x", "(x^2 + y^2 + z^2 - 1)*y", "(x^2 + y^2 + z^2 - 1)*z")
	request := within(cube(3, "-2:2"))
	request.Isolated = true
	if answer, s := SolveBesideCurves(job, p, request), searchOf(job, p, request); answer.Kind != problem.Declined || s.work > cost.IntervalBudget/100 {
		t.Errorf("got %+v after %g of work", answer, s.work)
	}
}

func TestOnlyALargeSystemIsSearchedLongBesideCurves(t *testing.T) {
	small, large := written(t, 2, "x^3*y - x*y", "x^4 - x*y^2"), written(t, 3, "x^90*y - x*y", "x^90 - x*y^2", "x*z^90")
	if a, b := budgetBesideCurves(job, small, problem.Request{}), budgetBesideCurves(job, large, problem.Request{}); a > b/8 || b != cost.IntervalBudget {
		t.Errorf("the budgets are %g and %g", a, b)
	}
}

func BenchmarkSearchPrice(b *testing.B) {
	random := rand.New(rand.NewPCG(6, 16))
	circles := strings.Split("(x^2 - 1)*(x^2 - 3) + y/9,(y^2 - 1)*(y^2 - 3) + z/9,(z^2 - 1)*(z^2 - 3) + x/9", ",")
	for name, system := range map[string]mpoly.System{
		"dense": fixture.Dense(random, 4, 3, 8), "many roots": fixture.Parsed(b, circles...),
		"tridiagonal": fixture.BroydenTridiagonal(100).System, "banded": fixture.BroydenBanded(300).System,
	} {
		calibrate.Run(b, name, func() float64 {
			s := newSearch(job, problem.New(system), within(cube(len(system.Vars), "-10:10")))
			s.run(job, math.Inf(1))
			return s.work
		})
	}
}

func TestEveryPauseCoversTheRoots(t *testing.T) {
	for _, equations := range [][]string{{"y - (x^2 - 2)^2*(x - 1)", "y"}, {"x^2 - x*y - y^2 - 1e12", "x^2 - 3*x*y + y^2 + 5e12"}} {
		p, request := written(t, 2, equations...), within(cube(2, "0:"))
		s, truth := newSearch(job, p, request), exactly(p, request)
		for !s.run(job, s.work) {
			checkCovered(t, equations[0], s.progress(), request, truth)
		}
	}
}

// Each side would need a split of its own, so the charts come first.
func TestManyUnboundedSides(t *testing.T) {
	const n = 12
	random, system := rand.New(rand.NewPCG(7, 16)), mpoly.System{Vars: make([]string, n)}
	for range n {
		weights := make([]*big.Int, n)
		for j := range weights {
			weights[j] = big.NewInt(random.Int64N(41) - 20)
		}
		f := mpoly.LinearForm(weights)
		atOnes := fixture.Value(f, slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, n))
		system.Polys = append(system.Polys, mpoly.Sub(f, mpoly.Constant(atOnes.Num(), n)))
	}
	s := newSearch(job, problem.New(system), within(cube(n, ":")))
	if s.run(job, 1e9); !s.isDone() || len(s.roots) != 1 {
		t.Errorf("%d roots after %d steps", len(s.roots), s.steps)
	}
}

func TestAClusterHoldsItsCells(t *testing.T) {
	f := &frame{}
	at := func(lo, hi float64) cell { return cell{frame: f, box: []outward.Interval{{Lo: lo, Hi: hi}}} }
	joined := clusters([]cell{at(0, 1), at(100, 101), at(4, 5), at(2, 3)})
	if want := []cell{at(100, 101), at(0, 5)}; !reflect.DeepEqual(joined, want) {
		t.Errorf("%v", joined)
	}
}

// Whole lines of roots lie at infinity, so the search of the charts would never end.
func TestRootsAtInfinityEndTheNamedMethod(t *testing.T) {
	var equations []string
	for degree := 2; degree <= 5; degree++ {
		equations = append(equations, fmt.Sprintf("2*x^%d - 2*y^%[1]d + 2*z^%[1]d - 2*w^%[1]d - 1", degree))
	}
	if answer := Solve(job, written(t, 4, equations...), within(cube(4, "1/3:"))); answer.Kind != problem.Declined {
		t.Errorf("%+v", answer)
	}
}

func TestManyCellsAreHandedOverAsFew(t *testing.T) {
	const n, count = 500, 300
	s := &search{domain: cube(n, ":")}
	frames := [2]*frame{{axes: make([]axis, n)}, {axes: slices.Repeat([]axis{{exp: 1}}, n)}}
	for k := range count {
		s.open = append(s.open, cell{frame: frames[k/3%2], box: slices.Repeat([]outward.Interval{{Lo: float64(k), Hi: float64(k + 1)}}, n)})
	}
	for k := range 25 {
		s.roots = append(s.roots, root{around: slices.Repeat([]outward.Interval{{Lo: float64(-k - 9), Hi: float64(-k - 8)}}, n)})
	}
	progress := s.progress()
	cells := progress.Cells
	for _, r := range s.roots[len(progress.Found):] {
		s.open = append(s.open, cell{frame: frames[0], box: r.around})
	}
	if len(cells) > 20 || len(progress.Found) != 20 {
		t.Errorf("%d cells", len(cells))
	}
	for _, c := range s.open {
		side := c.axes[0].side(c.box[0])
		if !slices.ContainsFunc(cells, func(hull []boxset.Interval) bool { return hull[0].Lo.Cmp(side.Lo) <= 0 && hull[0].Hi.Cmp(side.Hi) >= 0 }) {
			t.Fatalf("no cell holds %v", side)
		}
	}
}

func TestRootsOnEdgesCanBePutLast(t *testing.T) {
	domain := fixture.Box("0:3", "-1:1")
	s := newSearch(job, written(t, 2, "x*(x - 1)*(x^2 - 2)*(x - 3)", "2*y - x/3"), within(domain))
	s.run(job, math.Inf(1))
	progress := s.progress()
	if inner := progress.PutEdgesLast(domain); inner != 2 || len(progress.Found) != 4 {
		t.Fatalf("%d of %d roots are off the edges", inner, len(progress.Found))
	}
	for k, root := range progress.Found {
		if x := root.Point.Balls()[0].Re.Mid.Float64(); (0.5 < x && x < 2) != (k < 2) {
			t.Errorf("root %d has x = %v", k, x)
		}
	}
}

func TestOneSideFarNarrowerThanTheOthers(t *testing.T) {
	p := written(t, 3, "(x - y - 3/10)*(1 + z^2)", "y - (x - y)^2/3 - 1/10 + 1e-120", "z^2 - y - 1")
	mustDecide(t, p, fixture.Box("0.42"+strings.Repeat("9", 98)+":0.43", "0:3", "-2:2"))
}
