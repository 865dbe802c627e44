package bernstein

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func toPoly(control []float64, degrees []int, box []boxset.Interval) (mpoly.Poly, error) {
	var lo, hi []*big.Rat
	for _, side := range box {
		lo, hi = append(lo, side.Lo), append(hi, side.Hi)
	}
	return ToPoly(run.Background(), control, degrees, lo, hi)
}

func TestToPolyIsExact(t *testing.T) {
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
		poly, err := toPoly(control, degrees, domain)
		if err != nil {
			t.Fatal(err)
		}
		var factor *big.Rat
		for range 4 {
			var point, shares []*big.Rat
			for _, side := range domain {
				share, x := big.NewRat(random.Int64N(17), 16), new(big.Rat).Sub(side.Hi, side.Lo)
				point, shares = append(point, x.Add(side.Lo, x.Mul(x, share))), append(shares, share)
			}
			got, want := fixture.Value(poly, point), fixture.ControlValue(control, degrees, shares)
			if factor == nil && want.Sign() != 0 {
				factor = new(big.Rat).Quo(got, want)
			}
			if got.Sign() != want.Sign() || factor != nil && got.Cmp(want.Mul(want, factor)) != 0 {
				t.Fatalf("%v of degrees %v on %v gave %s", control, degrees, domain, poly.Format(fixture.Names))
			}
		}
	}
}

func TestToPolyNamesBadInput(t *testing.T) {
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
		if _, err := toPoly(c.control, c.degrees, c.box); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
