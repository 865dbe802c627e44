package solve

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/problem/simplify"
	"lur/core/internal/run"
)

// written keeps the formulas. Its variables are the given letters.
func written(t testing.TB, letters, text string) *problem.Problem {
	t.Helper()
	system, err := parse.Dialect{Vars: strings.Split(letters, ""), IsRich: true}.Equations(job, strings.Split(text, ","))
	if err != nil {
		t.Fatal(err)
	}
	return &problem.Problem{System: mpoly.System{Vars: system.Vars, Polys: system.Polys}, Written: system.Written}
}

func regionOf(sides ...string) (region []boxset.Side) {
	for _, side := range fixture.Box(sides...) {
		region = append(region, boxset.Side{Re: side})
	}
	return region
}

// summary has the dimension if it is positive, and then the multiplicities.
func summary(answer problem.Answer) string {
	if answer.Kind == problem.Infinite {
		return fmt.Sprint("dimension ", answer.Dimension)
	}
	multiplicities := []int{}
	for _, root := range answer.Boxes.Roots {
		multiplicities = append(multiplicities, root.Multiplicity)
	}
	if slices.Sort(multiplicities); answer.Dimension > 0 {
		return fmt.Sprint("beside ", answer.Dimension, " ", multiplicities)
	}
	return fmt.Sprint(multiplicities)
}

type simplifiedCase struct {
	letters, text string
	request       problem.Request
	want          string
}

func checkSimplified(t *testing.T, cases []simplifiedCase) {
	t.Helper()
	for _, c := range cases {
		if c.request.Method == "" {
			c.request.Method = LUR
		}
		if got := summary(Solve(job, written(t, c.letters, c.text), c.request)); got != c.want {
			t.Errorf("%s, %s: got %s, want %s", c.text, c.request.Method, got, c.want)
		}
	}
}

var (
	realRoots     = problem.Request{}
	allRoots      = problem.Request{Complex: true}
	isolatedRoots = problem.Request{Complex: true, Isolated: true}
)

func within(method string, sides ...string) problem.Request {
	return problem.Request{Method: method, Region: regionOf(sides...)}
}

func TestPartsMultiply(t *testing.T) {
	checkSimplified(t, []simplifiedCase{
		{"xy", "x^3 - x^2, y^3", realRoots, "[3 6]"},
		{"xy", "x^2 + 1, y^2 + 2", allRoots, "[1 1 1 1]"},
		{"xyz", "x^2 + 1, y*z - 1", realRoots, "dimension 1"},
		{"xyzw", "x*w - 1, y*z - 1", realRoots, "dimension 2"},
		{"xyz", "x^2 - 2", realRoots, "dimension 2"},
		{"xyz", "x^2 - 2, x^3 - 2, y*z - 1", realRoots, "[]"},
		{"xy", "x^2 - 2, x^3 - 2", realRoots, "[]"},
		{"xyz", "x^2 - 2, y*z - 1", within(LUR, "5:6", ":", ":"), "dimension 1"},
		{"xyz", "x^2 - 2, y*z - 1", within(Auto, "5:6", ":", ":"), "[]"},
		// The first part has a line outside its bounds.
		{"xyz", "x*(x + y - 3), x*(x - y + 1)", within(Fractions, "1/2:3", "0:3", "0:1"), "dimension 2"},
		{"xy", "x^2 + 1, y^2 + 2", problem.Request{Complex: true, Region: []boxset.Side{{}, {Im: fixture.Box("0:")[0]}}}, "[1 1]"},
		{"xy", "x^2 + 1, y^2 + 2", problem.Request{Complex: true, Region: slices.Repeat([]boxset.Side{{Im: fixture.Box("0:")[0]}}, 2)}, "[1]"},
	})
}

