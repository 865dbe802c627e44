package simplify

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

var job = run.Background()

func read(t *testing.T, text string) *problem.Problem {
	t.Helper()
	system, err := parse.Dialect{Vars: []string{"x", "y", "z"}, IsRich: true}.Equations(job, strings.Split(text, ","))
	if err != nil {
		t.Fatal(err)
	}
	return &problem.Problem{System: mpoly.System{Vars: system.Vars, Polys: system.Polys}, Written: system.Written}
}

// text gives each polynomial a positive leading coefficient.
func text(vars []string, polys ...mpoly.Poly) string {
	var texts []string
	for _, f := range polys {
		if len(f) > 0 && f[0].Coef.Sign() < 0 {
			f = f.Neg()
		}
		texts = append(texts, f.Format(vars))
	}
	return strings.Join(texts, ", ")
}

func TestReducedKeepsTheSimplestEquations(t *testing.T) {
	for given, want := range map[string]string{
		"x^2 - y, 0, y^2 - z, 3*y - 3*x^2":                                   "x^2 - y, y^2 - z",
		"x^2 + 3^90*y^2 - y - 3^90*z, x^2 - y, y^2 - z":                      "x^2 - y, y^2 - z",
		"z^9*(x^2 - y) + x*(y^2 - z), x^2 - y, y^2 - z, z^3 - x - 1":         "x^2 - y, y^2 - z, z^3 - x - 1",
		"x^2 + y^2 + z^2 - 1, (x - 1)^2 + y^2 + z^2 - 3, x*y - z":            "x^2 + y^2 + z^2 - 1, 2*x + 1, x*y - z",
		"x^3 + y^2, x^3 + z^2, x^3 + 2*y^2 - z^2 + x, x^3 + 2*y^2 - z^2 + x": "x^3 + y^2, y^2 - z^2, x",
	} {
		if p := Reduced(job, read(t, given), true); text(p.Vars, p.Polys...) != want {
			t.Errorf("%s: got %s", given, text(p.Vars, p.Polys...))
		}
	}
}

func TestARelationModuloThePrimesIsNone(t *testing.T) {
	product := big.NewInt(1)
	for _, field := range fixedPrimes().Draw(8) {
		product.Mul(product, new(big.Int).SetUint64(field.P))
	}
	p := read(t, fmt.Sprintf("x^2 - y, y^2 - z, x^2 + y^2 - y - z + %v", product))
	if Reduced(job, p, false) != p {
		t.Error("an equation was dropped")
	}
}

func TestOnlyShortOrManyLinearEquationsAreSolved(t *testing.T) {
	for given, want := range map[string]string{
		"x - 2, x*y - z, z^2 - y":                       "2*y - z, z^2 - y",
		"2*x - y, x^3 - z, y*z - 1":                     "x^3 - z, 2*x*z - 1",
		"x + y + z - 1, x^5 - y, y^5 - z^5":             "",
		"x + y + z - 1, x - y, x*y*z - 1":               "z^3 - 2*z^2 + z - 4",
		"x - 3^3000, y - x^8, z^2 - y":                  "",
		"x - 1, y - 2, z - 3, x^2 + y^2 + z^2 - 14 + z": "z - 3, z^2 + z - 9",
	} {
		got := ""
		if e := Eliminated(job, read(t, given), problem.Request{}, false); e != nil {
			got = text(e.Vars, e.Polys...)
		}
		if got != want {
			t.Errorf("%s: got %s", given, got)
		}
	}
}

func TestASearchKeepsTheVariablesThatHaveBounds(t *testing.T) {
	p, unit := read(t, "x + y + z - 1, x^2 + y^2 + z^2 + x*y + x*z + y*z - 2"), boxset.Side{Re: fixture.Box("0:1")[0]}
	if e := Eliminated(job, p, problem.Request{Region: []boxset.Side{unit, {}, unit}}, true); e == nil || !slices.Equal(e.Variables, []int{0, 2}) {
		t.Error("y should go")
	}
	if Eliminated(job, p, problem.Request{Region: []boxset.Side{unit, unit, unit}}, true) != nil {
		t.Error("bounds were lost")
	}
}

func TestDerivedProblemsKeepTheirFormulas(t *testing.T) {
	p := read(t, "0, (x - 3*y)^2*z + y/2 - 1, 2*z - 1, (y + z)^3 - x")
	e := Eliminated(job, Reduced(job, p, true), problem.Request{}, false)
	for k, f := range e.Written(job) {
		if !mpoly.Proportional(job, expanded(job, f, len(e.Vars)).num, e.Polys[k]) || len(f.Operands) >= len(e.Polys[k]) {
			t.Errorf("equation %d has another formula", k)
		}
	}
}

