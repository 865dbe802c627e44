package solve

import (
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy"
	"lur/core/internal/run"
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
	return homotopy.Applies(system) && len(system.Vars) > 1 && homotopy.Bezout(system.Polys) > tinyBezout
}

// eliminationNanos estimates the exact route's time from the number of roots D.
// Its representation has D coefficients a variable, each about D times as long as the input's.
func eliminationNanos(system mpoly.System) func(roots int) float64 {
	const overhead, nanosPerBit, degreeBits = 5e6, 30, 8
	bits := 0
	for _, p := range system.Polys {
		bits = max(bits, p.Bits())
	}
	return func(roots int) float64 {
		return overhead + nanosPerBit*float64(roots)*float64(roots)*float64(len(system.Vars)*(bits+degreeBits))
	}
}
