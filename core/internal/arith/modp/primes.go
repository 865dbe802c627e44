package modp

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/words"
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

// Draw returns the fields of the next primes.
func (s *Primes) Draw(count int) []*Field {
	fields := make([]*Field, count)
	for i := range fields {
		fields[i] = s.Next()
	}
	return fields
}

// Exclude keeps a prime from being drawn.
func (s *Primes) Exclude(p uint64) { s.drawn[p] = true }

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
	m := words.NewMontgomery(n)
	return strongProbablePrime(m, 2) && strongProbablePrime(m, 325, 9375, 28178, 450775, 9780504, 1795265022)
}

// An odd d divides n just when n/d modulo 2^64 is at most (2^64-1)/d.
type trialDivisor struct{ inverse, largestQuotient uint64 }

var trialDivisors = func() (divisors []trialDivisor) {
	for n := uint64(3); n < 256; n += 2 {
		if !slices.ContainsFunc(divisors, func(d trialDivisor) bool { return n*d.inverse <= d.largestQuotient }) {
			divisors = append(divisors, trialDivisor{words.Inverse(n), ^uint64(0) / n})
		}
	}
	return divisors
}()

// strongProbablePrime tests up to six bases, in step so that their multiplications overlap.
func strongProbablePrime(m words.Montgomery, bases ...uint64) bool {
	var scaled, powers [6]uint64
	for i, base := range bases {
		scaled[i] = m.Enter(base)
		powers[i] = m.One
	}
	twos := bits.TrailingZeros64(m.N - 1)
	for e := m.N >> twos; e > 0; e >>= 1 {
		for i := range bases {
			multiplier := m.One ^ (m.One^scaled[i])&-(e&1)
			powers[i], scaled[i] = m.Mul(powers[i], multiplier), m.Mul(scaled[i], scaled[i])
		}
	}
	for i, base := range bases {
		x := powers[i]
		passed := x == m.One || base%m.N == 0
		for k := 0; k < twos && !passed; k++ {
			passed, x = x == m.N-m.One, m.Mul(x, x)
		}
		if !passed {
			return false
		}
	}
	return true
}
