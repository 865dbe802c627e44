package boxset

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Conjugate returns the conjugate of a point. Polynomials with rational coefficients cannot tell the two apart.
func Conjugate(p Point) Point {
	switch p := p.(type) {
	case conjugate:
		return p.Point
	case valuedConjugate:
		return p.Point
	case ValuePoint:
		return valuedConjugate{conjugate{p}}
	}
	return conjugate{p}
}

type conjugate struct{ Point }

func (c conjugate) Refine(job *run.Job, bits int) Point { return Conjugate(c.Point.Refine(job, bits)) }

func (c conjugate) Balls() []ball.Complex { return ball.Conjugates(c.Point.Balls()) }

type valuedConjugate struct{ conjugate }

func (c valuedConjugate) ValueAnnihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return c.Point.(ValuePoint).ValueAnnihilator(job, g)
}

func (c valuedConjugate) ValueFactors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return c.Point.(ValuePoint).ValueFactors(job, g)
}
