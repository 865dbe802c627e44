package groebner

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Remainder divides by a minimal basis over the rationals, and returns a primitive multiple of what is left.
// It fails rather than exceed a budget.
func Remainder(job *run.Job, divisors []mpoly.Poly, p mpoly.Poly, variables int, budget float64) (mpoly.Poly, bool) {
	scratch := &run.Account{Job: job}
	defer scratch.Close()
	b := &basis{table: newTable(scratch, variables)}
	for _, g := range divisors {
		b.promote(b.addElement(b.insert(g[0].Exp), b.addFamily(b.supportOf(g[1:])), len(g)-1))
	}
	builder := newBuilder(b, scratch)
	builder.addRow(b.addElement(noLead, b.addFamily(b.supportOf(p)), len(p)), noLead)
	m, free := builder.finish()
	polys := append(slices.Clone(divisors), p)
	if exactCost(m, polys) > budget {
		return nil, false
	}
	x := newExactRow(job, m, polys)
	defer x.account.Close()
	x.reducesToZero(m.rows[0])
	var remainder mpoly.Poly
	for c, monomial := range slices.Backward(free) {
		if x.entries[c].Sign() != 0 {
			remainder = append(remainder, mpoly.Term{Coef: new(big.Int).Set(&x.entries[c]), Exp: b.exponents(monomial)})
		}
	}
	return remainder.Primitive(), true
}
