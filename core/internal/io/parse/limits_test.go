package parse

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func numbered(format, separator string, count int) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(parts, separator)
}

func TestLargeInputIsRead(t *testing.T) {
	power := func(base, n int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil) }
	for _, c := range []struct {
		name, text    string
		degree, terms int
		atOnes        *big.Int
	}{
		{"sparse", "x^100000-2", 100000, 2, big.NewInt(-1)},
		{"binomial", "(x+1)^2000", 2000, 2001, power(2, 2000)},
		{"trinomial", "(x+y+z)^100", 100, 5151, power(3, 100)},
		{"colliding terms", "(x^2+x/2+1)^500", 1000, 1001, power(5, 500)},
		{"long sum", strings.Repeat("x+", 1e6) + "1", 1, 2, big.NewInt(1e6 + 1)},
		{"long product", strings.Repeat("x*", 1e6) + "1", 1e6, 1, big.NewInt(1)},
		{"signs", strings.Repeat("-", 1e6+1) + "x", 1, 1, big.NewInt(-1)},
		{"Horner", strings.Repeat("1+x*(", 1000) + "1" + strings.Repeat(")", 1000), 1000, 1001, big.NewInt(1001)},
		{"deepest", strings.Repeat("(", MaxNesting) + "x" + strings.Repeat(")", MaxNesting), 1, 1, big.NewInt(1)},
		{"long number", strings.Repeat("9", 150000) + "+x", 1, 2, power(10, 150000)},
	} {
		t.Run(c.name, func(t *testing.T) {
			system, err := rational(Dialect{}.Text(run.Background(), c.text))
			if err != nil {
				t.Fatal(err)
			}
			poly, atOnes := system.Polys[0], new(big.Int)
			for _, term := range poly {
				atOnes.Add(atOnes, term.Coef)
			}
			if poly.Degree() != c.degree || len(poly) != c.terms || atOnes.Cmp(c.atOnes) != 0 {
				t.Errorf("degree %d, %d terms, or the value at 1 is wrong", poly.Degree(), len(poly))
			}
		})
	}
}

func TestExcessIsRefused(t *testing.T) {
	for _, c := range []struct{ name, text, cause string }{
		{"size", strings.Repeat(" ", MaxInputBytes+1), "longer"},
		{"nesting", strings.Repeat("(", 1e6), "nest"},
		{"degree", "(x^1000)^1001", "degree"},
		{"huge exponent", "x^99999999999999999999", "degree"},
		{"huge superscript", "x" + strings.Repeat("⁹", 30), "exponent"},
		{"product chain", "x^999999*x*x", "degree"},
		{"power", "(x+y+z)^1000000", "memory"},
		{"lesser power", "(x+y+z)^20000", "work"},
		{"long coefficients", "(x+1)^100000", "memory"},
		{"many denominators", numbered("x^%[1]d/%[1]d", "+", 100000), "memory"},
		{"many terms", "(" + numbered("x%d", "+", 30) + ")^30", "work"},
		{"product of sums", "(x+y+z)^150*(a+b+c)^150", "work"},
		{"scientific", "x-1e999999999", "bits"},
		{"tiny", "x-1e-999999999", "bits"},
		{"digits", "x-" + strings.Repeat("7", 1e6), "bits"},
		{"tower", "x-9^(9^(9^9))", "bits"},
		{"variables", numbered("x%d", "+", MaxVariables+1), "variables"},
		{"header", numbered("x%d", ",", 3*MaxVariables) + "\n0\nx1", "variables"},
		{"name", strings.Repeat("x", 1e6), "name"},
		{"equations", strings.Repeat("x-1\n", MaxEquations+1), "equations"},
		{"equations under the limit", strings.Repeat("(x+1)^10000\n", 1000), "larger"},
		{"cancelling work", strings.Repeat("0*(x+1)^10000+", 1000) + "x", "work"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if _, err := rational(Dialect{}.Text(run.Background(), c.text)); !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("got %v, want %q", err, c.cause)
			}
		})
	}
}

func TestAdviceFitsTheInput(t *testing.T) {
	linear := numbered("x%d", "+", MaxVariables)
	for _, c := range []struct{ name, text, want string }{
		{"almost linear", "x1^2\n" + strings.Repeat(linear+"=1\n", 40), "which allows about 16777 terms in 4000 variables; " + fewerVariables},
		{"square", "(" + linear + ")*(" + numbered("x%d", "+", 40) + ")", expandLess},
		{"power", "(x+y+z)^1000000", expandLess},
		{"fractions", numbered("x^%[1]d/%[1]d", "+", 100000), writeLess},
	} {
		if _, err := rational(Dialect{}.Text(run.Background(), c.text)); err == nil || !strings.HasSuffix(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

func TestCheckLimits(t *testing.T) {
	system := func(coef *big.Int, degree uint32) mpoly.System {
		return mpoly.System{Vars: []string{"x"}, Polys: []mpoly.Poly{{{Coef: coef, Exp: mpoly.Monomial{degree}}}}}
	}
	if err := CheckLimits(system(one, MaxDegree)); err != nil {
		t.Error(err)
	}
	for i, excessive := range []mpoly.System{
		{}, system(one, MaxDegree+1), system(new(big.Int).Lsh(one, MaxNumberBits), 1),
		{Vars: make([]string, MaxVariables+1)}, {Vars: []string{"x"}, Polys: make([]mpoly.Poly, MaxEquations+1)},
	} {
		if !errors.As(CheckLimits(excessive), new(*Error)) {
			t.Errorf("system %d was accepted", i)
		}
	}
}

func TestJobIsObeyed(t *testing.T) {
	err := run.Do(context.Background(), run.Config{MaxMemory: 1 << 20}, func(job *run.Job) error {
		for _, text := range []string{"(x+y)^20", "(x+y)^20/x"} {
			if _, _ = rational(Dialect{}.Text(job, text)); job.Available() != 1<<20 {
				t.Errorf("%q left memory charged", text)
			}
		}
		_, err := rational(Dialect{}.Text(job, "(x+1)^10000"))
		return err
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Errorf("got %v, want the memory budget spent", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	err = run.Do(ctx, run.Config{}, func(job *run.Job) error {
		for cancel(); ; {
			if _, err := rational(Dialect{}.Text(job, "(x+y)^20")); err != nil {
				return err
			}
		}
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func BenchmarkText(b *testing.B) {
	for name, text := range map[string]string{
		"terms": numbered("123456789012345678901*x^%d*y", "+", 5000),
		"power": "(x+y+z)^100",
	} {
		b.Run(name, func(b *testing.B) {
			job := run.Background()
			for b.Loop() {
				if _, err := rational(Dialect{}.Text(job, text)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
