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
func Suits(p *problem.Problem) bool {
	return applies(p.System) && len(p.Vars) > 1 && mpoly.Bezout(p.Polys) > tinyBezout
}

// Solve declines unless it has found every root. A member of a Family starts from that.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if !applies(p.System) {
		return problem.Answer{}
	}
	wanted := func(roots []*krawczyk.Root) (found []boxset.Found) {
		for _, root := range roots {
			if request.Complex || root.IsReal() {
				found = append(found, p.Simple(root))
			}
		}
		return found
	}
	options := Options{Strict: request.Proof, RealOnly: !request.Complex, Budget: request.Budget}
	var result Result
	var ok bool
	if family, _ := p.Family.(*Family); family != nil {
		s, origin := family.search(job, p, options)
		result, ok = s.runFrom(origin)
	}
	if request.Proved != nil {
		options.Certified = func(roots []*krawczyk.Root) { request.Proved(wanted(roots)) }
	}
	if !ok {
		result, ok = newSearch(job, p, options).run()
	}
	if !ok {
		return problem.Answer{}
	}
	return request.Answer(job, wanted(result.Roots), len(p.Vars), result.Completeness)
}
