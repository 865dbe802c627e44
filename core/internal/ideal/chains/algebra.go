package chains

import (
	"math"
	"math/rand/v2"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// algebra is the functions on a finite set of points modulo a prime: F_p[t] modulo
// a squarefree polynomial, with the coordinates of the points as elements.
type algebra struct {
	job     *run.Job
	field   *modp.Field
	modulus modp.Poly
	ring    *modp.Ring
	x       []modp.Poly // by level
}

func newAlgebra(job *run.Job, field *modp.Field, modulus modp.Poly, x []modp.Poly) *algebra {
	a := &algebra{job: job, field: field, modulus: modulus, ring: field.NewRing(job, modulus)}
	for _, coordinate := range x {
		a.x = append(a.x, a.ring.Reduce(job, coordinate))
	}
	return a
}

func (a *algebra) points() int { return len(a.modulus) - 1 }

// randomForm very likely tells apart the points that differ in the first coordinates.
func (a *algebra) randomForm(random *rand.Rand, coordinates int) modp.Poly {
	sum := make([]uint64, a.points())
	for _, x := range a.x[:coordinates] {
		a.field.Axpy(sum, a.field.Random(random), x)
	}
	return modp.Trim(sum)
}

// compose returns p(u), by baby and giant steps.
func (a *algebra) compose(p, u modp.Poly) modp.Poly {
	steps := int(math.Sqrt(float64(len(p)))) + 1
	defer a.job.Release(a.job.Charge(8 * int64(steps) * int64(a.points())))
	return a.ring.Composer(a.job, u, steps)(p)
}

// values returns the monic polynomial with each value of u as a root, if u takes each so often.
func (a *algebra) values(u modp.Poly, often int) modp.Poly {
	sums := a.ring.Traces(a.job, []modp.Poly{{a.field.Inv(uint64(often))}}, u, a.points()/often+1)
	return a.field.FromPowerSums(a.job, sums[0])
}

// numerators returns, for each element e, the sum of e values(t)/(t - u) over all points.
func (a *algebra) numerators(elements []modp.Poly, u, values modp.Poly) []modp.Poly {
	var result []modp.Poly
	for _, sums := range a.ring.Traces(a.job, elements, u, len(values)-1) {
		result = append(result, a.field.Numerator(a.job, sums, values))
	}
	return result
}

// timesPowers returns e x^i for each element e and each i below count.
func (a *algebra) timesPowers(elements []modp.Poly, x modp.Poly, count int) []modp.Poly {
	var products []modp.Poly
	multiplier := a.ring.Multiplier(a.job, x)
	for _, e := range elements {
		products = append(products, e)
		for range count - 1 {
			e = multiplier.Times(a.job, e)
			products = append(products, e)
		}
	}
	return products
}

// dot returns the sum of x[i] y[i]. y is at least as long as x.
func (a *algebra) dot(x, y []modp.Poly) modp.Poly {
	var sum modp.Poly
	for i := range x {
		a.job.Poll()
		sum = a.field.PolyAdd(sum, a.field.PolyMul(a.job, x[i], y[i]))
	}
	return a.ring.Reduce(a.job, sum)
}
