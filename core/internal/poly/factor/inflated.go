package factor

import (
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// OfInflated returns the irreducible factors of f(z^k), for a primitive irreducible f, which is not z unless k is 1.
// It is irreducible if f(z^q) is for each divisor q of k that is a prime or 4 (Capelli).
func OfInflated(job *run.Job, f upoly.Poly, k int) (factors []upoly.Poly) {
	for q, rest := 2, k; q <= max(rest, 4); q++ {
		if rest%q != 0 && (q != 4 || k%4 != 0) {
			continue
		}
		if parts := Irreducibles(job, f.Inflated(q)); len(parts) > 1 {
			for _, part := range parts {
				factors = append(factors, OfInflated(job, part, k/q)...)
			}
			return factors
		}
		for rest%q == 0 {
			rest /= q
		}
	}
	return []upoly.Poly{f.Inflated(k)}
}
