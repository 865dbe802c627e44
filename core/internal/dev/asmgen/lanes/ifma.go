package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func loadZMM(from op.Mem) reg.VecVirtual {
	z := asm.ZMM()
	asm.VMOVDQU64(from, z)
	return z
}

// zeroZMM names a fixed source, since avo would take z for live from the start of the function.
func zeroZMM() reg.VecVirtual {
	z := asm.ZMM()
	asm.VPXORQ(reg.Z0, reg.Z0, z)
	return z
}

// wide is the number hi 2^52 + lo in each lane. Lo has room for 2^12 products.
type wide struct{ hi, lo reg.VecVirtual }

func newWide() wide { return wide{zeroZMM(), zeroZMM()} }

func (w wide) addProduct(a, b reg.VecVirtual) {
	asm.VPMADD52LUQ(a, b, w.lo)
	asm.VPMADD52HUQ(a, b, w.hi)
}

// divide returns (T - m p)/R + p, with m = T/p modulo R. The low 52 bits of T and m p cancel.
func (w wide) divide(prime, inverse reg.VecVirtual) reg.VecVirtual {
	m, high := zeroZMM(), zeroZMM()
	asm.VPMADD52LUQ(w.lo, inverse, m)
	asm.VPMADD52HUQ(m, prime, high)
	asm.VPSRLQ(op.U8(52), w.lo, w.lo)
	asm.VPADDQ(prime, w.hi, w.hi)
	asm.VPADDQ(w.lo, w.hi, w.hi)
	asm.VPSUBQ(high, w.hi, w.hi)
	return w.hi
}

// foldZMM subtracts bound from the lanes of x that reach it.
func foldZMM(x, bound reg.VecVirtual) {
	less := asm.ZMM()
	asm.VPSUBQ(bound, x, less)
	asm.VPMINUQ(less, x, x)
}

func scaleIFMA() {
	s := beginScale("scaleIFMA")
	prime, inverse := loadZMM(at(s.moduli, primeAt)), loadZMM(at(s.moduli, inverseAt))
	factorLow, factorHigh := loadZMM(at(s.factor, 0)), loadZMM(at(s.factor, factorHighAt))
	seen := zeroZMM()
	s.loop(func() {
		low, high, product := loadZMM(at(s.src, 0)), asm.ZMM(), newWide()
		asm.VPSRLQ(op.U8(32), low, high)
		asm.VPSLLQ(op.U8(32), low, low)
		asm.VPSRLQ(op.U8(32), low, low)
		product.addProduct(high, factorHigh)
		product.addProduct(low, factorLow)
		x := product.divide(prime, inverse)
		foldZMM(x, prime)
		asm.VMOVDQU64(x, at(s.dst, 0))
		asm.VPORQ(x, seen, seen)
	}, func() {
		mask := asm.K()
		asm.VPTESTMQ(seen, seen, mask)
		asm.KORTESTW(mask, mask)
	})
}

func updateIFMA() {
	u := beginUpdate("updateIFMA")
	prime, inverse := loadZMM(at(u.moduli, primeAt)), loadZMM(at(u.moduli, inverseAt))
	limit := loadZMM(at(u.moduli, limitAt))
	u.shapes(func(u updater) {
		// Eight or more chains of products hide the latency of two multipliers.
		for _, size := range []int{max(2, 4/u.width), 1} {
			u.tiles(size, func() {
				for j, totals := range u.productsIFMA(size) {
					sums := u.sums(j)
					for r, total := range totals {
						asm.VPADDQ(sums.Offset(r*vectorSize), total.hi, total.hi)
						x := total.divide(prime, inverse)
						foldZMM(x, limit)
						asm.VMOVDQU64(x, sums.Offset(r*vectorSize))
					}
				}
			})
		}
	})
}

// productsIFMA adds up the terms in registers, for size columns.
func (u updater) productsIFMA(size int) [][]wide {
	totals := make([][]wide, size)
	for j := range totals {
		for range u.width {
			totals[j] = append(totals[j], newWide())
		}
	}
	u.eachTerm(fmt.Sprint("term", size), func(coefs, weights op.Mem) {
		loaded := make([]reg.VecVirtual, size)
		for j := range loaded {
			if u.shared {
				loaded[j] = asm.ZMM()
				asm.VPBROADCASTQ(coefs.Offset(j*8), loaded[j])
			} else {
				loaded[j] = loadZMM(coefs.Offset(j * vectorSize))
				asm.PREFETCHT0(coefs.Offset((j + 2*size) * vectorSize))
			}
		}
		for r := range u.width {
			weight := loadZMM(weights.Offset(r * vectorSize))
			for j, coef := range loaded {
				totals[j][r].addProduct(coef, weight)
			}
		}
	})
	return totals
}
