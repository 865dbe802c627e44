package msolve

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// basis is a reduced Groebner basis, in ascending order of leads.
type basis struct {
	input
	order groebner.Order
}

// reducedBasis follows msolve: an elimination gives the whole basis for the block
// order modulo a prime, and only that of the elimination ideal over the rationals.
func reducedBasis(job *run.Job, p input, request Request) basis {
	job.Begin("computing a Groebner basis", groebner.Rows, 0)
	polys, variables, added := p.Polys, len(p.Vars), 0
	if request.Saturate {
		polys, added = withInverseOfLast(polys, variables), 1
	}
	if p.field == nil {
		order := groebner.Order(added + request.Eliminate)
		kept := order.Eliminate(job, polys, added+variables, modp.NewPrimes(job.Random("reduced basis")))
		p.Vars = p.Vars[request.Eliminate:]
		if p.Polys = kept; order != groebner.Grevlex {
			p.Polys = mpoly.AllPlaced(kept, -int(order), len(p.Vars))
		}
		return basis{p, groebner.Grevlex}
	}
	order := groebner.Order(request.Eliminate)
	if request.Saturate {
		const inverse = groebner.Order(1)
		polys = mpoly.AllPlaced(inverse.Kept(inverse.BasisModulo(job, polys, 1+variables, p.field)), -1, variables)
	}
	if !request.Saturate || order != groebner.Grevlex {
		polys = order.BasisModulo(job, polys, variables, p.field)
	}
	p.Polys = polys
	return basis{p, order}
}

// withInverseOfLast replaces the last polynomial f by s f - 1, for a new first
// variable s. Eliminating s then saturates the others by f.
func withInverseOfLast(polys []mpoly.Poly, variables int) []mpoly.Poly {
	polys = mpoly.AllPlaced(polys, 1, 1+variables)
	last := len(polys) - 1
	polys[last] = mpoly.InverseEquation(polys[last], 0, 1+variables)
	return polys
}
