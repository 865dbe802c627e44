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

// confirmByBasis finds the leading ideal over the rationals. Let I be the ideal
// of the homogenised inputs, and G a checked basis whose ideal contains it.
// Degree by degree, G leaves at most as many standard monomials as I, and I at
// most as many as I modulo a prime. If the ends agree, G generates I (Arnold 2003).
func (r Run) confirmByBasis(job *run.Job) boxset.Completeness {
	job.Begin("proving a basis of the homogenised system", "", 0)
	variables := len(r.System.Vars)
	polys := make([]mpoly.Poly, len(r.System.Polys))
	for i, p := range r.System.Polys {
		polys[i] = projective.Homogenised(p, variables)
	}
	primes := modp.NewPrimes(job.RandomAt("homogenised basis", r.Field.P))
	trace := groebner.Learn(job, polys, variables+1, primes.Next())
	modular := trace.Leading()
	trace.Close()
	basis := groebner.CheckedBasis(job, polys, variables+1, primes)
	if !slices.EqualFunc(basis, modular, func(p mpoly.Poly, m mpoly.Monomial) bool {
		return slices.Equal(p[0].Exp, m) && len(p.TopForm()) == len(p)
	}) {
		return boxset.Unknown
	}
	// The new variable is the smallest, so setting it to 1 leaves a basis.
	leading := make([]mpoly.Monomial, len(modular))
	for i, m := range modular {
		leading[i] = m[:variables]
	}
	dimension := groebner.Dimension(job, leading, variables)
	if dimension > r.Dimension || dimension == 0 && r.Dimension == 0 && quotient.NewStaircase(job, leading, variables).Dimension() > r.Count {
		return boxset.Unknown
	}
	return boxset.Proved
}
