//go:build !purego

package modp

import (
	"math"
	"math/bits"
)

// The IFMA transform leaves each 16 values in another order than its twin: even places first.
// The AVX2 one leaves them transposed, and holds signed floats from forward until digits.

func (f *Field) forward(p *transformPrime, x []uint64, blocks int) {
	switch f.kernels {
	case Plain:
		p.forwardPlain(x, blocks)
	case AVX2:
		f.prepare(x, x)
		p.forwardFloats(x, blocks)
	default:
		values, quotients := first(p.forward.values, len(x)/2), first(p.forward.quotients, len(x)/2)
		for half := len(x) / blocks / 2; half >= 16; half, blocks = half/2, 2*blocks {
			forwardLevelIFMA(&x[0], blocks, half, values, quotients, p.P)
		}
		forwardLeavesIFMA(&x[0], len(x), values, quotients, p.P)
	}
}

func (f *Field) inverse(p *transformPrime, x []uint64) {
	switch f.kernels {
	case Plain:
		p.inversePlain(x)
	case AVX2:
		p.inverseFloats(x)
	default:
		values, quotients := first(p.inverse.values, len(x)/2), first(p.inverse.quotients, len(x)/2)
		inverseLeavesIFMA(&x[0], len(x), values, quotients, p.P)
		for half, blocks := 16, len(x)/32; blocks > 0; half, blocks = 2*half, blocks/2 {
			inverseLevelIFMA(&x[0], blocks, half, values, quotients, p.P)
		}
	}
}

func (f *Field) pointwise(p *transformPrime, dst, x, y []uint64) {
	switch f.kernels {
	case Plain:
		p.pointwisePlain(dst, x, y)
	case AVX2:
		pointwiseAVX2(&dst[0], first(x, len(dst)), first(y, len(dst)), len(dst), &p.floats)
	default:
		pointwiseIFMA(&dst[0], first(x, len(dst)), first(y, len(dst)), len(dst), p.P, p.inverseWord)
	}
}

func (f *Field) accumulate(p *transformPrime, dst, x []uint64) {
	switch f.kernels {
	case Plain:
		p.accumulatePlain(dst, x)
	case AVX2:
		accumulateAVX2(&dst[0], &dst[0], first(x, len(dst)), len(dst), &p.floats)
	default:
		addIFMA(&dst[0], &dst[0], first(x, len(dst)), len(dst), 2*p.P)
	}
}

// digits multiplies values below 2q by c, and reduces them fully.
func (f *Field) digits(p *transformPrime, x []uint64, c uint64) {
	switch f.kernels {
	case Plain:
		p.scalePlain(x, c, x)
	case AVX2:
		p.digitsOfFloats(x, p.Mul(c, p.inverseLimb)) // the other kernels divide by 2^52 in pointwise
	default:
		p.scale(x, c, x)
	}
}

// forwardFloats takes two levels at a time, after a single one if they are odd in number.
func (p *transformPrime) forwardFloats(x []uint64, blocks int) {
	twiddles, size := &p.forward.centred[:len(x)/2][0], len(x)/blocks
	if bits.TrailingZeros(uint(size))%2 == 1 {
		forwardLevelAVX2(&x[0], blocks, size/2, twiddles, &p.floats)
		blocks, size = 2*blocks, size/2
	}
	for ; size > 4; blocks, size = 4*blocks, size/4 {
		forwardLevelsAVX2(&x[0], blocks, size/4, twiddles, &p.floats)
	}
	forwardLeavesAVX2(&x[0], blocks, twiddles, &p.floats)
}

func (p *transformPrime) inverseFloats(x []uint64) {
	twiddles, part := &p.inverse.centred[:len(x)/2][0], 4
	inverseLeavesAVX2(&x[0], len(x)/4, twiddles, &p.floats)
	for ; 4*part <= len(x); part *= 4 {
		inverseLevelsAVX2(&x[0], len(x)/part/4, part, twiddles, &p.floats)
	}
	if part < len(x) {
		inverseLevelAVX2(&x[0], 1, part, twiddles, &p.floats)
	}
}

func (p *transformPrime) digitsOfFloats(x []uint64, c uint64) {
	n, centred := len(x)&^3, p.centred(c)
	digitsAVX2(first(x, n), n, &centred, &p.floats)
	for i := n; i < len(x); i++ {
		x[i] = p.Mul(c, p.FromUint64(uint64(int64(math.Float64frombits(x[i])))+2*p.P))
	}
}
