package tower

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func span(lo, hi float64) ball.Real {
	return ball.FromBounds(ball.FloatFromFloat64(lo), ball.FloatFromFloat64(hi))
}

// sleeveOf takes the coefficients from the constant one up.
func sleeveOf(coefs ...ball.Real) (s sleeve) {
	for e, c := range coefs {
		s.Terms = append(s.Terms, upoly.Term{Exp: e, Coef: ball.Complex{Re: c}})
	}
	return s
}

// Each sleeve holds polynomials with different numbers of distinct real roots.
func TestSleevesWithAMultipleRootAreRefused(t *testing.T) {
	job := run.Background()
	for name, s := range map[string]sleeve{
		"at zero":         sleeveOf(span(-1e-9, 1e-9), integer(0), integer(1)),
		"at 1":            sleeveOf(span(0.999, 1.001), integer(-2), integer(1)),
		"at -1":           sleeveOf(span(0.999, 1.001), integer(2), integer(1)),
		"exactly at 1/3":  sleeveOf(integer(1), integer(-6), integer(9)),
		"with open signs": sleeveOf(integer(1), span(-3, 3), integer(1)),
	} {
		if roots, ok := s.realRoots(job, firstPrec); ok {
			t.Errorf("%s: %d real roots", name, len(roots))
		}
		if roots, ok := s.complexRoots(job, true, firstPrec); ok {
			t.Errorf("%s: %d complex roots", name, len(roots))
		}
	}
	if sleeveOf(integer(1), span(-1, 1)).isUsable() {
		t.Error("the degree is not certain")
	}
}

// Whatever the guess and however wide the constant, a basin holds a root of t^2 - c for each c.
func TestBasinsHoldARoot(t *testing.T) {
	job, random, proved := run.Background(), rand.New(rand.NewPCG(9, 9)), 0
	for range 500 {
		lo := 1 + random.Float64()
		hi := lo + random.Float64()/float64(int(1)<<random.IntN(16))
		s := sleeveOf(span(-hi, -lo), integer(0), integer(1))
		guess := ball.FloatFromFloat64(math.Sqrt(lo) + random.NormFloat64()/float64(int(1)<<random.IntN(16))).Complex()
		if x, ok := s.basinNear(job, s.Derivative(firstPrec), guess, true, firstPrec); ok {
			proved++
			if ends := span(math.Sqrt(lo), math.Sqrt(hi)); !x.Re.Contains(ends) && !x.Re.Contains(ends.Neg()) {
				t.Fatalf("%v misses a root for c from %g to %g", x, lo, hi)
			}
		}
	}
	if proved < 50 {
		t.Errorf("too tame: %d basins", proved)
	}
	s := sleeveOf(integer(1), integer(0), integer(1))
	if _, ok := s.basinNear(job, s.Derivative(firstPrec), ball.Complex{Re: integer(1)}, true, firstPrec); ok {
		t.Error("t^2 + 1 has a real root")
	}
}

func TestNarrowingKeepsTheRoot(t *testing.T) {
	job := run.Background()
	n := towerOf(t, "x^2-2, y^2-x").RootsNear(job, false, nil)[1].Point.(point).node
	root := towerOf(t, "x^4-2").RootsNear(job, false, nil)[1].Point.Refine(job, 500).Balls()[0]
	for _, wide := range []locator{bracket{ball.FloatFromInt64(1), ball.FloatFromInt64(2), -1}, basin{ball.Complex{Re: span(1.125, 1.25)}}} {
		if x := wide.narrowed(job, n, 0).ball(); !wide.ball().Contains(root) || !x.Contains(root) || x.Radius().Log2() > -100 {
			t.Errorf("a %T lost its root, or stayed wide", wide)
		}
	}
}

func TestSleeveHoldsForTheWholeBallBelow(t *testing.T) {
	levels := towerOf(t, "x^2-2, y+x").levels
	if s := enclosedBy(levels[0], span(1, 2)).specialize(run.Background(), levels[1], 0); !s.Terms[0].Coef.Re.Contains(span(1, 2)) {
		t.Error("the constant coefficient is narrower than x")
	}
}

func TestABallAcrossAnEndLiesOnNeitherSide(t *testing.T) {
	n := enclosedBy(towerOf(t, "x^2-2").levels[0], span(1, 2))
	if side := n.sideOf(run.Background(), big.NewRat(29, 20)); side != 0 {
		t.Errorf("the side is %d", side)
	}
}

// A root on the edge of a domain is in it, though its ball reaches outside.
func TestBranchesOnTheEdgeAreKept(t *testing.T) {
	two := big.NewRat(2, 1)
	if found := towerOf(t, "x^2-2, y-x^2").RootsNear(run.Background(), false, []boxset.Interval{{}, {Lo: two, Hi: two}}); len(found) != 2 {
		t.Errorf("%d roots", len(found))
	}
}

