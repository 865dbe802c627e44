// Package problem holds what every route takes and gives: a system with what is known
// of it so far, the request for its roots, and the answer.
package problem

import (
	"slices"
	"sync/atomic"

	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/ideal/tie"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Problem is a system of polynomials over the integers, and what is known of it so far. It lasts for one
// call, as its primes depend on that call's whole input, and then serves the questions about the roots.
type Problem struct {
	mpoly.System                   // expanded, with coprime coefficients
	Written      formula.Equations // nil if the polynomials are as they were given

	// Family, if set, is what a route has prepared for a linear space of systems; only that route knows its
	// type. Aligned are then nonzero multiples of the equations that lie in that space as they are.
	Family  any
	Aligned []mpoly.Poly

	// Progress, if set, is what a route had decided of this call's domain when it declined.
	Progress *Progress

	// Paused, if set, is a search that a route has left for later; only that route knows its type.
	Paused any

	// What follows only saves work: no answer depends on it.
	Traces           rootcount.Memo
	certifier        run.Lazy[*krawczyk.System]
	triangular       run.Lazy[*chains.Decomposition]
	probable, proved run.Lazy[elimination]
	twins            run.Lazy[*rur.RUR]
	isolatedRoots    isolatedRoots
	ties             run.Lazy[*tie.Prover]
	bounds           liouvilleBounds
	refiningNanos    atomic.Int64 // spent on Liouville's bound so far
}

// New returns a problem of which nothing is known yet.
func New(system mpoly.System) *Problem { return &Problem{System: system} }

// With returns the problem of other equations for the same roots, which is p itself if they are the same.
func (p *Problem) With(polys []mpoly.Poly) *Problem {
	if slices.EqualFunc(p.Polys, polys, mpoly.Poly.Equal) {
		return p
	}
	return &Problem{System: mpoly.System{Vars: p.Vars, Polys: polys}, Written: p.Written}
}

// Formulas returns the user's equations as they were written. Their variables are the problem's first.
func (p *Problem) Formulas(job *run.Job) []formula.Expr {
	if p.Written != nil {
		return p.Written(job)
	}
	return formula.Of(job, p.Polys, nil)
}

// Nonzero returns the equations other than 0 = 0.
func (p *Problem) Nonzero() []mpoly.Poly {
	return slices.DeleteFunc(slices.Clone(p.Polys), func(f mpoly.Poly) bool { return len(f) == 0 })
}

// Certifier returns the system compiled for Krawczyk's test.
func (p *Problem) Certifier(job *run.Job) *krawczyk.System {
	return p.certifier.Get(job, func() *krawczyk.System { return krawczyk.Compile(p.Polys, len(p.Vars)) })
}

// ModularDimension returns the dimension of the roots modulo one prime, or -1 if there are none.
// It is most likely the true one, and the trace that it costs serves the route that follows.
func (p *Problem) ModularDimension(job *run.Job) int {
	job.Begin("counting the roots", groebner.Rows, 0)
	free := job.Available()
	learned := p.Traces.Learn(job, mpoly.System{Vars: p.Vars, Polys: p.Nonzero()}, &rootcount.Tally{Source: rootcount.Primes(job)})
	if free-job.Available() > free/32 {
		p.Traces.Close() // a trace only saves time, so it may not take a noticeable share of the next route's memory
	}
	return learned.Dimension
}

// EliminationCost is the price of the exact route, if there are so many roots.
func (p *Problem) EliminationCost(roots int) float64 {
	return cost.Elimination(roots, len(p.Vars), mpoly.MaxBits(p.Polys))
}
