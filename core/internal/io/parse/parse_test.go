package parse

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func describe(system mpoly.System) string {
	polys := make([]string, len(system.Polys))
	for i, poly := range system.Polys {
		polys[i] = poly.Format(system.Vars)
	}
	return strings.Join(system.Vars, " ") + ": " + strings.Join(polys, ", ")
}

func encodeUTF16(text string, high int) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		var pair [2]byte
		pair[high], pair[1-high] = byte(unit>>8), byte(unit)
		encoded = append(encoded, pair[:]...)
	}
	return string(encoded)
}

const circle = "x y: x^2 + y^2 - 1, x - 2*y"

var readable = []struct{ name, text, vars, want string }{
	{"equations", "x^2 + y^2 = 1\nx/2 = y", "", circle},
	{"semicolons and continued lines", "x^2 +\n y^2\n - 1;\n5e-1*x - y;\n", "", circle},
	{"line after an operator", "x^2 +\ny^2 =\n1\nx - 2*\ny", "", circle},
	{"line that starts with an operator", "x^2 + y^2\n= 1\nx\n/2 = y", "", circle},
	{"sign after an equation", "x^2 + y^2 = 1\n-2y + x = 0", "", circle},
	{"sign in parentheses", "(x^2 + y^2\n- 1)\nx - 2y", "", circle},
	{"sign in a list", "[x^2 + y^2\n- 1\nx - 2y]", "", circle},
	{"backslash", "x^2 + y^2 \\\r\n - 1\nx - 2y", "", circle},
	{"Mathematica", "{x^2 + y^2 == 1, x == 2 y}", "", circle},
	{"Mathematica's and", "x^2 + y^2 == 1 && 5.*^-1 x == 1. y", "", circle},
	{"Mathematica's products", "x (1 + y) == 2 z", "", "x y z: x*y + x - 2*z"},
	{"Maple", "{x^2+y^2 = 1, x = 2*y}:", "", circle},
	{"Python list", "[\n x**2 + y**2 - 1,  # circle\n x/2 - y,\n]", "", circle},
	{"Python tuple", "(x**2 + y**2 - 1, x/2 - y)", "", circle},
	{"SymPy", "[Eq(x**2 + y**2, 1), Eq(x,2*y)]", "", circle},
	{"paper", "x² + y² − 1 = 0,\n0.5·x – 1×y = 0.", "", circle},
	{"odd spaces", "x^2\u00A0+\u2009y^2\u200B-\t1\u2028x-2\u2062y", "", circle},
	{"Notepad", "\uFEFF# note\r\n\r\nx^2+y^2=1\r\n\tx=2y  \r\n", "", circle},
	{"lone CR", "# note\rx^2+y^2=1\rx=2y", "", circle},
	{"UTF-16 LE", encodeUTF16("\uFEFFx²+y²=1\r\nx=2y", 1), "", circle},
	{"UTF-16 BE", encodeUTF16("\uFEFFx²+y²=1 # 𝑥\r\nx=2y", 0), "", circle},
	{"UTF-16 LE, no mark", encodeUTF16("x²+y²−1\nx=2y", 1), "", circle},
	{"UTF-16 BE, no mark", encodeUTF16("x²+y²−1\nx=2y", 0), "", circle},
	{"msolve", "y, x\n0\n(x-y)*(x+y)+2*y^2-(3-2),\nx/2\n-y,\n", "", "y x: y^2 + x^2 - 1, -2*y + x"},
	{"msolve, reordered", "y,x\n0\nx^2+y^2-1,x-2*y", "x y", circle},
	{"msolve, zeros", "x,y\n0\n0,0,2*x+3*y-x,0", "", "x y: 0, 0, x + 3*y, 0"},
	{"msolve, division", "x,y\n0\nx - y/2,\nx/2 - 3", "", "x y: 2*x - y, x - 6"},
	{"msolve, decimals", "s,c\n0\n-1.25*c - s * 0.1 + s*c * 0.0", "", "s c: -2*s - 25*c"},
	{"msolve, factored", "x,y\n0\n6*x*(4*x^2+y^6),x-(3+1)", "", "x y: x*y^6 + 4*x^3, x - 4"},
	{"msolve, declared product", "x,y,xy,z\n0\nxy - x y", "", "x y xy z: -x*y + xy"},
	{"msolve, verbatim names", "x(1), x', x.1,x$1 ,x\r\n0\r\nx(1)^2*x'-x.1*x$1+x", "", "x(1) x' x.1 x$1 x: x(1)^2*x' - x.1*x$1 + x"},
	{"msolve, verbatim names reordered", "x',x # note\n0\n2x'(x+1)", "x x'", "x x': x*x' + x'"},
	{"msolve, names with #", "x#1,x#2\n0\nx#2-1", "", "x#1 x#2: x#2 - 1"},
	{"msolve, comment in the header", "x,y#names\n0\ny-1", "", "x y: y - 1"},
	{"msolve, names with operators", "dx/dt,y²\n0\ndx/dt-y²/2", "", "dx/dt y²: 2*dx/dt - y²"},
	{"msolve, braces", "x_{1},y\n0\nx_{1}-x_1*y", "", "x_1 y: -x_1*y + x_1"},
	{"msolve, braces that tell names apart", "x_{1},x_1\n0\nx_{1}-2*x_1", "", "x_{1} x_1: x_{1} - 2*x_1"},
	{"no header", "x/2\n0\ny", "", "x y: x, 0, y"},
	{"PHCpack, names are no products", "1 5\nxy + x*y + zz1 + z;", "", "x xy y z zz1: x*y + xy + z + zz1"},
	{"PHCpack, names are no words", "2 5\npi*sin - sqrt;\nE - j;", "", "E j pi sin sqrt: pi*sin - sqrt, E - j"},
	{"PHCpack, names are as spelled", "2\nx1 - x_1;\nx1;", "", "x1 x_1: x1 - x_1, x1"},
	{"PHCpack, verbatim names", "1 4\n(x' + x.1)*x$1 - x[k]**2;", "", "x$1 x' x.1 x[k]: x$1*x' + x$1*x.1 - x[k]^2"},
	{"PHCpack, exponents", "1\n2e-1*e - 1;", "", "e: e - 5"},
	{"PHCpack, remarks in Latin-1", "1\nx - 1;\nby M\xF6ller", "", "x: x - 1"},
	{"plain text under a count", "2\n2x² = 2;\nx₁y\\\n - 1;", "", "x x₁ y: x^2 - 1, x₁*y - 1"},
	{"PHCpack", " 2\n y**2 + x**2\n - 1.0E+00;\n+5.0E-01*x - y;\n\nTITLE : it's x > 0; (\n", "", circle},
	{"PHCpack, unknowns", "1 2\nx10 - x9;\n1 2\n=====\nsolution 1 :", "", "x9 x10: -x9 + x10"},
	{"natural order", "x10 = 3\nx2^2 = 2\nx1 = x2 x10", "", "x1 x2 x10: x10 - 3, x2^2 - 2, -x2*x10 + x1"},
	{"indices", "x[10] + x[ 2 ]x[1, 2]", "", "x[1,2] x[2] x[10]: x[1,2]*x[2] + x[10]"},
	{"subscripts", "θ₁₀θ₂² - 1", "", "θ₂ θ₁₀: θ₂^2*θ₁₀ - 1"},
	{"braces", "x_{1}^{10} - x_1 x_{12}", "", "x_1 x_12: x_1^10 - x_1*x_12"},
	{"double indices", "a_1_12 - a_11_2", "", "a_1_12 a_11_2: a_1_12 - a_11_2"},
	{"grouping", "[x+1]^2 = 2{x+1}", "", "x: x^2 - 1"},
	{"exact decimals", "x^2 - 0.2x + .01", "", "x: 100*x^2 - 20*x + 1"},
	{"precedence", "-x^2 + 2^3\ny - -x/2/3 = 1", "", "x y: -x^2 + 8, x + 6*y - 6"},
	{"repeated terms", "2x + 3y - x = 4\ny*y*1 + 0.0*x - 2", "", "x y: x + 3*y - 4, y^2 - 2"},
	{"cancelled variable", "x - 1 + y - y, x = x", "", "x y: x - 1, 0"},
	{"implicit products", "3(x+1)(x-1)y + x^2y + x(y+1)", "", "x y: 4*x^2*y + x*y + x - 3*y"},
	{"declared factor", "x(y+1)", "y x", "y x: y*x + x"},
	{"scientific factor", "2e3x - 1", "", "x: 2000*x - 1"},
	{"variable e", "2e+x - 1e-05", "", "e x: 200000*e + 100000*x - 1"},
	{"constant powers", "2^-2x - 10⁻¹ + (-1)^(10^20+1) x^(4/2)", "", "x: -20*x^2 + 5*x - 2"},
	{"constant divisors", "(x+1)/(1-3)/(2/3) + x^3/2", "", "x: 2*x^3 - 3*x - 3"},
	{"tight comma in a list", "[x^2-2,3*y-1]", "", "x y: x^2 - 2, 3*y - 1"},
	{"tight comma between equations", "x=1,2y=3", "", "x y: x - 1, 2*y - 3"},
	{"tight comma after an exponent", "1-x^2,3*y", "", "x y: -x^2 + 1, y"},
	{"I as a variable", "I R = 1, I = R", "", "I R: I*R - 1, I - R"},
	{"declared constants", "pi - I", "pi I E", "pi I E: pi - I"},
}

