// Package modp does arithmetic modulo primes below 2^50: on numbers, vectors
// and polynomials. Every residue that passes its API lies in [0, p).
package modp

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"lur/core/internal/arith/words"
)

// PrimeBits bounds the primes: a product of two residues fits the 52-bit
// multipliers of AVX-512 IFMA with two bits to spare.
const PrimeBits = 50

// Field is the integers modulo a prime. It is never modified.
type Field struct {
	P uint64

	shift      uint   // the leading zeros of P
	reciprocal uint64 // floor(2^(126-shift) / P)
	one, word  factor // 1 and 2^64
	limbs      limbWeights
	floats     floatWeights
	wordPowers [blockWords + 2]uint64 // 2^(64 i)
	kernels    Kernels
}

// factor is a residue with floor(value 2^64 / p), for Shoup's multiplication.
type factor struct{ value, quotient uint64 }

// limbWeights holds the residues of 1, 2^52 and 2^104, each followed by its
// 52-bit Shoup quotient, and then p. The IFMA kernels read it.
type limbWeights = [7]uint64

// floatWeights holds, as floats, the residues of 1, 2^32, 2^50 and 2^82, then p, 1/p and 2^52;
// and as integers p and a multiple of it near 2^62. The AVX2 kernels read it.
type floatWeights = [9]uint64

// NewField returns the field of p elements, for a prime p below 2^PrimeBits.
func NewField(p uint64) *Field {
	f := &Field{P: p, shift: uint(bits.LeadingZeros64(p)), kernels: Best()}
	f.reciprocal, _ = bits.Div64(1<<62, 0, p<<f.shift)
	f.one = f.factor(1)
	f.word = f.factor(-(f.one.quotient * p))
	limb := f.FromUint64(1 << 52)
	for i, weight := range [...]factor{f.one, f.factor(limb), f.factor(f.Mul(limb, limb))} {
		f.limbs[2*i], f.limbs[2*i+1] = weight.value, weight.quotient>>12
	}
	f.limbs[6] = p
	half, high := f.FromUint64(1<<32), f.FromUint64(1<<50)
	f.floats = floatWeights{
		floatBits(1), floatBits(half), floatBits(high), floatBits(f.Mul(half, high)),
		floatBits(p), math.Float64bits(1 / float64(p)), floatBits(1 << 52), p, f.one.quotient >> 2 * p,
	}
	f.wordPowers[0], f.wordPowers[1] = 1, f.word.value
	for i := 2; i < len(f.wordPowers); i++ {
		f.wordPowers[i] = f.Mul(f.wordPowers[i/2], f.wordPowers[i-i/2])
	}
	return f
}

func floatBits(x uint64) uint64 { return math.Float64bits(float64(int64(x))) }

// centred returns the number of least magnitude with the residue x.
func (f *Field) centred(x uint64) float64 {
	if x > f.P/2 {
		x -= f.P
	}
	return float64(int64(x))
}

// Add returns a + b.
func (f *Field) Add(a, b uint64) uint64 { return min(a+b, a+b-f.P) }

// Sub returns a - b.
func (f *Field) Sub(a, b uint64) uint64 { return min(a-b, a-b+f.P) }

// Neg returns -a.
func (f *Field) Neg(a uint64) uint64 { return f.Sub(0, a) }

// Mul returns a b.
func (f *Field) Mul(a, b uint64) uint64 {
	// Barrett: for p of n bits, top is ab / 2^(n-2). Its rounding lowers the
	// quotient by less than 1/2, and that of the reciprocal by less than 2^-12.
	top, _ := bits.Mul64(a<<(f.shift&63), b<<2)
	q, _ := bits.Mul64(top, f.reciprocal)
	r := a*b - q*f.P
	return min(r, r-f.P)
}

// Pow returns a^e.
func (f *Field) Pow(a uint64, e uint32) uint64 {
	power := uint64(1)
	for ; e > 0; e, a = e>>1, f.Mul(a, a) {
		if e&1 == 1 {
			power = f.Mul(power, a)
		}
	}
	return power
}

// Inv returns 1/a for a nonzero a.
func (f *Field) Inv(a uint64) uint64 {
	r0, r1 := f.P, a
	s0, s1 := int64(0), int64(1)
	for r1 != 0 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		s0, s1 = s1, s0-int64(q)*s1
	}
	if s0 < 0 {
		s0 += int64(f.P)
	}
	return uint64(s0)
}

// Random returns a uniform residue.
func (f *Field) Random(random *rand.Rand) uint64 { return random.Uint64N(f.P) }

// FromUint64 returns the residue of x.
func (f *Field) FromUint64(x uint64) uint64 { return f.times(f.one, x) }

// blockWords is the step of Horner's rule in FromBig. Its sums stay below 2^120.
const blockWords = 32

// FromBig returns the residue of x.
func (f *Field) FromBig(x *big.Int) uint64 {
	var sum words.Uint128
	for rest := x.Bits(); len(rest) > 0; {
		top := (len(rest) - 1) / blockWords * blockWords
		sum = words.Dot(0, rest[top:], f.wordPowers[:]).AddProduct(sum.Lo, f.wordPowers[blockWords]).AddProduct(sum.Hi, f.wordPowers[blockWords+1])
		rest = rest[:top]
	}
	if x.Sign() < 0 {
		return f.Neg(f.reduce(sum))
	}
	return f.reduce(sum)
}

func (f *Field) factor(c uint64) factor {
	quotient, _ := bits.Div64(c, 0, f.P)
	return factor{c, quotient}
}

// times returns c x for any word x.
func (f *Field) times(c factor, x uint64) uint64 {
	q, _ := bits.Mul64(c.quotient, x)
	r := c.value*x - q*f.P
	return min(r, r-f.P)
}

// reduce returns the residue of x.
func (f *Field) reduce(x words.Uint128) uint64 {
	return f.Add(f.times(f.word, x.Hi), f.times(f.one, x.Lo))
}
