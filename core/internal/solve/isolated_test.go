package solve

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
)

func TestASearchOfADomainAddsAQuickDimension(t *testing.T) {
	side := boxset.Side{Re: boxset.Interval{Lo: big.NewRat(3, 2), Hi: big.NewRat(4, 1)}}
	for _, c := range []struct {
		equations []string
		isolated  bool
		dimension int
	}{
		{[]string{"x^2 + y^2 - 13", "x*y - y - 3"}, true, 0},
		{[]string{"x^3 - 2*x^2 + x*y^2 - 2*y^2 - x + 2", "x^2*y - 3*x^2 + y^3 - 3*y^2 - y + 3"}, true, 1},
		{[]string{"x^3 - 2*x^2 + x*y^2 - 2*y^2 - x + 2", "x^2*y - 3*x^2 + y^3 - 3*y^2 - y + 3"}, false, 0},
	} {
		request := problem.Request{Method: Auto, Isolated: c.isolated, Region: []boxset.Side{side, side}, Width: boxset.Width{Bits: 30}}
		answer := solveSystem(job, systemOf(t, c.equations...), request)
		if answer.Dimension != c.dimension || answer.Completeness != boxset.Proved || len(answer.Boxes.Found()) != 1 || slices.Contains(answer.Methods, LUR) {
			t.Errorf("%+v: got %+v", c, answer)
		}
	}
}
