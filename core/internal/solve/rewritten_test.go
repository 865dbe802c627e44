package solve

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/problem/rewrite"
	"lur/core/internal/run"
)

var job = run.Background()

func rewritten(t *testing.T, text string, texts ...string) *rewrite.System {
	t.Helper()
	system, err := parse.Dialect{IsRich: true, Unit: "I"}.Equations(job, strings.Split(text, ","))
	if err != nil {
		t.Fatal(err)
	}
	conditions, constants, err := parse.Conditions(job, texts, parse.Scope{Vars: system.Vars, Tower: system.Tower, Units: []string{"I"}})
	if err != nil {
		t.Fatal(err)
	}
	return rewrite.New(system, nil, conditions, constants)
}

// solved lists the first coordinates of the roots to two places, with any multiplicity after a caret.
func solved(t *testing.T, text string, conditions []string, all bool) string {
	t.Helper()
	p := rewritten(t, text, conditions...)
	answer := Rewritten(job, p, problem.Request{Method: LUR, Complex: all, Width: boxset.Width{Bits: 30}, Select: p.Select(all)})
	if answer.Kind == problem.Infinite {
		return fmt.Sprint("dimension ", answer.Dimension)
	}
	rounded := func(a boxset.Interval) float64 {
		x, _ := a.Float64()
		return float64(int(math.Round(100*x))) / 100
	}
	var roots []string
	for _, root := range answer.Boxes.Roots {
		if len(root.Box) != len(p.Vars) {
			t.Errorf("%s: a box has %d sides", text, len(root.Box))
		}
		word := fmt.Sprint(rounded(root.Box[0].Re))
		if !root.Point.IsReal() {
			word += fmt.Sprintf("%+gi", rounded(root.Box[0].Im))
		}
		if root.Multiplicity > 1 {
			word += fmt.Sprint("^", root.Multiplicity)
		}
		roots = append(roots, word)
	}
	slices.Sort(roots)
	return strings.Join(roots, " ")
}

func TestConstantsHaveTheUsersValues(t *testing.T) {
	for text, want := range map[string]string{
		"x = sqrt(2)":                   "1.41",
		"x = sqrt(2) - sqrt(3)":         "-0.32",
		"x = sqrt(2 + sqrt(2))":         "1.85",
		"x = 2^(1/3)":                   "1.26",
		"x^2 = -sqrt(2)":                "0+1.19i 0-1.19i",
		"(x - sqrt(2))^2*(x + sqrt(2))": "-1.41 1.41^2",
		"x = I":                         "0+1i",
		"x = -I":                        "0-1i",
		"x^2 = 2*I":                     "-1-1i 1+1i",
		"x = sqrt(2)*y":                 "dimension 1",
	} {
		if got := solved(t, text, nil, true); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestDivisorsAndConditions(t *testing.T) {
	const cubic, lineAndPoints = "x^3 - x", "x*(x^2 - 1), x*(y - 1)"
	for _, c := range []struct{ text, condition, want string }{
		{"(x^2 - 1)/(x - 1)", "", "-1"},
		{"(x^2 - 2)/(x - sqrt(2))", "", "-1.41"},
		{"x*(x - 2)/(x*y), x*(y - 1)", "", "2"},
		{cubic, "x > 0", "1"},
		{cubic, "x >= 0", "0 1"},
		{cubic, "x != 1", "-1 0"},
		{cubic, "1/x <= 1", "-1 1"},
		{"x^2 - 2", "x >= sqrt(2)", "1.41"},
		{"x^2 - 2", "x > sqrt(2)", ""},
		{"x^2 + 1", "x != I", ""},
		{lineAndPoints, "x != 0", "-1 1"},
		{lineAndPoints, "x > 0", "1"},
		{lineAndPoints, "x >= 0", "dimension 1"},
		{lineAndPoints + "*(y - 2)", "x > 0,y <= 1", "1"},
		{lineAndPoints, "x*(x - 1)^2 != 0", "-1"},
		{lineAndPoints, "0 != (x/(x + 1))^2", "1"},
		{lineAndPoints, "(x + 1)^0*x^-1 != 0", "-1 1"},
		{lineAndPoints, "0*x != 0", ""},
		{"(x^3 - x)*((x - 1)*(x + 1))^-1", "", "0"},
		{lineAndPoints, "(x + 1)/x > -1", "-1 1"},
		{"x*(x^2 - 1), x*(y - 1)*(y + 1)/(y + 1)", "1/x < 0", "-1"},
	} {
		if got := solved(t, c.text, strings.FieldsFunc(c.condition, func(r rune) bool { return r == ',' }), false); got != c.want {
			t.Errorf("%s where %s: got %q, want %q", c.text, c.condition, got, c.want)
		}
	}
}

func TestRootsThatOnlyLookReal(t *testing.T) {
	for text, want := range map[string]int{
		"(x - 1)*(x - I)":                1,
		"(x - 1)^2*(x - I)":              1,
		"x = 1 + I/2^1100":               0,
		"(x - 1 - I/2^1100)^2":           0,
		"(1 + I)*(x^2 + 1/4^1100)":       0,
		"x = 1, y = I/2^1100, x*y = x*y": 0,
		"x = 1, (y - I/2^1100)^2":        0,
	} {
		p := rewritten(t, text)
		r, _ := p.Plain.Representation(job, false)
		found, _ := r.Roots(job, true)
		for k := range found {
			found[k].Point = fixture.Coarse(found[k].Point)
		}
		if found, _ = p.Select(false)(job, found); len(found) != want {
			t.Errorf("%s: %d real roots, want %d", text, len(found), want)
		}
	}
}
