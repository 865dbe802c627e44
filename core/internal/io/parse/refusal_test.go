package parse

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"lur/core/internal/run"
)

var refused = []struct{ text, vars, position, cause string }{
	{"", "", "0:0", "empty"},
	{"# note\n[]", "x", "0:0", "empty"},
	{"x,y\n0\n", "", "0:0", "empty"},
	{"1 = 2", "", "0:0", "no variable"},

	{"x + y\nxy - 1", "", "2:1", "x*y"},
	{"x2y + x + y", "", "1:1", "x^2*y"},
	{"x1x2 = x1 + x2", "", "1:1", "x1*x2"},
	{"x1 + x_1", "", "1:6", "another spelling"},
	{"x[1] + x₁", "", "1:8", "another spelling"},
	{"x + 𝑥", "", "1:5", "another spelling"},
	{"x + \u0445", "", "1:5", "another spelling"},
	{"1/2x", "", "1:4", "after a division"},
	{"1/2 (x+1)", "", "1:5", "after a division"},
	{"2^3^2 x", "", "1:4", "power of a power"},
	{"x²^3", "", "1:3", "power of a power"},
	{"x - 1 000", "", "1:7", "side by side"},
	{"x - 1.2.3", "", "1:8", "side by side"},
	{"x 2", "", "1:3", "number after a factor"},
	{"x(1) + x", "", "1:2", "number in brackets"},
	{"x + y = 3   (2.1)", "", "1:13", "label"},
	{"x + y = 3, (1)\nx - y = 1, (2)", "", "1:12", "label"},
	{"(1) x + y = 3", "", "1:1", "label"},
	{"1. x + y = 3\n2. x - y = 1", "", "1:1", "label"},
	{"x^2_i", "", "1:4", "index"},
	{"x_{i+1}", "", "1:3", "index"},
	{"2e-3 + e", "", "1:1", "2*e-3"},
	{"e1 + 2e3", "", "1:6", "2*e3"},
	{"x - 2e−3", "", "1:6", "exponent"},
	{"x - 1.0D+00", "", "1:8", "Fortran"},
	{"x - 0x1F", "", "1:5", "hexadecimal"},
	{"a = b = c", "", "1:7", `second "="`},
	{"F = [x^2 - 1]", "", "1:1", "name given to a list"},
	{"x - 1 and y - 2", "", "1:7", `"and"`},

	{"x = 1,5", "", "1:6", "decimal comma"},
	{"x = 1.000,5", "", "1:10", "decimal comma"},
	{"x^2 - 2,5*y", "", "1:8", "decimal comma"},
	{"0,5x = 1", "", "1:2", "decimal comma"},
	{"x^2,5", "", "1:4", "decimal comma"},
	{"[x = 1,5y]", "", "1:7", "decimal comma"},
	{"[x - 1,5]", "", "1:7", "decimal comma"},
	{"[x - 0,5*y]", "", "1:7", "decimal comma"},
	{"[x - 1,05*y]", "", "1:7", "decimal comma"},
	{"[x - 1,5*y; y]", "", "1:7", "decimal comma"},
	{"2(x - 1,5)", "", "1:8", "decimal comma"},
	{"1\nx - 1,5;", "", "2:6", "decimal comma"},

	{"x^2 + y\r\n- 1", "", "2:1", "starts with a sign"},
	{"{x == 2\n y, y == 1}", "", "2:2", "continues"},
	{"(x\ny)", "", "2:1", "continues"},
	{"x +", "", "1:3", "ends after"},
	{"x,,y", "", "1:3", "missing"},
	{"x + (y", "", "1:5", "not closed"},
	{"(x]", "", "1:3", "does not match"},
	{"x)", "", "1:2", "closes nothing"},
	{"[x, y] z", "", "1:3", "comma"},

	{"sin(x)", "", "1:1", "function"},
	{"2 cos x", "", "1:3", "function"},
	{"sinx + x", "", "1:1", "function"},
	{"x - Sqrt[2]", "", "1:5", "radicals"},
	{"x - Sqrt[2]", "x", "1:5", "radicals"},
	{"x - Exp[1]", "", "1:5", "function"},
	{"x - Zeta[3]", "", "1:5", "function"},
	{"f[x]", "", "1:1", "function"},
	{"f(x) + f", "", "1:1", "function"},
	{"x(y+1)", "", "1:1", "x*(...)"},
	{"Rational(1, 2)*x", "", "1:1", "1/2"},
	{"x - π", "", "1:5", "not a rational"},
	{"x**2 + 2*I", "", "1:10", "imaginary"},
	{"x - nan", "", "1:5", "finite"},
	{"x^y", "", "1:3", "exponent"},
	{"xⁿ", "", "1:2", "not expected"},
	{"x^-1", "", "1:3", "negative power"},
	{"x⁻¹", "", "1:2", "negative power"},
	{"x^(1/2)", "", "1:4", "fractional"},
	{"x^0.5", "", "1:3", "fractional"},
	{"x - 0^0", "", "1:7", "0^0"},
	{"1/(x+1)", "", "1:4", "division by a variable"},
	{"x/(1-1)", "", "1:4", "division by zero"},
	{"x - 0^-1", "", "1:7", "division by zero"},
	{"θ² ≤ 1", "", "1:4", "inequalities"},
	{"x != 1", "", "1:3", "inequalities"},
	{`\frac{x}{2}`, "", "1:1", "LaTeX"},

	{"x + z", "x y", "1:5", "not among"},
	{"x,y\n0\nxy", "", "3:1", "x*y"},
	{"x,y\n0\nx", "x", "1:3", "header"},
	{"x\n0\nx", "x y", "1:1", "header"},
	{"x,x\n0\nx", "", "1:3", "twice"},
	{"x y\n0\nx", "", "1:3", "malformed"},
	{"x,y\n65521\nx", "", "2:1", "characteristic 65521"},
	{"x,y\nx - 1,\ny", "", "1:1", "list of variables"},
	{"x,y\n0\nx - 1\ny", "", "4:1", "continues"},
	{"2\nx - 1;\nTITLE : a", "", "1:1", "has 1"},
	{"1\nx - 1;\ny - 1;\nTITLE : a", "", "3:1", "more follow"},
	{"1\nx - 1;\ny - 1", "", "3:1", "more follow"},
	{"1\nx - pi;", "", "2:5", "not a rational"},
	{"3\nxy - 1;\n2x;\ny;", "", "2:1", "x*y"},
	{"3\nxy = 1;\nx;\ny;", "", "2:1", "x*y"},
	{"2\nsin(x);\nx;", "", "2:1", "function"},
	{"2\nx - Exp[1];\nx;", "", "2:5", "function"},
	{"1\nx<1;", "", "2:2", "inequalities"},
	{"1\nx\xB2 - 1;", "", "2:2", "Latin-1"},
	{"x',x\n0\nx''", "", "3:3", "not expected"},
	{"x.1,x\n0\nx.12", "", "3:2", "number after a factor"},
	{"x,x/2\n0\nx/2", "", "1:3", "ambiguous"},
	{"1\nx - 1", "", "2:6", `";"`},
	{"1 2\nx - 1;", "", "1:3", "unknowns"},
	{"2\nx - i;\nx;", "", "2:5", "complex"},

	{"x\u200By", "", "1:2", "invisible"},
	{"x - 12\\\n34", "", "1:7", "splits"},
	{"x\x1B[31m", "", "1:2", "U+001B"},
	{"x - 1\x00", "", "1:6", "NUL"},
	{"\x7FELF\x02\x01\x01\x00", "", "1:8", "binary"},
	{"x\nx\xB2 - 1", "", "2:2", "Latin-1"},
	{"\xFF\xFEx\x00\x00\xD8", "", "1:2", "damaged"},
	{"\xFF\xFEx\x00-", "", "1:2", "damaged"},
}

func TestRefused(t *testing.T) {
	for _, c := range refused {
		system, err := rational(Dialect{Vars: strings.Fields(c.vars)}.Text(run.Background(), c.text))
		var e *Error
		if !errors.As(err, &e) {
			t.Errorf("%q: read as %q, %v", c.text, describe(system), err)
		} else if fmt.Sprintf("%d:%d", e.Line, e.Column) != c.position || !strings.Contains(e.Error(), c.cause) {
			t.Errorf("%q: got %q, want %q at %s", c.text, e, c.cause, c.position)
		}
	}
}

func TestSourceIsShortAndHarmless(t *testing.T) {
	terms := strings.Repeat("θ+", 500)
	_, err := rational(Dialect{}.Text(run.Background(), "x\n"+terms+"\t?\x1B[2J\u202E"+terms+"\ny"))
	var e *Error
	if !errors.As(err, &e) {
		t.Fatal(err)
	}
	source := []rune(e.Source)
	if e.Column != 1002 || len(source) > 80 || source[e.Caret-1] != '?' || strings.ContainsAny(e.Source, "\t\x1B\u202E") {
		t.Errorf("got %+v", *e)
	}
}
