package core_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core"
)

// near takes the values in the order of the variables, and "a:b" for a + bi.
func near(values ...string) core.Option {
	var re, im []*big.Rat
	for _, value := range values {
		a, b, _ := strings.Cut(value+":0", ":")
		b, _, _ = strings.Cut(b, ":")
		re, im = append(re, rat(a)), append(im, rat(b))
	}
	return core.WithNear(nil, re, im)
}

func mustConfirm(t *testing.T, system *core.System, boxes *core.BoxSet, options ...core.Option) *core.Verification {
	t.Helper()
	data, _ := boxes.MarshalJSON()
	v, err := core.Verify(t.Context(), system, bytes.NewReader(data), options...)
	if err != nil || !v.IsConfirmed() {
		t.Fatalf("%v\n%v\n%v, %v", system, boxes, v, err)
	}
	return v
}

func rootless(t *testing.T, system *core.System, options ...core.Option) core.Guess {
	t.Helper()
	boxes, err := core.Solve(t.Context(), system, options...)
	stopped, ok := errors.AsType[*core.IncompleteError](err)
	if !ok || stopped.Answer.Len() > 0 || len(stopped.Answer.Undecided()) != 1 || len(stopped.Answer.Guesses()) != 1 {
		t.Fatalf("%.200v: got %v, %v", system, boxes, err)
	}
	mustConfirm(t, system, stopped.Answer)
	return stopped.Answer.Guesses()[0]
}

func TestGuessesLeadToTheirRoots(t *testing.T) {
	all := core.WithComplex(true)
	for _, c := range []struct {
		name, system, zero string
		multiplicity       int
		distance           float64
		options            []core.Option
	}{
		{"plain", "x^2 + y^2 = 1, x = y", "x - sqrt(1/2)", 1, 0.2929, []core.Option{near("1", "0.5")}},
		{"exact", "x^2 = 4, 3y = 1", "x - 2", 1, 0, []core.Option{near("2", "1/3")}},
		{"singular start", "x^2 = 2", "x^2 - 2", 1, 1.4142, []core.Option{near("0")}},
		{"singular start in one variable", "x*y = 1, x + y = 3", "x*y - 1", 1, 1.618, []core.Option{near("1", "1")}},
		{"overshoot", "x^21 = 1", "x - 1", 1, 0.5, []core.Option{near("0.5")}},
		{"far guess", "x^2 = 2", "x - sqrt(2)", 1, 1e40, []core.Option{near("1e40")}},
		{"far origin", "(x - 1e6)^9 - (y + 1e6)^7 = 2, x + y = 0", "x - 1000001", 1, 0.1, []core.Option{near("1000001.1", "-1000001.05")}},
		{"scaled equations", "1e200x^2 + y = 2e200, y^2 - 3 = x/1e300", "0", 1, 0.4142, []core.Option{near("1", "2")}},
		{"scaled variables", "x^2 = 2e80, x*y^3 = 1e-80", "0", 1, 4.142e39, []core.Option{near("1e40", "1e-40")}},
		{"nearly parallel", "x + y = 2, x + (1 + 1e-40)y = 2 + 1e-40", "x - 1", 1, 0.5, []core.Option{near("0.5", "1.25")}},
		{"triple root", "(x^2 - 2)^3 (x - 3)", "x^2 - 2", 3, 0.1142, []core.Option{near("1.3")}},
		{"on a double root", "x^2, y = 1", "x", 2, 0, []core.Option{near("0", "1")}},
		{"tangent", "x^2 + y^2 = 1, y = 1", "x", 2, 0.1, []core.Option{near("0.1", "0.9")}},
		{"double complex root", "(x^2 + 1)^2", "x + sqrt(-1)", 2, 0.1, []core.Option{all, near("0.1:-1")}},
		{"complex guess", "x^3 = 1, y = x^2", "2x + 1 + sqrt(-3)", 1, 0.134, []core.Option{all, near("-0.5:-1", "-0.5:1")}},
		{"real guess, complex root", "x^2 + 1", "x^2 + 1", 1, 1.4142, []core.Option{all, near("1")}},
		{"complex guess, real root", "x^2 = 2", "x - sqrt(2)", 1, 0.1, []core.Option{all, near("1.41421356:0.1")}},
		{"radical and divisor", "x^2 + 1/y = sqrt(5), x*y = 1", "x^2 + x - sqrt(5)", 1, 0.0767, []core.Option{near("1", "1")}},
		{"complex coefficients", "(x - 2)(x - sqrt(-1))", "x - 2", 1, 0.1, []core.Option{near("2.1")}},
		{"beside a curve", "(x - y)(x^2 - 2), (x - y)(y - 5)", "y - 5", 1, 0.1, []core.Option{near("1.4", "5.1")}},
		{"on an edge", "x^2 = 4", "x - 2", 1, 1, []core.Option{near("1"), core.WithBounds("x", rat("2"), nil)}},
		{"more equations", "x^2 = 2, y^2 = 3, x*y = sqrt(6), x^4 + y^4 = 13", "x^2 - 2", 1, 0.4142, []core.Option{near("1", "2")}},
		{"more complex equations", "x^2 = -2, y^2 = -3, x^2*y^2 = 6", "x^2 + 2", 1, 0.4142, []core.Option{all, near("0:1", "0:2")}},
	} {
		t.Run(c.name, func(t *testing.T) {
			system := mustParse(t, c.system)
			boxes := mustSolve(t, system, c.options...)
			checkBoxes(t, boxes, core.DefaultBits)
			g := boxes.Guesses()[0]
			if boxes.Status() != core.StatusPartial || boxes.Completeness() != core.Unknown || boxes.Len() != 1 || g.Root != 0 || g.Held != nil ||
				boxes.Root(0).Multiplicity() != c.multiplicity || math.Abs(g.Distance-c.distance) > 1e-3*c.distance {
				t.Fatal(boxes)
			}
			if re, im, err := boxes.Root(0).Sign(t.Context(), c.zero); re != 0 || im != 0 || err != nil {
				t.Errorf("%s is not 0 at %v: %v", c.zero, boxes, err)
			}
			mustConfirm(t, system, boxes)
		})
	}
}

