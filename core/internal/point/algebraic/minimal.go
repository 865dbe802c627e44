package algebraic

import (
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// MinimalPolynomialOf returns that of the value of a polynomial in the root's coordinates.
func (r Root) MinimalPolynomialOf(job *run.Job, g mpoly.Poly) upoly.Poly {
	return Scope{Variables: r.variables(job)}.At(job, r).minimal(g).Primitive()
}

// AnnihilatorByCoordinates asks the point only about its coordinates, and builds on their minimal polynomials.
func (r Root) AnnihilatorByCoordinates(job *run.Job, g mpoly.Poly) upoly.Poly {
	n := r.variables(job)
	return Scope{Variables: n, Known: -n}.At(job, r).number(g).annihilator()
}
