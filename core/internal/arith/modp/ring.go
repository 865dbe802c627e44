package modp

import (
	"math"
	"slices"

	"lur/core/internal/run"
)

// Ring is the polynomials modulo a monic one. It is never modified. Its methods
// take polynomials of any degree and return reduced ones.
type Ring struct {
	field      *Field
	modulus    Poly
	degree     int
	reciprocal []uint64 // the quotient of t^(2 degree) by the modulus
}

// NewRing returns F_p[t]/monic.
func (f *Field) NewRing(job *run.Job, monic Poly) *Ring {
	return &Ring{field: f, modulus: slices.Clone(monic), degree: len(monic) - 1, reciprocal: f.reciprocalOf(job, monic, len(monic))}
}

// Reduce returns the remainder of a.
func (r *Ring) Reduce(job *run.Job, a Poly) Poly {
	a = Trim(slices.Clone(a))
	for len(a) > r.degree {
		low := max(0, len(a)-2*r.degree-1)
		_, remainder := r.field.divide(job, a[low:], r.modulus, r.reciprocal)
		a = Trim(append(a[:low], remainder...))
	}
	return a
}

// Mul returns a b.
func (r *Ring) Mul(job *run.Job, a, b Poly) Poly { return r.Reduce(job, r.field.PolyMul(job, a, b)) }

// Project returns the value of forms[k] on g^j at [k][j], for j below count.
// A form lists its values on 1, t, ..., t^(degree-1).
func (r *Ring) Project(job *run.Job, forms [][]uint64, g Poly, count int) [][]uint64 {
	n := r.degree
	defer job.Release(job.Charge(8 * int64(len(forms)) * int64(count)))
	values := make([][]uint64, len(forms))
	for k := range values {
		values[k] = make([]uint64, count)
	}
	if n == 0 || count == 0 || len(forms) == 0 {
		return values
	}
	// Baby steps and giant steps cost the same, so there are as many of each if memory allows.
	steps := min(count, int(math.Sqrt(float64(count)*float64(len(forms))))+1)
	steps = max(1, int(min(int64(steps), job.Available()/int64(32*n))))
	defer job.Release(job.Charge(8 * int64(steps) * int64(n)))
	powers := make([]uint64, steps*n)
	baby, power := r.Multiplier(job, g), Poly{1}
	for j := range steps {
		copy(powers[j*n:], power)
		power = baby.Times(job, power)
	}
	giant := r.Multiplier(job, power).transpose()
	job.Parallel(len(forms), func(k int) {
		form := padded(forms[k], n)
		for j := 0; j < count; j += steps {
			job.Poll()
			if j > 0 {
				form = giant(job, form)
			}
			r.field.MatVec(values[k][j:min(j+steps, count)], powers, form)
		}
	})
	return values
}

// Traces returns the trace of elements[k] g^j at [k][j], for j below count. The elements are reduced.
func (r *Ring) Traces(job *run.Job, elements []Poly, g Poly, count int) [][]uint64 {
	defer job.Release(job.Charge(16 * int64(len(elements)) * int64(r.degree)))
	longest := 1
	for _, e := range elements {
		longest = max(longest, len(e))
	}
	sums, forms := r.field.PowerSums(job, r.modulus, r.degree+longest-1), make([][]uint64, len(elements))
	for k, e := range elements {
		// The trace of e t^j is the sum of e[i] sums[i+j], a middle product.
		forms[k] = r.field.product(job, reversed(e), sums, len(e)-1, r.degree)
	}
	return r.Project(job, forms, g, count)
}

// CharPoly returns the characteristic polynomial of multiplication by g. The ring's degree is below p.
func (r *Ring) CharPoly(job *run.Job, g Poly) Poly {
	return r.field.FromPowerSums(job, r.Traces(job, []Poly{{1}}, g, r.degree+1)[0])
}
