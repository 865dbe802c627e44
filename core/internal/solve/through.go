package solve

import (
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// restorer turns the roots of another problem into those of the request's.
type restorer func(*run.Job, []boxset.Found) []boxset.Found

// through answers a request in so many variables by way of another problem, in which the region holds
// all that is wanted. It declines what it cannot carry over: undecided boxes.
func through(job *run.Job, other *problem.Problem, region []boxset.Side, restore restorer, variables int, request problem.Request) problem.Answer {
	inner := problem.Request{
		Method: request.Method, Complex: request.Complex, Proof: request.Proof, Isolated: request.Isolated, Partial: request.Partial,
		Width: boxset.Width{Bits: 1}, Region: region, Given: other,
	}
	if request.Proved != nil {
		inner.Proved = func(found []boxset.Found) { request.Proved(restore(job, slices.Clone(found))) }
	}
	answer := Solve(job, other, inner)
	answer.Certificate, answer.Search = nil, nil
	switch answer.Kind {
	case problem.Finite:
		answer.Boxes = request.Boxes(job, restore(job, answer.Boxes.Found()), variables)
	case problem.Partial:
		answer.Boxes = request.PartialAnswer(job, restore(job, answer.Boxes.Found()), variables).Boxes
	case problem.Infinite:
		answer.Boxes = nil
	default:
		return problem.Answer{}
	}
	return answer
}
