// Package lift recovers a vector of rationals from its images modulo primes,
// with as few primes as it can. What it returns is a candidate, not a proof.
package lift

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// marginBits is how much shorter than the modulus a fraction must be. A random
// residue of n bits passes for a fraction with probability about n 2^-marginBits.
const marginBits = 56

// Vector collects the images of a vector of rationals. It is for one goroutine.
//
// A sweep along the vector multiplies each entry by the denominator of the
// entries before it, and resumes where it last failed.
type Vector struct {
	job     *run.Job
	length  int
	account run.Account
	added   map[uint64]bool
	images  []*image // without those found to be wrong
	basis   *basis   // for images; nil when out of date

	stages   []stage // stages[0] has denominator 1
	frontier int     // the first entry that the sweep has not explained
	arrival  int     // the number of images when it first failed there
	lattice  *lattice
}

// image is the vector modulo one prime.
type image struct {
	field        *modp.Field
	residues     []uint64
	cofactor     uint64   // the product of the other primes in use
	denominators []uint64 // of the first stages
}

// NewVector returns a vector with no images yet.
func NewVector(job *run.Job, length int) *Vector {
	one := big.NewInt(1)
	return &Vector{job: job, account: run.Account{Job: job}, length: length, added: map[uint64]bool{}, stages: []stage{{factor: one, denominator: one, common: one}}}
}

// Add copies the image modulo one more prime. It skips a prime that it already
// has. A few images may be wrong: each costs about two more primes.
func (v *Vector) Add(field *modp.Field, residues []uint64) {
	v.job.Poll()
	if v.added[field.P] {
		return
	}
	v.account.Charge(8*v.length + bytesPerPrime)
	v.added[field.P] = true
	next := &image{field: field, residues: slices.Clone(residues[:v.length]), cofactor: 1, denominators: []uint64{1}}
	for _, other := range v.images {
		next.cofactor = field.Mul(next.cofactor, field.FromUint64(other.field.P))
		other.cofactor = other.field.Mul(other.cofactor, other.field.FromUint64(field.P))
	}
	v.images, v.basis = append(v.images, next), nil
}

// bytesPerPrime covers a prime's share of the basis and of the lattice.
const bytesPerPrime = 2048

// Primes returns the number of images added, wrong ones included.
func (v *Vector) Primes() int { return len(v.added) }

// Close releases the vector's memory. Only Primes and Close may follow.
func (v *Vector) Close() {
	v.account.Close()
	v.images, v.basis, v.stages, v.lattice = nil, nil, nil, nil
}

// Rationals returns the entries over their least common denominator, which is
// positive, or nils and false if more primes are needed. The caller owns the results and
// charges for them if it keeps them.
func (v *Vector) Rationals() (numerators []*big.Int, denominator *big.Int, ok bool) {
	if v.length == 0 {
		return nil, big.NewInt(1), true
	}
	for v.sweep() {
		// Entries explained earlier have not met the newer primes.
		refuted := v.firstRefuted()
		if refuted == v.length {
			return v.numerators(), new(big.Int).Set(v.lastStage().common), true
		}
		v.rewind(refuted)
	}
	return nil, nil, false
}

// dropDivisors discards the images whose primes divide the denominator of a short
// vector, and reports whether there were any. A wrong image shows as such a factor
// (Boehm, Decker, Fieker and Pfister, The use of bad primes in rational reconstruction).
func (v *Vector) dropDivisors(denominator *big.Int) bool {
	var wrong []uint64
	v.images = slices.DeleteFunc(v.images, func(m *image) bool {
		v.job.Poll()
		divides := m.field.FromBig(denominator) == 0
		if divides {
			wrong = append(wrong, m.field.P)
		}
		return divides
	})
	for _, p := range wrong {
		v.job.Poll()
		for _, m := range v.images {
			m.cofactor = m.field.Mul(m.cofactor, m.field.Inv(m.field.FromUint64(p)))
		}
		v.account.Release(8 * v.length)
		v.basis, v.lattice = nil, nil
	}
	return len(wrong) > 0
}
