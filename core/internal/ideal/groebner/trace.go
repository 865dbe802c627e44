package groebner

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Trace is what a run of F4 has learned. It is immutable.
type Trace struct {
	account run.Account
	inputs  []mpoly.Poly
	field   *modp.Field
	kernels modp.Kernels
	basis   basis
	steps   []*step
	leading []mpoly.Monomial
	sampled bool
}

// step is a matrix cut down to the rows that gave new elements.
type step struct {
	*matrix
	leads       []uint32   // of each row, once the reducers and the earlier rows are subtracted
	first       uint32     // the new elements start here, in descending order of leads
	firstFamily uint32     // and their families here
	families    [][]uint32 // the columns of the supports
}

func (s *step) bytes() int {
	bytes := s.matrix.bytes() + 4*len(s.leads)
	for _, columns := range s.families {
		bytes += 4*len(columns) + 24
	}
	return bytes
}

// tailsSize returns the number of coefficients in the dense tails of the pivots.
func (s *step) tailsSize() (size int) {
	for _, lead := range s.leads {
		size += int(lead)
	}
	return size
}

// tail returns the columns of the tail of a new element.
func (s *step) tail(e element) []uint32 { return s.families[e.family-s.firstFamily][:e.length] }

// finish lists the leads, and drops the coefficients that no normal form needs.
func (t *Trace) finish() {
	b := &t.basis
	coefs := make([][]uint64, len(b.coefs))
	t.account.Charge(len(b.minimal) * (4*b.variables + 24))
	for _, d := range b.minimal {
		coefs[d.element], b.coefs[d.element] = b.coefs[d.element], nil
		t.leading = append(t.leading, b.exponents(d.lead))
	}
	for _, dropped := range b.coefs {
		t.account.Release(8 * len(dropped))
	}
	b.coefs = coefs
	slices.SortFunc(t.leading, b.order.Compare)
}

// Leading returns the minimal generators of the leading ideal modulo the learning
// prime, ascending: just 1 for the unit ideal, and none for the zero ideal.
func (t *Trace) Leading() []mpoly.Monomial { return slices.Clone(t.leading) }

// Dimension returns that of the ideal modulo the learning prime, or -1 for the unit ideal.
func (t *Trace) Dimension(job *run.Job) int { return Dimension(job, t.leading, t.basis.variables) }

// For returns a trace whose replays start from other inputs. They must list the
// same monomials, some perhaps with the coefficient 0. What was learned modulo
// the learning prime says nothing of them.
func (t *Trace) For(job *run.Job, inputs []mpoly.Poly) *Trace {
	return &Trace{run.Account{Job: job}, inputs, t.field, t.kernels, t.basis, t.steps, t.leading, t.sampled}
}

// Close releases the trace's charge. Its programs stay valid.
func (t *Trace) Close() { t.account.Close() }

// Products bounds the multiplications of one replay, for each of its primes.
func (t *Trace) Products() (products float64) {
	for _, input := range t.inputs {
		products += float64(len(input) * (1 + input.Bits()/64))
	}
	for _, s := range t.steps {
		products += float64(len(s.rows)) * float64(s.tailsSize()+s.reducerSize())
	}
	return products
}
