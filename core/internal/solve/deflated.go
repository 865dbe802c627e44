package solve

import (
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/problem/deflate"
	"lur/core/internal/run"
)

const (
	fewToDeflate = 32 // roots cost less than taking their k-th roots does
	// highDegree is where deflating pays even for a search of a domain, or for a method that was asked for by name.
	highDegree = 64
)

// deflated solves for x^k where only that occurs. It declines if that gains little, or loses a record or a certificate.
func deflated(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	isHigh := slices.ContainsFunc(p.Polys, func(f mpoly.Poly) bool { return f.Degree() >= highDegree })
	if !isHigh && (request.Method != Auto || searchesDomain(request) && len(p.Vars) > 1 || p.Family != nil || mpoly.Bezout(p.Polys) <= fewToDeflate) ||
		request.Record || named(request.Method).isAlone {
		return problem.Answer{}
	}
	d := deflate.New(job, p)
	if d == nil {
		return problem.Answer{}
	}
	return solveDeflated(job, d, request)
}

func solveDeflated(job *run.Job, d *deflate.Deflation, request problem.Request) problem.Answer {
	restore := func(job *run.Job, found []boxset.Found) []boxset.Found { return d.Restored(job, request, found) }
	return through(job, d.Problem, d.Region(job, request), restore, len(d.Problem.Vars), request)
}
