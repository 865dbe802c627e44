// Package fractions finds the real roots of square systems in a box by continued
// fractions, after Mantzaflaris, Mourrain and Tsigaridas.
//
// A cell is one homography for each variable, which maps [0, ∞] onto a side, and
// the integer tensors of the equations after that substitution. A step excludes the
// cell by signs, or proves that it holds just one known root, or else cuts off what
// bounds on the roots allow and splits at 1. All tests are made on the equations
// and on their combinations by the inverse Jacobian.
package fractions

import (
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Box has one closed interval for each variable. Its unbounded ends are nil.
type Box = []boxset.Interval

// Result accounts for every real root in the domain: it is among Found, or in an undecided box.
type Result struct {
	Found     []boxset.Found // distinct, simple, and in the domain
	Undecided []Box          // they may overlap, and hold roots that were found
	problem.Search
}

// Options adjust a search.
type Options struct {
	Record bool // list the cells visited
	// IsFutile, if set, is asked each time that the work has doubled. True leaves the rest undecided.
	IsFutile func(Struggle) bool
}

// Struggle describes a search that has not ended yet.
type Struggle struct {
	Nanos      float64 // spent so far, on a nominal processor
	Sample     Box     // one open cell's part of the domain, or nil
	AtInfinity bool    // cells there have stayed open for unusually long
}

type solver struct {
	job      *run.Job
	domain   Box
	options  Options
	limits   limits
	compiled *krawczyk.System
	problem  *problem.Problem
	roots    []*krawczyk.Root // distinct; some may lie outside the domain
	result   Result
}

// subdivide searches a closed domain, or all of real space if that is nil, within a bound on the work.
func subdivide(job *run.Job, system *problem.Problem, domain Box, options Options) Result {
	n := len(system.Vars)
	if domain == nil {
		domain = make(Box, n)
	}
	for _, side := range domain {
		if side.IsEmpty() {
			return Result{}
		}
	}
	polys := system.Nonzero()
	if slices.ContainsFunc(polys, func(f mpoly.Poly) bool { return f.Degree() == 0 }) {
		return Result{}
	}
	if n == 0 || n > maxVariables || len(polys) != n {
		return Result{Undecided: []Box{domain}}
	}
	square := system.With(polys)
	s := &solver{job: job, domain: domain, options: options, limits: newLimits(polys), problem: square, compiled: square.Certifier(job)}
	s.begin()
	s.search(s.firstCells(polys))
	s.collectRoots()
	return s.result
}
