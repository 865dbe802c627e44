package groebner

import (
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// CountUpTo returns the number of monomials that no lead divides, or the limit if there are more.
// It is false if there are infinitely many. The time is at most in proportion to the limit.
func CountUpTo(job *run.Job, leads []mpoly.Monomial, variables, limit int) (count int, isFinite bool) {
	type lead struct {
		mpoly.Monomial
		last int
	}
	all, hasPower := make([]lead, len(leads)), make([]bool, variables)
	for k, m := range leads {
		all[k].Monomial = m
		if m.Degree() == 0 {
			return 0, true
		}
		for i, e := range m {
			if e > 0 {
				all[k].last, hasPower[i] = i, hasPower[i] || int(e) == m.Degree()
			}
		}
	}
	if slices.Contains(hasPower, false) {
		return 0, false
	}
	// The leads given to walk divide the monomial so far in the variables before i.
	var walk func(i int, dividing []lead)
	walk = func(i int, dividing []lead) {
		if job.Poll(); i == variables {
			count++
			return
		}
		slices.SortFunc(dividing, func(a, b lead) int { return int(a.Monomial[i]) - int(b.Monomial[i]) })
		for e, end := uint32(0), 0; count < limit; e++ {
			for ; end < len(dividing) && dividing[end].Monomial[i] <= e; end++ {
				if dividing[end].last == i {
					return
				}
			}
			walk(i+1, dividing[:end])
		}
	}
	walk(0, all)
	return count, true
}
