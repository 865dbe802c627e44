package mpoly

import (
	"math/big"
	"testing"

	"lur/core/internal/run"
)

// An equation that is dropped wrongly would let false roots in.
func TestDistinctDropsOnlyMultiples(t *testing.T) {
	binomial := func(a int64, power uint32, b int64) Poly {
		return Poly{{Coef: big.NewInt(a), Exp: Monomial{power}}, {Coef: big.NewInt(b), Exp: Monomial{0}}}
	}
	polys := []Poly{binomial(2, 1, 3), binomial(2, 2, 3), binomial(2, 1, 5), nil, binomial(-4, 1, -6)}
	if kept := Distinct(run.Background(), polys, len(polys)); len(kept) != 3 || !kept[2].Equal(polys[2]) {
		t.Errorf("kept %v", kept)
	}
}
