package problem

import (
	"math"

	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/polytope"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Forecast says how many complex roots there are likely to be. It only guides the choice of a route.
type Forecast struct {
	Roots      float64 // +Inf if they are too many to tell
	IsCounted  bool    // modulo a prime; otherwise Roots is a bound by the degrees
	IsInfinite bool    // so only a search of the domain can give any
}

// ForecastByDegrees costs nothing.
func (p *Problem) ForecastByDegrees() Forecast {
	polys, degree := p.Nonzero(), 1
	for _, f := range polys {
		degree = max(degree, f.Degree())
	}
	return Forecast{Roots: min(mpoly.Bezout(polys), math.Pow(float64(degree), float64(len(p.Vars)))), IsInfinite: len(polys) < len(p.Vars)}
}

// QuickestPrice is that of all roots by chains or by paths, should those succeed.
func (p *Problem) QuickestPrice(job *run.Job, f Forecast) float64 {
	if p.Triangular(job) != nil {
		return cost.Chain * float64(len(p.Vars))
	}
	return cost.AllRoots(min(cost.WithoutBezout*f.Roots, p.ForecastByDegrees().Roots), len(p.Vars), p.Terms())
}

// PolyhedralPrice is that of all roots by paths from mixed cells. It is infinite unless those are found within the budget.
func (p *Problem) PolyhedralPrice(job *run.Job, budget float64) float64 {
	const mostVariables = 16 // the cells of more are seldom quick
	polys := p.Nonzero()
	if len(polys) == 0 || len(polys) != len(p.Vars) || len(polys) > mostVariables {
		return math.Inf(1)
	}
	supports := make([][]mpoly.Monomial, len(polys))
	for i, f := range polys {
		supports[i] = polytope.Support(f, func(m mpoly.Monomial) mpoly.Monomial { return m })
	}
	if polytope.AttainsBezout(job, supports) {
		return math.Inf(1)
	}
	cells := polytope.NewEnumeration(job, supports, job.SystemRandom("lifting")).Continue(job, budget)
	if cells == nil {
		return math.Inf(1)
	}
	return cost.AllRoots(float64(cells.Volume), len(p.Vars), p.Terms())
}

// SurestPrice is that of all roots by elimination, beyond what the smallest system costs.
func (p *Problem) SurestPrice(_ *run.Job, f Forecast) float64 {
	if f.Roots > math.MaxInt32 {
		return math.Inf(1)
	}
	return p.EliminationCost(int(f.Roots)) - p.EliminationCost(0)
}

// ForecastByCount counts the roots modulo a prime, or goes by the degrees if the budget is too small. The budget is for all calls
// together, and what they have done serves the route that follows.
func (p *Problem) ForecastByCount(job *run.Job, budget float64) Forecast {
	leads, ok := p.Traces.LeadsWithin(job, mpoly.System{Vars: p.Vars, Polys: p.Nonzero()}, &rootcount.Tally{Source: rootcount.Primes(job)}, budget)
	if !ok {
		return p.ForecastByDegrees()
	}
	limit := 1 + int(min(1e8, budget/cost.CountedRoot(len(p.Vars), len(leads))))
	switch count, isFinite := groebner.CountUpTo(job, leads, len(p.Vars), limit); {
	case !isFinite:
		return Forecast{Roots: math.Inf(1), IsInfinite: true}
	case count < limit:
		return Forecast{Roots: float64(count), IsCounted: true}
	}
	return p.ForecastByDegrees()
}
