// Package rootcount bounds the number of roots, or their dimension, from what
// holds modulo primes. docs/proofs.md has the arguments.
//
// A prime is bad for a false claim if the claim holds modulo it. Each argument names a
// nonzero integer that all bad primes divide, and its height bounds their number by B.
// So more than B primes that pass are a proof, and a few random ones make the claim probable.
package rootcount

import (
	"math"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// chanceLog2 is the chance of error allowed to one argument. An answer rests on
// fewer than 2^16 of them, restarts included, and so stays within 2^-64.
const chanceLog2 = -80

// Source draws distinct random primes of modp.PrimeBits bits.
type Source interface {
	Next() *modp.Field
	Exclude(p uint64)
}

// Tally counts the primes drawn for a claim, and those modulo which it held.
type Tally struct {
	Source Source
	drawn  int
	passed int
}

// Next draws a prime.
func (t *Tally) Next() *modp.Field {
	t.drawn++
	return t.Source.Next()
}

// NextFor draws primes until one divides no coefficient.
func (t *Tally) NextFor(job *run.Job, polys []mpoly.Poly) *modp.Field {
	for {
		if field := t.Next(); !groebner.DividesCoefficient(job, field, polys) {
			return field
		}
	}
}

// Draw draws several primes.
func (t *Tally) Draw(count int) []*modp.Field {
	fields := make([]*modp.Field, count)
	for i := range fields {
		fields[i] = t.Next()
	}
	return fields
}

// Pass records that the claim held modulo one more of the drawn primes.
func (t *Tally) Pass() { t.passed++ }

// Restart turns to a new claim. The primes drawn so far count against it.
func (t *Tally) Restart() { t.passed = 0 }

// BadPrimes bounds the number of primes that divide a nonzero integer of so many bits.
func BadPrimes(bits float64) float64 { return bits / (modp.PrimeBits - 1) }

// Proves reports whether more primes passed than can be bad.
func (t *Tally) Proves(badPrimes float64) bool { return float64(t.passed) > badPrimes }

// Convinces reports whether a false claim would hardly have passed so often. With k of m
// primes passed, out of P that can be drawn, the chance is at most C(m,k) (B/P)^k. The
// factor (m+1)^2 allows for testing after every prime, and stopping at the first success.
func (t *Tally) Convinces(badPrimes float64) bool {
	m, k := float64(t.drawn), float64(t.passed)
	choices := min(k, m-k) * math.Log2(m+1)
	return t.Proves(badPrimes) || choices+k*badShareLog2(badPrimes)+2*math.Log2(m+1) <= chanceLog2
}

// lacks returns how many more primes would convince, should they all pass. CanConvince must hold.
func (t *Tally) lacks(badPrimes float64) int {
	hoped := *t
	for !hoped.Convinces(badPrimes) {
		hoped.drawn++
		hoped.passed++
	}
	return hoped.drawn - t.drawn
}

// Backs is Proves or Convinces, as the wanted completeness demands.
func (t *Tally) Backs(wanted boxset.Completeness, badPrimes float64) bool {
	return t.Proves(badPrimes) || wanted != boxset.Proved && t.Convinces(badPrimes)
}

// CanConvince reports whether a few dozen primes could convince.
func CanConvince(badPrimes float64) bool { return badShareLog2(badPrimes) <= -4 }

func badShareLog2(badPrimes float64) float64 { return math.Log2(badPrimes+1) - modp.PrimeCountLog2 }
