package upoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// formAt returns the sum of p[i] x^i y^(degree-i).
func formAt(p []*big.Int, degree int, x, y *big.Int) *big.Int {
	sum := new(big.Int)
	for i, c := range p {
		term := new(big.Int).Exp(x, big.NewInt(int64(i)), nil)
		term.Mul(term, new(big.Int).Exp(y, big.NewInt(int64(degree-i)), nil))
		sum.Add(sum, term.Mul(term, c))
	}
	return sum
}

func copied(p Poly) []big.Int {
	coefs := make([]big.Int, len(p))
	for i, c := range p {
		coefs[i].Set(c)
	}
	return coefs
}

func TestSubstitutionsAlongAnAxisKeepTheValues(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(6, 6))
	for range 300 {
		axis := Axis{Degree: random.IntN(6), Stride: 1 + random.IntN(3)}
		before := polyDraw(random, (axis.Degree+1)*axis.Stride*(1+random.IntN(3))-1, 80)
		if random.IntN(2) == 0 {
			axis = axis.Reversed()
		}
		a, b, c, d, z := random.Int64N(7)-3, random.Int64N(7)-3, random.Int64N(7)-3, 1+random.Int64N(4), random.Int64N(99)
		shifted, affine, mapped := copied(before), copied(before), copied(before)
		Shift(job, shifted, axis, big.NewInt(b))
		Affine(job, affine, axis, big.NewInt(a), big.NewInt(b), big.NewInt(d))
		Homography(job, mapped, axis, big.NewInt(a), big.NewInt(b), big.NewInt(c), big.NewInt(d))
		covered := map[int]bool{}
		for start := range axis.Lines(len(before)) {
			at := func(tensor []big.Int, x, y int64) *big.Int {
				var line []*big.Int
				for i := range axis.Degree + 1 {
					line, covered[start+i*axis.Stride] = append(line, &tensor[start+i*axis.Stride]), true
				}
				return formAt(line, axis.Degree, big.NewInt(x), big.NewInt(y))
			}
			if old := copied(before); at(shifted, z, 1).Cmp(at(old, z+b, 1)) != 0 ||
				at(affine, z, 1).Cmp(at(old, a*z+b, d)) != 0 || at(mapped, z, 1).Cmp(at(old, a*z+b, c*z+d)) != 0 {
				t.Fatalf("%v along %v, with %d %d %d %d", before, axis, a, b, c, d)
			}
		}
		if len(covered) != len(before) {
			t.Fatalf("the lines of %v cover %d of %d entries", axis, len(covered), len(before))
		}
	}
}

func TestReflectionReversalAndTaylorCoefficients(t *testing.T) {
	job, random, one := run.Background(), rand.New(rand.NewPCG(7, 6)), big.NewInt(1)
	for range 100 {
		p, c := polyDraw(random, random.IntN(9), 70), polyDraw(random, 0, 1+random.IntN(200))[0]
		if !p.Reflected().Equal(p.Affine(job, big.NewInt(-1), new(big.Int), one)) {
			t.Fatalf("wrong reflection of %v", p)
		}
		if degree := p.Degree() + random.IntN(3); formAt(p.Reversed(degree), degree, c, one).Cmp(formAt(p, degree, one, c)) != 0 {
			t.Fatalf("wrong reversal of %v", p)
		}
		for j, want := range p.Affine(job, one, c, one) {
			if formAt(p.TaylorCoefficient(job, j), p.Degree(), c, one).Cmp(want) != 0 {
				t.Fatalf("wrong coefficient %d of %v at %v", j, p, c)
			}
		}
	}
}

func TestImaginaryShiftKeepsTheValues(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(10, 6))
	for range 100 {
		p, num, x := polyDraw(random, random.IntN(9), 70), random.Int64N(19)-9, ball.FloatFromInt64(random.Int64N(19)-9)
		re, im := p.ShiftedByImaginary(job, big.NewInt(num), big.NewInt(4))
		got := ball.Complex{Re: exactValue(re, x, ball.Float{}).Re, Im: exactValue(im, x, ball.Float{}).Re}
		if !got.Contains(exactValue(p, x, ball.FloatFromInt64(num).Shift(-2)).Shift(2 * p.Degree())) {
			t.Fatalf("wrong shift of %v by %di/4", p, num)
		}
	}
}

