package modp

import (
	"math/bits"
	"math/rand/v2"
)

// PrimeCountLog2 bounds log2 of the number of primes of exactly PrimeBits bits
// from below. Between x and 2x lie more than 3x / (5 ln x) primes for x > 20.5
// (Rosser and Schoenfeld 1962, Corollary 3).
const PrimeCountLog2 = 43

// Primes draws distinct primes of exactly PrimeBits bits, uniformly.
type Primes struct {
	random *rand.Rand
	drawn  map[uint64]bool
}

// NewPrimes returns a source of primes. It is for one goroutine.
func NewPrimes(random *rand.Rand) *Primes {
	return &Primes{random: random, drawn: map[uint64]bool{}}
}

// Next returns the field of a prime not drawn before.
func (s *Primes) Next() *Field {
	for {
		candidate := s.random.Uint64()>>(64-PrimeBits) | 1<<(PrimeBits-1) | 1
		if !s.drawn[candidate] && IsPrime(candidate) {
			s.drawn[candidate] = true
			return NewField(candidate)
		}
	}
}

// IsPrime decides exactly whether n is prime.
func IsPrime(n uint64) bool {
	if n < 2 || n%2 == 0 {
		return n == 2
	}
	for _, d := range trialDivisors {
		if n*d.inverse <= d.largestQuotient {
			return n*d.inverse == 1
		}
	}
	// No composite below 2^64 is a strong probable prime to Sinclair's seven
	// bases. Base 2 goes first and alone, as it rejects nearly every composite.
	m := newMontgomery(n)
	return m.strongProbablePrime(2) && m.strongProbablePrime(325, 9375, 28178, 450775, 9780504, 1795265022)
}

// An odd d divides n just when n/d modulo 2^64 is at most (2^64-1)/d.
type trialDivisor struct{ inverse, largestQuotient uint64 }

var trialDivisors = func() (divisors []trialDivisor) {
	var composite [256]bool
	for d := uint64(3); d < 256; d += 2 {
		if composite[d] {
			continue
		}
		divisors = append(divisors, trialDivisor{wordInverse(d), ^uint64(0) / d})
		for multiple := d; multiple < 256; multiple += d {
			composite[multiple] = true
		}
	}
	return divisors
}()

// wordInverse returns 1/n modulo 2^64 for an odd n, by Newton's iteration.
func wordInverse(n uint64) uint64 {
	inverse := n
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return inverse
}

// montgomery computes modulo an odd n on residues scaled by 2^64.
type montgomery struct{ n, inverse, one uint64 }

func newMontgomery(n uint64) montgomery { return montgomery{n, wordInverse(n), -n % n} }

func (m montgomery) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	excess, _ := bits.Mul64(lo*m.inverse, m.n)
	r, borrow := bits.Sub64(hi, excess, 0)
	return r + m.n&-borrow
}

// strongProbablePrime tests up to six bases, in step so that their multiplications overlap.
func (m montgomery) strongProbablePrime(bases ...uint64) bool {
	var scaled, powers [6]uint64
	for i, base := range bases {
		scaled[i] = bits.Rem64(base, 0, m.n)
		powers[i] = m.one
	}
	twos := bits.TrailingZeros64(m.n - 1)
	for e := m.n >> twos; e > 0; e >>= 1 {
		for i := range bases {
			multiplier := m.one ^ (m.one^scaled[i])&-(e&1)
			powers[i], scaled[i] = m.mul(powers[i], multiplier), m.mul(scaled[i], scaled[i])
		}
	}
	for i, base := range bases {
		x := powers[i]
		passed := x == m.one || base%m.n == 0
		for k := 0; k < twos && !passed; k++ {
			passed, x = x == m.n-m.one, m.mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}
