package solve

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/problem/rewrite"
)

func requestFor(s *rewrite.System, all bool) problem.Request {
	return problem.Request{Method: Auto, Complex: all, Width: boxset.Width{Bits: 30}, Select: s.Select(all), Given: s.Plain}
}

func haveSameRoots(a, b problem.Answer) bool {
	if a.Kind != problem.Finite || b.Kind != problem.Finite || len(a.Boxes.Roots) != len(b.Boxes.Roots) {
		return false
	}
	for _, root := range a.Boxes.Roots {
		twins := 0
		for _, other := range b.Boxes.Roots {
			meets := root.Multiplicity == other.Multiplicity && root.Point.IsReal() == other.Point.IsReal()
			for i, side := range root.Box {
				meets = meets && !side.Re.Intersection(other.Box[i].Re).IsEmpty() && !side.Im.Intersection(other.Box[i].Im).IsEmpty()
			}
			if meets {
				twins++
			}
		}
		if twins != 1 {
			return false
		}
	}
	return true
}

func TestADivisorVanishesBeyondTheRoundingOfFloats(t *testing.T) {
	for k := 3; k < 40; k += 2 {
		text := fmt.Sprintf("(%d*x^2 - 2)*(x - 1)/(%d*x^2 - 2)", k, k)
		if got := solved(t, text, nil, true); got != "1" {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

func TestFractionsHaveTheRootsOfTheirNumerators(t *testing.T) {
	s := rewritten(t, "1/(x + y) + sqrt(2)/(x - y + 1)^2 + 3/(x + 2*y - 5) + 1/(x - 3*y + 2) + 1/(2*x + y + 7) = 1/(x + y), (x - 2*y - 1)^2")
	if len(s.Fractions) != 0 {
		t.Fatal("a short numerator is not worth inverses")
	}
	s = rewritten(t, "1/(x + y + z) + sqrt(2)/(x - y + 1)^2 + 3/(z + 2*y - 5) + 1/(x - 3*z + 2) = 1, (x - 2*y - 1)^2, z = y")
	if len(s.Fractions[0]) != 5 || !s.HasNumerators() {
		t.Fatalf("the fractions are %v", s.Fractions)
	}
	request := requestFor(s, true)
	a, b := Solve(job, s.Plain, request), Solve(job, s.WithInverses(job), request)
	if !haveSameRoots(a, b) || len(a.Boxes.Roots) != 5 || a.Boxes.Roots[0].Multiplicity != 2 {
		t.Errorf("%d roots of the numerators, %d of the fractions", len(a.Boxes.Roots), len(b.Boxes.Roots))
	}
}

// The numerator would have millions of terms.
func TestAHugeNumeratorIsNotMade(t *testing.T) {
	const n = 22
	var fractions, others []string
	for i := range n {
		fractions, others = append(fractions, fmt.Sprintf("1/(x%d + 1)", i)), append(others, fmt.Sprintf("x%d = x0", i))
	}
	s := rewritten(t, strings.Join(fractions, " + ")+" = 2,"+strings.Join(others[1:], ","))
	answer := Rewritten(job, s, requestFor(s, false))
	if s.HasNumerators() || len(answer.Boxes.Roots) != 1 || !answer.Boxes.Roots[0].Box[0].Re.Intersection(boxset.Interval{Lo: big.NewRat(11, 1)}).IsEmpty() ||
		(algebraic.Coordinate{Root: algebraic.Root{Point: answer.Boxes.Roots[0].Point}}).Rational(job).Cmp(big.NewRat(10, 1)) != 0 {
		t.Errorf("got %+v", answer)
	}
}

func TestAnExcludedComponentHasNoDimension(t *testing.T) {
	s := rewritten(t, "x*(x^2 - 1), x*(y - 1)", "x > 0")
	request := requestFor(s, false)
	request.Isolated = true
	if answer := Rewritten(job, s, request); answer.Kind != problem.Finite || answer.Dimension != 0 || len(answer.Boxes.Roots) != 1 {
		t.Errorf("got %+v", answer)
	}
}

const gauss3 = "u + v + w = 2, u*a + v*b + w*c, 3*(u*a^2 + v*b^2 + w*c^2) = 2, u*a^3 + v*b^3 + w*c^3, 5*(u*a^4 + v*b^4 + w*c^4) = 2, u*a^5 + v*b^5 + w*c^5"

func TestAReductionKeepsTheRoots(t *testing.T) {
	for text, conditions := range map[string][]string{
		gauss3: {"a < b", "c > b"},
		"(a - b)*w = 1, (a - b)*w*(a^2 - 2)^2 + w*(a - b) = 1, b^2 = 3": {"a != b"},
		// Nothing keeps a from c.
		"(a - c)*(b - c)*w + (b - c)*(a - b), (a - b)*w = 1, (a - 1)*(a - 2), b = 0, (c - 1)*(c - 2)*(c - 3)": {"a > b", "b < c"},
		"(a - c)*(a^2 - 2), (a - b)*w = 1, b = 0, c = 1":                                                      {"a > b", "b < c"},
		"(a - c)*(a^2 - 2)*w, (a - b)*w = 1, b = 0, c = 1":                                                    {"a > b", "b < c"},
	} {
		s := rewritten(t, text, conditions...)
		request := requestFor(s, true)
		reduced, ok := solveReduced(job, s, request)
		if !ok || !haveSameRoots(reduced, Solve(job, s.WithInverses(job), request)) {
			t.Errorf("%s: got %+v", text, reduced)
		}
	}
}

func TestAReductionDropsTheRootsOfItsUnits(t *testing.T) {
	r := rewritten(t, "a*w = 1, a*(a - 1) + b, b*(b^2 + 1)", "a != 0").Reduced(job)
	answer := Solve(job, r.Problem, problem.Request{Method: LUR, Width: boxset.Width{Bits: 30}})
	if found := r.Restored(job, answer.Boxes.Found()); len(answer.Boxes.Roots) != 2 || len(found) != 1 {
		t.Errorf("%d of %d roots are kept", len(found), len(answer.Boxes.Roots))
	}
}

func TestARestoredRootAnswersQuestions(t *testing.T) {
	s := rewritten(t, gauss3, "a < b", "b < c")
	answer, _ := solveReduced(job, s, requestFor(s, false))
	root := algebraic.Root{Point: answer.Boxes.Roots[0].Point}
	u, v, w := mpoly.Variable(3, 6), mpoly.Variable(4, 6), mpoly.Variable(5, 6)
	if !root.Point.Vanishes(job, mpoly.Sub(u, w)) || root.Point.Vanishes(job, mpoly.Sub(u, v)) {
		t.Error("only the outer weights are equal")
	}
	if got := (algebraic.Coordinate{Root: root, Variable: 3}).Rational(job); got == nil || got.Cmp(big.NewRat(5, 9)) != 0 {
		t.Errorf("the first weight is %v", got)
	}
	if got := fmt.Sprint(root.MinimalPolynomialOf(job, mpoly.Mul(job, u, mpoly.Variable(0, 6)))); got != "[-5 0 27]" {
		t.Errorf("a weight times its node has the polynomial %s", got)
	}
}
