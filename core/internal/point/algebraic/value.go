package algebraic

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Sign returns the sign of a part of g at the root.
func (r Root) Sign(job *run.Job, g mpoly.Poly, part Part) int {
	if part == Im && r.Point.IsReal() {
		return 0
	}
	z := newNumber(job, func(bits int) (value ball.Complex) {
		value, r.Point = boxset.Value(job, r.Point, g, bits)
		return r.oriented(value)
	}, func() upoly.Poly { return r.Point.Annihilator(job, g) })
	return sign(func(bits int) ball.Real { return part.of(z.enclose(bits)) }, func() bool {
		return r.Point.Vanishes(job, g) || !r.Point.IsReal() && z.hasPart(job, part, new(big.Rat))
	})
}
