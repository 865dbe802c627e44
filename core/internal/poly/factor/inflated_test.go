package factor

import (
	"math/big"
	"testing"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func TestInflatedPolynomialsSplitAsAnyOthers(t *testing.T) {
	for _, constant := range []int64{-2, 4, -8, 1, -1, -64, 64, 27} {
		for k := 1; k <= 24; k++ {
			f := upoly.Poly{big.NewInt(constant), big.NewInt(1)}
			if got, want := OfInflated(run.Background(), f, k), Irreducibles(run.Background(), f.Inflated(k)); len(got) != len(want) {
				t.Errorf("z^%d + %d has %d factors, not %d", k, constant, len(want), len(got))
			}
		}
	}
}
