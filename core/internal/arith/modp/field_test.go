package modp

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"
)

func TestScalarsAgainstDivision(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	primes := []uint64{2, 3, largestPrime}
	for size := 2; size < PrimeBits; size++ {
		for _, step := range []int64{-1, 1} {
			p := int64(1) << size
			for !IsPrime(uint64(p)) {
				p += step
			}
			primes = append(primes, uint64(p))
		}
	}
	for _, p := range primes {
		f := NewField(p)
		values := append(randomVector(f, random, 60), 0, 1, p/2, p-2, p-1)
		for i, a := range values {
			for _, b := range values {
				if hi, lo := bits.Mul64(a, b); f.Mul(a, b) != bits.Rem64(hi, lo, p) {
					t.Fatalf("%d * %d modulo %d", a, b, p)
				}
			}
			if a != 0 && (f.Mul(a, f.Inv(a)) != 1 || p > 2 && f.pow(a, p-2) != f.Inv(a)) {
				t.Fatalf("1 / %d modulo %d", a, p)
			}
			ones := new(big.Int).Lsh(big.NewInt(1), uint(64*i))
			ones.Sub(ones, big.NewInt(1))
			for _, x := range []*big.Int{ones, new(big.Int).Quo(ones, big.NewInt(-1-int64(a)))} {
				if f.FromBig(x) != new(big.Int).Mod(x, new(big.Int).SetUint64(p)).Uint64() {
					t.Fatalf("%d modulo %d", x, p)
				}
			}
		}
	}
}

func TestIsPrime(t *testing.T) {
	// Strong pseudoprimes to many small bases, and divisors of the bases in use.
	numbers := []uint64{3215031751, 2152302898747, 3474749660383, 341550071728321, 3825123056546413051, 407521, 299210837, 1<<64 - 59, 1<<64 - 1}
	random := rand.New(rand.NewPCG(1, 3))
	for n := range uint64(70000) {
		numbers = append(numbers, n, random.Uint64()>>(n%40))
	}
	for _, n := range numbers {
		if IsPrime(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
			t.Fatalf("IsPrime(%d) = %v", n, IsPrime(n))
		}
	}
}

func TestPrimesAreDistinctAndFullSize(t *testing.T) {
	primes, seen := NewPrimes(rand.New(rand.NewPCG(1, 4))), map[uint64]bool{}
	for range 1000 {
		p := primes.Next().P
		if seen[p] || bits.Len64(p) != PrimeBits || !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			t.Fatalf("drew %d", p)
		}
		seen[p] = true
	}
}
