package fractions

import (
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Solve declines a request for real roots unless it decides the whole domain. The record of its search is there either way.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	s := &solver{job: job, problem: p, domain: request.Domain(len(p.Vars)), scout: p.Scout(job, request), listsVisits: request.Record}
	found, completeness := s.subdivide(), boxset.Proved
	switch {
	case len(s.undecided) > 0:
		if completeness = boxset.Unknown; request.Proved != nil {
			request.Proved(found)
		}
	case request.Region == nil:
		// Without a domain, a complex curve makes the verdict "infinitely many" on every route.
		completeness = rootcount.Finite(job, p.System, request.Proof, &p.Traces)
	}
	var answer problem.Answer
	if completeness != boxset.Unknown {
		p.Traces.Close()
		answer = request.Answer(job, found, len(p.Vars), completeness)
	}
	record := s.record // a copy, so that the answer does not keep the solver alive
	answer.Search = &record
	return answer
}
