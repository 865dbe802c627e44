package solve

import (
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// tinyBezout roots cost elimination nothing, however close, large or multiple they are.
const tinyBezout = 8

// automatically tries the routes that suit the system's structure, and ends with the exact one.
func automatically(job *run.Job, system mpoly.System, request Request) Answer {
	if suitsHomotopy(system) {
		if answer, ok := numerically(job, system, request, eliminationNanos(system)); ok {
			return answer
		}
	}
	return exactly(job, system, request)
}

// suitsHomotopy leaves out one variable, where there is nothing to eliminate.
func suitsHomotopy(system mpoly.System) bool {
	return homotopy.Applies(system) && len(system.Vars) > 1 && mpoly.Bezout(system.Polys) > tinyBezout
}

// eliminationNanos estimates the exact route's time from the number of roots.
func eliminationNanos(system mpoly.System) func(roots int) float64 {
	bits := 0
	for _, p := range system.Polys {
		bits = max(bits, p.Bits())
	}
	return func(roots int) float64 { return cost.Elimination(roots, len(system.Vars), bits) }
}
