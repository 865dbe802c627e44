package boxset

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// Conjugate returns the conjugate of a point. Polynomials with rational coefficients cannot tell the two apart.
func Conjugate(p Point) Point {
	if c, ok := p.(conjugate); ok {
		return c.Point
	}
	return conjugate{p}
}

type conjugate struct{ Point }

func (c conjugate) Refine(job *run.Job, bits int) Point { return Conjugate(c.Point.Refine(job, bits)) }

func (c conjugate) Balls() []ball.Complex { return ball.Conjugates(c.Point.Balls()) }
