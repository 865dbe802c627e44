package floatfilter

import (
	"math"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Solve decides a request for real roots, or declines fast.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if request.Region == nil && len(p.Vars) > 3 && isSparse(p.System) {
		return problem.Answer{}
	}
	p.Progress = nil
	found, onEdge, ok := isolateIn(job, p, request.Domain(len(p.Vars)))
	// Without a domain, a complex curve makes the verdict "infinitely many" on every route.
	if !ok || request.Region == nil && !rootcount.PlainlyFinite(job, p.System) {
		return problem.Answer{}
	}
	if len(onEdge) == 0 && !problem.BoundsImaginaryParts(request.Region) {
		request.Region = nil
	}
	return request.Answer(job, append(found, onEdge...), len(p.Vars), boxset.Proved)
}

// RealRoots returns all of them, or fails fast.
func RealRoots(job *run.Job, system mpoly.System) ([]boxset.Found, bool) {
	found, onEdge, ok := isolate(job, problem.New(system), nil, math.Inf(1))
	return append(found, onEdge...), ok
}

// isSparse reports whether most monomials are missing. Paths then get cheaper, and the filter's tensors do not.
func isSparse(system mpoly.System) bool {
	terms, monomials := 0.0, 0.0
	for _, p := range system.Polys {
		terms, monomials = terms+float64(len(p)), monomials+mpoly.CountMonomials(len(system.Vars), p.Degree())
	}
	return 2*terms < monomials
}
