package floatfilter

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/run"
)

func exactly(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func distance(a, b *big.Rat) float64 {
	d, _ := new(big.Rat).Sub(a, b).Float64()
	return math.Abs(d)
}

func pointIn(random *rand.Rand, domain []boxset.Interval) (point, shares []*big.Rat) {
	for _, side := range domain {
		share, x := big.NewRat(random.Int64N(17), 16), new(big.Rat).Sub(side.Hi, side.Lo)
		point, shares = append(point, x.Add(side.Lo, x.Mul(x, share))), append(shares, share)
	}
	return point, shares
}

func TestControlCoefficientsStayWithinTheirError(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for degree := 1; degree <= 9; degree++ {
		system := fixture.Dense(random, 2, degree, 60)
		s, longest := prepared(system, 1), system.Polys[0].Bits()
		c := cell{lo: vector{-1, -0.375}, width: vector{2, 1.25}}
		tensors, lower := make([]float64, 2*s.chart.size), make([]float64, 2*s.chart.size)
		s.toBernstein(tensors, &c)
		for depth := range 2 * maxHalvings {
			k := depth % 2
			bernstein.Halve(tensors, lower, s.chart.axes[k].Axis)
			if c.width[k] /= 2; random.IntN(2) == 0 {
				tensors, lower = lower, tensors
			} else {
				c.lo[k] += c.width[k]
			}
			point, shares := pointIn(random, []boxset.Interval{{Lo: exactly(c.lo[0]), Hi: exactly(c.lo[0] + c.width[0])}, {Lo: exactly(c.lo[1]), Hi: exactly(c.lo[1] + c.width[1])}})
			want := fixture.Value(system.Polys[0], point)
			got := fixture.ControlValue(tensors[:s.chart.size], []int{degree, degree}, shares)
			if distance(got, want.Mul(want, exactly(floats.Pow2(-longest)))) > s.chart.errors[0] {
				t.Fatalf("degree %d, depth %d: %v, want %v", degree, depth, got, want)
			}
		}
	}
}

func TestCramersRuleAgreesWithElimination(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for round := range 400 {
		n := 1 + round%maxVariables
		var a, inverse matrix
		want := make([]float64, n*n)
		for k := range want {
			want[k] = random.NormFloat64()
			a[k/n][k%n] = want[k]
		}
		if !invert(n, &a, &inverse) || !linalg.Invert(run.Background(), want, n) {
			t.Fatalf("%v looks singular", a)
		}
		for k, entry := range want {
			if math.Abs(inverse[k/n][k%n]-entry) > 1e-9*(1+math.Abs(entry)) {
				t.Fatalf("the inverse of %v is %v, want %v", a, inverse, want)
			}
		}
		if invert(n, new(matrix), &inverse) {
			t.Fatal("zero has an inverse")
		}
	}
}
