package solve

import (
	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/route/elimination"
	"lur/core/internal/route/triangular"
	"lur/core/internal/run"
)

// InfinitelyMany returns the verdict of an elimination as an answer.
func InfinitelyMany(verdict *rur.Infinite) problem.Answer {
	return lastResort.signed(problem.InfinitelyMany(verdict))
}

// FromRUR solves without elimination, by the request's method if that can start from there.
func FromRUR(job *run.Job, rational *rur.RUR, request problem.Request) problem.Answer {
	r := named(request.Method)
	if r.fromRUR == nil {
		r = lastResort
	}
	return r.signed(r.fromRUR(job, rational, request))
}

// FromChains solves without a decomposition.
func FromChains(job *run.Job, decomposition *chains.Decomposition, request problem.Request) problem.Answer {
	return named(Chains).signed(triangular.FromChains(job, decomposition, request))
}

// FromLUR gives the distinct values of the first coordinates.
func FromLUR(job *run.Job, linear *lur.LUR, coordinates int, request problem.Request) problem.Answer {
	return named(LUR).signed(elimination.FromLUR(job, linear, linear.Roots(coordinates, request.Complex), coordinates, request))
}

// Fibre gives the roots above a partial root from FromLUR.
func Fibre(job *run.Job, linear *lur.LUR, partial boxset.Root, request problem.Request) (problem.Answer, error) {
	found, err := linear.Fibre(partial, request.Complex)
	if err != nil {
		return problem.Answer{}, err
	}
	return named(LUR).signed(elimination.FromLUR(job, linear, found, len(linear.T), request)), nil
}
