package problem

import (
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

func pointNear(t *testing.T, p *Problem, guess ...complex128) boxset.Point {
	t.Helper()
	root, ok := p.Certifier(job).Root(job, ball.Map(guess, ball.FromComplex128), 256)
	if !ok {
		t.Fatal("no root near the guess")
	}
	return p.Simple(root).Point
}

func (p *Problem) checkNothingDear(t *testing.T) {
	t.Helper()
	if p.twins.IsKnown() || p.refiningNanos.Load() > 0 {
		t.Error("a tie took Liouville's bound, or a representation of all roots")
	}
}

// The degrees put all 27,000 roots out of reach.
func TestTiesOfALargeSystem(t *testing.T) {
	p := New(read(t, []string{"x", "y", "z"}, "x^30 + y*z - 3", "y^30 + x*z - 3", "z^30 + x*y - 4"))
	point := pointNear(t, p, 1.022, 1.022, 1.037)
	for _, g := range read(t, p.Vars, "x - y", "x^2 - x*y", "z*(x^30 + y*z - 3) - (x*y - 7)*(z^30 + x*y - 4)").Polys {
		if !point.Vanishes(job, g) || point.Vanishes(job, mpoly.Add(g.Scale(new(big.Int).Lsh(big.NewInt(1), 300)), mpoly.Variable(0, 3))) {
			t.Errorf("wrong about %s", g.Format(p.Vars))
		}
	}
	p.checkNothingDear(t)
}

// At this root y is the conjugate of x, and z is real.
func TestRealAndEqualCoordinatesOfALargeSystem(t *testing.T) {
	p := New(read(t, []string{"x", "y", "z"}, "x^30 + y*z/100 - 3", "y^30 + x*z/100 - 3", "z^30 + x*y - 4"))
	x := cmplx.Rect(1.0373, 0.20944)
	root := algebraic.Root{Point: pointNear(t, p, x, cmplx.Conj(x), 1.0364)}
	mirror := algebraic.Root{Point: root.Point, Conjugate: true}
	at := func(root algebraic.Root, i int) algebraic.Coordinate {
		return algebraic.Coordinate{Root: root, Variable: i}
	}
	if !at(root, 2).IsReal(job) || algebraic.Compare(job, at(root, 0), at(root, 1), algebraic.Re) != 0 ||
		algebraic.Compare(job, at(root, 0), at(mirror, 1), algebraic.Im) != 0 {
		t.Error("an equality was missed")
	}
	if (algebraic.Scope{Variables: 3}).At(job, root).Sign(over1(read(t, p.Vars, "x - y").Polys[0]), algebraic.Re) != 0 {
		t.Error("x - y is not imaginary")
	}
	p.checkNothingDear(t)
}

// The imaginary part of y is about 2^-1500, below what is looked at before a proof is tried.
func TestAValueIsNotItsConjugate(t *testing.T) {
	p := New(read(t, []string{"x", "y"}, "x^2 + 2", "2^1500*(y^2 - 3) - x"))
	if y := (algebraic.Coordinate{Root: algebraic.Root{Point: pointNear(t, p, 1.41i, 1.73)}, Variable: 1}); y.IsReal(job) {
		t.Error("a tiny part was taken for zero")
	}
}

func TestAMinimalPolynomialComesFromTheRootsThatAreAlike(t *testing.T) {
	p := New(read(t, []string{"x", "y", "z"}, "(x - y)*x^19 + x^2 - 2*z", "(y - x)*y^19 + y^2 - 2*z", "(z - 1)*(z^19 + x) + x - y"))
	x := algebraic.Coordinate{Root: algebraic.Root{Point: pointNear(t, p, 1.41421356, 1.41421356, 1)}}
	if got := mpoly.FromDense(x.MinimalPolynomial(job), 0, 3); !got.Equal(read(t, p.Vars, "x^2 - 2").Polys[0]) {
		t.Errorf("got %s", got.Format(p.Vars))
	}
	p.checkNothingDear(t)
}

func over1(g mpoly.Poly) radical.Quotient {
	return radical.Quotient{Num: g, Den: mpoly.Constant(big.NewInt(1), len(g[0].Exp))}
}

func TestNearTiesOfPartsAreNone(t *testing.T) {
	y := func(equation string, guess complex128) algebraic.Coordinate {
		p := New(read(t, []string{"x", "y"}, "x^2 + 2", equation))
		return algebraic.Coordinate{Root: algebraic.Root{Point: pointNear(t, p, 1.41i, guess)}, Variable: 1}
	}
	nearlyReal, tiny, nearlyOne := y("2^300*(y^2 - 3) - x", 1.73), y("2^300*(y + x^2 + 2) - 1", 0), y("2^300*(y^9 - 1) - 1", 1)
	mirrored, tinyValue := nearlyReal, new(big.Rat).SetFloat64(0x1p-300)
	mirrored.Conjugate = true
	got := []int{
		algebraic.Compare(job, nearlyReal, mirrored, algebraic.Im), algebraic.Compare(job, nearlyReal, mirrored, algebraic.Re),
		tiny.CompareRational(job, algebraic.Im, tinyValue), tiny.CompareRational(job, algebraic.Re, tinyValue),
		nearlyReal.CompareRational(job, algebraic.Im, new(big.Rat)), nearlyOne.CompareRational(job, algebraic.Re, big.NewRat(1, 1)),
	}
	if want := []int{1, 0, -1, 0, 1, 1}; !slices.Equal(got, want) {
		t.Errorf("got the signs %v, want %v", got, want)
	}
}

// A region holds one root of its own system, and may hold another of a second.
func TestATieNeedsARootOfTheSameProblem(t *testing.T) {
	vars := []string{"x", "y"}
	p, other := New(read(t, vars, "x^2 - 2", "y - x")), New(read(t, vars, "x^2 - 2", "2^300*(y - x) - 1"))
	if p.PlainlySatisfies(job, pointNear(t, other, 1.41, 1.41), p.Polys[1:], 0) {
		t.Error("a root of another system was taken for one of this")
	}
}

// halved is a point over 2, as far as linear forms can tell.
type halved struct{ boxset.Point }

func (h halved) Underlying(_ *run.Job, g mpoly.Poly) (boxset.Origin, bool) {
	return boxset.Origin{Point: h.Point, Num: g, Den: big.NewInt(2)}, true
}

func TestATieOfADerivedPointKeepsItsDenominator(t *testing.T) {
	p := New(read(t, []string{"x", "y"}, "x^2 - 2", "y^2 - x"))
	point, x := pointNear(t, p, 1.41, 1.19), mpoly.Variable(0, 2)
	for _, factor := range []int64{1, 2, 4} {
		if got := certified.ProvesEqual(job, halved{halved{point}}, x.Scale(big.NewInt(factor)), point, x); got != (factor == 4) {
			t.Errorf("%d x/4 = x: got %v", factor, got)
		}
	}
}