func TestInequalitiesLinkParts(t *testing.T) {
	p := read(t, "x^2 - 2, y^3 - 3")
	if s := Separated(job, p, nil, true); len(s.Parts) != 2 || s.Free != 1 {
		t.Errorf("got %+v", s)
	}
	if s := Separated(job, p, read(t, "x - y").Polys, true); len(s.Parts) != 1 || len(s.Parts[0].Inequalities) != 1 {
		t.Errorf("got %+v", s)
	}
	s := Separated(job, p, read(t, "x - y, x - 1, z").Polys, false)
	if len(s.Parts) != 2 || s.Free != 1 || text(s.Parts[0].Vars, s.Parts[0].Inequalities...) != "x - 1" || s.Parts[1].Inequalities != nil {
		t.Errorf("got %+v", s)
	}
}

func factorsText(p *problem.Problem) string {
	f := Factor(job, p)
	if f == nil {
		return ""
	}
	var texts []string
	for _, factor := range f.factors[0] {
		texts = append(texts, fmt.Sprintf("(%s)^%d", text(p.Vars, factor.base), factor.exponent))
	}
	slices.Sort(texts)
	return strings.Join(texts, " ")
}

func TestFactorsAsWritten(t *testing.T) {
	for given, want := range map[string]string{
		"0 = -3*((x/2 + y)^20*(z - x^2*z))^2/7": "(x + 2*y)^40 (x^2 - 1)^2 (z)^2",
		"(x + y)^40*(2*y + 2*x)":                "(x + y)^41",
		"(x + y)^2 - 1":                         "",
		"(x + y)^2*(z - 1) = 1":                 "",
	} {
		if got := factorsText(read(t, given)); got != want {
			t.Errorf("%s: got %s", given, got)
		}
	}
	// A formula that divides by a variable is not its polynomial.
	p := read(t, "x*y + z")
	if p.Written = read(t, "(x + z/y)*(z + 1)/(z + 1)").Written; factorsText(p) != "" {
		t.Errorf("got %s", factorsText(p))
	}
}

func TestHiddenFactors(t *testing.T) {
	for given, want := range map[string]string{
		"(x - y)^2*(x*z + y - 3)":                              "(x - y)^2 (x*z + y - 3)^1",
		"(x^2 + y^2 - 1)^3":                                    "(x^2 + y^2 - 1)^3",
		"(x^2 + y^2 - 1)*(x - z), (x^2 + y^2 - 1)*(y*z - x^2)": "(x - z)^1 (x^2 + y^2 - 1)^1",
		"(x*y - z)*(x + z), x*y - z":                           "(x + z)^1 (x*y - z)^1",
		"x^2 - y^2, x*y - z":                                   "",
	} {
		if got := factorsText(problem.New(read(t, given).System)); got != want {
			t.Errorf("%s: got %s", given, got)
		}
	}
}

// Images in one variable can have a common factor that the polynomials lack.
func TestADivisorOfTheImageIsNone(t *testing.T) {
	for pair, isShared := range map[[2]string]bool{
		{"(x + 1)*(x*y + 2)", "(x + 1)*(y + 5)"}: true,
		{"x^2*y + 3", "x + 1"}:                   false,
		{"x*y - 3", "x^2 - 1"}:                   false,
	} {
		f, g := read(t, pair[0]).Polys[0], read(t, pair[1]).Polys[0]
		if d := commonDivisor(job, f, g, 3); (d != nil) != isShared {
			t.Errorf("%v have the divisor %v", pair, d)
		}
	}
}

func TestBranchesAreFew(t *testing.T) {
	f := Factor(job, read(t, "x*(y - 1)*(z - 2)^2, y*(x - 1)*(z + x), z*(x + y - 5)"))
	if all, repeated, none := f.Branches(job, 18, 0), f.Branches(job, 17, 2), f.Branches(job, 17, 1); len(all) != 3 || len(repeated) != 2 || none != nil {
		t.Errorf("%d, %d and %d branches", len(all), len(repeated), len(none))
	}
}

const ample = 1e12

func BenchmarkRelationPrice(b *testing.B) {
	for _, n := range []int{3, 12, 40} {
		polys := fixture.Dense(rand.New(rand.NewPCG(1, 1)), n, 2, 16).Polys
		var rows []row
		for _, f := range append(polys, mpoly.Add(polys[0].Scale(big.NewInt(1<<60)), polys[1])) {
			rows = append(rows, newRow(f))
		}
		calibrate.Run(b, fmt.Sprint("variables=", n), func() float64 {
			budget := ample
			s := newSpan(job, firstField(), rows, &budget)
			for i := range rows {
				s.follows(i)
			}
			return ample - budget
		})
	}
}

func BenchmarkRationalPrice(b *testing.B) {
	for _, bits := range []uint{8, 200, 2000} {
		long := func(k int64) *big.Int {
			return new(big.Int).Exp(big.NewInt(k), big.NewInt(int64(bits)/2), nil)
		}
		x, y := new(big.Rat).SetFrac(long(3), long(5)), new(big.Rat).SetFrac(long(7), long(5))
		calibrate.Run(b, fmt.Sprint("bits=", bits), func() float64 { return form{0: x, 1: y}.substitute(0, form{1: x}) })
	}
}
