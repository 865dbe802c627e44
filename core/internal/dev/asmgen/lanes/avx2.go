package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// These kernels multiply halves of 26 bits as integers, so no rounding mode bears on them.
const (
	halfBits = 26
	ymmSize  = 32
)

func loadYMM(from op.Mem) reg.VecVirtual {
	y := asm.YMM()
	asm.VMOVDQU(from, y)
	return y
}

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
			factor := loadYMM(emit.At(s.factor, i*ymmSize+part*factorHighAt))
			factors[i][part][0], factors[i][part][1] = split(factor, emit.At(s.moduli, 0))
		}
	}
	seen := zeroYMM()
	s.loop(func() {
		for i, factor := range factors {
			moduli := emit.At(s.moduli, i*ymmSize)
			sum, product := loadYMM(emit.At(s.src, i*ymmSize)), newDigits()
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

func updateAVX2() {
	beginUpdate("updateAVX2").shapes(func(u updater) {
		u.tiles(1, func() {
			for offset := 0; offset < vectorSize; offset += ymmSize {
				moduli := emit.At(u.moduli, offset)
				totals := u.productsAVX2(offset)
				sums := u.sums(0).Offset(offset)
				for r, total := range totals {
					x := total.divide(moduli)
					asm.VPADDQ(sums.Offset(r*vectorSize), x, x)
					subtractIfAboveYMM(x, moduli.Offset(limitAt))
					asm.VMOVDQU(x, sums.Offset(r*vectorSize))
				}
			}
		})
	})
}

// productsAVX2 adds up the terms in registers, for the four lanes at offset.
// A weight comes split already, a half in each 32 bits.
func (u updater) productsAVX2(offset int) []digits {
	totals := make([]digits, u.width)
	for r := range totals {
		totals[r] = newDigits()
	}
	u.eachTerm(fmt.Sprint("term", offset), func(coefs, weights op.Mem) {
		coef := asm.YMM()
		if u.shared {
			asm.VPBROADCASTQ(coefs, coef)
		} else {
			asm.VMOVDQU(coefs.Offset(offset), coef)
			if offset == 0 {
				asm.PREFETCHT0(coefs.Offset(2 * vectorSize))
			}
		}
		low, high := split(coef, emit.At(u.moduli, 0))
		for r, total := range totals {
			from := weights.Offset(r*vectorSize + offset)
			weight := loadYMM(from)
			total.addProduct(0, weight, low, high)
			asm.VMOVSHDUP(from, weight)
			total.addProduct(1, weight, low, high)
		}
	})
	return totals
}
