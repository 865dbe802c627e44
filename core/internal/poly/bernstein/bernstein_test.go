package bernstein

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func integer(n int) ball.Real { return ball.Real{Mid: ball.FloatFromInt64(int64(n))} }

func TestVariationsAreTheMostThatTheBallsAllow(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	var most func(coefs []ball.Real, last int) int
	most = func(coefs []ball.Real, last int) int {
		if len(coefs) == 0 {
			return 0
		}
		best := 0
		for s := -1; s <= 1; s++ {
			if coefs[0].Contains(integer(s)) {
				if s == -last {
					best = max(best, 1+most(coefs[1:], s))
				} else {
					best = max(best, most(coefs[1:], last))
				}
			}
		}
		return best
	}
	kinds := []ball.Real{integer(1), integer(-1), {}, {Rad: ball.Pow2(0)}, {Mid: ball.FloatFromInt64(1), Rad: ball.Pow2(1)}}
	for range 2000 {
		coefs := []ball.Real{kinds[random.IntN(2)]}
		for range random.IntN(7) {
			coefs = append(coefs, kinds[random.IntN(len(kinds))])
		}
		coefs = append(coefs, kinds[random.IntN(2)])
		if got, want := Variations(coefs), most(coefs[1:], coefs[0].Mid.Sign()); got != want {
			t.Fatalf("%v: %d, want %d", coefs, got, want)
		}
	}
}

func TestASignWithinTheErrorIsOpen(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		if b := []float64{sign, sign / 8, sign}; HasOneSign(b, 0.125) || !HasOneSign(b, 0.12) {
			t.Errorf("wrong on %v", b)
		}
	}
}

// exactly tells whether a ball is the one point x.
func exactly(x float64, b ball.Real) bool {
	return ball.Real{Mid: ball.FloatFromFloat64(x)}.Contains(b)
}

// Means of small integers are never rounded.
func TestHalveAgreesWithSplitOnEachLine(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	for range 200 {
		a := upoly.Axis{Degree: 1 + random.IntN(9), Stride: 1 + random.IntN(3)}
		before := make([]float64, (a.Degree+1)*a.Stride*(1+random.IntN(3)))
		for i := range before {
			before[i] = float64(random.IntN(199) - 99)
		}
		lower, upper := make([]float64, len(before)), slices.Clone(before)
		Halve(upper, lower, a)
		var steps []float64
		for start := range a.Lines(len(before)) {
			line := []ball.Real{integer(int(before[start]))}
			for at := start + a.Stride; len(line) <= a.Degree; at += a.Stride {
				line, steps = append(line, integer(int(before[at]))), append(steps, before[at]-before[at-a.Stride])
			}
			left, right := Split(run.Background(), line, ball.FloatFromFloat64(0.5), 64)
			for j := range line {
				if !exactly(lower[start+j*a.Stride], left[j]) || !exactly(upper[start+j*a.Stride], right[j]) {
					t.Fatalf("wrong halves of %v along %v", before, a)
				}
			}
		}
		if lo, hi := Differences(before, a); lo != slices.Min(steps) || hi != slices.Max(steps) {
			t.Fatalf("wrong differences of %v along %v", before, a)
		}
	}
}

func TestConversionsAndSplitsKeepTheValues(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(6, 1))
	for range 200 {
		degree, norm := random.IntN(12), 0.0
		p, floats, balls := make(upoly.Poly, degree+1), make([]float64, degree+1), make([]ball.Real, degree+1)
		for i := range p {
			c := random.IntN(199) - 99
			p[i], floats[i], balls[i], norm = big.NewInt(int64(c)), float64(c), integer(c), norm+math.Abs(float64(c))
		}
		share := float64(random.IntN(17)) / 16
		value := func(x float64) ball.Real { return p.At(ball.Real{Mid: ball.FloatFromFloat64(x)}, 500) }

		FromPowers(floats, upoly.Whole(floats), -0.75, 0.5)
		got := ball.FromRat(fixture.ControlValue(floats, []int{degree}, []*big.Rat{new(big.Rat).SetFloat64(share)}), 500)
		if got.Rad = ball.NewMag(5*float64(degree)*norm, -53); !got.Contains(value(-0.75 + 1.25*share)) {
			t.Fatalf("%v is off by more than five roundings a degree", p)
		}

		lower, upper := Split(job, BallsFromPowers(job, balls, 2, 100), ball.FloatFromFloat64(share), 100)
		_, within := Split(job, lower, ball.FloatFromFloat64(0.25), 100)
		if !upper[0].Contains(value(4*share)) || !upper[degree].Contains(value(4)) || !within[0].Contains(value(share)) || within[0].Rad.Log2() > -50 {
			t.Fatalf("%v lost a value", p)
		}
	}
}

func TestSlopeRatiosAllowForTheErrors(t *testing.T) {
	random, axes := rand.New(rand.NewPCG(4, 9)), []upoly.Axis{{Degree: 1, Stride: 2}, {Degree: 1, Stride: 1}}
	for range 1000 {
		a, b, err := float64(random.IntN(41)-20), float64(random.IntN(41)-20), float64(random.IntN(4))
		ratios := make([]float64, 2)
		ok := SlopeRatios(ratios, []float64{0, b, a, a + b}, func(k int) upoly.Axis { return axes[k] }, 0, err, 0)
		if ok != (math.Abs(a) > err) || ok && ratios[1]*(math.Abs(a)-err) < math.Abs(b)+err {
			t.Fatalf("the plane %g u + %g v, within %g: %v, %v", a, b, err, ok, ratios)
		}
	}
}
