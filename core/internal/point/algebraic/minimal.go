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
