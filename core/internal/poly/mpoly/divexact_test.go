package mpoly_test

import (
	"testing"

	"lur/core/internal/poly/mpoly"
)

func TestDivExactTakesOnlyMultiples(t *testing.T) {
	forSamples(t, func(s sample) {
		if len(s.p) == 0 || len(s.q) == 0 {
			return
		}
		multiple := mpoly.Mul(job, s.p, s.q)
		if got, ok := mpoly.DivExact(job, multiple, s.q); !ok || !got.Equal(s.p) {
			s.Errorf("%v divided by %v gives %v", multiple, s.q, got)
		}
		// This is p + 1/2 times the divisor.
		divisor := mpoly.Add(s.q, s.q)
		if got, ok := mpoly.DivExact(job, mpoly.Add(mpoly.Mul(job, s.p, divisor), s.q), divisor); ok {
			s.Errorf("%v + 1/2 comes out as %v", s.p, got)
		}
	})
}
