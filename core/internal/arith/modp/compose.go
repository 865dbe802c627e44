package modp

import (
	"slices"

	"lur/core/internal/run"
)

// Composer returns the map from p to p(g), in a ring of positive degree. It keeps so many powers of g,
// which the caller charges, and applies Horner's rule to blocks of as many terms (Brent and Kung).
func (r *Ring) Composer(job *run.Job, g Poly, steps int) func(p Poly) Poly {
	powers, baby := []Poly{{1}}, r.Multiplier(job, g)
	for k := range steps {
		job.Poll()
		powers = append(powers, baby.Times(job, powers[k]))
	}
	giant := r.Multiplier(job, powers[steps])
	return func(p Poly) (value Poly) {
		for _, block := range slices.Backward(slices.Collect(slices.Chunk(p, steps))) {
			job.Poll()
			sum := padded(giant.Times(job, value), r.degree)
			for k, c := range block {
				r.field.Axpy(sum, c, powers[k])
			}
			value = Trim(sum)
		}
		return value
	}
}
