package uniroot

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
)

// Complex is one root r of a squarefree polynomial p. It is immutable.
type Complex struct {
	poly      *complexPoly
	box       ball.Complex // holds r; its radius is below 2^(clearLog2-4)
	isReal    bool
	clearLog2 int          // no other root is within 2^clearLog2 of r
	slope     ball.Complex // holds p(z)/(z-r) for all z within 2^slopeLog2 of r (real z, if r is real)
	slopeLog2 int
}

type complexPoly struct {
	degree       int
	value, slope *upoly.Evaluator
}

// IsReal reports whether the root is real.
func (c Complex) IsReal() bool { return c.isReal }

// Ball holds this root and no other. Its Im is exactly 0 for a real root, and positive otherwise.
func (c Complex) Ball() ball.Complex { return c.box }
