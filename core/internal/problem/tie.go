package problem

import (
	"math"

	"lur/core/internal/ideal/tie"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// prover returns that of the ties at the problem's roots.
func (p *Problem) prover(job *run.Job) *tie.Prover {
	return p.ties.Get(job, func() *tie.Prover { return tie.New(p.System) })
}

// Follows is for certified.Ties.
func (p *Problem) Follows(job *run.Job, g mpoly.Poly) bool { return p.prover(job).Follows(job, g) }

// ProvesZero is for certified.Ties.
func (p *Problem) ProvesZero(job *run.Job, root certified.Isolated, g mpoly.Poly, budget float64) bool {
	return p.prover(job).Proves(job, root, []mpoly.Poly{g}, budget)
}

// ProvesEqual is for certified.Ties.
func (p *Problem) ProvesEqual(job *run.Job, root certified.Isolated, g mpoly.Poly, other certified.Ties, otherRoot certified.Isolated, h mpoly.Poly) bool {
	q := proverOf(job, other)
	return q != nil && p.prover(job).ProvesEqual(job, root, g, q, otherRoot, h)
}

// proverOf returns nil unless the source is a problem.
func proverOf(job *run.Job, source certified.Ties) *tie.Prover {
	if p, ok := source.(interface{ prover(*run.Job) *tie.Prover }); ok {
		return p.prover(job)
	}
	return nil
}

// TieBudget lets a tie cost what Liouville's bound has so far and would now, or a representation of all roots if that is less.
func (p *Problem) TieBudget(job *run.Job, gapBits float64, g mpoly.Poly) float64 {
	budget := p.twinPriceLeft(job)
	if gapBits <= maxGapBits {
		budget = min(budget, float64(p.refiningNanos.Load())+cost.Refinement(len(g)+p.Terms(), gapBits))
	}
	return budget
}

// twinPriceLeft falls with each elimination for a tie, since the representation of all roots would serve all questions.
func (p *Problem) twinPriceLeft(job *run.Job) float64 {
	if p.twins.IsKnown() {
		return 0
	}
	return min(p.RepresentationPrice(), p.EliminationCost(mpoly.BezoutUpTo(p.Polys, math.MaxInt32))) - p.prover(job).Spent()
}
