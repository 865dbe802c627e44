// Package interval finds the real roots in a box by branch and prune, on the equations as they were written.
//
// Package contract narrows and splits cells in float64. A cell that has shrunk around a simple root is
// decided by Krawczyk's test. One that floats cannot decide is shifted and scaled exactly, and searched
// again. What is left then needs algebra.
package interval

import (
	"fmt"
	"math"
	"os"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
)

// Solve searches for as long as there is hope.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	s := newSearch(job, p, request)
	s.run(job, tune())
	if os.Getenv("STATS") != "" {
		fmt.Fprintf(os.Stderr, "STATS steps %d work %.0fms roots %d open %d stalled %d hopeless %d newton %.0f lp %.0f shave %.0f kills %v\n", s.steps, s.work/1e6, len(s.roots), len(s.open), len(s.stalled), len(s.hopeless), contract.Stats[0]/1e6, contract.Stats[1]/1e6, contract.Stats[2]/1e6, contract.Stats[4:8])
		if !s.isDone() {
			os.Exit(5)
		}
	}
	return s.answer(job, p, request)
}

func tune() float64 {
	x := math.Inf(1)
	fmt.Sscan(os.Getenv("BUDGET"), &x)
	return x
}

func (s *search) answer(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if !s.isDone() {
		return problem.Answer{}
	}
	completeness := boxset.Proved
	// Without a domain, a complex curve makes the verdict "infinitely many" on every route.
	if request.Region == nil {
		if len(s.polys) != len(p.Vars) {
			return problem.Answer{}
		}
		if completeness = rootcount.Finite(job, p.With(s.polys).System, request.Proof, &p.Traces); completeness == boxset.Unknown {
			return problem.Answer{}
		}
	}
	found := make([]boxset.Found, len(s.roots))
	for k, r := range s.roots {
		found[k] = r.Found
	}
	return request.Answer(job, found, len(p.Vars), completeness)
}
