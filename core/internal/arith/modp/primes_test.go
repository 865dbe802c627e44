package modp

import (
	"math"
	"math/rand/v2"
	"testing"
)

// stutter gives each number twice.
type stutter struct {
	source rand.Source
	last   uint64
	again  bool
}

func (s *stutter) Uint64() uint64 {
	if s.again = !s.again; s.again {
		s.last = s.source.Uint64()
	}
	return s.last
}

// A proof counts primes, so one that comes twice must not count twice.
func TestARepeatedPrimeIsPassedOver(t *testing.T) {
	primes := NewPrimes(rand.New(&stutter{source: rand.NewPCG(1, 5)}))
	if first, second := primes.Next().P, primes.Next().P; first == second {
		t.Errorf("drew %d twice", first)
	}
}

func TestThePrimesAreAsManyAsClaimed(t *testing.T) {
	x := math.Exp2(PrimeBits - 1)
	if proved := math.Log2(3 * x / (5 * math.Log(x))); PrimeCountLog2 > proved {
		t.Errorf("Rosser and Schoenfeld give only 2^%v", proved)
	}
}
