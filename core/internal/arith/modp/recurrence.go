package modp

import "lur/core/internal/run"

// Recurrence finds the shortest recurrence that some sequences share, as their terms come in
// (Berlekamp and Massey; Feng and Tzeng for several sequences). Generic ones, m in number,
// settle a recurrence of degree D after D + D/m terms each.
type Recurrence struct {
	field    *Field
	words    []uint64 // zeros, and then the candidate, so that multiplying it by t moves nothing
	degree   int
	terms    int // of each sequence, that the candidate annihilates
	failures []failure
	spare    Poly
}

// failure is the latest candidate whose degree had to grow for one sequence.
// It annihilated all before the window of that sequence that starts at an index.
type failure struct {
	poly    Poly
	window  int    // -1 while there is none
	inverse uint64 // of the value there
}

// NewRecurrence needs a bound on the degree.
func (f *Field) NewRecurrence(sequences, bound int) *Recurrence {
	r := &Recurrence{field: f, words: make([]uint64, bound+1), failures: make([]failure, sequences)}
	r.words[bound] = 1
	for i := range r.failures {
		r.failures[i].window = -1
	}
	return r
}

// Poly returns the monic candidate, which is valid until the next Extend.
func (r *Recurrence) Poly() Poly { return r.words[len(r.words)-1-r.degree:] }

// IsSettled reports that the candidate annihilates all terms to come. Failing at
// one would raise its degree by the distance between the two windows, past the bound.
func (r *Recurrence) IsSettled() bool {
	for _, last := range r.failures {
		if r.terms-last.window < len(r.words) {
			return false
		}
	}
	return true
}

// Extend takes in the next term of each sequence. They are given from their starts.
func (r *Recurrence) Extend(sequences ...[]uint64) {
	for i, sequence := range sequences {
		window := r.terms - r.degree
		if window < 0 {
			break
		}
		if value := r.field.Dot(r.Poly(), sequence[window:]); value != 0 {
			r.mend(&r.failures[i], window, value)
		}
	}
	r.terms++
}

// mend shifts the candidate or the last failure until both fail at one window, and cancels that.
func (r *Recurrence) mend(last *failure, window int, value uint64) {
	f := r.field
	weight := f.Neg(f.Mul(value, last.inverse))
	if window <= last.window {
		f.Axpy(r.Poly()[last.window-window:], weight, last.poly)
		return
	}
	failed := append(r.spare[:0], r.Poly()...)
	r.degree += window - last.window
	f.Axpy(r.Poly(), weight, last.poly)
	r.spare, *last = last.poly, failure{failed, window, f.Inv(value)}
}

// MinimalPolynomial returns a monic polynomial of least degree that annihilates
// the sequence. It is unique if the sequence has twice as many terms as that degree.
func (f *Field) MinimalPolynomial(job *run.Job, sequence []uint64) Poly {
	r := f.NewRecurrence(1, len(sequence))
	for range sequence {
		job.Poll()
		r.Extend(sequence)
	}
	return r.Poly()
}
