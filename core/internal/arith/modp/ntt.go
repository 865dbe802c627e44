package modp

import (
	"math/bits"
	"sync"

	"lur/core/internal/arith/words"
)

const (
	minTransformLog2 = 6
	// maxTransformLog2 bounds the tables, to 9 MB in all, and the time between polls.
	maxTransformLog2 = 16
)

// transformPrime is a prime q just below 2^50 with the tables for one length.
// Package bigint has transforms of its own, as it needs longer ones and wider primes.
type transformPrime struct {
	*Field
	inverseWord      uint64 // 1/q modulo 2^64
	digitWeight      uint64 // 2^52 over the other two primes
	inverseLimb      uint64 // 1/2^52
	forward, inverse twiddles
}

// twiddles lists roots of unity in bit-reversed order, with their 52-bit Shoup
// quotients. On every level, block i is a residue modulo t^(2 half) - values[i]^2.
type twiddles struct {
	values, quotients []uint64
	centred           []float64
}

// transformPrimes holds, by log2 of the length, constants that are computed at first use.
var transformPrimes = func() (table [maxTransformLog2 + 1]func() *[3]transformPrime) {
	for log2 := range table {
		table[log2] = sync.OnceValue(func() *[3]transformPrime { return newTransformPrimes(log2) })
	}
	return table
}()

func newTransformPrimes(log2 int) *[3]transformPrime {
	var primes [3]transformPrime
	q := uint64(1<<PrimeBits + 1)
	for i := range primes {
		for q -= 1 << maxTransformLog2; !IsPrime(q); {
			q -= 1 << maxTransformLog2
		}
		f, nonresidue := NewField(q), uint64(2)
		for f.pow(nonresidue, q/2) == 1 {
			nonresidue++
		}
		root := f.pow(nonresidue, q>>log2)
		primes[i] = transformPrime{Field: f, inverseWord: words.Inverse(q), inverseLimb: f.Inv(f.FromUint64(1 << 52))}
		primes[i].forward, primes[i].inverse = newTwiddles(f, root, 1<<log2), newTwiddles(f, f.Inv(root), 1<<log2)
	}
	for i := range primes {
		p := &primes[i]
		others := p.Mul(p.FromUint64(primes[(i+1)%3].P), p.FromUint64(primes[(i+2)%3].P))
		p.digitWeight = p.Mul(p.FromUint64(1<<52), p.Inv(others))
	}
	return &primes
}

// pow returns a^e, for an odd prime.
func (f *Field) pow(a, e uint64) uint64 {
	m := words.NewMontgomery(f.P)
	return m.Mul(m.Pow(m.Enter(a), e), 1)
}

func newTwiddles(f *Field, root uint64, order int) twiddles {
	t := twiddles{words.Aligned[uint64](order / 2), words.Aligned[uint64](order / 2), words.Aligned[float64](order / 2)}
	t.values[0] = 1
	for known := 1; known < order/2; known *= 2 {
		f.Scale(t.values[known:], f.pow(root, uint64(order/4/known)), t.values[:known])
	}
	for i, value := range t.values {
		t.quotients[i], t.centred[i] = f.factor(value).quotient>>12, f.centred(value)
	}
	return t
}

// lazyTimes returns value x, below 2q, for x below 2^52.
func lazyTimes(value, quotient, x, q uint64) uint64 {
	estimate, _ := bits.Mul64(quotient<<12, x)
	return value*x - estimate*q
}

// forwardPlain runs the levels from the one with so many blocks, on values below 2q.
func (p *transformPrime) forwardPlain(x []uint64, blocks int) {
	for ; blocks < len(x); blocks *= 2 {
		half := len(x) / blocks / 2
		for i := range blocks {
			block := x[2*i*half:][:2*half]
			forwardBlock(block[:half], block[half:], p.forward.values[i], p.forward.quotients[i], p.P)
		}
	}
	for i, v := range x {
		x[i] = min(v, v-2*p.P)
	}
}

// forwardBlock keeps values below 4q (Harvey, Faster arithmetic for number-theoretic transforms).
func forwardBlock(low, high []uint64, value, quotient, q uint64) {
	high = high[:len(low)]
	for j, x := range low {
		x = min(x, x-2*q)
		y := lazyTimes(value, quotient, high[j], q)
		low[j], high[j] = x+y, x-y+2*q
	}
}

// inversePlain undoes the transform up to a factor len(x), on values below 2q.
func (p *transformPrime) inversePlain(x []uint64) {
	for half := 1; half < len(x); half *= 2 {
		for i := range len(x) / half / 2 {
			block := x[2*i*half:][:2*half]
			inverseBlock(block[:half], block[half:], p.inverse.values[i], p.inverse.quotients[i], p.P)
		}
	}
}

func inverseBlock(low, high []uint64, value, quotient, q uint64) {
	high = high[:len(low)]
	for j, x := range low {
		y := high[j]
		low[j], high[j] = min(x+y, x+y-2*q), lazyTimes(value, quotient, x-y+2*q, q)
	}
}

// pointwisePlain sets dst to x y / 2^52, all below 2q.
func (p *transformPrime) pointwisePlain(dst, x, y []uint64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		hi, lo := bits.Mul64(x[i]<<12, y[i])
		excess, _ := bits.Mul64(lo*p.inverseWord, p.P)
		dst[i] = hi - excess + p.P
	}
}

// accumulatePlain adds x to dst, all below 2q.
func (p *transformPrime) accumulatePlain(dst, x []uint64) {
	for i, v := range x[:len(dst)] {
		dst[i] = min(dst[i]+v, dst[i]+v-2*p.P)
	}
}
