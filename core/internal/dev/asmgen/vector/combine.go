package main

import (
	"fmt"
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The layout of modp.floatWeights, in bytes.
const (
	weightsAt    = 0
	floatPrimeAt = 32
	reciprocalAt = 40
	twoTo52At    = 48
	primeAt      = 56
	offsetAt     = 64
)

func broadcast(from op.Mem) reg.VecVirtual {
	y := asm.YMM()
	asm.VPBROADCASTQ(from, y)
	return y
}

// newTotal returns sums for the bit patterns of so many chains, which cancel their constant bits.
// Hi counts in units of 2^50, and Lo is signed.
func newTotal(chains reg.Register) emit.Sum {
	offset := func(x float64) reg.Register {
		r := emit.Constant(-math.Float64bits(x))
		asm.IMULQ(chains, r)
		return emit.BroadcastYMM(r)
	}
	return emit.Sum{Lo: offset(emit.Bias), Hi: offset(emit.High)}
}

func addChain(total emit.Sum, chain emit.Chain) {
	asm.VPADDQ(chain.Hi, total.Hi, total.Hi)
	asm.VPADDQ(chain.Lo, total.Lo, total.Lo)
}

func combineAVX2() {
	function("combineAVX2", "func(dst *uint64, n int, c *uint64, terms int, src *uint64, stride int, weights *[9]uint64)",
		"is combine for 1 to 12 sums. It reads whole vectors of src.")
	masks := asm.GLOBL("masks", asm.RODATA|asm.NOPTR)
	for i := range 8 {
		asm.DATA(8*i, op.U64(-uint64(1-i/4)))
	}
	both := asm.GLOBL("highAndBias", asm.RODATA|asm.NOPTR) // there is no register left for it
	for i := range 4 {
		asm.DATA(8*i, op.U64(math.Float64bits(emit.High+emit.Bias)))
	}
	n, chains := emit.Argument("n"), emit.Chains{Bias: emit.FloatYMM(emit.Bias), High: emit.FloatYMM(emit.High), Both: both}
	byWidth(n, 4, 3, func(vectors int) {
		totals := sumTerms(chains, vectors)
		dst, weights, unused := emit.Argument("dst"), emit.Argument("weights"), emit.Constant(uint64(4*vectors))
		asm.SUBQ(n, unused)
		for i, total := range totals {
			first := emit.Address(masks)
			if i == vectors-1 {
				first = emit.Address(emit.Element(first, unused))
			}
			old, at := asm.YMM(), emit.At(dst, 32*i)
			asm.VPMASKMOVQ(at, emit.LoadYMM(emit.At(first, 0)), old)
			asm.VPADDQ(old, total.Lo, total.Lo)
			residues := reduceTotal(chains, total, weights)
			// A masked store is slow on some processors.
			whole, stored := fmt.Sprintf("whole%d", vectors), fmt.Sprintf("stored%d", vectors)
			if i == vectors-1 {
				asm.TESTQ(unused, unused)
				asm.JZ(op.LabelRef(whole))
				asm.VPMASKMOVQ(residues, emit.LoadYMM(emit.At(first, 0)), at)
				asm.JMP(op.LabelRef(stored))
				asm.Label(whole)
			}
			asm.VMOVDQU(residues, at)
			if i == vectors-1 {
				asm.Label(stored)
			}
		}
	})
}

// sumTerms takes the terms in whole chains, and the rest one by one.
func sumTerms(chains emit.Chains, vectors int) []emit.Sum {
	c, terms, src, stride := emit.Argument("c"), emit.Argument("terms"), emit.Argument("src"), emit.Argument("stride")
	count, rest := emit.Copy(terms), emit.Copy(terms)
	asm.SHRQ(op.U8(2), count)
	asm.ANDQ(op.U8(emit.ChainTerms-1), rest)
	asm.ADDQ(rest, count)
	totals := make([]emit.Sum, vectors)
	for i := range totals {
		totals[i] = newTotal(count)
	}
	index := emit.Constant(0)
	for _, length := range []int{emit.ChainTerms, 1} {
		loop(fmt.Sprintf("chain%d_%d", vectors, length), index, terms, length, func() {
			sums := make([]emit.Chain, vectors)
			for k := range length {
				coefficient := broadcast(emit.Element(c, index).Offset(8 * k))
				asm.VPADDQ(chains.Bias, coefficient, coefficient)
				asm.VSUBPD(chains.Bias, coefficient, coefficient)
				for i := range sums {
					chains.AddProduct(&sums[i], coefficient, emit.At(src, 32*i))
				}
				asm.LEAQ(emit.Element(src, stride), src)
			}
			for i, sum := range sums {
				addChain(totals[i], sum)
			}
		})
	}
	return totals
}

// reduceTotal returns the residues of a total. It cuts both words in halves, which the weights multiply.
func reduceTotal(chains emit.Chains, total emit.Sum, weights reg.Register) reg.Register {
	asm.VPADDQ(broadcast(emit.At(weights, offsetAt)), total.Lo, total.Lo)
	var sum emit.Chain
	for i, word := range []reg.Register{total.Lo, total.Hi} {
		low := asm.YMM()
		asm.VPBLENDD(op.U8(0b1010_1010), chains.Bias, word, low)
		asm.VSUBPD(chains.Bias, low, low)
		chains.AddProduct(&sum, low, broadcast(emit.At(weights, weightsAt+16*i)))
		asm.VPSRLQ(op.U8(32), word, word)
		chains.AddProduct(&sum, emit.ToFloat(word, chains.Bias), broadcast(emit.At(weights, weightsAt+16*i+8)))
	}
	m := floatModulus{broadcast(emit.At(weights, floatPrimeAt)), broadcast(emit.At(weights, reciprocalAt)), chains.Bias}
	chains.Remainder(sum, m.p, m.reciprocal, broadcast(emit.At(weights, twoTo52At)))
	asm.VSUBPD(chains.Bias, sum.Lo, sum.Lo)
	asm.VADDPD(sum.Hi, sum.Lo, sum.Lo)
	m.reduce(sum.Lo)
	toResidue(sum.Lo, chains.Bias, broadcast(emit.At(weights, primeAt)))
	return sum.Lo
}
