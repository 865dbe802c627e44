// Package homotopy finds the roots of a square system in floating point, certifies
// each, and shows by counting that none is missing.
//
// Only three things are proofs: package krawczyk, the set of distinct roots,
// and the count. Whatever else goes wrong can only make the roots fall short.
package homotopy

import (
	"slices"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/scaling"
	"lur/core/internal/problem"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

// applies reports whether a system is square, without constant equations.
func applies(system mpoly.System) bool {
	return len(system.Polys) == len(system.Vars) && len(system.Vars) > 0 &&
		!slices.ContainsFunc(system.Polys, func(p mpoly.Poly) bool { return p.Degree() < 1 })
}

// search returns all roots, or fails: if they are infinitely many, or if it cannot find them within its budget.
type search struct {
	job             *run.Job
	system          *problem.Problem
	request         problem.Request  // unless it is for complex roots, those are left out once they are certified and counted
	target          []track.Equation // scaled
	shape           shape
	certifier       *krawczyk.System
	follow          func(*track.Pencil, *run.Job, []track.Path, track.Settings) []track.End
	counter         counter
	structure       structure
	found           rootSet
	multiples       multiples
	ends            pointSet // of the paths that reached the target
	ids             []rootID // the root at each of those
	passes          []*pass
	main            *pass // the first from the best start system
	graph           *graph
	isLoopless      bool // monodromy is not to be tried
	hasSoughtBlocks bool // monodromy on the weights has had its one try
	hopeless        bool // nothing is left to try
	tracking        bool // progress is being reported as "tracking paths"

	spent         float64 // on paths, in nominal nanoseconds
	beforeMending float64 // what that was when mending began, or last found a root; 0 until then
	mended        int     // the roots found by then
	memory        run.Account
}

func newSearch(job *run.Job, system *problem.Problem, request problem.Request) *search {
	s := newScaledSearch(job, system, request, scaling.Reweighted(job, system.Polys, len(system.Vars)))
	if s.shape.unit >= 0 {
		s.found.scales[s.shape.unit] = 0
	}
	for _, poly := range system.Polys {
		s.target = append(s.target, scaled(job, poly, s.found.scales))
	}
	return s
}

// scaled returns an equation in the scaled variables, with coefficients of at most 1.
// They stay exact, so no precision is too high for it.
func scaled(job *run.Job, poly mpoly.Poly, scales []int) track.Equation {
	top := 0 // a member of a family may list zeros, which count as 1/2
	for k, shift := range scaling.Shifts(poly, scales) {
		top = max(top, shift+poly[k].Coef.BitLen())
	}
	return track.Equation{Poly: scaling.Apply(job, poly, scales), Shift: -top}
}

// newScaledSearch leaves the target to be set.
func newScaledSearch(job *run.Job, system *problem.Problem, request problem.Request, scales []int) *search {
	s := &search{job: job, memory: run.Account{Job: job}, system: system, request: request, follow: (*track.Pencil).TrackInPieces}
	s.shape = newShape(system.Polys)
	s.counter = counter{
		job: job, bound: s.shape.rootsOf(s.shape.bezout()), modular: rootcount.Run{System: system.System, Strict: request.Proof},
		tally: rootcount.Tally{Source: rootcount.Primes(job)}, traces: &system.Traces,
	}
	s.certifier = system.Certifier(job)
	s.found.scales = scales
	return s
}

func (s *search) run() ([]*krawczyk.Root, boxset.Completeness) {
	return s.runFrom(s.chooseStart())
}

// runFrom returns the simple roots: the real ones and one of each conjugate pair. With boxset.Unknown, some may be missing.
func (s *search) runFrom(origin start) ([]*krawczyk.Root, boxset.Completeness) {
	defer s.memory.Close()
	if origin.pencil == nil {
		return nil, boxset.Unknown
	}
	s.main = s.addPass(origin)
	for !s.hopeless {
		if !s.met() {
			s.work()
			continue
		}
		if s.counter.census != nil {
			return s.found.kept(0), s.confirmCensus()
		}
		if completeness := s.counter.confirm(s.total()); completeness != boxset.Unknown {
			return s.found.kept(0), completeness
		}
		s.learn()
	}
	return s.found.kept(0), boxset.Unknown
}

// total counts the roots found, with their multiplicities.
func (s *search) total() int { return s.found.count + s.multiples.total }

func (s *search) met() bool { return s.total() >= s.counter.goal() }

// learn counts the roots modulo a prime. If they seem infinitely many, it gives up and leaves the verdict
// to the exact route, unless the isolated roots or some roots will do. Without a budget it tries a second prime first.
func (s *search) learn() {
	newPrimes := 1
	if s.request.Budget == nil {
		newPrimes = 2
	}
	isFinite := s.counter.learn(newPrimes)
	s.hopeless, s.tracking = !isFinite && (!s.request.Partial && !s.request.Isolated || s.met()), false
}