func TestFactorsAddAndPowersMultiply(t *testing.T) {
	checkSimplified(t, []simplifiedCase{
		{"xy", "(x^2 + y^2 - 5)^3, (x*y - 1)^2", realRoots, "[6 6 6 6]"},
		{"xy", "(x - y)^2*(x^2 - 2), x*y - 2", realRoots, "[3 3]"},
		{"xy", "(x - y)*(x^2 + 2), x*y + 2", allRoots, "[2 2]"},
		{"xy", "(x - y)*(x - y - 2^-2000), x*y - 2", realRoots, "[1 1 1 1]"},
		{"xy", "(x - y)*(x - y - 2^-2000), x*y - x - y + 1 + (x - 1)^3", within(LUR, "1/2:2", "1/2:2"), "[1 1 2]"},
		{"xy", "x*(x + y - 1), x*(x - y)", realRoots, "dimension 1"},
		{"xyz", "x*y*(x + y), x*z, x*(y + z)", realRoots, "dimension 2"},
		// With an extra equation, the powers say nothing of the multiplicity.
		{"xy", "(x + y)^3, (x - y)^3, x*y", realRoots, "[5]"},
		{"xyz", "(x + y)^2, (x + y)^2*z + (x*z - 1)^3, (x*z - 1)^2*y, (x*z - 1)^2*(y + 1)", realRoots, "dimension 1"},
		// Two small curves share a line outside the bounds, and touch on an edge.
		{"xy", "(3*x + 6*y + 1)*(3*x - 3*y + 16)^2, (3*x + 6*y + 1)*x*(3*y - 16)^2", within(Auto, "-1/3:0", "4:7"), "[6]"},
		// The plane is outside the bounds, and the line is not.
		{"xyz", "x*(y - 1), x*(z - 1)", within(Fractions, "1:2", "0:2", "0:2"), "dimension 2"},
	})
}

func TestAFirstBlockWithRationalRootsSplitsTheRest(t *testing.T) {
	const rest = ", z^2 + x*w - y, w^2 + y*z - 3"
	checkSimplified(t, []simplifiedCase{
		{"xyzw", "x^2 + y^2 - 2, x*y - 1" + rest, allRoots, "[2 2 2 2 2 2 2 2]"},
		{"xyzw", "x*y - 1, x^2*y - x + 1" + rest, allRoots, "[]"},
		{"xzw", "x^2 - 1 - 2^-300, z^2 - x + 1, w^2 - z - 1", allRoots, "[1 1 1 1 1 1 1 1]"},
		// Above x = 1 lies a line, and above x = 2 a plane.
		{
			"xyzw", "x^2 - 3*x + 2, (x - 1)*y*z^6 + (x - 2)*w, (x - 1)*y*w^6 + (x - 2)*z, (x - 1)*y*z^3*w^3 + (x - 2)*(z + w)",
			within(Auto, "0:3/2", "2:3", "-1:1", "-1:1"), "dimension 2",
		},
	})
}

func TestIsolatedRootsOfSimplerSystems(t *testing.T) {
	checkSimplified(t, []simplifiedCase{
		{"xyz", "x^2 - 2, y^2 - 3", isolatedRoots, "beside 1 []"},
		{"xyz", "x*(x - 1), x*y^2, z^2 - 2", isolatedRoots, "beside 1 [2 2]"},
		// One branch has the point (0, 0), and the other a line through it.
		{"xy", "x*(y - x), x*(x + y)*(x - 3)", isolatedRoots, "beside 1 [1]"},
		{"xy", "x^2*(y - x)^3, x*(x + y)*(x - 3)^2", isolatedRoots, "beside 1 [6]"},
	})
}

func TestPartialRootsOfPartsAvoidUnseenOnes(t *testing.T) {
	p := written(t, "xyz", "(x^3 + y^3 - 1)*(x - 1 - 2^-10), (x^3 + y^3 - 1)*y, z^2 - 2")
	answer := Solve(job, p, problem.Request{Method: Homotopy, Partial: true, Width: boxset.Width{Bits: 1}, Given: p})
	if answer.Kind != problem.Partial || len(answer.Boxes.Roots) != 2 {
		t.Fatalf("kind %d, %s", answer.Kind, summary(answer))
	}
	for _, root := range answer.Boxes.Found() {
		if root.Isolation == nil || root.Isolation.Bits < 10 {
			t.Errorf("a box may meet the curve: %+v", root.Isolation)
		}
	}
}

