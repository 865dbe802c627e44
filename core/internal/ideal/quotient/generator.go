package quotient

import (
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Minimal returns the minimal polynomial of the last variable t. If t generates
// the algebra, it also returns each variable as a polynomial in t. Both hold in
// every characteristic, and chance only decides how long it takes.
func (a *Algebra) Minimal() (minimal modp.Poly, coordinates []modp.Poly) {
	job, field := a.job, a.field
	random := job.RandomAt("minimal polynomial", field.P)
	for {
		// A sequence gives a divisor of the minimal polynomial.
		s := a.seriesFrom(random)
		if minimal = s.minimal; len(minimal) <= a.dimension {
			if len(modp.Trim(a.NormalForm(minimal))) == 0 {
				return minimal, nil
			}
			continue
		}
		inverse, ok := field.InvMod(job, field.Numerator(job, s.powers, minimal), minimal)
		if !ok {
			continue // the powers alone have a shorter recurrence
		}
		divide := field.NewRing(job, minimal).Multiplier(job, inverse)
		for _, sequence := range s.coordinates {
			coordinates = append(coordinates, divide.Times(job, field.Numerator(job, sequence, minimal)))
		}
		return minimal, coordinates
	}
}

// NormalForm writes a polynomial in the last variable on Monomials.
func (a *Algebra) NormalForm(p modp.Poly) []uint64 {
	value, ends := make([]uint64, a.dimension), make([]uint64, len(a.chains))
	for degree := len(p) - 1; degree >= 0; degree-- {
		a.job.Poll()
		for k, c := range a.chains {
			ends[k], value[c.start+c.length-1] = value[c.start+c.length-1], 0
		}
		copy(value[1:], value)
		value[0] = p[degree]
		for k, weight := range ends {
			if weight != 0 {
				a.field.Axpy(value, weight, a.row(k))
			}
		}
	}
	return value
}

// RadicalOfAny returns the squarefree part of a monic polynomial, whose degree may pass p.
func RadicalOfAny(job *run.Job, field *modp.Field, monic modp.Poly) modp.Poly {
	radical := modp.Poly{1}
	for len(monic) > 1 {
		// These are the factors whose multiplicity p does not divide.
		simple := Radical(job, field, []modp.Poly{monic})
		radical = field.PolyMul(job, radical, simple)
		for shared := simple; len(shared) > 1; {
			monic, _ = field.DivMod(job, monic, shared)
			shared = field.GCD(job, monic, field.PolyMul(job, shared, shared))
		}
		// What is left is a pth power.
		var root modp.Poly
		for i := uint64(0); i < uint64(len(monic)); i += field.P {
			root = append(root, monic[i])
		}
		monic = root
	}
	return radical
}
