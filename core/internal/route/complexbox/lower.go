package complexbox

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// lowered returns equations for the same roots and multiplicities, none of them zero. Where two have proportional
// terms of highest degree, as circles do, a combination of lower degree replaces one. That leaves less at infinity.
func lowered(job *run.Job, polys []mpoly.Poly) (kept []mpoly.Poly) {
	for _, p := range polys {
		for k := 0; k < len(kept) && len(p) > 0; k++ {
			job.Poll()
			if q := kept[k]; slices.Equal(p[0].Exp, q[0].Exp) {
				if difference := withoutLead(p, q); difference.Degree() < p.Degree() {
					p, k = difference, -1
				}
			}
		}
		if len(p) > 0 {
			kept = append(kept, p)
		}
	}
	return kept
}

// withoutLead cancels the leading monomial that two polynomials share.
func withoutLead(p, q mpoly.Poly) mpoly.Poly {
	var terms []mpoly.Term
	add := func(poly mpoly.Poly, factor *big.Int) {
		for _, term := range poly {
			terms = append(terms, mpoly.Term{Coef: new(big.Int).Mul(factor, term.Coef), Exp: term.Exp})
		}
	}
	add(p, q[0].Coef)
	add(q, new(big.Int).Neg(p[0].Coef))
	return mpoly.New(terms).Primitive()
}
