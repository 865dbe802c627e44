package solve

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

func cube(variables int, lo, hi int64) []boxset.Side {
	return slices.Repeat([]boxset.Side{{Re: boxset.Interval{Lo: big.NewRat(lo, 1), Hi: big.NewRat(hi, 1)}}}, variables)
}

// Unwatched, each of these takes from 4,000 to 20,000 steps to reach the limits.
func TestFutileSearchesEndEarly(t *testing.T) {
	for _, c := range []struct {
		name      string
		equations []string
		region    []boxset.Side
		roots     int // -1 for infinitely many
	}{
		{"a double root", []string{"3*x*y - 2*w", "5*y - 1", "y + z + 3", "(x - 4)^2 + 3*x*y - 2*w"}, nil, 1},
		{"a fat root", []string{"y^2 - 6*x", "x*z - 2*x*y*z^2 - 3*x*y + z^3", "x^3*y + 4*x^2 + 3*y^2"}, cube(3, -1, 1), 1},
		{"a surface", []string{"(x - y)*(x + z)", "(x - y)*(y + w - 1)", "(x - y)*w", "z - 2*w"}, nil, -1},
		{"a curve in the domain", []string{"(x - y)*(x + z)", "(x - y)*(y + w - 1)", "x + y - z", "z - 2*w"}, cube(4, -2, 2), -1},
		{"branches that meet at infinity", []string{"w*y - 2*w - 4*y + 1", "x^2 - 3*w^2 + 5*w - 4*x + 5", "w^3 - 4*w^2 - 4*w + 16", "3*y*z + z^2 - 9*y - 9"}, nil, 8},
	} {
		answer := solveSystem(run.Background(), systemOf(t, c.equations...), problem.Request{Method: Fractions, Region: c.region})
		roots := -1
		if answer.Kind != problem.Infinite {
			roots = len(answer.Boxes.Roots)
		}
		if steps := answer.Search.Counts.Steps; roots != c.roots || steps > 3000 {
			t.Errorf("%s: %d roots after %d steps", c.name, roots, steps)
		}
	}
}

func TestLongSearchesThatCanEndGoOn(t *testing.T) {
	for name, equations := range map[string][]string{
		"close roots":           {"x^2 - 2", "(y - x)^2 - 1e-120"},
		"a double root outside": {"(x^2 - 2)*(x - 7)^2", "(y - x)^2 - 1e-120"},
		"a line outside":        {"(x^2 - 2)*(x - 7)", "((y - x)^2 - 1e-120)*(x - 7)"},
	} {
		answer := solveSystem(run.Background(), systemOf(t, equations...), problem.Request{Method: Fractions, Region: cube(2, -2, 2)})
		if steps := answer.Search.Counts.Steps; !slices.Equal(answer.Methods, []string{Fractions}) || steps < 1000 {
			t.Errorf("%s: the methods are %v after %d steps", name, answer.Methods, steps)
		}
	}
}