func TestGuessesWithoutARootSayWhy(t *testing.T) {
	for _, c := range []struct {
		system, reason string
		conflicting    []int
		options        []core.Option
	}{
		{"x^2 + 1", "local minimum", []int{0}, []core.Option{near("1")}},
		{"x^2 + 1e-60", "", nil, []core.Option{near("1")}},
		{"(x^2 + 1e-60)(x - 100)", "", nil, []core.Option{near("0.1")}},
		{"x^2 + y^2 = 1, z = 3, x = 2", "local minimum", []int{0, 2}, []core.Option{near("1", "1", "1")}},
		{"x + y = 1, z = 3, x + y = 2", "do not hold", []int{0, 2}, []core.Option{near("1", "1", "1")}},
		{"x = 1, y = 2, z = 3, x + y = 3 + 1e-16", "", []int{0, 1, 3}, []core.Option{near("1.1", "2.1", "3.1")}},
		{"x^2 = 2, y^2 = 3, x^2*y^2 = 6 + 1e-500", "", nil, []core.Option{near("1", "2")}},
		{"x^2 + y^2 = 1", "held", nil, []core.Option{near("2", "2")}},
		{"x^2 = 2", "outside the domain", nil, []core.Option{near("1"), core.WithBounds("x", nil, rat("1.4"))}},
		{"x^2 = 2", "fails the condition x^2 != 2", nil, []core.Option{near("1"), core.WithCondition("x > 0"), core.WithCondition("x^2 != 2")}},
		{"(x^2 - 1)/(x - 1)", "divisor", nil, []core.Option{near("1.1")}},
		{"x^2 = sqrt(-1)", "is not real", nil, []core.Option{near("1")}},
	} {
		g := rootless(t, mustParse(t, c.system), c.options...)
		if g.Root != -1 || g.Reason == "" || !strings.Contains(g.Reason, c.reason) || c.conflicting != nil && !slices.Equal(g.Conflicting, c.conflicting) {
			t.Errorf("%s: %+v", c.system, g)
		}
	}
}

