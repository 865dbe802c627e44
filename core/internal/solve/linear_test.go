package solve

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
)

func TestLinearSystemsAreProved(t *testing.T) {
	for _, c := range []struct {
		text             string
		dimension, roots int
	}{
		{"x + y = 3, x - y = 1, 2*x = 4, 0*x", 0, 1},
		{"x + y = 3, x + y = 1", 0, 0},
		{"x + y + z = 3, 2*x + 2*y + 2*z = 6", 2, 0},
		{"x = 1, y - y = 1", 0, 0},
		{"0*x", 1, 0},
	} {
		for _, isolated := range []bool{false, true} {
			answer := Solve(job, rewritten(t, c.text).Plain, problem.Request{Method: Auto, Isolated: isolated, Width: boxset.Width{Bits: 30}})
			if (answer.Kind == problem.Infinite) != (c.dimension > 0 && !isolated) || answer.Dimension != c.dimension ||
				len(answer.Boxes.Found()) != c.roots || answer.Completeness != boxset.Proved || !slices.Equal(answer.Methods, []string{LUR}) {
				t.Errorf("%s: got %+v", c.text, answer)
			}
		}
	}
}

func TestALinearRootAnswersQuestions(t *testing.T) {
	answer := Solve(job, rewritten(t, "3*x = 1 + 1/2^2000, y = 2*x, z = 7").Plain, problem.Request{Method: Auto, Width: boxset.Width{Bits: 30}})
	root := answer.Boxes.Roots[0]
	if root.Box[0].Re.Lo.Cmp(root.Box[0].Re.Hi) == 0 || root.Box[2].Re.Lo.Cmp(root.Box[2].Re.Hi) != 0 {
		t.Errorf("only z is a small rational, but the box is %v", root.Box)
	}
	x := algebraic.Coordinate{Root: algebraic.Root{Point: root.Point}}
	if x.CompareRational(job, algebraic.Re, big.NewRat(1, 3)) != 1 || x.Rational(job).Denom().BitLen() != 2002 {
		t.Error("x is just above 1/3")
	}
	for text, want := range map[string]bool{"y^3 - 8*x^3 + z - 7": true, "x*y*z - 14*x^2": true, "3*x*z + 0*y - 7": false} {
		if g := fixture.Parsed(t, text, "y", "z").Polys[0]; root.Point.Vanishes(job, g) != want {
			t.Errorf("%s vanishes: want %v", text, want)
		}
	}
}

// The exponents of its terms would pass the limit, if each had a list of its own.
func TestALargeLinearSystemIsRead(t *testing.T) {
	const n = 4000
	var equations []string
	for i := range n {
		equations = append(equations, fmt.Sprintf("9*x%d - x%d - x%d - x%d = 6", i, (i+1)%n, (i+2)%n, (i+3)%n))
	}
	system, err := parse.Equations(job, equations, nil)
	if err != nil {
		t.Fatal(err)
	}
	answer := Solve(job, problem.New(system), problem.Request{Method: Auto, Width: boxset.Width{Bits: 30}})
	if side := answer.Boxes.Roots[0].Box[n-1].Re; side.Lo.Cmp(big.NewRat(1, 1)) != 0 {
		t.Errorf("the last unknown is in %v", side)
	}
}
