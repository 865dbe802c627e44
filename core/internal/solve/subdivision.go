package solve

import (
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/complexbox"
	"lur/core/internal/run"
)

// bySubdivision takes no help from another route: what it cannot finish stays undecided.
func bySubdivision(job *run.Job, system mpoly.System, request Request) Answer {
	n := len(system.Vars)
	options := complexbox.Options{Region: boxset.Everywhere(n, true)}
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
	result := complexbox.Solve(job, system, options)
	if result.Failure != nil {
		answer := request.answer(job, result.Found, n, boxset.Unknown, Subdivision)
		answer.Failure, answer.Undecided = result.Failure, result.Undecided
		return answer
	}
	answer := request.answer(job, result.Found, n, boxset.Proved, Subdivision)
	answer.Certificate = &result.Certificate
	return answer
}
