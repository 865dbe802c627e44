package exact

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/spline/hit"
)

func newWork() *work {
	q := hit.NewQuery(0)
	return &work{q, q.Job}
}

// polys reads polynomials in x and y, in which E stands for 2^700.
func polys(t *testing.T, texts ...string) (list []grid) {
	t.Helper()
	for _, text := range texts {
		list = append(list, gridOf(fixture.Parsed(t, strings.ReplaceAll(text, "E", "2^700"), "x + y").Polys[0]))
	}
	return list
}

func span(lo, hi float64) interval { return intervalOf(outward.Interval{Lo: lo, Hi: hi}) }

func (w *work) firstRoot(t *testing.T, text string) *number {
	t.Helper()
	return w.roots(polys(t, text)[0][0], span(1, 2))[0]
}

func TestCloseNumbersDiffer(t *testing.T) {
	w := newWork()
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"(x^2 - 2)*(x^2 - 3)", "(E*(x^2 - 2) - 1)*(x^2 - 3)", -1},
		{"(x^2 - 2)*(x^2 - 3)", "(x^2 - 2)*(x - 7)", 0},
		{"E*(9*x^2 - 16) - 1", "3*x - 4", 1},
		{"(3*x - 4)*(x^2 - 3)", "3*x - 4", 0},
	} {
		if got := w.compare(w.firstRoot(t, c.a), w.firstRoot(t, c.b)); got != c.want {
			t.Errorf("%s against %s: got %d", c.a, c.b, got)
		}
	}
	for text, want := range map[string]int{"(E*(x^2 - 2) - 1)*(x^2 - 3)": 1, "(x^2 - 2)*(x - 7)": 0} {
		if got := w.sign(polys(t, text)[0][0], w.firstRoot(t, "(x^2 - 2)*(x^2 - 3)")); got != want {
			t.Errorf("the sign of %s is %d", text, got)
		}
	}
}

func TestSignsAtPairsOfNumbers(t *testing.T) {
	w := newWork()
	for text, want := range map[string]int{
		"x - y": 0, "E*(x - y) + 1": 1, "x^2 - 2": 0, "(x^2 - 2)*y^3 + x - y": 0, "(x^2 - 2)*y^3 + E*(x - y) - 1": -1,
		"(x + y)*(E*(x - y) + 1)": 1, "x^2 - y^2": 0,
	} {
		if got := w.gridSign(polys(t, text)[0], w.firstRoot(t, "x^2 - 2"), w.firstRoot(t, "(x^2 - 2)*(x^2 - 3)")); got != want {
			t.Errorf("the sign of %s is %d", text, got)
		}
	}
}

// sketch lists the arcs, and the points that are not their ends.
func (w *work) sketch(l locus) string {
	name := func(p point) string {
		x, _ := w.round(p[0])
		y, _ := w.round(p[1])
		return fmt.Sprintf("(%.3g %.3g)", x, y)
	}
	var words []string
	for _, a := range l.arcs {
		words = append(words, name(a.ends[0])+name(a.ends[1]))
	}
	ends := strings.Join(words, "")
	for _, p := range l.points {
		if !strings.Contains(ends, name(p)) {
			words = append(words, name(p))
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

func TestZerosInARectangle(t *testing.T) {
	prime := new(big.Int).SetUint64(glance.P).String()
	for _, c := range []struct{ system, want string }{
		{"(x^2 - 2)*(E*(x^2 - 2) - 1); x - y", "(1.41 1.41) (1.41 1.41)"},
		{"x^2 - 2; y^2 - 2; E*(x - y) + 1", ""},
		{"x^2 - 2; y^2 - 2; x - y", "(1.41 1.41)"},
		{"(x^2 - 2)*y + E*(x^2 - 2); (y^2 - 3)*(x + 1) + (x^2 - 2)*y^3", "(1.41 1.73)"},
		{"y^2 + x^2 - 4; (y^2 + x^2 - 4)*(x - 5) + (x^2 - 2)*y", "(1.41 1.41) (2 0)"},
		{"(x - y)*(x + y - 2); (x - y)*(y - 1); (x + y - 2)*(y - 1)", "(1 1)"},
		{"(x - 1)^2 + (y - 1)^2", "(1 1)"},
		{"2*(x - 1)^2 + 2*(y - 1)^2 - 1", "(0.293 1)(1.71 1) (0.293 1)(1.71 1)"},
		{"(y - x)^2*(y + x - 2)", "(0 0)(1 1) (0 2)(1 1) (1 1)(2 0) (1 1)(2 2)"},
		{"(4*y - 1 - 3*x)*(4*y - 3*x - 2)", "(0 0.25)(2 1.75) (0 0.5)(2 2)"},
		{"2*y - 8*x + 4", "(0.5 0)(1 2)"},
		{"(y - x^2)*(x + 1); (y - x^2)*(y + 1)", "(0 0)(1.41 2)"},
		{"(y - x)*(x - 1)^2 + (y - x)*(y - 2)^2; (y - x)*(x + y - 3)", "(0 0)(2 2) (1 2)"},
		{"(y - x)*(3*x - 1)^2; (y - x)*(3*y - 5)^2", "(0 0)(2 2) (0.333 1.67)"},
		{"(y - x)*(x - 1); (y - x)*(y - 1)", "(0 0)(2 2)"},
		{"(x - 1)*(2*y - 1); (x - 1)*(x + 2*y - 2)", "(1 0)(1 2)"},
		{"(P*y - 1)*(x + 1); (P*y - 1)*(y + 1)", "(0 8.88e-16)(2 8.88e-16)"},
		{"(P*x - 1)*(x + 1); (P*x - 1)*(y + 1)", "(8.88e-16 0)(8.88e-16 2)"},
	} {
		w := newWork()
		if got := w.sketch(w.zeros(polys(t, strings.Split(strings.ReplaceAll(c.system, "P", prime), ";")...), span(0, 2), span(0, 2))); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.system, got, c.want)
		}
	}
}

// The eliminant also has the root over x = -sqrt 2, which the large term keeps the first balls from excluding.
func TestAFibreLacksTheRootsOfConjugates(t *testing.T) {
	w := newWork()
	if fibre := w.fibre(polys(t, "2*y - 2 - x + E*(x^2 - 2)")[0], w.firstRoot(t, "x^2 - 2"), span(0, 2)); len(fibre) != 1 {
		t.Errorf("the fibre has %d points", len(fibre))
	}
}

// The linear subresultant is (x^2 - 2)*(y + 1), which says nothing at x = sqrt 2.
func TestAVanishingSubresultantProvesNoZero(t *testing.T) {
	w := newWork()
	system := polys(t, "y^2 - 2", "y^2 - 2 + (x^2 - 2)*(y + 1)")
	_, chain := w.eliminate(system)
	if w.isCommonZero(system, chain, w.firstRoot(t, "x^2 - 2"), w.firstRoot(t, "E*(x^2 - 2) - 1")) {
		t.Error("a y beside sqrt 2 passes for it")
	}
}

func TestAJacobianThatCancelsInBallsHasItsSign(t *testing.T) {
	system := fixture.Parsed(t, "x - y", "2^700*(x - y) + x").Polys
	if got := newWork().exactJacobianSign(system, point{exactly(0), exactly(0)}); got != 1 {
		t.Errorf("the sign is %d", got)
	}
}
