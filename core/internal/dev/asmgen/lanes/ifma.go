package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

func newSum() emit.Sum { return emit.Sum{Hi: emit.ZeroZMM(), Lo: emit.ZeroZMM()} }

// divide returns (T - m p)/R + p, with m = T/p modulo R. The low 52 bits of T and m p cancel.
func divide(t emit.Sum, prime, inverse reg.Register) reg.Register {
	m, high := emit.ZeroZMM(), emit.ZeroZMM()
	asm.VPMADD52LUQ(t.Lo, inverse, m)
	asm.VPMADD52HUQ(m, prime, high)
	asm.VPSRLQ(op.U8(52), t.Lo, t.Lo)
	asm.VPADDQ(prime, t.Hi, t.Hi)
	asm.VPADDQ(t.Lo, t.Hi, t.Hi)
	asm.VPSUBQ(high, t.Hi, t.Hi)
	return t.Hi
}

func scaleIFMA() {
	s := beginScale("scaleIFMA")
	prime, inverse := emit.LoadZMM(emit.At(s.moduli, primeAt)), emit.LoadZMM(emit.At(s.moduli, inverseAt))
	factorLow, factorHigh := emit.LoadZMM(emit.At(s.factor, 0)), emit.LoadZMM(emit.At(s.factor, factorHighAt))
	seen := emit.ZeroZMM()
	s.loop(func() {
		low, high, product := emit.LoadZMM(emit.At(s.src, 0)), asm.ZMM(), newSum()
		asm.VPSRLQ(op.U8(32), low, high)
		asm.VPSLLQ(op.U8(32), low, low)
		asm.VPSRLQ(op.U8(32), low, low)
		product.AddProduct(high, factorHigh)
		product.AddProduct(low, factorLow)
		x := divide(product, prime, inverse)
		emit.SubtractIfAbove(x, prime)
		asm.VMOVDQU64(x, emit.At(s.dst, 0))
		asm.VPORQ(x, seen, seen)
	}, func() {
		mask := asm.K()
		asm.VPTESTMQ(seen, seen, mask)
		asm.KORTESTW(mask, mask)
	})
}

func updateIFMA() {
	u := beginUpdate("updateIFMA")
	prime, inverse := emit.LoadZMM(emit.At(u.moduli, primeAt)), emit.LoadZMM(emit.At(u.moduli, inverseAt))
	limit := emit.LoadZMM(emit.At(u.moduli, limitAt))
	u.shapes(func(u updater) {
		// Eight or more chains of products hide the latency of two multipliers.
		for _, size := range []int{max(2, 4/u.width), 1} {
			u.tiles(size, func() {
				for j, totals := range u.productsIFMA(size) {
					sums := u.sums(j)
					for r, total := range totals {
						asm.VPADDQ(sums.Offset(r*vectorSize), total.Hi, total.Hi)
						x := divide(total, prime, inverse)
						emit.SubtractIfAbove(x, limit)
						asm.VMOVDQU64(x, sums.Offset(r*vectorSize))
					}
				}
			})
		}
	})
}

// productsIFMA adds up the terms in registers, for size columns.
func (u updater) productsIFMA(size int) [][]emit.Sum {
	totals := make([][]emit.Sum, size)
	for j := range totals {
		for range u.width {
			totals[j] = append(totals[j], newSum())
		}
	}
	u.eachTerm(fmt.Sprint("term", size), func(coefs, weights op.Mem) {
		loaded := make([]reg.VecVirtual, size)
		for j := range loaded {
			if u.shared {
				loaded[j] = emit.BroadcastZMM(coefs.Offset(j * 8))
			} else {
				loaded[j] = emit.LoadZMM(coefs.Offset(j * vectorSize))
				asm.PREFETCHT0(coefs.Offset((j + 2*size) * vectorSize))
			}
		}
		for r := range u.width {
			weight := emit.LoadZMM(weights.Offset(r * vectorSize))
			for j, coef := range loaded {
				totals[j][r].AddProduct(coef, weight)
			}
		}
	})
	return totals
}
