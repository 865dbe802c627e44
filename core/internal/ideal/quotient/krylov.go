package quotient

import (
	"math/rand/v2"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Algebra is scratch space for one goroutine to work in the quotient algebra,
// one prime after another.
type Algebra struct {
	*Staircase
	field   *modp.Field
	rows    []uint64     // the normal forms of Targets
	ends    *modp.Matrix // those of the chains' ends: the dense rows of multiplication by t
	job     *run.Job
	charged int64
}

// NewAlgebra returns scratch space. Close releases its charge.
func (s *Staircase) NewAlgebra(job *run.Job) *Algebra {
	words := int64(s.dimension) * int64(len(s.chains)+4*s.variables+16)
	return &Algebra{Staircase: s, job: job, charged: job.Charge(8 * words)}
}

// Close releases the memory that the algebra charged.
func (a *Algebra) Close() { a.job.Release(a.charged) }

// Load sets the prime, and the normal forms of Targets on Monomials.
func (a *Algebra) Load(field *modp.Field, normalForms []uint64) {
	a.field, a.rows = field, normalForms
	dense := normalForms[:len(a.chains)*a.dimension]
	if a.ends == nil {
		a.ends = field.NewMatrix(len(a.chains), a.dimension, dense)
	} else {
		a.ends.Reset(field, dense)
	}
}

func (a *Algebra) row(i int) []uint64 { return a.rows[i*a.dimension : (i+1)*a.dimension] }

// sequences applies a random linear functional to t^j for j < 2D, and to x_i t^j for j < D,
// where t is the last variable and D the dimension (Wiedemann).
func (a *Algebra) sequences() (powers []uint64, coordinates [][]uint64) {
	return a.sequencesFrom(a.job.RandomAt("Krylov sequence", a.field.P))
}

func (a *Algebra) sequencesFrom(random *rand.Rand) (powers []uint64, coordinates [][]uint64) {
	// At step j, values[b] is the functional applied to t^j times basis monomial b.
	values := make([]uint64, a.dimension)
	for b := range values {
		values[b] = a.field.Random(random)
	}
	last := a.variables - 1
	positions := make([]int, last)
	coordinates = make([][]uint64, a.variables)
	for i := range positions {
		positions[i] = a.position(i)
		coordinates[i] = make([]uint64, a.dimension)
	}
	powers = make([]uint64, 0, 2*a.dimension+1)
	powers = append(powers, values[:a.chains[0].length]...)
	next := make([]uint64, len(a.chains))
	for j := 0; j < a.dimension || len(powers) < 2*a.dimension; j++ {
		a.job.Poll()
		if j < a.dimension {
			a.record(coordinates, j, positions, values)
		}
		a.ends.Apply(next, values)
		copy(values, values[1:])
		for k, c := range a.chains {
			values[c.start+c.length-1] = next[k]
		}
		powers = append(powers, next[0])
	}
	coordinates[last] = powers[1 : a.dimension+1]
	return powers[:2*a.dimension], coordinates
}

func (a *Algebra) record(coordinates [][]uint64, step int, positions []int, values []uint64) {
	row := len(a.chains)
	for i, position := range positions {
		if position >= 0 {
			coordinates[i][step] = values[position]
		} else {
			coordinates[i][step] = a.field.Dot(a.row(row), values)
			row++
		}
	}
}

// Roots describes the roots by the last variable. Unless multiple ones are allowed,
// it succeeds only if they are all simple and that variable separates them.
//
// Otherwise it must be a generic linear form: it separates the roots, and at each has
// the greatest order of nilpotency. The result is then right, but for a chance of
// D/p (after Bostan, Salvy and Schost 2003).
func (a *Algebra) Roots(allowMultiple bool) (Image, bool) {
	job, field := a.job, a.field
	powers, coordinates := a.sequences()
	minimal := field.MinimalPolynomial(job, powers)
	if len(minimal) == 1 || len(minimal) <= a.dimension && !allowMultiple {
		return Image{}, false
	}
	factors := field.Squarefree(job, a.characteristic(minimal))
	if !allowMultiple && factors[len(factors)-1].Multiplicity > 1 {
		return Image{}, false
	}
	// At each root, x_i is the ratio of the numerators of two generating series.
	unit := field.Numerator(job, powers, minimal)
	numerators := make([]modp.Poly, a.variables)
	for i := range numerators {
		numerators[i] = field.Numerator(job, coordinates[i], minimal)
	}
	image := Image{Field: field}
	for _, factor := range factors {
		ring := field.NewRing(job, factor.Poly)
		inverse, ok := field.InvMod(job, ring.Reduce(job, unit), factor.Poly)
		if !ok {
			return Image{}, false
		}
		scale := ring.Multiplier(job, ring.Mul(job, inverse, field.Derivative(factor.Poly)))
		part := Part{Multiplicity: factor.Multiplicity, T: factor.Poly, V: make([]modp.Poly, a.variables)}
		for i := range part.V {
			part.V[i] = scale.Times(job, ring.Reduce(job, numerators[i]))
		}
		image.Parts = append(image.Parts, part)
	}
	return image, true
}