func TestAnEliminatedCoordinateIsAsNarrowAsAsked(t *testing.T) {
	p := written(t, "xyz", "z - 2^900*x, x^2 - x*y - 1, y^2 + x*y + x^2*y - 7")
	request := within(Interval, "-9:9", "-9:9", ":")
	if radius := Solve(job, p, request).Boxes.Roots[0].Point.Refine(job, 3000).Balls()[2].Radius().Log2(); radius > -3000 {
		t.Errorf("the radius is 2^%d", radius)
	}
}

func TestARootOnTheEdgeOfAnInequalityStays(t *testing.T) {
	request := problem.Request{Inequalities: written(t, "x", "x^2 - 2").Polys}
	if o := (&driver{job: job}).gather(written(t, "x", "(x^2 - 2)*(x - 1)"), request, history{}); len(o.found) != 2 {
		t.Errorf("%d roots are left", len(o.found))
	}
}

func TestAStoppedRunShowsNoRootThatBranchesShare(t *testing.T) {
	request, shown := problem.Request{Method: LUR}, 0
	request.Proved = func(found []boxset.Found) { shown += len(found) }
	if got := summary(Solve(job, written(t, "xy", "(x - y)*(x^2 - 2), x*y - 2"), request)); got != "[2 2]" || shown > 0 {
		t.Errorf("%s, of which %d were shown", got, shown)
	}
}

func TestLinearEquationsCarryTheirBounds(t *testing.T) {
	const text = "x + 2*y - 1, y^2 - z - 4, z^2 - z + y^3*z"
	checkSimplified(t, []simplifiedCase{
		{"xyz", text, within(Interval, "-3:-2", ":", ":"), "[1]"},
		{"xyz", text, within(Interval, "-3:5", "-2:2", "0:0"), "[1 1]"},
		{"xyz", text, within(Interval, "-3:5", "0:", "0:0"), "[1]"},
		{"xyz", "x - 3, y*z - x", within(Interval, "0:2", "0:5", "0:5"), "[]"},
	})
}

// sameRoots compares narrow boxes.
func sameRoots(a, b problem.Answer) bool {
	return summary(a) == summary(b) && (a.Kind != problem.Finite || !slices.ContainsFunc(a.Boxes.Roots, func(root boxset.Root) bool {
		return !slices.ContainsFunc(b.Boxes.Roots, func(other boxset.Root) bool {
			meets := root.Multiplicity == other.Multiplicity && root.Point.IsReal() == other.Point.IsReal()
			for j, side := range root.Box {
				meets = meets && !side.Re.Intersection(other.Box[j].Re).IsEmpty() && !side.Im.Intersection(other.Box[j].Im).IsEmpty()
			}
			return meets
		})
	}))
}

// structured has powers, shared factors, linear and dependent equations, and variables that keep apart.
func structured(random *rand.Rand) string {
	atom := func() string {
		x, y := "xyz"[random.IntN(3):][:1], "xyz"[random.IntN(3):][:1]
		forms := []string{"%[1]s", "%[1]s - %[3]d", "%[1]s + 2*%[2]s - %[3]d", "%[1]s*%[2]s + %[3]d", "%[1]s^2 - %[2]s - %[3]d", "x + y - 3*z + %[3]d"}
		return "(" + fmt.Sprintf(forms[random.IntN(len(forms))], x, y, random.IntN(3)) + ")"
	}
	var equations []string
	for range 3 {
		equations = append(equations, []string{atom(), atom(), atom() + "*" + atom(), atom() + "^2", atom() + "^2*" + atom()}[random.IntN(5)])
	}
	if extra := equations[0] + "*" + atom() + " - 2*" + equations[1]; random.IntN(4) == 0 {
		equations = append(equations, extra)
	}
	return strings.Join(equations, ",")
}

func TestSimplifyingChangesNoAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	for trial := range 150 {
		text := structured(random)
		p := written(t, "xyz", text)
		request := problem.Request{Method: []string{Auto, LUR, Chains}[trial%3], Complex: random.IntN(2) == 0, Width: boxset.Width{Bits: 40}}
		if random.IntN(2) == 0 {
			p.Written = nil
		}
		if request.Method != Auto && random.IntN(2) == 0 {
			request.Region = regionOf("-1:2", "0:", ":1")
		}
		if got, want := Solve(job, p, request), solveSystem(job, p.System, request); !sameRoots(got, want) {
			t.Errorf("%s, %+v: got %s, want %s", text, request, summary(got), summary(want))
		}
	}
}

func TestSimplifiedRootsAnswerQuestions(t *testing.T) {
	// x = √2, y = √3, z = √6, and w is half their sum.
	for _, text := range []string{"x^2 - 2, y^2 - 3, z^2 - 6, 4*w^2 - 11 - 2*(z + x*z + y*z)", "x^2 - 2, y^2 - 3, z^2 - 6, 2*w - x - y - z"} {
		request := within(LUR, "0:", "0:", "0:", "0:")
		point := Solve(job, written(t, "xyzw", text), request).Boxes.Roots[0].Point
		poly := func(text string) mpoly.Poly { return written(t, "xyzw", text).Polys[0] }
		for g, want := range map[string]bool{
			"x*y - z": true, "x*z - 2*y": true, "x*y + x*z + y*z - z - 2*y - 3*x": true, "y*(x^2 - 2)": true, "2*w - x - y - z": true,
			"x*y + z": false, "2^1100*(x*y - z) + 1": false, "x - y": false, "y*(x^2 - 2) + 2^-1100*z": false,
		} {
			if point.Vanishes(job, poly(g)) != want {
				t.Errorf("%s: %s vanishes: %v", text, g, !want)
			}
		}
		if got := fmt.Sprint(algebraic.Coordinate{Root: algebraic.Root{Point: point}, Variable: 3}.MinimalPolynomial(job)); got != "[-23 -96 -88 0 16]" {
			t.Errorf("%s: w has the polynomial %s", text, got)
		}
		if got := fmt.Sprint(point.Annihilator(job, poly("x + y")).Primitive()); !strings.Contains(text, "4*w") && got != "[1 0 -10 0 1]" {
			t.Errorf("%s: x + y has the polynomial %s", text, got)
		}
		for _, z := range point.Refine(job, 300).Balls() {
			if z.Radius().Log2() > -300 {
				t.Errorf("%s: a ball is too wide", text)
			}
		}
	}
}

func TestSimplifiedRootsSeeTinyDifferences(t *testing.T) {
	// x and y are all but 1, or all but equal.
	rootOf := func(text string) boxset.Point {
		return Solve(job, written(t, "xyz", text), within(LUR, "0:", "0:", "0:")).Boxes.Roots[0].Point
	}
	if rootOf("z - 2*x, x^2 + y - 2 - 2^-3000, y^2 - x").Has(job, []*big.Rat{nil, nil, big.NewRat(2, 1)}, true) {
		t.Error("z is not 2")
	}
	point := rootOf("x^3 - 2, y^3 - 2 - 2^-3000, z^2 - 3")
	for _, g := range written(t, "xyz", "x - y, x^2 + x*y - 2*y^2").Polys {
		if point.Vanishes(job, g) {
			t.Errorf("%v does not vanish", g)
		}
	}
}

func TestBranchesTellCloseRootsApart(t *testing.T) {
	for text, want := range map[string]bool{
		"y*(y - 2^-3000), x^2 - 2 + y^2":               false,
		"y*(y - 2^-3000), (x^2 - 2)^2 + y - 2^-3000":   false,
		"(x^2 - 2)*(y^2 - 2), x - y + (x^2 - 2)*y^2/9": true,
		"(x^2 - 2)*(y^2 - 2), (x - y)^2":               true,
	} {
		branches := simplify.Factor(job, written(t, "xy", text)).Branches(job, fewBranches, 0)
		var points []boxset.Point
		for _, b := range branches {
			points = append(points, Solve(job, b.Problem, within(LUR, "1:2", "0:2")).Boxes.Roots[0].Point)
		}
		if branches[1].IsSame(job, points[1], points[0]) != want {
			t.Errorf("%s: the same: %v", text, !want)
		}
	}
	b := simplify.Factor(job, written(t, "xy", "(x - y)*(x^2 - 2), x*y - 2")).Branches(job, fewBranches, 0)[0]
	if roots := Solve(job, b.Problem, within(LUR, ":", ":")).Boxes.Roots; b.IsSame(job, roots[0].Point, roots[1].Point) {
		t.Error("two roots of a branch are one")
	}
}

