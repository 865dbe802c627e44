package near

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
)

// newton is the damped method, for a square system. It returns where it ends, and whether the steps died out there,
// be it as slowly as at a multiple root.
//
// A step is halved until the next one, taken with the same Jacobian, is shorter (Deuflhard's
// natural monotonicity). Unlike a falling residual, that does not depend on the scales of the equations.
func (w *walk) newton(x []ball.Complex) (end []ball.Complex, hasConverged bool) {
	const (
		maxHalvings = 30
		fastBits    = 10 // a step that gains so many shows quadratic convergence
		slowBits    = 20 // that all steps together must gain otherwise
	)
	reach := slices.Repeat([]int{ball.MinLog2}, len(x)) // the largest that each coordinate has been
	halvings, first, last := 0, math.Inf(-1), 0.0
	for k := range maxSteps(len(x)) {
		correct := w.corrector(x)
		if correct == nil {
			return x, last < first-slowBits
		}
		full := correct(x)
		if full.isZero() || !full.isFinite() {
			return x, full.isZero()
		}
		last = full.size
		var trial []ball.Complex
		var next step
		for halvings = max(0, halvings-2); ; halvings++ {
			if halvings > maxHalvings {
				return x, last < first-slowBits
			}
			trial = w.moved(x, full, halvings)
			if next = correct(trial); next.size <= full.size+math.Log2(1-math.Ldexp(0.25, -halvings)) {
				break
			}
		}
		if k == 0 {
			first = full.size - float64(halvings)
		}
		isSettled := next.size < full.size-fastBits
		for j := range x {
			reach[j] = max(reach[j], x[j].CenterLog2(), trial[j].CenterLog2())
			isSettled = isSettled && (next.values[j] == 0 || next.coordinateLog2(j) <= reach[j]-floatBits)
		}
		if x = trial; isSettled {
			return w.moved(x, next, 0), true
		}
	}
	return x, last < first-slowBits
}

// corrector returns the function that gives Newton's step from any point, with the Jacobian at x. It is nil if that is singular.
func (w *walk) corrector(x []ball.Complex) func([]ball.Complex) step {
	j, ok := w.jacobian(x)
	if !ok {
		return nil
	}
	s := j.scales(len(x), len(x))
	f := factor(w.job, j.scaled(s), 0)
	if f.rank < len(x) {
		return nil
	}
	return func(y []ball.Complex) step {
		r, ok := scaledVector(w.residual(y), s.rows)
		if !ok {
			return step{size: math.Inf(1)}
		}
		return w.newStep(vector{f.solve(r.values), r.exp}, s, y)
	}
}
