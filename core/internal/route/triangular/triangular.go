// Package triangular isolates roots chain by chain, one variable after another.
package triangular

import (
	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Solve decomposes any system. It declines one with infinitely many roots, unless the isolated ones are wanted.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if request.Isolated && p.Triangular(job) == nil {
		return p.AnswerIsolated(job, request, FromRUR)
	}
	decomposition, infinite := p.Chains(job, request.Proof)
	if infinite != nil {
		return problem.Answer{}
	}
	return FromChains(job, decomposition, request)
}

// SolveAsItStands declines at once unless the system is triangular. It leaves one variable to elimination.
func SolveAsItStands(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if len(p.Vars) == 1 || p.Triangular(job) == nil {
		return problem.Answer{}
	}
	return Solve(job, p, request)
}

// FromRUR is Solve after the elimination.
func FromRUR(job *run.Job, rational *rur.RUR, request problem.Request) problem.Answer {
	return FromChains(job, problem.ChainsOf(job, rational, request.Proof), request)
}

// FromChains is Solve after the decomposition.
func FromChains(job *run.Job, decomposition *chains.Decomposition, request problem.Request) problem.Answer {
	if request.Proof {
		decomposition = problem.Recounted(job, decomposition)
	}
	found, completeness := decomposition.RootsNear(job, request.Complex, request.Domain(len(decomposition.Order)))
	return request.Answer(job, found, len(decomposition.System.Vars), completeness)
}
