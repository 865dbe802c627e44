package modp

import (
	"math/bits"

	"lur/core/internal/arith/words"
)

// These are the twins of the assembly kernels. All operands are at least as long as dst.

func (f *Field) dotPlain(a, b []uint64) uint64 { return f.reduce(words.Dot(0, a, b)) }

func (f *Field) combinePlain(dst, c, src []uint64, start, stride int) {
	for ; len(dst) >= 2; dst, start = dst[2:], start+2 {
		first, second := combinePair(c, src, start, stride)
		dst[0] = f.Add(dst[0], f.reduce(first))
		dst[1] = f.Add(dst[1], f.reduce(second))
	}
	if len(dst) == 1 {
		sum := words.Uint128{Lo: dst[0]}
		for j, x := range c {
			sum = sum.AddProduct(x, src[start+j*stride])
		}
		dst[0] = f.reduce(sum)
	}
}

// combinePair is a function of its own so that its sums stay in registers.
//
//go:noinline
func combinePair(c, src []uint64, at, stride int) (first, second words.Uint128) {
	for _, x := range c {
		first = first.AddProduct(x, src[at])
		second = second.AddProduct(x, src[at+1])
		at += stride
	}
	return first, second
}

func (f *Field) scalePlain(dst []uint64, c uint64, x []uint64) {
	by := f.factor(c)
	for i, v := range x[:len(dst)] {
		dst[i] = f.times(by, v)
	}
}

func (f *Field) axpyPlain(dst []uint64, c uint64, x []uint64) {
	by := f.factor(c)
	for i, v := range x[:len(dst)] {
		dst[i] = f.Add(dst[i], f.times(by, v))
	}
}

// mixPlain sets dst to a x + b y + c z, where dst may be x.
func (f *Field) mixPlain(dst []uint64, a, b, c uint64, x, y, z []uint64) {
	x, y, z = x[:len(dst)], y[:len(dst)], z[:len(dst)]
	for i := range dst {
		// Barrett as in Mul: the sum is below 3 p^2, so the error stays below 1.
		sum := words.Uint128{}.AddProduct(a, x[i]).AddProduct(b, y[i]).AddProduct(c, z[i])
		q, _ := bits.Mul64(sum.Hi<<1<<((f.shift+1)&63)|sum.Lo>>((62-f.shift)&63), f.reciprocal)
		r := sum.Lo - q*f.P
		dst[i] = min(r, r-f.P)
	}
}

func (f *Field) addPlain(dst, x, y []uint64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		dst[i] = f.Add(x[i], y[i])
	}
}

func (f *Field) subPlain(dst, x, y []uint64) {
	x, y = x[:len(dst)], y[:len(dst)]
	for i := range dst {
		dst[i] = f.Sub(x[i], y[i])
	}
}
