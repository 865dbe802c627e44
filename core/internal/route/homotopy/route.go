package homotopy

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// tinyBezout roots cost elimination nothing, however close, large or multiple they are.
const tinyBezout = 8

// Suits reports whether paths are likely to beat elimination, which one variable does not need.
func Suits(p *problem.Problem, _ problem.Request) bool {
	return applies(p.System) && len(p.Vars) > 1 && mpoly.Bezout(p.Polys) > tinyBezout
}

// Solve declines unless it has found every root, or some will do. A member of a Family starts from that.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if !applies(p.System) {
		return problem.Answer{}
	}
	if family, _ := p.Family.(*Family); family != nil {
		s, origin := family.search(job, p, request)
		if answer := s.answer(s.runFrom(origin)); answer.Kind != problem.Declined {
			return answer
		}
	}
	s := newSearch(job, p, request)
	return s.answer(s.run())
}

func (s *search) answer(roots []*krawczyk.Root, completeness boxset.Completeness) problem.Answer {
	if completeness == boxset.Unknown && (!s.request.Partial || s.main == nil || s.isQuickToEliminate()) {
		return problem.Answer{}
	}
	s.system.Traces.Close()
	found := s.request.Simple(s.system, roots)
	if completeness == boxset.Unknown {
		return s.request.PartialAnswer(s.job, found, len(s.target))
	}
	answer := s.request.Answer(s.job, append(found, s.multiples.found...), len(s.target), completeness)
	if answer.HasEliminated = s.multiples.byPrimes; s.counter.census != nil {
		answer.Dimension = max(s.counter.census.Dimension, 0)
	}
	return answer
}

// isQuickToEliminate reports whether the roots that are known to be missing cost about as much as the search has.
func (s *search) isQuickToEliminate() bool {
	return s.counter.isExact() && s.system.EliminationCost(s.counter.goal()) <= 2*s.spent+cost.PartialElimination
}
