package fractions

import (
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Solve declines a request for real roots unless it decides the whole domain. The record of its search is there either way.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	domain := request.Domain(len(p.Vars))
	scout := &scout{job: job, problem: p, domain: domain}
	result := subdivide(job, p, domain, Options{Record: request.Record, IsFutile: scout.isFutile})
	completeness := boxset.Proved
	switch {
	case len(result.Undecided) > 0:
		if completeness = boxset.Unknown; request.Proved != nil {
			request.Proved(result.Found)
		}
	case request.Region == nil:
		// Without a domain, a complex curve makes the verdict "infinitely many" on every route.
		completeness = rootcount.Finite(job, p.System, request.Proof, &p.Traces)
	}
	var answer problem.Answer
	if completeness != boxset.Unknown {
		answer = request.Answer(job, result.Found, len(p.Vars), completeness)
	}
	answer.Search = &result.Search
	return answer
}
