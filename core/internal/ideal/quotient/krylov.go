package quotient

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Algebra is scratch space for one goroutine to work in the quotient algebra,
// one prime after another.
type Algebra struct {
	*Staircase
	field   *modp.Field
	rows    []uint64 // the normal forms of Targets
	walk    walk
	forms   *modp.Matrix // the same, in the order of the walk
	job     *run.Job
	charged int64
}

// NewAlgebra returns scratch space. Close releases its charge.
func (s *Staircase) NewAlgebra(job *run.Job) *Algebra {
	words := int64(s.dimension) * int64(len(s.chains)+5*s.variables+4*s.sequenceCount()+32)
	charged := job.Charge(8 * words)
	return &Algebra{Staircase: s, walk: s.newWalk(), job: job, charged: charged}
}

// Close releases the memory that the algebra charged.
func (a *Algebra) Close() { a.job.Release(a.charged) }

// Load sets the prime, and the normal forms of Targets on Monomials.
func (a *Algebra) Load(field *modp.Field, normalForms []uint64) {
	a.field, a.rows = field, normalForms
	if a.forms == nil {
		a.forms = field.ZeroMatrix(len(a.walk.targets), a.dimension)
	}
	sorted := make([]uint64, a.dimension)
	a.forms.SetRows(field, func(i int) []uint64 {
		a.job.Poll()
		row := a.row(a.walk.targets[i])
		for place, b := range a.walk.basis {
			sorted[place] = row[b]
		}
		return sorted
	})
}

func (a *Algebra) row(i int) []uint64 { return a.rows[i*a.dimension : (i+1)*a.dimension] }

// Roots describes the roots by the last variable. Unless multiple ones are allowed,
// it succeeds only if they are all simple and that variable separates them.
//
// Otherwise it must be a generic linear form: it separates the roots, and at each has
// the greatest order of nilpotency. The result is then right, but for a chance of
// D/p (after Bostan, Salvy and Schost 2003).
func (a *Algebra) Roots(allowMultiple bool) (Image, bool) {
	job, field := a.job, a.field
	s := a.series()
	minimal := s.minimal
	if len(minimal) == 1 || len(minimal) <= a.dimension && !allowMultiple {
		return Image{}, false
	}
	factors := field.Squarefree(job, a.characteristic(minimal))
	if !allowMultiple && factors[len(factors)-1].Multiplicity > 1 {
		return Image{}, false
	}
	// At each root, x_i is the ratio of the numerators of two generating series.
	unit := field.Numerator(job, s.powers, minimal)
	numerators := make([]modp.Poly, a.variables)
	for i := range numerators {
		numerators[i] = field.Numerator(job, s.coordinates[i], minimal)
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
