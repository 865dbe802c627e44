//go:build !purego

package modp

import (
	"math/bits"
	"unsafe"

	"lur/core/internal/arith/words"

	"golang.org/x/sys/cpu"
)

// Best returns the fastest kernels that this processor runs. It runs the slower ones too.
func Best() Kernels {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return Plain
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA:
		return IFMA
	default:
		return AVX2
	}
}

// first returns the start of x for a kernel that reads n words, and checks that bound.
func first(x []uint64, n int) *uint64 { return unsafe.SliceData(x[:n:len(x)]) }

// wholeAVX2 returns how many of n words go to an AVX2 kernel. The plain twin takes the rest.
func (f *Field) wholeAVX2(n int) int {
	if f.kernels == AVX2 {
		return n &^ 3
	}
	return 0
}

// shoup52 returns c with floor(c 2^52 / p).
func (f *Field) shoup52(c uint64) [2]uint64 { return [2]uint64{c, f.factor(c).quotient >> 12} }

// joinAVX2 returns the residue of hi 2^50 + lo, which is not negative although lo may be.
func (f *Field) joinAVX2(lo, hi uint64) uint64 {
	low, carry := bits.Add64(hi<<50, lo, 0)
	return f.reduce(words.Uint128{Hi: hi>>14 + carry - lo>>63, Lo: low})
}

func (f *Field) dot(a, b []uint64) uint64 {
	n := len(a)
	if f.kernels == IFMA {
		lo, hi := dotIFMA(first(a, n), first(b, n), n)
		low, carry := bits.Add64(hi<<52, lo, 0)
		return f.reduce(words.Uint128{Hi: hi>>12 + carry, Lo: low})
	}
	if n = f.wholeAVX2(n); n == 0 {
		return f.dotPlain(a, b)
	}
	return f.Add(f.joinAVX2(dotAVX2(first(a, n), first(b, n), n)), f.dotPlain(a[n:], b[n:]))
}

// matVecBlocks computes some first rows of MatVec, and returns how many.
func (f *Field) matVecBlocks(dst, matrix, x []uint64) int {
	if f.kernels != IFMA {
		return 0
	}
	rows := len(dst) &^ 7
	clear(dst[:rows])
	for i := 0; i < rows; i += 8 {
		for j := 0; j < len(x); j += maxTerms {
			matVecIFMA(&dst[i], &matrix[i*len(x)+j], len(x), &x[j], min(maxTerms, len(x)-j), &f.limbs)
		}
	}
	return rows
}

func (f *Field) prepare(dst, x []uint64) {
	if f.kernels != AVX2 {
		copy(dst, x)
		return
	}
	n := f.wholeAVX2(len(x))
	toFloatsAVX2(first(dst, n), first(x, n), n)
	for i := n; i < len(x); i++ {
		dst[i] = floatBits(x[i])
	}
}

func (f *Field) combineTerms(dst, c, src []uint64, start, stride int) {
	if f.kernels == Plain {
		f.combinePlain(dst, c, src, start, stride)
		return
	}
	shape := &kernelShapes[f.kernels]
	for len(dst) > 0 {
		n := len(dst)
		if n > shape.lanes*shape.vectors {
			n = shape.panel(n)
		}
		if f.kernels == IFMA {
			combineIFMA(&dst[0], n, &c[0], len(c), &src[start], stride, &f.limbs)
		} else {
			combineAVX2(&dst[0], n, &c[0], len(c), &src[start], stride, &f.floats)
		}
		dst, start = dst[n:], start+n
	}
}

func (f *Field) scale(dst []uint64, c uint64, x []uint64) {
	if n := len(dst); f.kernels == IFMA {
		by := f.shoup52(c)
		scaleIFMA(first(dst, n), first(x, n), n, &by, f.P)
		return
	}
	n := f.wholeAVX2(len(dst))
	if n > 0 {
		scaleAVX2(&dst[0], first(x, n), n, &c, f.P)
	}
	f.scalePlain(dst[n:], c, x[n:])
}

func (f *Field) axpy(dst []uint64, c uint64, x []uint64) {
	if n := len(dst); f.kernels == IFMA {
		by := f.shoup52(c)
		axpyIFMA(first(dst, n), first(x, n), n, &by, f.P)
		return
	}
	n := f.wholeAVX2(len(dst))
	if n > 0 {
		axpyAVX2(&dst[0], first(x, n), n, &c, f.P)
	}
	f.axpyPlain(dst[n:], c, x[n:])
}

func (f *Field) mix(dst []uint64, a, b, c uint64, x, y, z []uint64) {
	if n := len(dst); f.kernels == IFMA {
		by := [...][2]uint64{f.shoup52(a), f.shoup52(b), f.shoup52(c)}
		mixIFMA(first(dst, n), first(x, n), first(y, n), first(z, n), n, &by[0], f.P)
		return
	}
	n := f.wholeAVX2(len(dst))
	if n > 0 {
		by := [...]uint64{a, b, c}
		mixAVX2(&dst[0], first(x, n), first(y, n), first(z, n), n, &by[0], f.P)
	}
	f.mixPlain(dst[n:], a, b, c, x[n:], y[n:], z[n:])
}

func (f *Field) add(dst, x, y []uint64) {
	if n := len(dst); f.kernels == IFMA {
		addIFMA(first(dst, n), first(x, n), first(y, n), n, f.P)
		return
	}
	n := f.wholeAVX2(len(dst))
	if n > 0 {
		addAVX2(&dst[0], first(x, n), first(y, n), n, f.P)
	}
	f.addPlain(dst[n:], x[n:], y[n:])
}

func (f *Field) sub(dst, x, y []uint64) {
	if n := len(dst); f.kernels == IFMA {
		subIFMA(first(dst, n), first(x, n), first(y, n), n, f.P)
		return
	}
	n := f.wholeAVX2(len(dst))
	if n > 0 {
		subAVX2(&dst[0], first(x, n), first(y, n), n, f.P)
	}
	f.subPlain(dst[n:], x[n:], y[n:])
}
