package floatfilter

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/floats"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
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

// controlValue is de Casteljau's algorithm on rationals, at the given share of each side.
func controlValue(control []float64, degrees []int, shares []*big.Rat) *big.Rat {
	if len(degrees) == 0 {
		return exactly(control[0])
	}
	var line []*big.Rat
	for part := range slices.Chunk(control, len(control)/(degrees[0]+1)) {
		line = append(line, controlValue(part, degrees[1:], shares[1:]))
	}
	for ; len(line) > 1; line = line[:len(line)-1] {
		for i := range len(line) - 1 {
			step := new(big.Rat).Sub(line[i+1], line[i])
			line[i].Add(line[i], step.Mul(step, shares[0]))
		}
	}
	return line[0]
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
			halve(tensors, lower, s.chart.axes[k])
			if c.width[k] /= 2; random.IntN(2) == 0 {
				tensors, lower = lower, tensors
			} else {
				c.lo[k] += c.width[k]
			}
			point, shares := pointIn(random, []boxset.Interval{{Lo: exactly(c.lo[0]), Hi: exactly(c.lo[0] + c.width[0])}, {Lo: exactly(c.lo[1]), Hi: exactly(c.lo[1] + c.width[1])}})
			want := fixture.Value(system.Polys[0], point)
			got := controlValue(tensors[:s.chart.size], []int{degree, degree}, shares)
			if distance(got, want.Mul(want, exactly(floats.Pow2(-longest)))) > s.chart.errors[0] {
				t.Fatalf("degree %d, depth %d: %v, want %v", degree, depth, got, want)
			}
		}
	}
}

func TestFromBernsteinIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	sides := fixture.Box("0:1", "-1:1", "1/3:22/7", "-5:-1/1000", "1e-30:1e30")
	for trial := range 100 {
		var degrees []int
		var domain []boxset.Interval
		size := 1
		for k := range 1 + trial%3 {
			degrees, domain = append(degrees, random.IntN(4)), append(domain, sides[random.IntN(len(sides))])
			size *= degrees[k] + 1
		}
		control := make([]float64, size)
		for i := range control {
			control[i] = random.NormFloat64() * []float64{1, 1, 1, 1, 0, 1e300, 1e-300, 1e-320}[random.IntN(5+3*(trial%2))]
		}
		poly, err := FromBernstein(run.Background(), control, degrees, domain)
		if err != nil {
			t.Fatal(err)
		}
		var factor *big.Rat
		for range 4 {
			point, shares := pointIn(random, domain)
			got, want := fixture.Value(poly, point), controlValue(control, degrees, shares)
			if factor == nil && want.Sign() != 0 {
				factor = new(big.Rat).Quo(got, want)
			}
			if got.Sign() != want.Sign() || factor != nil && got.Cmp(want.Mul(want, factor)) != 0 {
				t.Fatalf("%v of degrees %v on %v gave %s", control, degrees, domain, poly.Format(fixture.Names))
			}
		}
	}
}

func TestFromBernsteinNamesBadInput(t *testing.T) {
	for _, c := range []struct {
		control []float64
		degrees []int
		box     []boxset.Interval
		want    string
	}{
		{[]float64{1, 2}, []int{1, 0}, fixture.Box("0:1"), "2 degrees"},
		{[]float64{1, 2}, []int{2}, fixture.Box("0:1"), "need 3"},
		{nil, []int{-1}, fixture.Box("0:1"), "degree -1"},
		{[]float64{1, 2}, []int{1}, fixture.Box("1:1"), "positive length"},
		{[]float64{1, 2}, []int{1}, fixture.Box("0:"), "bounded"},
		{[]float64{1, math.NaN()}, []int{1}, fixture.Box("0:1"), "index 1"},
	} {
		if _, err := FromBernstein(run.Background(), c.control, c.degrees, c.box); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
