package complexroot

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
)

// Root is one root r of a squarefree polynomial p. It is immutable.
type Root struct {
	poly      *evaluators
	box       ball.Complex // holds r; its radius is below 2^(clearLog2-4)
	isReal    bool
	clearLog2 int          // no other root is within 2^clearLog2 of r
	slope     ball.Complex // holds p(z)/(z-r) for all z within 2^slopeLog2 of r (real z, if r is real)
	slopeLog2 int
}

type evaluators struct {
	degree       int
	value, slope *upoly.Evaluator
}

// IsReal reports whether the root is real.
func (c Root) IsReal() bool { return c.isReal }

// Ball holds this root and no other. Its Im is exactly 0 for a real root, and positive otherwise.
func (c Root) Ball() ball.Complex { return c.box }