// The resultant has terms, but vanishes where y = x.
func TestGCDSeesAResultantThatVanishes(t *testing.T) {
	job := run.Background()
	level := func(text string) intPoly { return towerOf(t, "x^2-2, y-x, "+text).levels[2] }
	f := &field{newIntRing(job), towerOf(t, "x^2-2, y-x").levels, &everyPoint{prime: anyPrime(job)}}
	if f.gcd(level("(z-x)*(z-1)"), level("z-y")).isConstant() {
		t.Error("z - x and z - y are coprime")
	}
}

// blind leaves every question to the gcds.
type blind struct{ onePoint }

func (blind) isNonzero(*field, intPoly) bool { return false }

func TestAZeroDivisorIsZeroOnlyAtItsOwnRoots(t *testing.T) {
	job := run.Background()
	for _, root := range towerOf(t, "(x^2-2)*(x^2-3), y^2-2").RootsNear(job, true, nil) {
		at := root.Point.Refine(job, 60).(point)
		x, y := at.balls[0].Re.Mid.Float64(), at.balls[1].Re.Mid.Float64()
		fresh := func() *field { return &field{newIntRing(job), at.node.levels(), blind{onePoint{at.node}}} }
		first, second := towerOf(t, "x^2-2").levels[0], towerOf(t, "x, y-x").levels[1]
		if fresh().isZero(first) != (math.Abs(x) < 1.5) || fresh().isZero(second) != (math.Abs(x-y) < 0.1) {
			t.Errorf("a wrong verdict at (%g, %g)", x, y)
		}
		if g := fresh().trim(towerOf(t, "x, (x^2-2)*y^2+y").levels[1], 1); (g.degree() == 1) != (math.Abs(x) < 1.5) {
			t.Errorf("the degree is %d at x = %g", g.degree(), x)
		}
	}
}

// enclosedBy returns a root of level 0 whose first enclosure is the given one.
func enclosedBy(p intPoly, x ball.Real) *node {
	n := newNode(nil, p, true, solved{})
	n.tiers = []locator{solved{ball.Complex{Re: x}}}
	return n
}

// The ball holds the small root, about 2^-400, and also 0.
func TestNearlyRationalRootIsNotRational(t *testing.T) {
	p := towerOf(t, "x^2 - 2^400*x + 1").levels[0]
	if x := rationalRoot(run.Background(), p.leaf, enclosedBy(p, span(-1e-30, 1e-30))); x != nil {
		t.Errorf("got %v", x)
	}
}

// Modulo the first primes drawn, Q is 0 and the polynomials have more in common.
func TestModularGCDIsCheckedByDivision(t *testing.T) {
	job := run.Background()
	q := fixture.PrimeProduct(job.Random("gcds over towers"), 8).String()
	for _, c := range []struct{ a, b string }{
		{"(y-x)*(y-1)*(y-5)", "(y-x)*(y-1-Q)"},
		{"(y-x)*(y-1)*(y-5)", "(y-x)*(y-1-Q)*(y-7)"},
		{"(y-x)*(y-1-Q)*(y-5)", "(y-x)*(y-1)*(y-7)"},
		{"(Q*y-x)*(y-5)", "(Q*y-x)*(y-7)"}, // here they lose their common factor instead
	} {
		level := func(text string) intPoly { return towerOf(t, "x^2-2, "+strings.ReplaceAll(text, "Q", q)).levels[1] }
		f := &field{newIntRing(job), towerOf(t, "x^2-2").levels, &everyPoint{prime: anyPrime(job)}}
		if g := f.modularGCD(level(c.a), level(c.b)); g.level != 1 || g.degree() != 1 {
			t.Errorf("%s and %s: a gcd of degree %d", c.a, c.b, g.degree())
		}
	}
	// Modulo those primes, the remainder x^2 - 1 shares x - 1 with the level.
	tower := towerOf(t, "(x-1-"+q+")*(x-5), y^2-1").levels
	f := &field{newIntRing(job), tower[:1], &everyPoint{prime: anyPrime(job)}}
	if g := f.modularGCD(tower[1], towerOf(t, "x, y-x").levels[1]); !g.isConstant() || f.levels[0].degree() != 2 {
		t.Error("a level was split by a factor that it lacks")
	}
}

func TestImagesTellWhatVanishesSomewhere(t *testing.T) {
	job, field := run.Background(), modp.NewField(1125899906842597)
	for text, want := range map[string]bool{
		"x^2-2, y^2-x, y*z-1":         true,
		"x^2-x, x*y-1":                false,
		"x^2-x, y^2-x, y*z-1":         false,
		"x^2-2, y^2-2, (x-y)*z-1":     false,
		"x^9-2, y^9-2, (x-y)*z-1":     false,
		"x^9-x, y^9-x, y*z-1":         false,
		"x^9-2, y^9-2, (x*y-y^2)*z-1": false,
		"x^9-2, y^9-3, (x*y-y^2)*z-1": true,
	} {
		if _, ok := towerOf(t, text).Modulo(job, field); ok != want {
			t.Errorf("%s: regular is %v", text, ok)
		}
	}
}

