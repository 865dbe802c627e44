package mpoly

import (
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Proportional reports whether two nonzero polynomials differ by a constant factor.
func Proportional(job *run.Job, p, q Poly) bool {
	return slices.EqualFunc(p, q, func(a, b Term) bool {
		return slices.Equal(a.Exp, b.Exp) && bigint.Mul(job, a.Coef, q[0].Coef).Cmp(bigint.Mul(job, b.Coef, p[0].Coef)) == 0
	})
}

// Distinct drops zeros and multiples of earlier polynomials. It stops once more than the limit remain.
func Distinct(job *run.Job, polys []Poly, limit int) []Poly {
	var kept []Poly
	byLead := map[string][]Poly{}
	for _, p := range polys {
		job.Poll()
		if len(p) == 0 {
			continue
		}
		if lead := p[0].Exp.Key(); !slices.ContainsFunc(byLead[lead], func(q Poly) bool { return Proportional(job, p, q) }) {
			if kept, byLead[lead] = append(kept, p), append(byLead[lead], p); len(kept) > limit {
				break
			}
		}
	}
	return kept
}
