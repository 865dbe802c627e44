package rootcount

import (
	"math"
	"testing"

	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// The leads are x^2 and y^2. On 1, x, y and xy, the rows have the cleared
// 1-norms 3, 3*2 + 2^90, 2 + 5 and 3 + 2^90 + 3*5; the last needs x^2 y and x y^2.
func TestBasisHeightMultipliesTheNormsOfTheRows(t *testing.T) {
	job := run.Background()
	basis, err := parse.Equations(job, []string{"3x^2 - 2^90, y^2 + 5"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	got := math.Exp2(BasisHeightLog2(job, basis.Polys, []mpoly.Monomial{{0, 0}, {1, 0}, {0, 1}, {1, 1}}))
	if want := heightMargin * (2 + 91 + 3 + 91 + 4*math.Log2(3)); math.Abs(got-want) > 1e-6 {
		t.Errorf("got %v bits, want %v", got, want)
	}
}
