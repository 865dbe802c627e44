package algebraic

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// Coincide decides whether two points have the same coordinates. They may be roots of different systems.
func Coincide(job *run.Job, a, b boxset.Point) bool {
	a, b = a.Refine(job, boxset.PlainBits), b.Refine(job, boxset.PlainBits)
	if a.IsReal() != b.IsReal() || !ball.BoxesOverlap(a.Balls(), b.Balls()) {
		return false
	}
	values, count := boxset.GuessRationals(a.Balls())
	if count > 0 && (!a.Has(job, values, false) || !b.Has(job, values, false)) {
		clear(values)
	}
	for j, value := range values {
		if value == nil && !equal(job, Coordinate{Root{Point: a}, j}.number(job), Coordinate{Root{Point: b}, j}.number(job)) {
			return false
		}
	}
	return true
}