// Each value has 2000 bits, and so could be a product of that many bits of primes.
func TestHeightCoversTheValue(t *testing.T) {
	for _, c := range []struct{ tower, f string }{
		{"x - 2^2000, y", "x"}, {"x - 1, y", "x - 2^2001"}, {"x - 2^100, y", "x^20"}, {"x - 2^100, y - x^20", "y"},
	} {
		if bits := towerOf(t, c.tower).HeightBits(run.Background(), read(t, "1,"+c.f, "x", "y").Polys); bits < 2000 {
			t.Errorf("%s at %s has 2000 bits, not %g", c.f, c.tower, bits)
		}
	}
}

func TestFibresThatVanishAreNotFinite(t *testing.T) {
	for text, want := range map[string]bool{
		"x^2-x, (x-1)*y + x": true, "x^2-x, x*y + x^2": false, "x^2-x, x*y^2": false, "x-1, y-2, (x-1)*z + y-2": false, "x^2-x, x*y, z-1": false,
	} {
		if towerOf(t, text).HasFiniteFibres(run.Background()) != want {
			t.Errorf("%s: want %v", text, want)
		}
	}
}

// Above x = y the double root and the simple one are the same.
func TestMultiplicitiesAboveHiddenEqualities(t *testing.T) {
	job, tower := run.Background(), towerOf(t, "x^2-2, y^2-2, (z-x)^2*(z-y)")
	var ofRoots, ofChains []int
	for _, root := range tower.RootsNear(job, false, nil) {
		ofRoots = append(ofRoots, root.Multiplicity)
	}
	components, _ := tower.Split(job)
	for _, c := range components {
		ofChains = append(ofChains, slices.Repeat([]int{c.Multiplicity}, int(c.Chain.Degree().Int64()))...)
	}
	for _, got := range [][]int{ofRoots, ofChains} {
		if slices.Sort(got); fmt.Sprint(got) != "[1 1 2 2 3 3]" {
			t.Errorf("the multiplicities are %v", got)
		}
	}
}

func TestEveryEquationAndLeafMustReduce(t *testing.T) {
	job, tower := run.Background(), towerOf(t, "3*x^2-2, x*y^2-1")
	for _, text := range []string{"3*x^2-2, y-1", "(3*x^2-2) + y", "(3*x^2-2)*y + 1"} {
		if solves, _ := tower.Solves(job, read(t, text, "x", "y").Polys, Unlimited); solves {
			t.Errorf("%s vanishes", text)
		}
	}
}

// The root is so nearly real that both a guess and its conjugate lead to it.
func TestBasinsAreDisjoint(t *testing.T) {
	tilt := span(0x1p-100, 0x1p-100)
	s := sleeveOf(integer(-1), integer(1))
	s.Terms[0].Coef.Im = tilt
	if roots, ok := s.complexRoots(run.Background(), false, firstPrec); !ok || len(roots) != 1 {
		t.Errorf("%d basins for one root", len(roots))
	}
}

// The factors z - x and z - y differ as polynomials, and have the same root.
func TestFactorsThatShareARootAreNotSimple(t *testing.T) {
	job := run.Background()
	base := towerOf(t, "x^2-2, y-x").RootsNear(job, false, nil)[0].Point.(point).node
	level := func(text string) intPoly { return towerOf(t, "x^2-2, y-x, "+text).levels[2] }
	if (fibre{job: job, base: base, level: 2}).haveSimpleRoots(newIntRing(job), []factor{{level("z-x"), 2}, {level("z-y"), 1}}) {
		t.Error("a triple root passed for a double and a simple one")
	}
}

// Balls of the first tiers cannot see 2^-700.
func TestSplitWaitsUntilAFactorIsNonzero(t *testing.T) {
	job, g := run.Background(), read(t, "y-x", "x", "y").Polys[0]
	level := func(text string) intPoly { return towerOf(t, "x^2-2, "+text).levels[1] }
	for _, root := range towerOf(t, "x^2-2, y-x-1/2^700").RootsNear(job, false, nil) {
		guide := onePoint{root.Point.(point).node}
		if guide.prefers(guide.node.field(newIntRing(job)), level("y-x"), level("y-x-1/2^700")) || root.Point.Vanishes(job, g) {
			t.Error("x + 2^-700 passed for x")
		}
	}
	for _, root := range towerOf(t, "x^2-2, y-1-x/2^700").RootsNear(job, false, nil) {
		if root.Point.Has(job, []*big.Rat{nil, big.NewRat(1, 1)}, true) {
			t.Error("1 + x/2^700 passed for 1")
		}
	}
}
