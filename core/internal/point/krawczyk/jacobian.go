package krawczyk

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// EncloseJacobian returns the entries that are not identically zero, row after row, and balls
// around their values at an exact point. It fails if the powers of that point are out of range.
func (s *System) EncloseJacobian(job *run.Job, x []ball.Complex, prec int) (entries []Entry, values []ball.Complex, ok bool) {
	if !s.pointInRange(x) {
		return nil, nil, false
	}
	return s.program.Jacobian, ball.Map(s.jacobian(job, x, prec), func(v value) ball.Complex {
		if v.exact {
			return v.center
		}
		return v.center.Widen(v.size.Shift(-prec))
	}), true
}
