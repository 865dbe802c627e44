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
	if request.Region == nil && len(p.Vars) > 3 && density(p.System) < 0.5 { // paths then get cheaper, and full tensors do not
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

// density is the share of the monomials up to their degrees that the equations have.
func density(system mpoly.System) float64 {
	terms, monomials := 0.0, 0.0
	for _, p := range system.Polys {
		terms, monomials = terms+float64(len(p)), monomials+mpoly.CountMonomials(len(system.Vars), p.Degree())
	}
	return terms / monomials
}
