package extend

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// projection shows the first coordinates of a point. The polynomials that it is asked about may also have the next ones.
type projection struct {
	boxset.Point
	shown, total int
	isReal       bool
}

// valuedProjection is that of a boxset.ValuePoint.
type valuedProjection struct{ projection }

func newProjection(point boxset.Point, shown, total int, isReal bool) boxset.Point {
	p := projection{point, shown, total, isReal}
	if _, ok := point.(boxset.ValuePoint); ok {
		return valuedProjection{p}
	}
	return p
}

func (p projection) IsReal() bool { return p.isReal }

func (p projection) Refine(job *run.Job, bits int) boxset.Point {
	return newProjection(p.Point.Refine(job, bits), p.shown, p.total, p.isReal)
}

func (p projection) Balls() []ball.Complex {
	balls := slices.Clone(p.Point.Balls()[:p.shown])
	for i := range balls {
		if p.isReal {
			balls[i].Im = ball.Real{}
		}
	}
	return balls
}

func (p projection) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	return p.Point.Has(job, slices.Concat(values, make([]*big.Rat, p.total-len(values))), insist)
}

func (p projection) Vanishes(job *run.Job, g mpoly.Poly) bool {
	return p.Point.Vanishes(job, mpoly.Placed(g, 0, p.total))
}

func (p valuedProjection) ValueAnnihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return p.Point.(boxset.ValuePoint).ValueAnnihilator(job, mpoly.Placed(g, 0, p.total))
}

func (p valuedProjection) ValueFactors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return p.Point.(boxset.ValuePoint).ValueFactors(job, mpoly.Placed(g, 0, p.total))
}
