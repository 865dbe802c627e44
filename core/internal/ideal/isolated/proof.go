package isolated

// Take a Groebner basis over the rationals, and a prime that divides none of its leading coefficients.
// The integral elements of the torsion then reduce to an ideal of the same finite dimension. So the
// length of the torsion modulo that prime bounds the isolated roots, and no chance is involved.
//
// Embedded points make that bound too large. Their part of the torsion is then lifted, and added to the
// equations. If it is nilpotent, the roots stay the same. If the known roots also keep their
// multiplicities, and these reach the new bound, there is no other.

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// prove is Confirm by a basis over the rationals. It fails at an unlucky prime, or rather than spend more than a budget on a step.
func (c *Census) prove(job *run.Job, budget float64) bool {
	primes := modp.NewPrimes(job.RandomAt("proof of isolated roots", c.image.Field.P))
	if c.torsion > c.Roots && 2*cost.EmbeddedImage(c.torsion, len(c.system.Vars)) > budget {
		return false
	}
	basis, ok := rootcount.ProvedBasis(job, c.system, primes, budget)
	if !ok || groebner.Dimension(job, groebner.Leads(basis), len(c.system.Vars)) != c.Dimension {
		return false
	}
	proved := mpoly.System{Vars: c.system.Vars, Polys: basis}
	if c.torsion > c.Roots {
		job.Begin("removing the embedded points", "primes", 0)
		if proved, ok = c.without(job, proved, c.liftEmbedded(job, proved, primes, budget), budget); !ok {
			return false
		}
	}
	return torsionBound(job, proved, primes) <= c.Roots
}

// torsionBound takes a Groebner basis over the rationals.
func torsionBound(job *run.Job, basis mpoly.System, primes *modp.Primes) int {
	f := learnFrame(job, basis, (&rootcount.Tally{Source: primes}).NextFor(job, basis.Polys))
	if f == nil {
		return math.MaxInt
	}
	defer f.close()
	length, _ := f.survey(job, math.MaxInt)
	return length
}

// without adds polynomials to a basis. It proves that the result is a basis again, with the same roots,
// and with the same multiplicities at those of the census.
func (c *Census) without(job *run.Job, basis mpoly.System, added []mpoly.Poly, budget float64) (mpoly.System, bool) {
	variables := len(basis.Vars)
	larger := mpoly.System{Vars: basis.Vars, Polys: groebner.Minimal(job, slices.Concat(basis.Polys, added))}
	if len(added) == 0 || !groebner.IsBasisFor(job, larger.Polys, basis.Polys, variables, budget) {
		return larger, false
	}
	for _, g := range added {
		if !isNilpotent(job, basis, g, c.torsion-c.Roots+1, budget/float64(len(added))) {
			return larger, false
		}
	}
	multiple := c.Multiple(job)
	return larger, multiple != nil && hasMultiplicities(job, c.system.WithEquations(added...), multiple)
}

// isNilpotent squares a polynomial until a basis reduces it to zero, or its power reaches a bound.
func isNilpotent(job *run.Job, basis mpoly.System, g mpoly.Poly, bound int, budget float64) bool {
	for power := 1; power < bound && len(g) > 0; power *= 2 {
		if cost.ExactSquare(len(g), g.Bits()) > budget {
			return false
		}
		var ok bool
		if g, ok = groebner.Remainder(job, basis.Polys, mpoly.Mul(job, g, g), len(basis.Vars), budget); !ok {
			return false
		}
	}
	return len(g) == 0
}

// liftEmbedded suggests the elements that a reduced basis gains with the torsion at the embedded points. It may return nil.
func (c *Census) liftEmbedded(job *run.Job, basis mpoly.System, primes *modp.Primes, budget float64) []mpoly.Poly {
	tally := rootcount.Tally{Source: primes}
	first := embeddedModulo(job, basis, tally.NextFor(job, basis.Polys))
	lifted, failures := make([]mpoly.Poly, len(first)), 0
	vectors := make([]*lift.Vector, len(first))
	for i, g := range first {
		vectors[i] = lift.NewVector(job, len(g))
		defer vectors[i].Close()
	}
	for slices.ContainsFunc(lifted, func(g mpoly.Poly) bool { return g == nil }) {
		if budget -= cost.EmbeddedImage(c.torsion, len(basis.Vars)); budget < 0 || failures > 2 {
			return nil
		}
		field := tally.NextFor(job, basis.Polys)
		image := embeddedModulo(job, basis, field)
		if !slices.EqualFunc(image, first, haveSameMonomials) {
			failures++
			continue
		}
		job.Advance(1)
		for i, g := range image {
			if lifted[i] == nil {
				lifted[i] = liftedWith(vectors[i], field, g)
			}
		}
	}
	return lifted
}

func haveSameMonomials(f, g mpoly.Poly) bool {
	return slices.EqualFunc(f, g, func(a, b mpoly.Term) bool { return slices.Equal(a.Exp, b.Exp) })
}

// liftedWith takes one more image of a polynomial, and returns nil if more are needed.
func liftedWith(vector *lift.Vector, field *modp.Field, image mpoly.Poly) (g mpoly.Poly) {
	residues := make([]uint64, len(image))
	for j, term := range image {
		residues[j] = term.Coef.Uint64()
	}
	vector.Add(field, residues)
	numerators, _, ok := vector.Rationals()
	if !ok {
		return nil
	}
	for j, coef := range numerators {
		g = append(g, mpoly.Term{Coef: coef, Exp: image[j].Exp})
	}
	return mpoly.New(g)
}

// embeddedModulo is liftEmbedded modulo a prime.
func embeddedModulo(job *run.Job, basis mpoly.System, field *modp.Field) (gained []mpoly.Poly) {
	f := learnFrame(job, basis, field)
	defer f.close()
	if f == nil || f.size == 0 {
		return nil
	}
	t := newTorsion(job, f, field, f.program.Learned())
	defer t.close()
	f.prepareProducts(job)
	// As the first variable, t is the lead of its definition, and so occurs in no other element.
	n := len(basis.Vars)
	polys := append(mpoly.AllPlaced(basis.Polys, 1, n+1), mpoly.LinearForm(append([]*big.Int{big.NewInt(-1)}, f.form...)))
	for _, g := range t.points(true).embedded() {
		polys = append(polys, g.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial { return slices.Concat(m[n:], m[:n]) }))
	}
	for _, g := range groebner.Grevlex.BasisModulo(job, polys, n+1, field) {
		if g[0].Exp[0] == 0 && !slices.ContainsFunc(basis.Polys, func(old mpoly.Poly) bool { return old[0].Exp.Divides(g[0].Exp[1:]) }) {
			gained = append(gained, mpoly.Placed(g, -1, n))
		}
	}
	return gained
}
