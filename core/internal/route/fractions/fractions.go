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

// solver is one search of a closed domain, within a bound on the work.
type solver struct {
	job         *run.Job
	problem     *problem.Problem
	domain      Box
	limits      limits
	compiled    *krawczyk.System
	scout       *problem.Scout // if set, it may leave the rest undecided
	listsVisits bool
	roots       []*krawczyk.Root // distinct; some may lie outside the domain
	undecided   []Box            // they may overlap, and hold roots that were found
	record      problem.Search
}

// subdivide returns distinct simple roots, some perhaps outside the domain. Every other real root in it is in an undecided box.
func (s *solver) subdivide() []boxset.Found {
	n, polys := len(s.problem.Vars), s.problem.Nonzero()
	if s.domain == nil {
		s.domain = make(Box, n)
	}
	if slices.ContainsFunc(s.domain, boxset.Interval.IsEmpty) || mpoly.HasConstant(polys) {
		return nil
	}
	if n == 0 || n > maxVariables || len(polys) != n {
		s.undecided = []Box{s.domain}
		return nil
	}
	square := s.problem.With(polys)
	s.limits, s.compiled = newLimits(polys), square.Certifier(s.job)
	s.begin()
	s.search(s.firstCells(polys))
	return problem.Request{}.Simple(square, s.roots)
}