func TestBadGuessesAreRefused(t *testing.T) {
	one := rat("1")
	for want, options := range map[string][]core.Option{
		"the guess has no value for y":     {core.WithNear([]string{"x"}, []*big.Rat{one}, nil)},
		"two values for x":                 {core.WithNear([]string{"x", "x"}, []*big.Rat{one, one}, nil)},
		`a value for "z"`:                  {core.WithNear([]string{"x", "z"}, []*big.Rat{one, one}, nil)},
		"no finite number for y":           {core.WithNear(nil, []*big.Rat{one, new(big.Rat).SetFloat64(math.NaN())}, nil)},
		"2 real parts and 1 imaginary":     {core.WithNear(nil, []*big.Rat{one, one}, []*big.Rat{one})},
		"guess 2 (counted from 1) needs":   {near("1", "1"), near("1")},
		"not real":                         {near("1", "1:1")},
		"looks for all roots":              {near("1", "1"), core.WithMethod(core.MethodLUR)},
		"cannot prove that no root is mis": {near("1", "1"), core.WithProof(true)},
	} {
		wantRefusal(t, "x^2 = 2, y = 1", want, options...)
	}
	if _, err := mustRepresent(t, mustParse(t, "x^2 = 2, y = 1")).Project(t.Context(), 1, near("1", "1")); err == nil {
		t.Error("a projection passed over a guess")
	}
}

func TestARepresentationTakesGuesses(t *testing.T) {
	boxes := mustSolve(t, mustRepresent(t, mustParse(t, storedSystem)), near("1.4", "-1"))
	if boxes.Status() != core.StatusPartial || boxes.Len() != 1 || boxes.Root(0).Coordinate(1).Re().Hi().Sign() >= 0 {
		t.Error(boxes)
	}
}

func TestHeldVariablesKeepTheirGuesses(t *testing.T) {
	const long = "0.123456789012345678901234567890123456789"
	system := mustParse(t, "x^2 + y^2 = 1")
	boxes := mustSolve(t, system, core.WithComplex(true), core.WithBits(0),
		near("1", long), near(long, "1"), near("1.01", long), near("1", long+"1"), near("1", "0.1:1e-30"), near("1", "0.1:-1e-30"))
	checkBoxes(t, boxes, 0)
	finer, err := boxes.Refine(t.Context(), core.WithBits(300), core.WithRelative(true))
	if err != nil || boxes.Len() != 5 || boxes.Guesses()[0].Root != boxes.Guesses()[2].Root {
		t.Fatal(boxes, err)
	}
	for k, want := range []struct {
		variable int
		re, im   string
	}{{1, long, "0"}, {0, long, "0"}, {1, long, "0"}, {1, long + "1", "0"}, {1, "0.1", "1e-30"}, {1, "0.1", "-1e-30"}} {
		for _, set := range []*core.BoxSet{boxes, finer} {
			g := set.Guesses()[k]
			side := set.Root(g.Root).Coordinate(want.variable)
			if !slices.Equal(g.Held, system.Variables()[want.variable:][:1]) || width(side.Re()).Sign() != 0 || width(side.Im()).Sign() != 0 ||
				!holds(side.Re(), rat(want.re)) || !holds(side.Im(), rat(want.im)) {
				t.Errorf("guess %d: %v", k, set)
			}
		}
	}
	mustConfirm(t, system, finer)
	mustConfirm(t, system, boxes, core.WithMethod(core.MethodLUR))
}

func TestGuessesThatHoldOtherVariablesMayShareARoot(t *testing.T) {
	boxes := mustSolve(t, mustParse(t, "x^2 + y^2 = 25"), near("3", "6"), near("6", "4"))
	if g := boxes.Guesses(); boxes.Len() != 1 || slices.Equal(g[0].Held, g[1].Held) || g[1].Root != 0 || g[1].Distance != 3 {
		t.Error(boxes)
	}
}

// The exact route counts the roots in each box.
func TestABoxNearAGuessHoldsOneRoot(t *testing.T) {
	for _, c := range [][2]string{
		{"(x^2 - 2)(x^2 - 2 - 1e-40)", "1.4"},
		{"(x^2 - 2)^2 (x^2 - 2 - 1e-6)", "1.4"},
		{"(x^2 - 2)^2 (x^2 - 2 - 1e-20)", "1.4"},
		{"(x^2 - 2)(1000x - 1415)", "1.4"},
	} {
		system := mustParse(t, c[0])
		boxes := mustSolve(t, system, near(c[1]), core.WithBits(0))
		again, _ := boxes.Refine(t.Context(), core.WithBits(1))
		mustConfirm(t, system, boxes, core.WithMethod(core.MethodLUR))
		mustConfirm(t, system, again, core.WithMethod(core.MethodLUR))
	}
}

func TestCloseRootsOfGuessesStayApart(t *testing.T) {
	boxes := mustSolve(t, mustParse(t, "(x^2 - 2)(x^2 - 2 - 1e-30)"), near("1.4"), near("1.5"), near("1.3"), core.WithBits(0))
	if g := boxes.Guesses(); boxes.Len() != 2 || g[0].Root != 0 || g[1].Root != 1 || g[2].Root != 0 {
		t.Error(boxes)
	}
}