func TestSignsKeepAProductShort(t *testing.T) {
	const letters = "abcdfghjklmnopqrstuvwxyz"
	for _, form := range []string{"%[1]c^2 - 2", "%[1]c^2 - %[1]c - 1"} {
		var equations, signs []string
		for _, x := range letters {
			equations, signs = append(equations, fmt.Sprintf(form, x)), append(signs, string(x))
		}
		p, request := written(t, letters, strings.Join(equations, ",")), problem.Request{Method: Auto}
		request.Inequalities = written(t, letters, strings.Join(signs, ",")).Polys
		err := run.Do(t.Context(), run.Config{MaxMemory: 1 << 28}, func(job *run.Job) error {
			if got := summary(Solve(job, p, request)); got != "[1]" {
				t.Errorf("%s: got %s", form, got)
			}
			return nil
		})
		if err != nil {
			t.Errorf("%s: %v", form, err)
		}
	}
}

func TestEliminatedCoordinatesAreExactOnlyIfTheyAre(t *testing.T) {
	for text, want := range map[string]string{
		"z - x - y, x^2 - 2, y^2 + 2*x*y + 2":                     "0",
		"z - x - y, x^2 - 2, y^2 + 2*x*y + 2 - 2^-400":            "<nil>",
		"z - 1 - 2^-400, x^2 - 2*z, y^2 - x*y - 5":                "<nil>",
		"2^200*(z - x) - 1, x^2 - x*y - 1, y^2 + x*y + x^2*y - y": "<nil>",
	} {
		root := Solve(job, written(t, "xyz", text), problem.Request{Method: LUR, Width: boxset.Width{Bits: 20}}).Boxes.Roots[0]
		got := "<nil>"
		if z := root.Box[2].Re; z.Lo.Cmp(z.Hi) == 0 && z.Lo.IsInt() {
			got = z.Lo.RatString()
		}
		if got != want {
			t.Errorf("%s: z is %s", text, got)
		}
	}
}

func TestAStoppedSimplificationKeepsItsRoots(t *testing.T) {
	const curves = "x^3 + y^2 - 2*x - 1, y^3 - x*y - 2"
	for _, text := range []string{
		"z^2 + 1, " + curves, "z - 2*x, z*y + " + curves, "z - 1, (x^3 + y^2 - 2*x - z)^2, y^3 - x*y - 2",
		"z - 1, (x^3 + y^2 - 2*x - z)*(x^3 + y - 5), y^3 - x*y - 2",
	} {
		var proved []boxset.Found
		request := problem.Request{Method: Homotopy, Complex: true, Width: boxset.Width{Bits: 40}}
		request.Proved = func(found []boxset.Found) { proved = append(proved, found...) }
		answer := Solve(job, written(t, "xyz", text), request)
		if shown := request.Answer(job, proved, 3, boxset.Proved); !sameRoots(shown, answer) {
			t.Errorf("%s: shows %s of %s", text, summary(shown), summary(answer))
		}
	}
}

func TestASearchOfAPartLeavesTheOthersUndecided(t *testing.T) {
	p := written(t, "xyzw", "x^2 + y^2 - 5, x*y - 1, z^3 + w^2 - 2, z*w - 1/2")
	request := within(Interval, "0:3", "0:3", "0:3", "0:3")
	var seen []func() problem.Progress
	request.Searching = func(progress func() problem.Progress) { seen = append(seen, progress) }
	answer := Solve(job, p, request)
	if len(seen) != 2 || len(answer.Boxes.Roots) != 4 {
		t.Fatalf("%d searches, %s", len(seen), summary(answer))
	}
	if first := seen[0](); len(first.Found) != 0 || len(first.Cells) < 2 || first.Cells[0][2].Lo != nil {
		t.Errorf("after the first part: %+v", first)
	}
	if last := seen[1](); !sameRoots(request.Answer(job, last.Found, 4, boxset.Proved), answer) {
		t.Errorf("after the last part: %+v", last)
	}
}

