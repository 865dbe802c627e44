package tower

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Image is a tower modulo a prime at which it is regular. It is for one goroutine of one job.
type Image struct {
	tower *Tower
	image *image
}

// Modulo fails if the tower is not regular, or the prime is unlucky.
func (t *Tower) Modulo(job *run.Job, field *modp.Field) (Image, bool) {
	m := newImage(job, field)
	return Image{t, m}, m.cover(t.levels)
}

// Chain proves that the tower is a squarefree regular chain, and returns it as
// one. It fails if that is false, or the prime is unlucky.
func (m Image) Chain() (*Tower, bool) {
	for level := range m.tower.levels {
		if !m.image.isSeparable(level) {
			return nil, false
		}
	}
	return &Tower{m.tower.order, m.tower.levels, true}, true
}

// Avoids proves that the tower shares no root with another of the same order, as
// a combination of the other's levels vanishes at none. False proves nothing.
func (m Image) Avoids(other *Tower) bool {
	var sum modPoly
	for _, level := range other.levels {
		sum = m.image.add(sum, m.image.Mul(m.image.of(level), m.image.randomResidues(1)))
		if m.image.isRegular(sum) {
			return true
		}
	}
	return false
}

// Solves reports whether f reduces to zero modulo the prime.
func (m Image) Solves(f mpoly.Poly) bool {
	return m.image.reduce(m.image.of(fromTerms(m.image.job, f, m.tower.order)), m.image.levels).isZero()
}

// SolvesComposition reports whether p(f) vanishes on the tower modulo a prime. It
// fails at an unlucky prime. Its polynomials have as many terms as there are roots.
func (t *Tower) SolvesComposition(job *run.Job, field *modp.Field, p upoly.Poly, f mpoly.Poly) bool {
	m := newImage(job, field)
	if m.isDense = true; !m.cover(t.levels) || !m.areMonic(m.levels) {
		return false
	}
	inner := m.normalForm(m.of(fromTerms(job, f, t.order)), m.levels)
	var value modPoly
	for _, c := range slices.Backward(p) {
		value = m.add(m.times(value, inner), m.of(constant(c)))
	}
	return value.isZero()
}

// Solves decides exactly whether the polynomials vanish at all roots of a
// squarefree regular chain, unless that takes more than the effort.
func (t *Tower) Solves(job *run.Job, polys []mpoly.Poly, effort Effort) (solves, decided bool) {
	decided = within(job, effort, func(r intRing) {
		for _, f := range polys {
			if !reducesToZero(r, fromTerms(job, f, t.order), t.levels) {
				return
			}
		}
		solves = true
	})
	return solves, decided
}

// HeightBits bounds the Weil height, in bits, of each polynomial's value at each
// root of a regular chain. If a value is not zero, that bounds the product of the
// primes modulo which the image solves the polynomial.
//
// A value has at most the height of the polynomial's 1-norm plus each degree
// times its variable's height. A root has one bit more than its coefficients.
func (t *Tower) HeightBits(job *run.Job, polys []mpoly.Poly) float64 {
	var heights []float64
	height := func(p intPoly) float64 {
		sum := float64(bits(p) + big.NewInt(int64(p.terms())).BitLen())
		for level, h := range heights {
			job.Poll()
			if degree := p.degreeIn(level); degree > 0 {
				sum += float64(degree) * h
			}
		}
		return sum
	}
	for _, level := range t.levels {
		heights = append(heights, height(level)+1)
	}
	most := 0.0
	for _, f := range polys {
		most = math.Max(most, height(fromTerms(job, f, t.order)))
	}
	return most
}