// strip is a row of triangles in 2*count unknowns, with a guess. Its coordinates are irrational.
func strip(count int) (equations []string, guess core.Option) {
	var names []string
	var values []*big.Rat
	place := func(k int, axis string) string {
		if k < 2 {
			return map[string][]string{"x": {"1000000", "1000020"}, "y": {"0", "32"}}[axis][k]
		}
		return fmt.Sprint(axis, k)
	}
	for k := 2; k < count+2; k++ {
		for back, square := range []string{"1424.01", "1600"} {
			equations = append(equations, fmt.Sprintf("(%s - %s)^2 + (%s - %s)^2 - %s", place(k, "x"), place(k-1-back, "x"), place(k, "y"), place(k-1-back, "y"), square))
		}
		names = append(names, place(k, "x"), place(k, "y"))
		values = append(values, big.NewRat(int64(10000000+200*k+k%3), 10), big.NewRat(int64(320*(k%2)-k%5), 10))
	}
	return equations, core.WithNear(names, values, nil)
}

func TestALargeSketch(t *testing.T) {
	equations, guess := strip(40)
	parse := func(lines ...[]string) *core.System { return mustParse(t, strings.Join(slices.Concat(lines...), "\n")) }
	sum := fmt.Sprintf("(%s)(x7 + 1) + 2(%s)", equations[10], equations[21])
	for _, c := range []struct {
		system    *core.System
		held      int
		dependent []int
	}{
		{parse(equations), 0, nil},
		{parse(equations[3:]), 3, nil},
		{parse(equations, []string{sum}), 0, []int{10, 21, 80}},
		{parse([]string{sum}, equations), 0, []int{0, 11, 22}},
		{parse(equations[:79], equations[5:6]), 1, []int{5, 79}},
	} {
		boxes := mustSolve(t, c.system, guess)
		if g := boxes.Guesses()[0]; g.Distance > 1 || len(g.Held) != c.held || !slices.Equal(g.Dependent, c.dependent) {
			t.Errorf("%+v", g)
		}
		if v := mustConfirm(t, c.system, boxes); !slices.Equal(v.Methods, []core.Method{core.MethodNear}) {
			t.Error(v)
		}
	}
	if g := rootless(t, parse(equations, []string{"(x9 - x6)^2 + (y9 - y6)^2 = 4630"}), guess); !slices.Equal(g.Conflicting, []int{10, 12, 13, 14, 15, 80}) {
		t.Errorf("%+v", g)
	}
	apart := strings.Replace(equations[41], "1600", "40000", 1)
	if g := rootless(t, parse(equations[:41], []string{apart}, equations[42:]), guess); !slices.Contains(g.Conflicting, 41) || len(g.Conflicting) > 5 {
		t.Errorf("%+v", g)
	}
	tangent := "(x41 - x40 - 20)^2"
	if g := rootless(t, parse(equations[:79], []string{tangent}), guess); !strings.Contains(g.Reason, "singular") || g.Conflicting != nil {
		t.Errorf("%+v", g)
	}
	// No ball that is tried tells this from a sum of the others.
	if g := rootless(t, parse(equations, []string{sum + " + 1e-600"}), guess); !strings.Contains(g.Reason, "too dear") || !slices.Equal(g.Dependent, []int{10, 21, 80}) {
		t.Errorf("%+v", g)
	}
}

// A rigid grid has more equations than it needs. They are no sums of others, but its corners are rational.
func TestAnOverBracedGrid(t *testing.T) {
	equations, names, values := []string{"x0_0, y0_0, y1_0"}, []string{}, []*big.Rat{}
	for i := range 4 {
		for j := range 4 {
			names = append(names, fmt.Sprintf("x%d_%d", i, j), fmt.Sprintf("y%d_%d", i, j))
			values = append(values, big.NewRat(int64(30*i+j%2), 10), big.NewRat(int64(40*j-i%3), 10))
			for _, bar := range [][3]int{{1, 0, 9}, {0, 1, 16}, {1, 1, 25}, {1, -1, 25}} {
				if k, l := i+bar[0], j+bar[1]; k < 4 && 0 <= l && l < 4 {
					equations = append(equations, fmt.Sprintf("(x%d_%d - x%d_%d)^2 + (y%[1]d_%d - y%d_%d)^2 = %d", i, j, k, l, bar[2]))
				}
			}
		}
	}
	boxes := mustSolve(t, mustParse(t, strings.Join(equations, ", ")), core.WithNear(names, values, nil))
	if g := boxes.Guesses()[0]; g.Distance != 0.2 || g.Held != nil || len(g.Dependent) != len(equations)-1 {
		t.Errorf("%+v", g)
	}
}

