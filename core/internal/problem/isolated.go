package problem

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/isolated"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// isolatedRoots is what is known of the isolated roots.
type isolatedRoots struct {
	census           run.Lazy[*isolated.Census]
	probable, proved run.Lazy[isolatedElimination]
}

type isolatedElimination struct {
	rational  *rur.RUR
	dimension int
}

// CountIsolated returns what one prime shows of the isolated roots, and of the dimension. It is for a system with
// infinitely many roots: for others, Traces counts with less work. A search that has proved census.Simple simple
// roots, conjugates included, gets the others from MultipleIsolated, and its completeness from census.Confirm.
func (p *Problem) CountIsolated(job *run.Job) *isolated.Census {
	return p.isolatedRoots.census.Get(job, func() *isolated.Census { return isolated.Count(job, p.System) })
}

// MultipleIsolated returns the multiple roots of that census: the real ones, and with all set one of each conjugate
// pair as well. Each is proved to be isolated, with its multiplicity. It fails if the prime was unlucky.
func (p *Problem) MultipleIsolated(job *run.Job, all bool) (found []boxset.Found, ok bool) {
	multiple := p.CountIsolated(job).Multiple(job)
	if multiple == nil {
		return nil, false
	}
	found, _ = multiple.Roots(job, all)
	return found, true
}

// IsolatedRepresentation is Representation for the isolated roots. It also returns the dimension of all roots,
// or 0 if they are finitely many. The representation's Count backs both.
func (p *Problem) IsolatedRepresentation(job *run.Job, proof bool) (*rur.RUR, int) {
	known := &p.isolatedRoots.probable
	if proof || p.isolatedRoots.proved.IsKnown() {
		known = &p.isolatedRoots.proved
	}
	e := known.Get(job, func() (e isolatedElimination) {
		var census *isolated.Census
		// By Krull's theorem, too few equations have no isolated root.
		hasNone := len(p.Nonzero()) < len(p.Vars)
		if p.isolatedRoots.census.IsKnown() && !hasNone {
			census = p.CountIsolated(job)
		} else if hasNone || len(p.Vars) == 1 || p.probable.IsKnown() || p.proved.IsKnown() || p.ModularDimension(job) <= 0 {
			rational, infinite := p.Representation(job, proof)
			if infinite == nil {
				return isolatedElimination{rational, 0}
			}
			if hasNone {
				return isolatedElimination{rur.Empty(job, p.System, infinite.Completeness), infinite.Dimension}
			}
		}
		p.Traces.Close()
		rational, dimension := isolated.Compute(job, p.System, proof, census)
		return isolatedElimination{rational, max(dimension, 0)}
	})
	return e.rational, e.dimension
}

// AnswerIsolated hands that representation to a route, and adds the dimension to its answer.
func (p *Problem) AnswerIsolated(job *run.Job, request Request, from func(*run.Job, *rur.RUR, Request) Answer) Answer {
	rational, dimension := p.IsolatedRepresentation(job, request.Proof)
	answer := from(job, rational, request)
	answer.Dimension = dimension
	return answer
}

// WithQuickDimension adds the dimension to the isolated roots of a domain, whose search has counted
// nothing. It does so only where a proof is quick, so the answer keeps its completeness.
func (p *Problem) WithQuickDimension(job *run.Job, request Request, answer Answer) Answer {
	isOpen := request.Isolated && request.Region != nil && answer.Kind == Finite && answer.Dimension == 0
	if !isOpen || !p.ForecastByCount(job, cost.GlanceBudget).IsInfinite {
		return answer
	}
	system, primes := mpoly.System{Vars: p.Vars, Polys: p.Nonzero()}, modp.NewPrimes(job.Random("quick dimension"))
	if basis, ok := rootcount.ProvedBasis(job, system, primes, cost.IsolatedBudget); ok {
		answer.Dimension = max(groebner.Dimension(job, groebner.Leads(basis), len(p.Vars)), 0)
	}
	return answer
}
