// Package elimination solves any system, by way of a representation in one variable.
package elimination

import (
	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Solve reads the roots off a rational representation. Boxes need none of a LUR's polynomials T_i.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	return eliminate(job, p, request, FromRUR)
}

// SolveByLUR also makes the T_i, and takes the way back from them.
func SolveByLUR(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	return eliminate(job, p, request, FromRURByLUR)
}

func eliminate(job *run.Job, p *problem.Problem, request problem.Request, from func(*run.Job, *rur.RUR, problem.Request) problem.Answer) problem.Answer {
	if request.Isolated {
		return p.AnswerIsolated(job, request, from)
	}
	rational, infinite := p.Representation(job, request.Proof)
	if infinite != nil {
		return problem.InfinitelyMany(infinite)
	}
	return from(job, rational, request)
}

// FromRUR is Solve after the elimination.
func FromRUR(job *run.Job, rational *rur.RUR, request problem.Request) problem.Answer {
	if request.Proof && rational.Count != boxset.Proved {
		rational = rational.Proved(job)
	}
	// Certifying the non-real roots too is far cheaper than the exact identity.
	all := request.Complex || request.Proof && rational.Completeness() != boxset.Proved
	found, completeness := rational.Roots(job, all)
	return request.Answer(job, found, len(rational.Form), max(completeness, rational.Completeness()))
}

// FromRURByLUR is SolveByLUR after the elimination.
func FromRURByLUR(job *run.Job, rational *rur.RUR, request problem.Request) problem.Answer {
	if request.Proof {
		rational = rational.Proved(job)
	}
	linear, err := lur.Build(job, rational, nil)
	if err != nil {
		job.Stop(err)
	}
	return FromLUR(job, linear, linear.Roots(len(rational.Form), request.Complex), len(rational.Form), request)
}

// FromLUR answers with roots, or partial roots, that a LUR has given.
func FromLUR(job *run.Job, linear *lur.LUR, found []boxset.Found, coordinates int, request problem.Request) problem.Answer {
	if request.Proof {
		linear = linear.Proved(job)
	}
	return request.Answer(job, found, coordinates, linear.Completeness)
}