func TestShiftByOneAgreesWithShift(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(5, 5))
	for range 400 {
		p := polyDraw(random, random.IntN(90), 1+random.IntN(240))
		want, count := copied(p), 1+random.IntN(len(p))
		Shift(job, want, Whole(want), big.NewInt(1))
		if !slices.EqualFunc(ShiftByOne(job, copied(p), count), want[:count], func(a, b big.Int) bool { return a.Cmp(&b) == 0 }) {
			t.Fatalf("wrong shift of %v", p)
		}
	}
}

func ballsOf(p Poly) (balls []ball.Real) {
	for _, c := range p {
		balls = append(balls, ball.FromInt(c))
	}
	return balls
}

func TestBallsHoldExactShiftsAndValues(t *testing.T) {
	job, random, one := run.Background(), rand.New(rand.NewPCG(8, 6)), big.NewInt(1)
	for range 200 {
		p, c, prec := polyDraw(random, 1+random.IntN(9), 90), big.NewInt(random.Int64N(1<<30)-1<<29), 10+random.IntN(90)
		x := ball.Real{Mid: ball.NewFloat(c, 0).Add(ball.FloatPow2(-60)), Rad: ball.Pow2(-60)}
		got, want := ballsOf(p), ballsOf(p.Affine(job, one, c, one))
		if ShiftBalls(job, got, x, prec); !slices.EqualFunc(got, want, ball.Real.Contains) {
			t.Fatalf("the shift of %v by %v is lost", p, c)
		}
		var terms Terms
		for exp, coef := range ballsOf(p) {
			if !coef.IsZero() {
				terms = append(terms, Term{exp, ball.Complex{Re: coef}})
			}
		}
		z := ball.Complex{Re: x}
		if !p.At(x, prec).Contains(want[0]) || !terms.At(job, z, prec).Re.Contains(want[0]) || !terms.Derivative(prec).At(job, z, prec).Re.Contains(want[1]) {
			t.Fatalf("the value or the slope of %v at %v is lost", p, c)
		}
	}
}

// Numbers this small are never rounded.
func TestShiftFloatsAgreesWithShiftBalls(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 6))
	draw := func() complex128 { return complex(float64(random.IntN(9)-4), float64(random.IntN(9)-4)) }
	for length := range 13 {
		got, want, c := make([]complex128, length), make([]ball.Complex, length), draw()
		for i := range got {
			got[i] = draw()
			want[i] = ball.FromComplex128(got[i])
		}
		ShiftFloats(got, c)
		ShiftBalls(run.Background(), want, ball.FromComplex128(c), 64)
		if !slices.EqualFunc(got, want, func(z complex128, w ball.Complex) bool { return ball.FromComplex128(z).Contains(w) }) {
			t.Fatalf("got %v", got)
		}
	}
}

// Among polynomials with coefficients of given sizes, t^n minus the other terms has the largest root.
func TestRootBoundHoldsForTheWorstSigns(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	span := func(lo, hi int64) ball.Real { return ball.FromBounds(ball.FloatFromInt64(lo), ball.FloatFromInt64(hi)) }
	for range 300 {
		degree := 1 + random.IntN(5)
		coefs, worst := make([]ball.Real, degree+1), make([]int64, degree+1)
		for i := range degree {
			worst[i] = 1 - 1<<random.IntN(12)
			coefs[i] = span(worst[i], 0)
		}
		coefs[degree], worst[degree] = span(1, 7), 1
		bound := ball.FloatPow2(BallRootBoundLog2(coefs))
		if polyOf(worst...).At(ball.Real{Mid: bound}, 128).Lo().Sign() <= 0 {
			t.Fatalf("%v has a root beyond %g", worst, bound.Float64())
		}
	}
}