// Guesses close to the roots of the exact route lead to those roots, wherever the origin is.
func TestGuessesAgreeWithTheExactRoute(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	for round := range 30 {
		variables, offset := []string{"x", "y", "z"}[:1+round%3], []int{0, 1000000}[round/3%2]
		var equations []string
		for range variables {
			terms := []string{fmt.Sprint(1 + random.IntN(9))}
			for range 2 + 2*len(variables) {
				term := fmt.Sprint(random.IntN(19) - 9)
				for range 1 + random.IntN(5-len(variables)) {
					term += fmt.Sprintf("*(%s - %d)", variables[random.IntN(len(variables))], offset)
				}
				terms = append(terms, "("+term+")")
			}
			equations = append(equations, fmt.Sprintf("1e%d*(%s)", 30*random.IntN(3), strings.Join(terms, " + ")))
		}
		if round%5 == 0 {
			equations = append(equations, fmt.Sprintf("x*%s - %s", equations[0], equations[len(equations)-1]))
		}
		system, all := mustParse(t, strings.Join(equations, ", "), core.WithVariables(variables...)), core.WithComplex(round%2 == 0)
		exact, err := core.Solve(t.Context(), system, all, core.WithMethod(core.MethodLUR))
		if err != nil || exact.Len() == 0 {
			continue
		}
		options := []core.Option{all, core.WithBits(random.IntN(2) * 80)}
		for _, root := range slices.Concat(exact.Roots(), exact.Roots()) {
			var re, im []*big.Rat
			for _, side := range root.Box() {
				re, im = append(re, new(big.Rat).Add(side.Re().Lo(), big.NewRat(random.Int64N(201)-100, 1e7))), append(im, side.Im().Lo())
			}
			options = append(options, core.WithNear(nil, re, im))
		}
		boxes := mustSolve(t, system, options...)
		checkBoxes(t, boxes, 0)
		for k, g := range boxes.Guesses() {
			if want := exact.Root(k % exact.Len()); boxes.Len() != exact.Len() || g.Root < 0 || g.Distance > 2e-5 ||
				!overlap(intervals(boxes.Root(g.Root)), intervals(want)) || boxes.Root(g.Root).Multiplicity() != want.Multiplicity() {
				t.Fatalf("%v\n%v\n%v", system, exact, boxes)
			}
		}
		mustConfirm(t, system, boxes)
		if alone := mustSolve(t, system, append(options, core.WithThreads(1))...); alone.String() != boxes.String() {
			t.Errorf("one thread gives %v, and several %v", alone, boxes)
		}
	}
}

// Wherever a wild guess leads, the exact route confirms it.
func TestWildGuessesGiveOnlyRoots(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 2))
	factors := []string{"x - y", "x^2 - 2", "x*y - 1", "y^2 + 1", "x^2 + y^2 - 1", "y - 1", "x + y - sqrt(2)", "x", "x^2 - y^3"}
	found := 0
	for round := range 80 {
		var equations []string
		for range 1 + random.IntN(3) {
			equations = append(equations, fmt.Sprintf("(%s)*(%s)", factors[random.IntN(len(factors))], append(factors, "1", "1", "1")[random.IntN(len(factors)+3)]))
		}
		system := mustParse(t, strings.Join(equations, ", "), core.WithVariables("x", "y"))
		value := func() string { return fmt.Sprintf("%d/4:%d/2", random.IntN(17)-8, round%2*(random.IntN(3)-1)) }
		boxes, err := core.Solve(t.Context(), system, core.WithComplex(round%2 == 1), near(value(), value()), near(value(), value()))
		if err != nil {
			if !strings.Contains(err.Error(), "none of the 2 guesses") {
				t.Errorf("%v: %v", system, err)
			}
			continue
		}
		found++
		checkBoxes(t, boxes, core.DefaultBits)
		mustConfirm(t, system, boxes)
		for _, root := range boxes.Roots() {
			for _, equation := range equations {
				if re, im, err := root.Sign(t.Context(), equation); re != 0 || im != 0 || err != nil {
					t.Errorf("%s is not 0 in %v: %v", equation, boxes, err)
				}
			}
		}
	}
	if found < 40 {
		t.Errorf("only %d systems gave a root", found)
	}
}

