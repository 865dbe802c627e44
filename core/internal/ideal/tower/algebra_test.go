package tower

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// randomPoly has many zero coefficients, which give gaps in remainder sequences.
func randomPoly(random *rand.Rand, degrees ...int) intPoly {
	level := len(degrees) - 1
	for {
		coefs := make([]intPoly, degrees[level]+1)
		leaf := make([]*big.Int, len(coefs))
		for i := range coefs {
			leaf[i] = big.NewInt(int64(random.IntN(9) - 4))
			if level > 0 && random.IntN(2) == 0 {
				coefs[i] = randomPoly(random, degrees[:level]...)
			}
		}
		p := join(level, coefs)
		if level == 0 {
			p = intPoly{leaf: upoly.New(leaf)}
		}
		if p.level == level && p.degree() == degrees[level] {
			return p
		}
	}
}

// determinant expands by fraction-free elimination, up to sign.
func determinant(r intRing, m [][]intPoly) intPoly {
	previous := r.integer(1)
	for k := range m {
		pivot := k
		for pivot < len(m) && m[pivot][k].isZero() {
			pivot++
		}
		if pivot == len(m) {
			return intPoly{}
		}
		m[k], m[pivot] = m[pivot], m[k]
		for i := k + 1; i < len(m); i++ {
			for j := k + 1; j < len(m); j++ {
				m[i][j] = r.Quo(r.Sub(r.Mul(m[i][j], m[k][k]), r.Mul(m[i][k], m[k][j])), previous)
			}
		}
		previous = m[k][k]
	}
	return previous
}

// principal is the principal coefficient of subresultant j, by its definition.
func principal(r intRing, a, b intPoly, j int) intPoly {
	size := a.degree() + b.degree() - 2*j
	var m [][]intPoly
	for _, pair := range [][2]intPoly{{a, b}, {b, a}} {
		for shift := range pair[1].degree() - j {
			row := make([]intPoly, size)
			for i, c := range pair[0].coefs {
				if column := shift + pair[0].degree() - i; column < size {
					row[column] = c
				}
			}
			m = append(m, row)
		}
	}
	return determinant(r, m)
}

func TestSubresultantsAreMinorsOfTheSylvesterMatrix(t *testing.T) {
	r, random := newIntRing(run.Background()), rand.New(rand.NewPCG(1, 1))
	for range 200 {
		degree := 1 + random.IntN(5)
		a, b := randomPoly(random, 1, degree+random.IntN(3)), randomPoly(random, 1, degree)
		got := map[int]intPoly{}
		for _, s := range r.subresultants(a, b) {
			coefs := s.in(1)
			got[len(coefs)-1] = coefs[len(coefs)-1]
		}
		for j := range degree {
			if want := principal(r, a, b, j); !r.Sub(got[j], want).isZero() && !r.add(got[j], want).isZero() {
				t.Fatalf("subresultant %d of %v and %v", j, a, b)
			}
		}
	}
}

func TestDivisions(t *testing.T) {
	r, random := newIntRing(run.Background()), rand.New(rand.NewPCG(2, 1))
	for range 100 {
		a := randomPoly(random, 4, 3, 4)
		b := randomPoly(random, []int{2, 2, 2}[:1+random.IntN(3)]...)
		if !r.Sub(r.Quo(r.Mul(a, b), b), a).isZero() {
			t.Fatal("a b / b is not a")
		}
		remainder := r.prem(a, b)
		multiple := r.Sub(r.Mul(a, r.power(b.initial(), a.degreeIn(b.level)-1)), remainder)
		if remainder.degreeIn(b.level) >= 2 || !r.Sub(r.Mul(r.Quo(multiple, b), b), multiple).isZero() {
			t.Fatal("wrong pseudo-remainder")
		}
		if b.level == 2 {
			q, rest, steps := r.pseudoDivide(a, b, true)
			if !r.Sub(r.Mul(a, r.power(b.initial(), steps)), r.add(r.Mul(q, b), rest)).isZero() {
				t.Fatal("wrong pseudo-quotient")
			}
		}
	}
}

func TestTermsSurviveConversion(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(3, 1))
	for range 50 {
		p, order := randomPoly(random, 2, 3, 2), random.Perm(3)
		if !newIntRing(job).Sub(fromTerms(job, toTerms(p, order), order), p).isZero() {
			t.Fatalf("%v changed", p)
		}
	}
}

func TestAnInitialIsInvertedDespiteZeroDivisorsOnTheWay(t *testing.T) {
	job := run.Background()
	tower := towerOf(t, "x^2-x, y^3-2, (x*y^2+y+1)*z-y")
	m := newImage(job, anyPrime(job))
	if m.isDense = true; !m.cover(tower.levels) || !m.areMonic(m.levels) {
		t.Fatal("the image is not monic")
	}
	if !m.reduce(m.of(tower.levels[2]), m.levels).isZero() {
		t.Error("the monic level has other roots")
	}
}

func TestAPrimeThatLosesAPointIsRefused(t *testing.T) {
	for _, text := range []string{"101*x^2+x-1, y-x", "x^2-101, x*y^2+y-1", "x-1, 101*y^2+y-1"} {
		tower := towerOf(t, text)
		_, unlucky := tower.Modulo(run.Background(), modp.NewField(101))
		_, lucky := tower.Modulo(run.Background(), modp.NewField(103))
		if unlucky || !lucky {
			t.Errorf("%s: %v modulo 101, %v modulo 103", text, unlucky, lucky)
		}
	}
}

func TestEffortLimitsTheExactProof(t *testing.T) {
	job, tower := run.Background(), towerOf(t, "3*x^2-2, x*y^2-1")
	multiple := read(t, "(x*y^2-1)*(x+y)^5 + (3*x^2-2)*y^7", "x", "y").Polys
	if _, decided := tower.Solves(job, multiple, 1); decided {
		t.Error("decided without effort")
	}
	if solves, decided := tower.Solves(job, multiple, cost.ChainBudget); !solves || !decided {
		t.Error("a member of the ideal was refused")
	}
	if solves, decided := tower.Solves(job, read(t, "y^2-1", "x", "y").Polys, Unlimited); solves || !decided {
		t.Error("another polynomial was accepted")
	}
}

func TestEachLevelHasItsVariableAndNoLaterOne(t *testing.T) {
	for _, text := range []string{"x-y, y^2-2", "x^2-2, x-1", "3, y-x"} {
		if _, ok := New(run.Background(), read(t, text, "x", "y").Polys, []int{0, 1}); ok {
			t.Errorf("%s is taken for a tower", text)
		}
	}
}

func TestOnlySquarefreeTowersAreChains(t *testing.T) {
	for text, want := range map[string]bool{"x^2-2, y^2-x": true, "x^2, y-1": false, "x^2-x, y^2-x": false} {
		image, _ := towerOf(t, text).Modulo(run.Background(), modp.NewField(1125899906842597))
		if _, ok := image.Chain(); ok != want {
			t.Errorf("%s: a chain is %v", text, ok)
		}
	}
}

// Modulo 101 the point x = 1/101 is lost, and x - 1 vanishes at the other.
func TestAPrimeThatLosesAPointSolvesNoComposition(t *testing.T) {
	tower, x := towerOf(t, "(101*x-1)*(x-1)"), read(t, "x").Polys[0]
	if tower.SolvesComposition(run.Background(), modp.NewField(101), upoly.VanishingAt(big.NewRat(1, 1)), x) ||
		tower.SolvesComposition(run.Background(), modp.NewField(101), upoly.Poly{new(big.Int), big.NewInt(101)}, x) {
		t.Error("a polynomial is said to vanish on the tower")
	}
}
