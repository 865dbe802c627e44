package groebner

import (
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Leads returns the leading monomial of each element of a basis.
func Leads(basis []mpoly.Poly) []mpoly.Monomial {
	leads := make([]mpoly.Monomial, len(basis))
	for i, p := range basis {
		leads[i] = p[0].Exp
	}
	return leads
}

// Minimal drops the elements whose leads are multiples of those that it keeps, and sorts the rest by ascending leads.
func Minimal(job *run.Job, basis []mpoly.Poly) (kept []mpoly.Poly) {
	for _, p := range slices.SortedStableFunc(slices.Values(basis), func(a, b mpoly.Poly) int { return mpoly.Compare(a[0].Exp, b[0].Exp) }) {
		job.Poll()
		if !slices.ContainsFunc(kept, func(g mpoly.Poly) bool { return g[0].Exp.Divides(p[0].Exp) }) {
			kept = append(kept, p)
		}
	}
	return kept
}
