package lift

import (
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Integers holds the integers of least magnitude with given residues (Garner). Where
// the entries are known to be integers it is faster than a Vector, which seeks
// a denominator whenever it has too few primes. No image may be wrong.
type Integers struct {
	Values  []*big.Int
	modulus *big.Int
}

// NewIntegers returns zeros, with no residues yet.
func NewIntegers(length int) *Integers {
	r := &Integers{make([]*big.Int, length), big.NewInt(1)}
	for i := range r.Values {
		r.Values[i] = new(big.Int)
	}
	return r
}

// Add takes in the residues scale * image, and reports whether any value changed.
func (r *Integers) Add(job *run.Job, field *modp.Field, image []uint64, scale *big.Int) (changed bool) {
	factor, inverse := field.FromBig(scale), field.Inv(field.FromBig(r.modulus))
	var digit, step big.Int
	for i, value := range r.Values {
		job.Poll()
		d := int64(field.Mul(field.Sub(field.Mul(image[i], factor), field.FromBig(value)), inverse))
		if d > int64(field.P/2) {
			d -= int64(field.P)
		}
		if d != 0 {
			changed = true
			value.Add(value, step.Mul(r.modulus, digit.SetInt64(d)))
		}
	}
	r.modulus.Mul(r.modulus, digit.SetUint64(field.P))
	return changed
}
