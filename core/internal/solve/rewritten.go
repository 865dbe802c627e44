package solve

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/problem/rewrite"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Rewritten solves a system with constants, divisors or conditions. It leaves it to the
// request's Select, which must be the system's, to keep the wanted roots. Inverses make a
// system harder, so they come in only if infinitely many roots are likely, or found, without them.
func Rewritten(job *run.Job, s *rewrite.System, request problem.Request) problem.Answer {
	isAlone := named(request.Method).isAlone
	solve := func(p *problem.Problem, request problem.Request) problem.Answer {
		// To a route that gives verdicts, a domain would mean that a curve outside it is no obstacle.
		answer := Solve(job, p, s.Widened(job, p, request, request.Region != nil || isAlone))
		if len(p.Vars) > len(s.Vars) {
			answer.Certificate = nil // it would speak of variables that the user does not have
		}
		return answer
	}
	hasInverses, areLikelyNeeded := s.NeedsInverses()
	if mayBeInfinite := areLikelyNeeded || hasInverses && isAlone; !mayBeInfinite || seemsFinite(job, s.Plain, request) {
		first, hasReported := request, false
		if request.Proved != nil {
			first.Proved = func(found []boxset.Found) {
				hasReported = hasReported || len(found) > 0
				request.Proved(found)
			}
		}
		answer := solve(s.Plain, first)
		if answer.Kind != problem.Infinite || !hasInverses {
			return answer
		}
		if hasReported {
			request.Proved = nil // no root may come twice
		}
	}
	s.Plain.Traces.Close()
	return solve(s.WithInverses(), request)
}

// seemsFinite only chooses what to try first, by one prime.
func seemsFinite(job *run.Job, p *problem.Problem, request problem.Request) bool {
	if len(p.Vars) == 1 || p.Triangular(job) != nil {
		return true
	}
	// A search of a domain may succeed where no count would ever end.
	if request.Region != nil && !request.Complex && (request.Method == Auto || request.Method == Interval) {
		return !p.ForecastByDegrees().IsInfinite && !p.ForecastByCount(job, cost.GlanceBudget).IsInfinite
	}
	job.Begin("looking for infinitely many roots", "", 0)
	return len(p.Nonzero()) >= len(p.Vars) && p.ModularDimension(job) <= 0
}
