package core

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/poly/formula"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// spelled writes a formula with every bracket.
func spelled(e formula.Expr) string {
	var operands []string
	for _, operand := range e.Operands {
		operands = append(operands, spelled(operand))
	}
	text := [...]string{formula.ImaginaryUnit: "i", formula.Sum: "sum", formula.Product: "product", formula.Power: "power", formula.SquareRoot: "sqrt", formula.CubeRoot: "cbrt"}[e.Op]
	switch e.Op {
	case formula.Number:
		text = e.Value.RatString()
	case formula.Variable:
		text = fmt.Sprint("#", e.Index)
	case formula.ImaginaryUnit:
	default:
		text += "(" + strings.Join(operands, " ") + ")"
	}
	if e.Inverted {
		return "~" + text
	}
	return text
}

// valueOf takes whole powers only.
func valueOf(e formula.Expr, at ...*big.Rat) *big.Rat {
	switch e.Op {
	case formula.Number:
		return e.Value
	case formula.Variable:
		return at[e.Index]
	case formula.Power:
		e = formula.Expr{Op: formula.Product, Operands: slices.Repeat(e.Operands[:1], int(valueOf(e.Operands[1]).Num().Int64()))}
	}
	value := big.NewRat(1, 1)
	combine, invert := value.Mul, value.Quo
	if e.Op == formula.Sum {
		combine, invert = value.SetInt64(0).Add, value.Sub
	}
	for _, operand := range e.Operands {
		if operand.Inverted {
			invert(value, valueOf(operand, at...))
		} else {
			combine(value, valueOf(operand, at...))
		}
	}
	return value
}

func TestAProblemKeepsItsTextAsItWasWritten(t *testing.T) {
	for text, want := range map[string]string{
		"0.25*(y - x)^2 = 1e-1":   "sum(product(1/4 power(sum(#1 ~#0) 2)) ~1/10)",
		"-x/(1 + y²)":             "product(sum(~#0) ~sum(1 power(#1 2)))",
		"sqrt(2)*x + cbrt(3)*I*y": "sum(product(sqrt(2) #0) product(cbrt(3) i #1))",
	} {
		job, system := run.Background(), must(Parse(t.Context(), text, WithImaginaryUnit("I")))
		rewritten := must(system.rewritten(job, system.Variables(), options{conditions: []string{"x != 0"}}))
		for _, p := range []*problem.Problem{rewritten.Plain, rewritten.WithInverses(job)} {
			if got := spelled(p.Formulas(job)[0]); got != want {
				t.Errorf("%s is kept as %s", text, got)
			}
		}
	}
}

// Each is 0.75 x y - 1.5 y, which is solved as x y - 2 y.
func TestEverySystemKeepsItsScale(t *testing.T) {
	ctx, names, q := t.Context(), []string{"x", "y"}, big.NewRat
	terms := [][]Term{{{q(-3, 2), []int{0, 1}}, {q(1, 4), []int{1, 1}}, {q(1, 2), []int{1, 1}}}}
	withParameter := must(NewSystem([]string{"x", "a", "y"}, [][]Term{{{q(1, 4), []int{1, 1, 1}}, {q(-1, 2), []int{0, 1, 1}}}}))
	member := func(whole *System) *System {
		return must(must(Prepare(ctx, whole, []string{"a"}, nil)).At(ctx, []*big.Rat{q(3, 1)}))
	}
	warnings := 0
	for name, system := range map[string]*System{
		"text":              must(Parse(ctx, "0.75*x*y = 1.5*y")),
		"PHCpack's text":    must(Parse(ctx, "1 2\n0.75*x*y - 1.5*y;\nx + 1;\n", WithWarnings(func(*InputError) { warnings++ }))),
		"equations":         must(ParseEquations(ctx, []string{"3*y*(x - 2)/4"})),
		"terms":             must(NewSystem(names, terms)),
		"a patch":           must(NewBernsteinSystem(ctx, names, []Patch{{[]int{2, 1}, []float64{0, 0, 0, 3, 0, 6}}}, []*big.Rat{q(2, 1), q(0, 1)}, []*big.Rat{q(6, 1), q(2, 1)})),
		"a member of text":  member(must(Parse(ctx, "y*(x - 2)/4*a"))),
		"a member of terms": member(withParameter),
	} {
		if got := valueOf(system.problem().Formulas(run.Background())[0], q(5, 1), q(1, 7)); got.Cmp(q(9, 28)) != 0 {
			t.Errorf("%s: the value is %v", name, got)
		}
	}
	if warnings != 1 {
		t.Errorf("%d warnings", warnings)
	}
}
