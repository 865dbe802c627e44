// Package interval finds the real roots in a box by branch and prune, on the equations as they were written.
//
// Package contract narrows and splits cells in float64. A cell that has shrunk around a simple root is
// decided by Krawczyk's test. One that floats cannot decide is shifted and scaled exactly, and searched
// again. What is left then needs algebra: on a few of the equations if that will do, and else by another route.
package interval

import (
	"math"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Solve searches for as long as there is hope.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	s := searchOf(job, p, request)
	for scout := p.Scout(job, request); !s.run(job, 2*s.work); {
		if scout.IsFutile(s.work, s.sample(), len(s.far) > 0 || math.IsInf(s.reach, 1)) {
			break
		}
	}
	return s.answer(job, p, request)
}

// SolveBeforePaths searches a domain until that has cost about as much as chains or paths would.
func SolveBeforePaths(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	s, byCells, isPriced := searchOf(job, p, request), math.Inf(1), false
	return solveIfCheaper(job, p, request, func(job *run.Job, f problem.Forecast) float64 {
		if !isPriced && s.work > 2*cost.FirstCount { // a short search does not wait for the mixed cells
			byCells, isPriced = p.PolyhedralPrice(job, s.work), true
		}
		return min(p.QuickestPrice(job, f), byCells)
	})
}

// SolveBeforeElimination goes on once those have failed, since elimination is far dearer.
func SolveBeforeElimination(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	// The paths have most likely counted the roots, and the verdict "infinitely many" can cost far more than any search.
	if s := searchOf(job, p, request); !s.forecast.IsCounted && !s.forecast.IsInfinite {
		s.forecast = p.ForecastByCount(job, cost.GlanceBudget)
	}
	return solveIfCheaper(job, p, request, p.SurestPrice)
}

// solveIfCheaper takes the price of the next global route. That depends on the number of complex roots,
// which the degrees may put far too high. So a share of the work goes to counting them.
func solveIfCheaper(job *run.Job, p *problem.Problem, request problem.Request, priceOf func(*run.Job, problem.Forecast) float64) problem.Answer {
	// Past the first share of the price, a search ends if it seems to have more than the second ahead.
	const earlyShare, hopelessShare = 1.0 / 8, 2
	s := searchOf(job, p, request)
	for price := priceOf(job, s.forecast); !s.forecast.IsInfinite; {
		if s.work > price || s.work > earlyShare*price && s.workAhead() > hopelessShare*price ||
			s.run(job, min(price, max(1.25*s.work, min(cost.FirstCount, earlyShare*price)))) {
			return s.answer(job, p, request)
		}
		if s.work > cost.FirstCount && !s.forecast.IsCounted && price > 3*s.work {
			s.forecast = p.ForecastByCount(job, s.countingBudget())
			price = priceOf(job, s.forecast)
		}
	}
	return SolveBesideCurves(job, p, request)
}

// countingBudget is as much as the search has had while its end is out of sight, and else a part of that.
func (s *search) countingBudget() float64 {
	const outOfSight, part = 16, 0.5
	if s.workAhead() > outOfSight*s.work {
		return s.work
	}
	return part * s.work
}

// SolveBesideCurves goes on with the search of a domain, now that the complex roots are infinitely many.
func SolveBesideCurves(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	s := searchOf(job, p, request)
	s.forecast.IsInfinite = true
	s.run(job, budgetBesideCurves(job, p, request))
	return s.answer(job, p, request)
}

// budgetBesideCurves grows with the price of the isolated roots, a few times that of an elimination. If
// they are asked for, that is the answer which waits. Otherwise only the verdict does, so the search gets more.
func budgetBesideCurves(job *run.Job, p *problem.Problem, request problem.Request) float64 {
	const eliminations, leastShare = 8, 0.1
	least := leastShare * cost.IntervalBudget
	if request.Isolated {
		least = cost.FirstCount
	}
	return min(cost.IntervalBudget, least+eliminations*p.SurestPrice(job, p.ForecastByDegrees()))
}

// searchOf resumes the problem's search, or starts it.
func searchOf(job *run.Job, p *problem.Problem, request problem.Request) *search {
	s, ok := p.Paused.(*search)
	if !ok {
		s = newSearch(job, p, request)
		if p.Paused = s; request.Searching != nil {
			request.Searching(s.progress)
		}
	}
	return s
}

func (s *search) answer(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if !s.isDone() {
		return problem.Answer{}
	}
	completeness := boxset.Proved
	// Without a domain, a complex curve makes the verdict "infinitely many" on every route.
	if request.Region == nil {
		if len(s.polys) != len(p.Vars) {
			return problem.Answer{}
		}
		if completeness = rootcount.Finite(job, p.With(s.polys).System, request.Proof, &p.Traces); completeness == boxset.Unknown {
			return problem.Answer{}
		}
	}
	p.Traces.Close()
	answer := request.Answer(job, s.found(), len(p.Vars), completeness)
	answer.HasEliminated = s.hasEliminated
	return answer
}
