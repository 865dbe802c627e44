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

// FreeVariables returns as many variables as the dimension, such that no lead consists of them alone.
// The ideal then has no element in those either. It prefers the last ones.
func FreeVariables(job *run.Job, leads []mpoly.Monomial, variables int) (free []int) {
	dimension := Dimension(job, leads, variables)
	for v := variables - 1; len(free) < dimension; v-- {
		// Setting v to 1 keeps the dimension only if a largest such set has it.
		without := make([]mpoly.Monomial, len(leads))
		for i, m := range leads {
			if without[i] = m; m[v] > 0 {
				without[i] = slices.Clone(m)
				without[i][v] = 0
			}
		}
		if Dimension(job, without, variables) == dimension {
			leads, free = without, append(free, v)
		}
	}
	return free
}

// PeakBytes estimates, with room to spare, the memory that the run took.
func (t *Trace) PeakBytes() int64 {
	bytes := t.basis.bytes()
	for _, s := range t.steps {
		bytes += s.bytes() + 8*s.tailsSize()
	}
	return 16 * int64(bytes)
}
