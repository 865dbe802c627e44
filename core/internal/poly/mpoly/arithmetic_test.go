package mpoly_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var job = run.Background()

// sample is two sparse polynomials, either of which may be zero, and a point.
type sample struct {
	*testing.T
	random *rand.Rand
	n      int
	p, q   mpoly.Poly
	x      []*big.Rat
}

func forSamples(t *testing.T, check func(s sample)) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s := sample{T: t, random: random, n: 2 + random.IntN(2)}
		polys := fixture.Dense(random, s.n, random.IntN(5), 1+random.IntN(40)).Polys
		isDropped := func(mpoly.Term) bool { return random.IntN(2) == 0 }
		s.p, s.q = slices.DeleteFunc(polys[0], isDropped), slices.DeleteFunc(polys[1], isDropped)
		for range s.n {
			s.x = append(s.x, big.NewRat(random.Int64N(19)-9, 1+random.Int64N(5)))
		}
		check(s)
	}
}

func (s sample) at(p mpoly.Poly) *big.Rat { return fixture.Value(p, s.x) }

// expect checks the value of a result at the point, and that its terms are in order.
func (s sample) expect(name string, got mpoly.Poly, want *big.Rat) {
	s.Helper()
	if s.at(got).Cmp(want) != 0 || !got.Equal(mpoly.New(slices.Clone(got))) {
		s.Fatalf("%s is %v, for %v and %v at %v", name, got, s.p, s.q, s.x)
	}
}

func sum(a, b *big.Rat) *big.Rat     { return new(big.Rat).Add(a, b) }
func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	forSamples(t, func(s sample) {
		p, q := s.at(s.p), s.at(s.q)
		s.expect("the sum", mpoly.Add(s.p, s.q), sum(p, q))
		s.expect("the difference", mpoly.Sub(s.p, s.q), new(big.Rat).Sub(p, q))
		s.expect("the product", mpoly.Mul(job, s.p, s.q), product(p, q))
		s.expect("the multiple", s.p.Scale(big.NewInt(-3)), product(p, big.NewRat(-3, 1)))
		s.expect("a constant", mpoly.Constant(s.x[0].Num(), s.n), new(big.Rat).SetInt(s.x[0].Num()))
		s.expect("x - r", mpoly.VariableMinus(1, s.x[1], s.n), new(big.Rat))
		weights := []*big.Int{big.NewInt(1), big.NewInt(2), new(big.Int)}[:s.n]
		s.expect("a form", mpoly.LinearForm(weights), sum(s.x[0], sum(s.x[1], s.x[1])))
		a, b := s.p.Split(1)
		s.expect("the rest", a, new(big.Rat).Sub(p, product(s.x[1], s.at(b))))
		if a.Uses(1) || s.p.Uses(1) != (len(b) > 0) || s.p.Uses(s.p.LastVariable()+1) || s.p.Uses(s.p.LastVariable()) != (s.p.Degree() > 0) {
			t.Fatalf("wrong variables in %v", s.p)
		}
	})
}

func TestDerivativesFollowTheProductRule(t *testing.T) {
	forSamples(t, func(s sample) {
		s.expect("the derivative", mpoly.Mul(job, s.p, s.q).Derivative(0),
			sum(product(s.at(s.p.Derivative(0)), s.at(s.q)), product(s.at(s.p), s.at(s.q.Derivative(0)))))
	})
}

func TestNormBitsBoundTheSumOfTheCoefficients(t *testing.T) {
	forSamples(t, func(s sample) {
		norm := new(big.Int)
		for _, term := range s.p {
			norm.Add(norm, new(big.Int).Abs(term.Coef))
		}
		if norm.BitLen() > s.p.NormBits() {
			t.Fatalf("%v has more than %d bits", norm, s.p.NormBits())
		}
	})
}

func TestJacobianDeterminant(t *testing.T) {
	got := mpoly.JacobianDeterminant(job, fixture.Parsed(t, "x+y+z", "x*y+y*z+z*x", "x*y*z"))
	if !got.Equal(fixture.Parsed(t, "(x-y)*(x-z)*(y-z)", "y", "z").Polys[0]) {
		t.Errorf("got %v", got)
	}
}

func TestPlacingBackUndoesPlacing(t *testing.T) {
	forSamples(t, func(s sample) {
		s.expect("Placed", mpoly.Placed(mpoly.Placed(s.p, 2, s.n+3), -2, s.n), s.at(s.p))
	})
}

func TestWithInverse(t *testing.T) {
	system := fixture.Parsed(t, "x^2-y", "x-y+2")
	got, want := system.WithInverse("z", system.Polys[1]), fixture.Parsed(t, "x^2-y", "x-y+2", "z*(x-y+2)-1")
	if !slices.Equal(got.Vars, want.Vars) || !slices.EqualFunc(got.Polys, want.Polys, mpoly.Poly.Equal) {
		t.Errorf("got %v", got)
	}
}

func TestBezoutNeitherWrapsNorTurnsNegative(t *testing.T) {
	polys := fixture.Parsed(t, "x^2-y", "x*y^2-1").Polys
	many := slices.Repeat(polys, 1000)
	if mpoly.Bezout(polys) != 6 || !math.IsInf(mpoly.Bezout(many), 1) || mpoly.BezoutUpTo(many, 9) != 9 || mpoly.Bezout(append(many, nil)) != 0 {
		t.Error("wrong product of the degrees")
	}
}

func TestConstantsAndLengthsOfASystem(t *testing.T) {
	polys := append(fixture.Parsed(t, "x^2-5*y", "x*y-300", "x").Polys, nil)
	if mpoly.MaxBits(polys) != 9 || mpoly.HasConstant(polys) || !mpoly.HasConstant(append(polys, mpoly.Constant(big.NewInt(2), 2))) {
		t.Errorf("%d bits; a constant: %v", mpoly.MaxBits(polys), mpoly.HasConstant(polys))
	}
}
