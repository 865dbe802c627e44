package floatfilter

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/floats"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/bernstein"
)

func exactly(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func (a double) rat() *big.Rat { return new(big.Rat).Add(exactly(a.hi), exactly(a.lo)) }

func distance(a, b *big.Rat) float64 {
	d, _ := new(big.Rat).Sub(a, b).Float64()
	return math.Abs(d)
}

func TestDoubleErrorBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	draw := func() double {
		x := big.NewInt(random.Int64N(1<<random.IntN(63)) + 1)
		for range random.IntN(4) {
			x.Add(x.Lsh(x, 61), big.NewInt(random.Int64N(1<<61)))
		}
		if random.IntN(2) == 0 {
			x.Neg(x)
		}
		d, length := leading(x)
		if length != x.BitLen() || distance(d.rat(), new(big.Rat).SetFrac(x, new(big.Int).Lsh(big.NewInt(1), uint(length)))) > 2*unit*unit*math.Abs(d.hi) {
			t.Fatalf("leading(%v) = %v, %d", x, d, length)
		}
		return d
	}
	for range 3000 {
		a, b := draw(), draw()
		if distance(a.plus(b).rat(), new(big.Rat).Add(a.rat(), b.rat())) > 4*unit*unit*(math.Abs(a.hi)+math.Abs(b.hi)) ||
			distance(a.times(b).rat(), new(big.Rat).Mul(a.rat(), b.rat())) > 9*unit*unit*math.Abs(a.hi*b.hi) ||
			distance(a.over(b).rat(), new(big.Rat).Quo(a.rat(), b.rat())) > 32*unit*unit*math.Abs(a.hi/b.hi) {
			t.Fatalf("a bound fails for %v and %v", a, b)
		}
	}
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
