package krawczyk

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// The precisions at which a linearization uses float64 and double-double.
const (
	floatPrec  = 53
	doublePrec = 99
)

// linearization holds a matrix Y, an approximate inverse of the Jacobian J at a
// base point. Y itself is exact. Absolute values are moduli, entry by entry.
type linearization interface {
	// apply returns an exact step with |Y f - step| <= err, for an exact f.
	apply(f []ball.Complex) (step []ball.Complex, err []ball.Mag)
	// amplify returns a bound of |Y| v.
	amplify(v []ball.Mag) []ball.Mag
	// spread returns a bound of |I - Y J(x)| weights for all x with |x - base| <= reach.
	// It still holds if each column of J is taken at an x of its own.
	spread(reach, weights []ball.Mag) []ball.Mag
}

// linearize returns nil if the Jacobian at base looks singular.
func (s *System) linearize(job *run.Job, base []ball.Complex, prec int, real bool) linearization {
	switch {
	case prec == doublePrec:
		return s.linearizeDoubles(job, base)
	case prec > floatPrec:
		return s.linearizeBalls(job, base, prec)
	case real && s.isSparse():
		return s.linearizeSparse(job, base)
	case real:
		return linearizeFloats(job, s, realFloats, base, s.rounded.reals)
	}
	return linearizeFloats(job, s, complexFloats, base, s.rounded.complexes())
}

// nextPrec returns the precision to try after prec.
func nextPrec(prec int) int {
	if prec < doublePrec {
		return doublePrec
	}
	return 2 * prec
}
