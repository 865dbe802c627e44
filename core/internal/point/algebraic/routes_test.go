package algebraic

import (
	"math"
	"math/big"
	"math/cmplx"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

var job = run.Background()

// system reads equations in x and y, with commas between them.
func system(t testing.TB, text string) mpoly.System {
	t.Helper()
	s, err := parse.Equations(job, strings.Split(text, ","), []string{"x", "y"})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func poly(t testing.TB, text string) mpoly.Poly { return system(t, text).Polys[0] }

func rat(t testing.TB, text string) *big.Rat {
	t.Helper()
	x, err := parse.Number(text)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func approximate(z ball.Complex) complex128 { return z.Complex128() }

func nearest(found []boxset.Found, guess []complex128) Root {
	var best Root
	least := math.Inf(1)
	for _, f := range found {
		for _, conjugate := range []bool{false, true} {
			root, distance := Root{f.Point, conjugate}, 0.0
			for i, z := range f.Point.Refine(job, 64).Balls() {
				distance += cmplx.Abs(approximate(root.oriented(z)) - guess[i])
			}
			if distance < least {
				best, least = root, distance
			}
		}
	}
	return best
}

// CertifiedPoint is set from outside, as package problem imports this one.
var CertifiedPoint func(mpoly.System, *krawczyk.Root) boxset.Point

func simpleRoot(t testing.TB, s mpoly.System, guess ...complex128) Root {
	t.Helper()
	var start []ball.Complex
	for _, z := range guess {
		start = append(start, ball.Exact(ball.FloatFromFloat64(real(z)), ball.FloatFromFloat64(imag(z))))
	}
	root, ok := krawczyk.Compile(s.Polys, len(s.Vars)).Root(job, start, 512)
	if !ok {
		t.Fatalf("no simple root near %v", guess)
	}
	return Root{Point: CertifiedPoint(s, root)}
}

// routes gives the simple root nearest to a guess as each route knows it.
func routes(t testing.TB, text string, guess ...complex128) map[string]Root {
	t.Helper()
	s := system(t, text)
	r, _ := rur.Compute(job, s)
	found, _ := r.Roots(job, true)
	l, err := lur.Build(job, r, nil)
	if err != nil {
		t.Fatal(err)
	}
	exact := nearest(found, guess)
	return map[string]Root{
		"rur":    exact,
		"lur":    nearest(l.Roots(2, true), guess),
		"simple": simpleRoot(t, s, guess...),
	}
}

// Sign asks an evaluator about a polynomial.
func (r Root) Sign(job *run.Job, g mpoly.Poly, part Part) int {
	n := r.variables(job)
	return Scope{Variables: n}.At(job, r).Sign(radical.Quotient{Num: g, Den: mpoly.Constant(big.NewInt(1), n)}, part)
}
