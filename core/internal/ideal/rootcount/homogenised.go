package rootcount

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/projective"
	"lur/core/internal/run"
)

// ProvedBasis returns a minimal Groebner basis of the system's ideal over the rationals. It fails
// at an unlucky prime, or rather than spend more than a budget on any of its steps.
//
// Let I be the ideal of the homogenised inputs, and G a checked basis whose ideal contains it.
// Degree by degree, G leaves at most as many standard monomials as I, and I at
// most as many as I modulo a prime. If the ends agree, G generates I (Arnold 2003).
func ProvedBasis(job *run.Job, system mpoly.System, primes *modp.Primes, budget float64) ([]mpoly.Poly, bool) {
	job.Begin("proving a basis of the homogenised system", groebner.Rows, 0)
	variables := len(system.Vars)
	polys := make([]mpoly.Poly, len(system.Polys))
	for i, p := range system.Polys {
		polys[i] = projective.Homogenised(p, variables)
	}
	learner := groebner.NewLearner(job, polys, variables+1, primes.Next())
	trace := learner.Continue(budget)
	if learner.Close(); trace == nil {
		return nil, false
	}
	modular := trace.Leading()
	basis, ok := groebner.CheckedBasisWithin(job, polys, variables+1, primes, budget)
	if !ok || !slices.EqualFunc(basis, modular, func(p mpoly.Poly, m mpoly.Monomial) bool {
		return slices.Equal(p[0].Exp, m) && len(p.TopForm()) == len(p)
	}) {
		return nil, false
	}
	// The new variable is the smallest, so setting it to 1 leaves a basis.
	for i, p := range basis {
		basis[i] = p.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial { return m[:variables:variables] })
	}
	return groebner.Minimal(job, basis), true
}

// confirmByBasis finds the leading ideal over the rationals.
func (r Run) confirmByBasis(job *run.Job, budget float64) boxset.Completeness {
	basis, ok := ProvedBasis(job, r.System, modp.NewPrimes(job.RandomAt("homogenised basis", r.Field.P)), budget)
	if !ok {
		return boxset.Unknown
	}
	leading, variables := groebner.Leads(basis), len(r.System.Vars)
	dimension := groebner.Dimension(job, leading, variables)
	if dimension > r.Dimension || dimension == 0 && r.Dimension == 0 && quotient.NewStaircase(job, leading, variables).Dimension() > r.Count {
		return boxset.Unknown
	}
	return boxset.Proved
}
