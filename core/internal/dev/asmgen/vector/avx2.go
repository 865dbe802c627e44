package main

import (
	"strings"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The AVX2 kernels multiply with FMA. Their bounds need rounding to nearest,
// which every job checks. All but combine take whole vectors only.
func generateAVX2() {
	combineAVX2()
	toFloatsAVX2()
	dotAVX2()
	for _, s := range shapes {
		shapeAVX2(s)
	}
	addAVX2("add", "sets dst to x + y.", func(x, y, p reg.Register) {
		asm.VPADDQ(y, x, x)
		asm.VPSUBQ(p, x, x)
	})
	addAVX2("sub", "sets dst to x - y.", func(x, y, _ reg.Register) { asm.VPSUBQ(y, x, x) })
}

func addIfNegative(x, p reg.Register) {
	raised := asm.YMM()
	asm.VPADDQ(p, x, raised)
	asm.VBLENDVPD(x, raised, x, x)
}

// toResidue turns a float in (-p, p) into its residue.
func toResidue(x, bias, p reg.Register) {
	asm.VADDPD(bias, x, x)
	asm.VPSUBQ(bias, x, x)
	addIfNegative(x, p)
}

func toFloatsAVX2() {
	function("toFloatsAVX2", "func(dst, x *uint64, n int)", "converts integers up to 2^51.")
	dst, x, n, index, bias := emit.Argument("dst"), emit.Argument("x"), emit.Argument("n"), emit.Constant(0), emit.FloatYMM(emit.Bias)
	loop("whole", index, n, 4, func() { asm.VMOVUPD(emit.ToFloat(emit.Element(x, index), bias), emit.Element(dst, index)) })
	emit.Return()
}

func dotAVX2() {
	function("dotAVX2", "func(a, b *uint64, n int) (lo, hi uint64)", "returns a dot product as a signed lo plus hi 2^50.")
	a, b, n, index, s := emit.Argument("a"), emit.Argument("b"), emit.Argument("n"), emit.Constant(0), emit.NewChains()
	terms := emit.Argument("n")
	asm.SHRQ(op.U8(2), terms)
	sum := newTotal(terms)
	loop("whole", index, n, 4, func() {
		var product emit.Chain
		s.AddProduct(&product, emit.ToFloat(emit.Element(a, index), s.Bias), emit.ToFloat(emit.Element(b, index), s.Bias))
		addChain(sum, product)
	})
	even, odd := asm.YMM(), asm.YMM()
	asm.VPUNPCKLQDQ(sum.Hi, sum.Lo, even)
	asm.VPUNPCKHQDQ(sum.Hi, sum.Lo, odd)
	asm.VPADDQ(odd, even, even)
	asm.VEXTRACTI128(op.U8(1), even, odd.AsX())
	asm.VPADDQ(odd.AsX(), even.AsX(), even.AsX())
	storeLanePair(even.AsX())
	emit.Return()
}

// shapeAVX2 takes q from x (c/p). The rounding of c/p moves
// that by at most 1/8, so xc - qp lies in (-p, p), and FMA gives it exactly.
func shapeAVX2(s shape) {
	function(s.name+"AVX2", "func(dst, "+strings.Join(s.operands(), ", ")+" *uint64, n int, c *uint64, p uint64)", s.doc)
	dst, n, c, index := emit.Argument("dst"), emit.Argument("n"), emit.Argument("c"), emit.Constant(0)
	biases, p := emit.FloatYMM(emit.Bias), emit.BroadcastYMM(emit.Argument("p"))
	modulus, inverse := emit.ToFloat(p, biases), emit.FloatYMM(1)
	asm.VDIVPD(modulus, inverse, inverse)
	m := floatModulus{modulus, inverse, biases}
	var sources []reg.Register
	var multipliers []multiplier
	for i, name := range s.operands() {
		word, ratio := asm.YMM(), asm.YMM()
		asm.VPBROADCASTQ(emit.At(c, 8*i), word)
		value := emit.ToFloat(word, biases)
		asm.VDIVPD(modulus, value, ratio)
		sources, multipliers = append(sources, emit.Argument(name)), append(multipliers, multiplier{value, ratio})
	}
	loop("whole", index, n, 4, func() {
		var sum reg.Register
		if s.accumulates {
			sum = emit.ToFloat(emit.Element(dst, index), biases)
		}
		for i, by := range multipliers {
			product := emit.ToFloat(emit.Element(sources[i], index), biases)
			m.multiply(product, by)
			if sum != nil {
				asm.VADDPD(sum, product, product)
			}
			sum = product
		}
		if s.terms > 1 || s.accumulates {
			m.reduce(sum)
		}
		toResidue(sum, biases, p)
		asm.VMOVDQU(sum, emit.Element(dst, index))
	})
	emit.Return()
}

// addAVX2 takes an operation that leaves x in [-p, p).
func addAVX2(name, doc string, operation func(x, y, p reg.Register)) {
	function(name+"AVX2", "func(dst, x, y *uint64, n int, p uint64)", doc)
	dst, x, y, n, index := emit.Argument("dst"), emit.Argument("x"), emit.Argument("y"), emit.Argument("n"), emit.Constant(0)
	p := emit.BroadcastYMM(emit.Argument("p"))
	loop("whole", index, n, 4, func() {
		result, other := asm.YMM(), asm.YMM()
		asm.VMOVDQU(emit.Element(x, index), result)
		asm.VMOVDQU(emit.Element(y, index), other)
		operation(result, other, p)
		addIfNegative(result, p)
		asm.VMOVDQU(result, emit.Element(dst, index))
	})
	emit.Return()
}
