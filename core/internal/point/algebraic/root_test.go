package algebraic

import (
	"math/big"
	"testing"

	"lur/core/internal/point/boxset"
)

// hair is 10^-100, and split is far below what balls are tried at.
var (
	hair  = new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(100), nil))
	split = new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(3), 2*boxset.PlainBits))
)

func TestInRegionDecidesEdges(t *testing.T) {
	for _, c := range []struct {
		system string
		x, y   complex128
		edge   string // the real part of x
	}{
		{"(3*x-1)*(x^2-5), y^2-2-x", 0.333, 1.528, "1/3"},
		{"(3*x-1)^2+18, y^3-x", 0.333 + 1.414i, 1.022 + 0.488i, "1/3"},
		{"(3*x-1)*(x^2+7), y^2+x", 0.333, 0.577i, "1/3"},
		{"x^4-2, y^2-x-1", -1.189i, 1.13 - 0.526i, "0"},
	} {
		edge := rat(t, c.edge)
		for route, root := range routes(t, c.system, c.x, c.y) {
			holds := func(lo, hi *big.Rat) bool {
				return root.InRegion(job, []boxset.Side{{Re: boxset.Interval{Lo: lo, Hi: hi}}, {}}, Re)
			}
			if !holds(edge, edge) || !holds(nil, edge) || !holds(edge, nil) || !holds(nil, nil) {
				t.Errorf("%s by %s: the root on the edge is outside", c.system, route)
			}
			for _, miss := range []*big.Rat{big.NewRat(1, 2), hair, split} {
				below, above := new(big.Rat).Sub(edge, miss), new(big.Rat).Add(edge, miss)
				if holds(above, nil) || holds(nil, below) || !holds(below, above) {
					t.Errorf("%s by %s: wrong at %d bits from the edge", c.system, route, miss.Denom().BitLen())
				}
			}
		}
	}
}
