package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The scale kernel multiplies halves of 26 bits as integers.
const (
	halfBits = 26
	ymmSize  = 32
)

func zeroYMM() reg.VecVirtual {
	y := asm.YMM()
	asm.VPXOR(y, y, y)
	return y
}

// split returns the halves of x, and overwrites it.
func split(x reg.VecVirtual, moduli op.Mem) (low, high reg.VecVirtual) {
	high = asm.YMM()
	asm.VPSRLQ(op.U8(halfBits), x, high)
	asm.VPAND(moduli.Offset(halfMaskAt), x, x)
	return x, high
}

// digits is a number in base 2^26, least digit first, with carries not yet made.
type digits [3]reg.VecVirtual

func newDigits() digits { return digits{zeroYMM(), zeroYMM(), zeroYMM()} }

// addProduct adds the low 32 bits of a, times the number with halves low and high, from digit i on.
func (d digits) addProduct(i int, a reg.VecVirtual, low, high op.Op) {
	for k, half := range []op.Op{low, high} {
		product := asm.YMM()
		asm.VPMULUDQ(half, a, product)
		asm.VPADDQ(product, d[i+k], d[i+k])
	}
}

// divide returns (T + m p)/R, finding m = -T/p modulo R one digit at a time.
func (d digits) divide(moduli op.Mem) reg.VecVirtual {
	for i := range 2 {
		m := asm.YMM()
		asm.VPMULUDQ(moduli.Offset(negInverseAt), d[i], m)
		asm.VPAND(moduli.Offset(halfMaskAt), m, m)
		d.addProduct(i, m, moduli.Offset(primeLowAt), moduli.Offset(primeHighAt))
		asm.VPSRLQ(op.U8(halfBits), d[i], d[i])
		asm.VPADDQ(d[i], d[i+1], d[i+1])
	}
	return d[2]
}

// subtractIfAboveYMM subtracts bound from the lanes of x that reach it. Both are below 2^63.
func subtractIfAboveYMM(x reg.VecVirtual, bound op.Mem) {
	less := asm.YMM()
	asm.VPSUBQ(bound, x, less)
	asm.VBLENDVPD(less, x, less, x)
}

func scaleAVX2() {
	s := beginScale("scaleAVX2")
	var factors [2][2][2]reg.VecVirtual // by four lanes, by part of the sum, by half
	for i := range factors {
		for part := range 2 {
			factor := emit.LoadYMM(emit.At(s.factor, i*ymmSize+part*factorHighAt))
			factors[i][part][0], factors[i][part][1] = split(factor, emit.At(s.moduli, 0))
		}
	}
	seen := zeroYMM()
	s.loop(func() {
		for i, factor := range factors {
			moduli := emit.At(s.moduli, i*ymmSize)
			sum, product := emit.LoadYMM(emit.At(s.src, i*ymmSize)), newDigits()
			product.addProduct(0, sum, factor[0][0], factor[0][1])
			asm.VPSRLQ(op.U8(32), sum, sum)
			product.addProduct(0, sum, factor[1][0], factor[1][1])
			x := product.divide(moduli)
			subtractIfAboveYMM(x, moduli.Offset(primeAt))
			asm.VMOVDQU(x, emit.At(s.dst, i*ymmSize))
			asm.VPOR(x, seen, seen)
		}
	}, func() { asm.VPTEST(seen, seen) })
}