func TestAStopKeepsTheRootsOfEarlierGuesses(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := append(slices.Repeat([]core.Option{near("1")}, 20000), core.WithThreads(1), core.WithProgress(func(p core.Progress) {
		if p.Done >= 3 {
			cancel()
		}
	}))
	_, err := core.Solve(ctx, mustParse(t, "x^2 = 2"), options...)
	stopped, ok := errors.AsType[*core.IncompleteError](err)
	if !ok || !errors.Is(err, context.Canceled) || stopped.Answer.Status() != core.StatusIncomplete {
		t.Fatal(err)
	}
	if g := stopped.Answer.Guesses(); stopped.Answer.Len() != 1 || g[0].Root != 0 || !strings.Contains(g[len(g)-1].Reason, "stopped") {
		t.Errorf("%.500v", stopped.Answer)
	}
}

func TestFalsePartialAnswersAreRefuted(t *testing.T) {
	const circle, both = "x^2 + y^2 = 1", "x^2 + y^2 = 1, x = y"
	answer := func(box, multiplicity, held, more string) string {
		return `{"kind":"answer","format":1,"status":"partial","variables":["x","y"],"complex":false,"completeness":"unknown",` + more +
			`"roots":[{"real":true,"multiplicity":` + multiplicity + `,"box":[` + box + `]}],"guesses":[0],"near":[{"distance":0,"held":[` + held + `]}]}`
	}
	side := func(lo, hi string) string {
		return fmt.Sprintf(`{"re":[%q,%q],"im":["0","0"]}`, rat(lo).RatString(), rat(hi).RatString())
	}
	square := func(lo, hi string) string { return side(lo, hi) + "," + side(lo, hi) }
	tight := square("0.707106781186547", "0.707106781186548")
	for _, c := range []struct{ system, answer, refuted string }{
		{both, answer(tight, "1", "", ""), ""},
		{both, answer(square("0", "1"), "1", "", ""), ""},
		{circle, answer(side("0.6", "0.6")+","+side("0", "1"), "1", `"x"`, ""), ""},
		{both, answer(square("0.707106781186548", "0.707106781186549"), "1", "", ""), "existence"},
		{both, answer(square("2", "3"), "1", "", ""), "existence"},
		{both, answer(tight, "1", "", `"where":["x < 0"],`), "existence"},
		{both, answer(tight, "1", "", `"domain":[`+square("-1", "0")+`],`), "existence"},
		{both, answer(square("-1", "2"), "1", "", ""), "uniqueness"},
		{both, answer(square("-2", "0.707106781186548"), "1", "", ""), "uniqueness"},
		{both, answer(tight, "2", "", ""), "multiplicities"},
		{circle, answer(side("0.6", "0.6")+","+side("-1", "2"), "1", `"x"`, ""), "uniqueness"},
		{circle, answer(tight, "1", "", ""), "error"},
		{circle, answer(tight, "1", `"x"`, ""), "error"},
		{both, strings.Replace(answer(tight, "1", "", ""), `"unknown"`, `"proved"`, 1), "error"},
		{both, strings.Replace(answer(tight, "1", "", ""), `"guesses":[0]`, `"guesses":[1]`, 1), "error"},
		{both, strings.NewReplacer(`"partial"`, `"incomplete"`, `"completeness":"unknown",`, "").Replace(answer(tight, "1", "", "")), "completeness"},
	} {
		v, err := core.Verify(t.Context(), mustParse(t, c.system), strings.NewReader(c.answer))
		refuted := "error"
		if err == nil {
			refuted = ""
			for _, claim := range v.Claims {
				if !claim.Holds {
					refuted += claim.Name
				}
			}
		}
		if refuted != c.refuted {
			t.Errorf("%s: want %q, got %v, %v", c.answer, c.refuted, v, err)
		}
	}
}

func TestAStoredPartialAnswerOpens(t *testing.T) {
	v, err := core.Verify(t.Context(), mustParse(t, "x^2 + y^2 = 1"), bytes.NewReader(sample(t, "answer-near-1.json")))
	if err != nil || !v.IsConfirmed() {
		t.Error(v, err)
	}
}
