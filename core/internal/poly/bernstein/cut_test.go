package bernstein

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/poly/upoly"
)

// Small integers and quarters make every mean exact.
func TestCutAgreesWithTrim(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for degree := 1; degree < 9; degree++ {
		for _, a := range []upoly.Axis{{Degree: degree, Stride: 1}, {Degree: degree, Stride: 3}} {
			upper := make([]float64, 6*(degree+1))
			for i := range upper {
				upper[i] = float64(r.IntN(100))
			}
			wantLower, wantUpper, lower := slices.Clone(upper), slices.Clone(upper), make([]float64, len(upper))
			Trim(wantLower, a.Reversed(), 3, 1)
			Trim(wantUpper, a, 1, 3)
			if Cut(upper, lower, a, 0.25); !slices.Equal(lower, wantLower) || !slices.Equal(upper, wantUpper) {
				t.Errorf("%+v: got %v and %v, want %v and %v", a, lower, upper, wantLower, wantUpper)
			}
		}
	}
}
