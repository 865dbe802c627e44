package modp

import (
	"slices"
	"sync/atomic"

	"lur/core/internal/run"
)

// Multiplier is an element prepared for many products. Goroutines may share it.
type Multiplier struct {
	ring     *Ring
	element  Poly
	quotient []uint64 // of element t^degree by the modulus
	spectra  *spectra // nil where transforms do not pay
}

// spectra holds the transforms of a Multiplier, of a length of at least twice the degree.
type spectra struct {
	log2                       int
	element, quotient, negated spectrum // negated is minus the modulus
	spare                      atomic.Pointer[[2]spectrum]
}

// Multiplier prepares a. A product by it then takes three half products, as in Shoup's method for numbers.
func (r *Ring) Multiplier(job *run.Job, a Poly) *Multiplier {
	f := r.field
	a = r.Reduce(job, a)
	m := &Multiplier{ring: r, element: a, quotient: f.product(job, a, r.reciprocal, r.degree, len(a))}
	// The transforms of one product then stand for three.
	if log2 := transformLog2(2 * r.degree); log2 <= maxTransformLog2 && 3*len(a)*len(a) >= kernelShapes[f.kernels].transform<<log2 {
		m.spectra = &spectra{
			log2:     log2,
			element:  f.newSpectrum(log2).set(a),
			quotient: f.newSpectrum(log2).set(m.quotient),
			negated:  f.newSpectrum(log2).set(f.PolySub(nil, r.modulus)),
		}
	}
	return m
}

// scratch takes the spare pair of spectra, or makes one. The caller puts it back.
func (s *spectra) scratch() *[2]spectrum {
	if pair := s.spare.Swap(nil); pair != nil {
		return pair
	}
	f := s.element.field
	return &[2]spectrum{f.newSpectrum(s.log2), f.newSpectrum(s.log2)}
}

// Times returns the element times b.
func (m *Multiplier) Times(job *run.Job, b Poly) Poly {
	job.Poll()
	f, n, s := m.ring.field, m.ring.degree, m.spectra
	if len(b) > n {
		b = m.ring.Reduce(job, b)
	}
	if s == nil {
		q := Trim(f.product(job, b, m.quotient, n, n))
		result := f.product(job, b, m.element, 0, n)
		f.sub(result, result, f.product(job, q, m.ring.modulus, 0, n))
		return Trim(result)
	}
	pair, result := s.scratch(), make([]uint64, n)
	x, y := pair[0].set(b), pair[1]
	y.mul(x, s.quotient).extract(result, n)
	// The remainder is short, so half the length holds it although its two parts wrap around.
	x, y = x.half(), y.half().set(result)
	clear(result)
	x.mul(x, s.element).add(y.mul(y, s.negated)).extract(result, 0)
	s.spare.Store(pair)
	return Trim(result)
}

// transpose returns the map from a linear form to the form that takes b to form(element b).
func (m *Multiplier) transpose() func(job *run.Job, form []uint64) []uint64 {
	f, n, s := m.ring.field, m.ring.degree, m.spectra
	if s == nil {
		return func(job *run.Job, form []uint64) []uint64 {
			backward := reversed(form)
			numerator := f.product(job, backward, m.ring.modulus, 0, n)
			result := f.product(job, backward, m.element, 0, n)
			f.sub(result, result, f.product(job, numerator, m.quotient, n, n))
			slices.Reverse(result)
			return result
		}
	}
	// The shift brings both parts to the same degrees, so one inverse transform serves.
	shifted := f.newSpectrum(s.log2).set(append(make([]uint64, n), m.element...))
	return func(job *run.Job, form []uint64) []uint64 {
		job.Poll()
		pair, result := s.scratch(), reversed(form)
		x, y := pair[0].set(result), pair[1]
		clear(result)
		y.mul(x, s.negated).extract(result, 0)
		y.set(result)
		clear(result)
		x.mul(x, shifted).add(y.mul(y, s.quotient)).extract(result, n)
		s.spare.Store(pair)
		slices.Reverse(result)
		return result
	}
}
