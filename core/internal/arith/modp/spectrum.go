package modp

import (
	"math/bits"

	"lur/core/internal/arith/words"
)

// spectrum is an integer polynomial modulo t^size - 1, transformed modulo three
// primes. A sum of two products has coefficients below 2^(2 50 + 18), far below
// the product Q of the primes, and so is recovered exactly.
type spectrum struct {
	field        *Field
	primes       *[3]transformPrime
	size, stride int
	words        []uint64 // a row for each prime, and one of scratch
}

// transformLog2 returns log2 of the least length of a transform that is at least n.
func transformLog2(n int) int { return max(minTransformLog2, bits.Len(uint(n-1))) }

func (f *Field) newSpectrum(log2 int) spectrum {
	return spectrum{field: f, primes: transformPrimes[log2](), size: 1 << log2, stride: 1 << log2, words: words.Aligned[uint64](4<<log2 + overrun)}
}

func (s spectrum) row(i int) []uint64 { return s.words[i*s.stride:][:s.size] }

// half returns the same polynomial modulo t^(size/2) - 1, in the same memory.
func (s spectrum) half() spectrum {
	s.size /= 2
	return s
}

// set transforms a, which has at most size coefficients, and returns s.
func (s spectrum) set(a []uint64) spectrum {
	for i := range s.primes {
		s.transform(s.row(i), i, a)
	}
	return s
}

func (s spectrum) transform(row []uint64, prime int, a []uint64) {
	blocks := 1
	clear(row[copy(row, a):])
	if len(a) <= s.size/2 { // the first level only copies
		copy(row[s.size/2:], a)
		blocks = 2
	}
	s.field.forward(&s.primes[prime], row, blocks)
}

// times multiplies s by a, which has at most size coefficients, and returns it.
func (s spectrum) times(a []uint64) spectrum {
	for i := range s.primes {
		s.transform(s.row(3), i, a)
		s.field.pointwise(&s.primes[i], s.row(i), s.row(i), s.row(3))
	}
	return s
}

// mul sets s to x y, and returns it. They are at least as long, and either may be s.
func (s spectrum) mul(x, y spectrum) spectrum {
	for i := range s.primes {
		s.field.pointwise(&s.primes[i], s.row(i), x.row(i), y.row(i))
	}
	return s
}

// add adds the product x to the product s, and returns s.
func (s spectrum) add(x spectrum) spectrum {
	for i := range s.primes {
		s.field.accumulate(&s.primes[i], s.row(i), x.row(i))
	}
	return s
}

// extract adds to dst the coefficients of the product s from degree from on, and destroys s.
//
// A coefficient is the sum of digit_i Q/q_i, less k Q. As it is tiny next to Q,
// k is the integer nearest to the sum of digit_i/q_i, and each q_i is nearly 2^50.
func (s spectrum) extract(dst []uint64, from int) {
	f := s.field
	var rows [4][]uint64
	for i := range rows {
		rows[i] = s.row(i)[from:][:len(dst)]
	}
	var weights [4]uint64
	for i := range s.primes {
		p := &s.primes[i]
		f.inverse(p, s.row(i))
		// 1/size is q - (q-1)/size.
		f.digits(p, rows[i], p.Mul(p.digitWeight, p.P-p.P>>bits.TrailingZeros(uint(s.size))))
		weights[i] = f.Mul(f.FromUint64(s.primes[(i+1)%3].P), f.FromUint64(s.primes[(i+2)%3].P))
	}
	weights[3] = f.Neg(f.Mul(weights[0], f.FromUint64(s.primes[0].P)))
	x, y, z, k := rows[0][:len(dst)], rows[1][:len(dst)], rows[2][:len(dst)], rows[3][:len(dst)]
	for i := range dst {
		k[i] = (x[i] + y[i] + z[i] + 1<<(PrimeBits-1)) >> PrimeBits
	}
	for _, row := range rows {
		f.prepare(row, row)
	}
	f.combine(dst, weights[:], s.words, from, s.stride)
}
