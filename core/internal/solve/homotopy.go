package solve

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem/simple"
	"lur/core/internal/route/homotopy"
	"lur/core/internal/run"
)

// byHomotopy tracks paths as long as there is hope, and then goes on to the exact route.
func byHomotopy(job *run.Job, system mpoly.System, request Request) Answer {
	if answer, ok := numerically(job, system, request, nil); ok {
		return answer
	}
	answer := exactly(job, system, request)
	answer.Methods = append([]string{Homotopy}, answer.Methods...)
	return answer
}

// numerically fails unless it has found every root. The budget is that of homotopy.Options.
func numerically(job *run.Job, system mpoly.System, request Request, budget func(roots int) float64) (Answer, bool) {
	points := simple.NewSystem(system)
	wanted := func(roots []*krawczyk.Root) (found []boxset.Found) {
		for _, root := range roots {
			if request.Complex || root.IsReal() {
				found = append(found, boxset.Found{Point: points.Point(root), Multiplicity: 1})
			}
		}
		return found
	}
	options := homotopy.Options{Strict: request.Proof, RealOnly: !request.Complex, Budget: budget}
	result, ok := request.Member.Solve(job, system, options)
	if request.Proved != nil {
		options.Certified = func(roots []*krawczyk.Root) { request.Proved(wanted(roots)) }
	}
	if !ok {
		result, ok = homotopy.Solve(job, system, options)
	}
	if !ok {
		return Answer{}, false
	}
	return request.answer(job, wanted(result.Roots), len(system.Vars), result.Completeness, Homotopy), true
}
