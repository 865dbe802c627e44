package chains

import (
	"slices"

	"lur/core/internal/ideal/tower"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Triangular recognises a system in which, in some order, each equation brings in
// one more variable, and proves that its complex roots are finitely many. It fails
// on any other system in about the time that reading it takes, and on a triangular
// one with an equation that vanishes identically above a root of the earlier ones.
func Triangular(job *run.Job, system mpoly.System) (*Decomposition, bool) {
	equations := mpoly.Distinct(job, system.Polys, len(system.Vars))
	if len(equations) != len(system.Vars) || len(equations) == 0 {
		return nil, false
	}
	polys, order, ok := triangularOrder(job, equations)
	if !ok {
		return nil, false
	}
	tower, _ := tower.New(job, polys, order)
	if !tower.HasFiniteFibres(job) {
		return nil, false
	}
	return &Decomposition{System: system, Order: order, equations: equations, completeness: boxset.Proved, triangular: tower}, true
}

// triangularOrder takes as many equations as variables. An equation with one new
// variable must be that variable's, so no choice ever has to be undone.
func triangularOrder(job *run.Job, equations []mpoly.Poly) (polys []mpoly.Poly, order []int, ok bool) {
	n := len(equations)
	degrees, unplaced := make([]mpoly.Monomial, n), make([]int, n)
	for i, p := range equations {
		job.Poll()
		degrees[i] = p.Degrees(n)
		for _, degree := range degrees[i] {
			if degree > 0 {
				unplaced[i]++
			}
		}
	}
	for range n {
		job.Poll()
		next := slices.Index(unplaced, 1)
		if next < 0 {
			return nil, nil, false
		}
		variable := slices.IndexFunc(degrees[next], func(e uint32) bool { return e > 0 })
		polys, order = append(polys, equations[next]), append(order, variable)
		for i := range degrees {
			if degrees[i][variable] > 0 {
				degrees[i][variable] = 0
				unplaced[i]--
			}
		}
	}
	return polys, order, true
}
