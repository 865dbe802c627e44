package complexbox

import (
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Solve never declines: what it cannot finish stays undecided.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	n := len(p.Vars)
	options := Options{Region: boxset.Everywhere(n, true)}
	copy(options.Region, request.Region)
	if !request.Complex {
		for j := range options.Region {
			options.Region[j].Im = boxset.Interval{Lo: new(big.Rat), Hi: new(big.Rat)}
		}
	}
	if request.Proved != nil {
		options.Proved = func(root boxset.Found) {
			if request.Complex || root.Point.IsReal() {
				request.Proved([]boxset.Found{root})
			}
		}
	}
	result := isolate(job, p, options)
	if result.Failure != nil {
		return problem.Answer{Kind: problem.Incomplete, Boxes: request.Boxes(job, result.Found, n), Failure: result.Failure, Undecided: result.Undecided}
	}
	answer := request.Answer(job, result.Found, n, boxset.Proved)
	answer.Certificate = &result.Certificate
	return answer
}