func TestReadable(t *testing.T) {
	for _, c := range readable {
		system, err := rational(Dialect{Vars: strings.Fields(c.vars)}.Text(run.Background(), c.text))
		if got := describe(system); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

func TestEquationsStandAlone(t *testing.T) {
	system, err := Equations(run.Background(), []string{"x - 1\n", "-y", "[z, 2]", "0"}, nil)
	if got := describe(system); err != nil || got != "x y z: x - 1, -y, z, 1, 0" {
		t.Errorf("got %q, %v", got, err)
	}
	for _, second := range []string{"y +", "(y", "", "# note", "* y", "y = 1,5", "xx", "\xE9"} {
		_, err := Equations(run.Background(), []string{"x # first\r\n", second, "1"}, nil)
		if refused := new(*Error); !errors.As(err, refused) || (*refused).Line != 2 {
			t.Errorf("%q: got %v, want an error in line 2", second, err)
		}
	}
}

var awkwardNames = []string{"x", "y", "xy", "e", "E", "I", "e1", "x[1]", "x_1", "x₁", "x_{1,2}", "θ", "sin", "Eq", "pi", "and", "D", "_Z",
	"x'", "x''", "x(1)", "x(1)(2)", "x.1", "x.12", "x$1", "x#1", "x_{1}", "x[i]", "x²", "dx/dt", `\alpha`, "%1", "Eq(1)"}

func TestFormatReadsBack(t *testing.T) {
	random := run.Background().Random("format")
	for range 500 {
		var coefs []*big.Rat
		var exps []mpoly.Monomial
		for range random.IntN(6) {
			exp := make(mpoly.Monomial, len(awkwardNames))
			for range random.IntN(4) {
				exp[random.IntN(len(exp))]++
			}
			coefs, exps = append(coefs, big.NewRat(random.Int64N(7)-3, 1+random.Int64N(2))), append(exps, exp)
		}
		checkReadsBack(t, mpoly.System{Vars: awkwardNames, Polys: []mpoly.Poly{mpoly.FromRationals(coefs, exps)}})
	}
}

func checkReadsBack(t *testing.T, system mpoly.System) {
	t.Helper()
	for _, poly := range system.Polys {
		text := poly.Format(system.Vars)
		again, err := Equations(run.Background(), []string{text}, system.Vars)
		if err != nil || len(again.Polys) != 1 || !slices.EqualFunc(poly, again.Polys[0], func(a, b mpoly.Term) bool {
			return a.Coef.Cmp(b.Coef) == 0 && slices.Equal(a.Exp, b.Exp)
		}) {
			t.Fatalf("%q came back as %q, %v", text, describe(again), err)
		}
	}
}

func TestNumber(t *testing.T) {
	long := strings.Repeat("1234567890", 2000) + "1"
	for text, want := range map[string]string{
		"1/20": "1/20", "-3": "-3", "+0.1": "1/10", "1e-3": "1/1000", " −1.5 / 2E1 ": "-3/40",
		"010": "10", "0e999999999999": "0", "12.50e1": "125", long: long,
	} {
		if got, err := Number(text); err != nil || got.RatString() != want {
			t.Errorf("%.20q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-", "x", "1/0", "1/", "1,5", "1 000", "0x10", "1e", "--1", "1e999999999", "1e-99999999999999999999", "inf", "\xFF"} {
		if got, err := Number(text); !errors.As(err, new(*Error)) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestNames(t *testing.T) {
	if err := Names(awkwardNames); err != nil {
		t.Error(err)
	}
	for _, bad := range []string{"", "x", "2x", "a b", " a", "a+", "a[", "a[ 1]", "a)(", "(a)", "#a", "a=b", "a,b", "x/2", "sqrt(2)", "a\x1B", "\xFF", strings.Repeat("a", 101)} {
		if Names([]string{"x", bad}) == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}
