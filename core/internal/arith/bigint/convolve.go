package bigint

import (
	"math/big"
	"math/bits"
	"sync"

	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// fields are in rising order. The product of any k of the primes exceeds 2^(k primeBits - 1).
var fields = sync.OnceValue(func() [3]field {
	return [3]field{newField(0x3fff840000000001, 11), newField(0x3fffbe0000000001, 3), newField(0x3fffc00000000001, 7)}
})

// pollMask spaces the polls of linear passes.
const pollMask = 1<<16 - 1

// layout cuts factors into digits, whose cyclic convolution is found modulo primes.
type layout struct {
	size, primes, digitBits int
}

// chooseLayout returns the cheapest layout in which nothing wraps around. A sum has
// at most size/2 products of two digits, so it stays below the product of the primes.
func chooseLayout(wordsA, wordsB int) layout {
	for sizeLog2 := 2; ; sizeLog2++ {
		for primes := 2; primes <= 3; primes++ {
			l := layout{size: 1 << sizeLog2, primes: primes, digitBits: (primes*primeBits - sizeLog2) / 2}
			if l.digits(wordsA)+l.digits(wordsB) <= l.size {
				return l
			}
		}
	}
}

func (l layout) digits(words int) int { return (64*words + l.digitBits - 1) / l.digitBits }

func mulTransform(job *run.Job, a, b []big.Word) []big.Word {
	l := chooseLayout(len(a), len(b))
	defer job.Release(job.Charge(int64(l.primes) * int64(l.size) * 20))
	var residues [3][]uint64
	job.Parallel(l.primes, func(i int) { residues[i] = l.convolve(job, fields()[i], a, b) })
	return l.assemble(job, residues, len(a)+len(b))
}

// convolve returns the convolution in [0, 2p), with entry i at index -i.
func (l layout) convolve(job *run.Job, f field, a, b []big.Word) []uint64 {
	t := newTransform(job, f, l.size)
	x := l.spectrum(t, a)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = l.spectrum(t, b)
	}
	// R^4/size makes up for the two readings, the two products below and the round trip.
	scale := f.Enter(f.Enter(f.Enter(f.Enter(f.N - (f.N-1)/uint64(l.size)))))
	for i := range x {
		if i&pollMask == 0 {
			job.Poll()
		}
		x[i] = f.Reduce(bits.Mul64(f.Reduce(bits.Mul64(x[i], scale)), fold(y[i], 2*f.N)))
	}
	t.backward(x, 0)
	return x
}

// spectrum transforms the digits, each divided by R.
func (l layout) spectrum(t *transform, words []big.Word) []uint64 {
	word := func(i int) uint64 {
		if i < len(words) {
			return uint64(words[i])
		}
		return 0
	}
	lowMask, highMask := uint64(1)<<l.digitBits-1, uint64(1)<<max(l.digitBits-64, 0)-1
	x := make([]uint64, l.size)
	for i := range l.digits(len(words)) {
		if i&pollMask == 0 {
			t.job.Poll()
		}
		at, shift := i*l.digitBits>>6, uint(i*l.digitBits)&63
		w0, w1, w2 := word(at), word(at+1), word(at+2)
		x[i] = t.Reduce((w1>>shift|w2<<(64-shift))&highMask, (w0>>shift|w1<<(64-shift))&lowMask)
	}
	t.forward(x, 0)
	return x
}

// assemble recovers each sum from its residues (Garner), and adds it in at its place.
func (l layout) assemble(job *run.Job, residues [3][]uint64, length int) []big.Word {
	f := fields()
	p0, p1, p2 := f[0].N, f[1].N, f[2].N
	over01, over02, over12 := f[1].Pow(f[1].Enter(p0), p1-2), f[2].Pow(f[2].Enter(p0), p2-2), f[2].Pow(f[2].Enter(p1), p2-2)
	product := make([]big.Word, length+4)
	for i := range min(l.digits(length), l.size) {
		if i&pollMask == 0 {
			job.Poll()
		}
		j := -i & (l.size - 1)
		d0 := fold(residues[0][j], p0)
		d1 := f[1].Mul(residues[1][j]+p1-d0, over01)
		var d2 uint64
		if l.primes == 3 {
			d2 = f[2].Mul(f[2].Mul(residues[2][j]+p2-d0, over02)+p2-d1, over12)
		}
		upper := words.Uint128{Lo: d1}.AddProduct(d2, p1)
		low := words.Uint128{Lo: d0}.AddProduct(upper.Lo, p0)
		high := words.Uint128{Lo: low.Hi}.AddProduct(upper.Hi, p0)
		s0, s1, s2 := low.Lo, high.Lo, high.Hi

		// The total so far is below 2^187 at this place, so no carry leaves the four words.
		z, shift := product[i*l.digitBits>>6:][:4], uint(i*l.digitBits)&63
		z0, carry := bits.Add64(uint64(z[0]), s0<<shift, 0)
		z1, carry := bits.Add64(uint64(z[1]), s1<<shift|s0>>(64-shift), carry)
		z2, carry := bits.Add64(uint64(z[2]), s2<<shift|s1>>(64-shift), carry)
		z3, _ := bits.Add64(uint64(z[3]), s2>>(64-shift), carry)
		z[0], z[1], z[2], z[3] = big.Word(z0), big.Word(z1), big.Word(z2), big.Word(z3)
	}
	return product[:length]
}
