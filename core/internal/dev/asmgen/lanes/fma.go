package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// updateAVX2 sweeps the columns once for each chain of terms, whose addresses then fit in registers.
func updateAVX2() {
	beginUpdate("updateAVX2").shapes(func(u updater) {
		f := floatUpdater{u, emit.NewChains(), emit.FloatYMM(0x1p52)}
		for count := emit.ChainTerms; count > 0; count-- {
			loop, done := u.label(fmt.Sprint("terms", count)), u.label(fmt.Sprint("fewer", count))
			asm.Label(loop)
			asm.CMPQ(emit.Address(emit.At(u.terms, count*termSize)), u.termsEnd)
			asm.JHI(op.LabelRef(done))
			f.sweep(count)
			asm.ADDQ(op.U32(count*termSize), u.terms)
			asm.JMP(op.LabelRef(loop))
			asm.Label(done)
		}
	})
}

type floatUpdater struct {
	updater
	emit.Chains
	twoTo52 reg.Register
}

func (f floatUpdater) sweep(count int) {
	weights := make([]op.Mem, count)
	for k := range weights {
		weights[k] = f.column(emit.At(f.terms, k*termSize+termWeightAt))
	}
	asm.Load(asm.Param("from"), f.next)
	label := f.label(fmt.Sprint("column", count))
	asm.Label(label)
	sums, at := f.sums(0), asm.GP64()
	asm.IMUL3Q(op.U32(f.coefSize()), f.next, at)
	for offset := 0; offset < vectorSize; offset += ymmSize {
		chains := make([]emit.Chain, f.width)
		for k, weight := range weights {
			coef := f.coefficient(k, at, offset)
			for r := range chains {
				f.AddProduct(&chains[r], coef, weight.Offset(r*vectorSize+offset))
			}
		}
		moduli := emit.At(f.moduli, offset)
		p, reciprocal := emit.LoadYMM(moduli.Offset(floatPrimeAt)), emit.LoadYMM(moduli.Offset(reciprocalAt))
		for _, chain := range chains {
			f.Remainder(chain, p, reciprocal, f.twoTo52)
		}
		for r, chain := range chains {
			f.addToSum(sums.Offset(r*vectorSize+offset), chain, moduli)
		}
	}
	asm.INCQ(f.next)
	asm.CMPQ(f.next, f.to)
	asm.JLT(op.LabelRef(label))
}

// coefficient returns that of term k, for the four lanes at offset.
func (f floatUpdater) coefficient(k int, at reg.Register, offset int) reg.Register {
	coefs := asm.GP64()
	asm.MOVQ(emit.At(f.terms, k*termSize), coefs)
	from := op.Mem{Base: coefs, Index: at, Scale: 1}
	if f.shared {
		word := asm.YMM()
		asm.VPBROADCASTQ(from, word)
		return emit.ToFloat(word, f.Bias)
	}
	if offset == 0 {
		asm.PREFETCHT0(from.Offset(4 * vectorSize))
	}
	return emit.ToFloat(from.Offset(offset), f.Bias)
}

// addToSum subtracts the bits of Bias - Hi from those of Lo, so the biases cancel. What is left is
// at most 3 2^50 in magnitude. The headroom makes it positive, and leaves it far below the limit.
func (f floatUpdater) addToSum(sum op.Mem, chain emit.Chain, moduli op.Mem) {
	asm.VPADDQ(sum, chain.Lo, chain.Lo)
	asm.VPADDQ(moduli.Offset(headroomAt), chain.Lo, chain.Lo)
	asm.VSUBPD(chain.Hi, f.Bias, chain.Hi)
	asm.VPSUBQ(chain.Hi, chain.Lo, chain.Lo)
	subtractIfAboveYMM(chain.Lo, moduli.Offset(limitAt))
	asm.VMOVDQU(chain.Lo, sum)
}
