package boxset

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Project shows only the first coordinates of a Point that has so many in all, and is told whether
// those are real. The polynomials that it is asked about may also have the next variables.
func Project(point Point, shown, total int, isReal bool) Point {
	return projection{point, shown, total, isReal}
}

type projection struct {
	Point
	shown, total int
	isReal       bool
}

func (p projection) IsReal() bool { return p.isReal }

func (p projection) Refine(job *run.Job, bits int) Point {
	p.Point = p.Point.Refine(job, bits)
	return p
}

func (p projection) Balls() []ball.Complex {
	balls := p.Point.Balls()[:p.shown]
	if p.isReal {
		return ball.RealParts(balls)
	}
	return slices.Clone(balls)
}

func (p projection) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	return p.Point.Has(job, slices.Concat(values, make([]*big.Rat, p.total-len(values))), insist)
}

func (p projection) Vanishes(job *run.Job, g mpoly.Poly) bool {
	return p.Point.Vanishes(job, mpoly.Placed(g, 0, p.total))
}

func (p projection) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return p.Point.Annihilator(job, mpoly.Placed(g, 0, p.total))
}

func (p projection) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return p.Point.Factors(job, mpoly.Placed(g, 0, p.total))
}