func TestAProbablePartMakesTheWholeProbable(t *testing.T) {
	const probable = "x*y - 3^500, x^2*y + x*y^2 + x - 1"
	for letters, text := range map[string]string{"xyz": "z^2 - 2, " + probable, "xy": "(x - 1)*(x*y - 3^500), x^2*y + x*y^2 + x - 1"} {
		for proof, want := range map[bool]boxset.Completeness{false: boxset.Probable, true: boxset.Proved} {
			if got := Solve(job, written(t, letters, text), problem.Request{Method: LUR, Proof: proof}).Completeness; got != want {
				t.Errorf("%s, proof %v: completeness %d", text, proof, got)
			}
		}
	}
	d := &driver{job: job, solves: maxProbableSolves}
	if got := d.gather(written(t, "xy", probable), problem.Request{Method: LUR}, history{}).Completeness; got != boxset.Proved {
		t.Errorf("after many problems, the completeness is %d", got)
	}
}

func TestAMultiplicityDoesNotOverflow(t *testing.T) {
	p := written(t, "abcdefgh", "a^256, b^256, c^256, d^256, e^256, f^256, g^256, h^256")
	err := run.Do(t.Context(), run.Config{}, func(job *run.Job) error {
		Solve(job, p, problem.Request{Method: Auto, Complex: true})
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "multiplicity") {
		t.Errorf("got %v", err)
	}
}

// daubechies has the conditions on a filter with so many vanishing moments, one of which follows from the others.
func daubechies(moments int) (equations []string) {
	sum := func(count int, term func(k int) string) string {
		terms := make([]string, count)
		for k := range terms {
			terms[k] = term(k)
		}
		return strings.Join(terms, " + ")
	}
	n := 2 * moments
	equations = append(equations, sum(n, func(k int) string { return fmt.Sprint("h", k) })+" = 2")
	for m := range moments {
		equations = append(equations,
			sum(n-2*m, func(k int) string { return fmt.Sprintf("h%d*h%d", k, k+2*m) })+fmt.Sprint(" = ", 2*max(0, 1-m)),
			sum(n, func(k int) string {
				return fmt.Sprintf("(%d)*(%v)*h%d", 1-2*(k%2), new(big.Int).Exp(big.NewInt(int64(k)), big.NewInt(int64(m)), nil), k)
			}))
	}
	return equations
}

func TestARedundantFilterStaysOnPaths(t *testing.T) {
	answer := Solve(job, problem.New(systemOf(t, daubechies(6)...)), problem.Request{Method: Auto, Complex: true})
	if len(answer.Boxes.Roots) != 32 || answer.Completeness != boxset.Proved || !slices.Equal(answer.Methods, []string{Homotopy}) {
		t.Errorf("%s by %q", summary(answer), answer.Methods)
	}
}

func TestAHypersurfaceSettlesTheVerdict(t *testing.T) {
	const surface, first, second = "(x*y + z^2 - 1)", "(x^2*y + z + 10^90)", "(x^2*y + y*z - 3)"
	for _, equations := range []string{
		// The count of the other branches is only probable.
		first + surface + ", " + second + surface + ", (x^2*y + x*z + 1)" + surface,
		// The first branch is only a curve.
		first + surface + ", " + first + surface + "x, " + second + surface,
	} {
		answer := Solve(job, written(t, "xyz", equations), problem.Request{Method: Auto, Complex: true})
		if answer.Kind != problem.Infinite || answer.Dimension != 2 || answer.Completeness != boxset.Proved {
			t.Errorf("%s: got %+v", equations, answer)
		}
	}
}
