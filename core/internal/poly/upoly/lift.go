package upoly

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Lift recovers a polynomial from its monic images modulo primes, and with it any numerators of lower degree.
// Its vector lists each from the top degree down, where denominators are smallest, without the leading 1.
type Lift struct {
	*lift.Vector
	degree, numerators int
}

// NewLift returns a lift with no images yet. Close releases its memory.
func NewLift(job *run.Job, degree, numerators int) Lift {
	return Lift{lift.NewVector(job, degree*(1+numerators)), degree, numerators}
}

// Add takes the images modulo one more prime.
func (l Lift) Add(field *modp.Field, monic modp.Poly, numerators ...modp.Poly) {
	row := make([]uint64, l.degree*(1+l.numerators))
	for i, p := range append([]modp.Poly{monic[:l.degree]}, numerators...) {
		block := row[i*l.degree:][:l.degree]
		copy(block, p)
		slices.Reverse(block)
	}
	l.Vector.Add(field, row)
}

// Candidate returns a primitive p, or nil if more primes are needed. The images are those of
// p / lead(p), and of each numerator over scale lead(p). The degree must be positive.
func (l Lift) Candidate() (p Poly, numerators []Poly, scale *big.Int) {
	entries, denominator, ok := l.Rationals()
	if !ok {
		return nil, nil, nil
	}
	for block := range slices.Chunk(entries, l.degree) {
		slices.Reverse(block)
		numerators = append(numerators, New(block))
	}
	p = New(append(entries[:l.degree:l.degree], denominator)).Primitive()
	return p, numerators[1:], new(big.Int).Quo(denominator, p.Lead())
}
