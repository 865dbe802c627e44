package homotopy

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// tinyBezout roots cost elimination nothing, however close, large or multiple they are.
const tinyBezout = 8

// Suits reports whether paths are likely to beat elimination, which one variable does not need.
func Suits(p *problem.Problem, _ problem.Request) bool {
	return applies(p.System) && len(p.Vars) > 1 && mpoly.Bezout(p.Polys) > tinyBezout
}

// Solve declines unless it has found every root. A member of a Family starts from that.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if !applies(p.System) {
		return problem.Answer{}
	}
	var roots []*krawczyk.Root
	var completeness boxset.Completeness
	if family, _ := p.Family.(*Family); family != nil {
		s, origin := family.search(job, p, request)
		roots, completeness = s.runFrom(origin)
	}
	if completeness == boxset.Unknown {
		roots, completeness = newSearch(job, p, request).run()
	}
	if completeness == boxset.Unknown {
		return problem.Answer{}
	}
	p.Traces.Close()
	return request.Answer(job, request.Simple(p, roots), len(p.Vars), completeness)
}
