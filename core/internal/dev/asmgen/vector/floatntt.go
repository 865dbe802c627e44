package main

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The AVX2 transforms hold signed integers as floats. In units of the prime, which is below 2^50,
// a reduced number is about 1/2 at most, and so is a twiddle. Its product with y, for |y| <= 4,
// is at most 1/2 + |y|/8. So the forward levels keep values within 2.2, and the inverse ones within 1.
func generateFloatTransforms() {
	for _, d := range []floatDirection{{"forward", floatModulus.forward}, {"inverse", floatModulus.inverse}} {
		d.levels("Level", 2)
		d.levels("Levels", 4)
		d.leaves()
	}
	floatPairs("pointwise", "sets dst to x y, within 1 for operands within 2.2.", func(m floatModulus, x, y reg.Register) {
		m.reduce(y)
		m.multiply(x, m.prepare(y))
	})
	floatPairs("accumulate", "sets dst to x + y, reduced.", func(m floatModulus, x, y reg.Register) {
		asm.VADDPD(y, x, x)
		m.reduce(x)
	})
	digitsAVX2()
}

type floatModulus struct{ p, reciprocal, bias reg.Register }

func loadFloatModulus() floatModulus {
	weights := emit.Argument("weights")
	return floatModulus{broadcast(emit.At(weights, floatPrimeAt)), broadcast(emit.At(weights, reciprocalAt)), emit.FloatYMM(emit.Bias)}
}

// nearest returns the integer nearest to x y, which is at most 2^51 in magnitude.
func (m floatModulus) nearest(x, y reg.Register) reg.Register {
	q := asm.YMM()
	asm.VMOVAPD(m.bias, q)
	asm.VFMADD231PD(x, y, q)
	asm.VSUBPD(m.bias, q, q)
	return q
}

func (m floatModulus) reduce(x reg.Register) { asm.VFNMADD231PD(m.nearest(x, m.reciprocal), m.p, x) }

func (m floatModulus) prepare(w reg.Register) multiplier {
	ratio := asm.YMM()
	asm.VMULPD(m.reciprocal, w, ratio)
	return multiplier{w, ratio}
}

// multiply sets x to x w - q p. The rounded product and its error each give an exact part of that.
func (m floatModulus) multiply(x reg.Register, w multiplier) {
	q, rounded := m.nearest(x, w.quotient), asm.YMM()
	asm.VMULPD(x, w.value, rounded)
	asm.VFMSUB213PD(rounded, w.value, x)
	asm.VFNMADD231PD(q, m.p, rounded)
	asm.VADDPD(rounded, x, x)
}

func sumAndDifference(x, y reg.Register) (reg.Register, reg.Register) {
	difference := asm.YMM()
	asm.VSUBPD(y, x, difference)
	asm.VADDPD(y, x, x)
	return x, difference
}

// forward does one level on two vectors, or two on four. The twiddles are those of the block and of its halves.
func (m floatModulus) forward(v []reg.Register, twiddle func(int) multiplier) {
	m.reduce(v[0])
	butterfly := func(i, j int, w multiplier) {
		m.multiply(v[j], w)
		v[i], v[j] = sumAndDifference(v[i], v[j])
	}
	half, outer := len(v)/2, twiddle(0)
	for i := range half {
		butterfly(i, i+half, outer)
	}
	for i := range len(v) / 4 * 2 {
		butterfly(2*i, 2*i+1, twiddle(1+i))
	}
}

func (m floatModulus) inverse(v []reg.Register, twiddle func(int) multiplier) {
	butterfly := func(i, j int, w multiplier) {
		v[i], v[j] = sumAndDifference(v[i], v[j])
		m.multiply(v[j], w)
	}
	for i := range len(v) / 4 * 2 {
		butterfly(2*i, 2*i+1, twiddle(1+i))
	}
	half, outer := len(v)/2, twiddle(0)
	for i := range half {
		butterfly(i, i+half, outer)
		m.reduce(v[i])
	}
}

type floatDirection struct {
	name        string
	butterflies func(m floatModulus, v []reg.Register, twiddle func(int) multiplier)
}

func (d floatDirection) levels(name string, parts int) {
	function(d.name+name+"AVX2", "func(x *uint64, blocks, part int, twiddles *float64, weights *[9]uint64)",
		fmt.Sprintf("joins the %d parts of each block by butterflies. part is a multiple of 4.", parts))
	start, blocks, part, table := emit.Argument("x"), emit.Argument("blocks"), emit.Argument("part"), emit.Argument("twiddles")
	m, block := loadFloatModulus(), emit.Constant(0)
	loop("block", block, blocks, 1, func() {
		twiddles := []multiplier{m.prepare(broadcast(emit.Element(table, block)))}
		for i := range parts - 2 {
			twiddles = append(twiddles, m.prepare(broadcast(emit.Element(emit.Address(emit.Element(table, block)), block).Offset(8*i))))
		}
		starts := make([]reg.Register, parts)
		for i := range starts {
			starts[i] = emit.Copy(start)
			asm.LEAQ(emit.Element(start, part), start)
		}
		index := emit.Constant(0)
		loop("vector", index, part, 4, func() {
			v := make([]reg.Register, parts)
			for i := range v {
				v[i] = emit.LoadYMM(emit.Element(starts[i], index))
			}
			d.butterflies(m, v, func(i int) multiplier { return twiddles[i] })
			for i := range v {
				asm.VMOVUPD(v[i], emit.Element(starts[i], index))
			}
		})
	})
	emit.Return()
}

func transpose(v []reg.Register) {
	var pairs [4]reg.Register
	for i := 0; i < 4; i += 2 {
		pairs[i], pairs[i+1] = asm.YMM(), asm.YMM()
		asm.VUNPCKLPD(v[i+1], v[i], pairs[i])
		asm.VUNPCKHPD(v[i+1], v[i], pairs[i+1])
	}
	for i := range 2 {
		asm.VPERM2F128(op.U8(0x20), pairs[i+2], pairs[i], v[i])
		asm.VPERM2F128(op.U8(0x31), pairs[i+2], pairs[i], v[i+2])
	}
}

// leaves gives a lane to each block of four words. Between the two directions, each 16 words stay transposed.
func (d floatDirection) leaves() {
	function(d.name+"LeavesAVX2", "func(x *uint64, blocks int, twiddles *float64, weights *[9]uint64)",
		"does the two levels within each block of 4 words. blocks is a multiple of 4.")
	data, blocks, table := emit.Argument("x"), emit.Argument("blocks"), emit.Argument("twiddles")
	m, block := loadFloatModulus(), emit.Constant(0)
	loop("blocks", block, blocks, 4, func() {
		v := make([]reg.Register, 4)
		for i := range v {
			v[i] = emit.LoadYMM(emit.At(data, 32*i))
		}
		if d.name == "forward" {
			transpose(v)
		}
		d.butterflies(m, v, func(i int) multiplier {
			if i == 0 {
				return m.prepare(emit.LoadYMM(emit.Element(table, block)))
			}
			halves := emit.Element(emit.Address(emit.Element(table, block)), block)
			w := emit.LoadYMM(halves)
			[]func(...op.Op){asm.VUNPCKLPD, asm.VUNPCKHPD}[i-1](halves.Offset(32), w, w)
			asm.VPERMPD(op.U8(0b11_01_10_00), w, w)
			return m.prepare(w)
		})
		if d.name != "forward" {
			transpose(v)
		}
		for i := range v {
			asm.VMOVUPD(v[i], emit.At(data, 32*i))
		}
		asm.ADDQ(op.U32(128), data)
	})
	emit.Return()
}

func floatPairs(name, doc string, operation func(m floatModulus, x, y reg.Register)) {
	function(name+"AVX2", "func(dst, x, y *uint64, n int, weights *[9]uint64)", doc)
	dst, x, y, n, index := emit.Argument("dst"), emit.Argument("x"), emit.Argument("y"), emit.Argument("n"), emit.Constant(0)
	m := loadFloatModulus()
	loop("whole", index, n, 4, func() {
		result := emit.LoadYMM(emit.Element(x, index))
		operation(m, result, emit.LoadYMM(emit.Element(y, index)))
		asm.VMOVUPD(result, emit.Element(dst, index))
	})
	emit.Return()
}

func digitsAVX2() {
	function("digitsAVX2", "func(x *uint64, n int, c *float64, weights *[9]uint64)", "turns floats within 1 into the residues of their multiples by a reduced c.")
	data, n, index, m := emit.Argument("x"), emit.Argument("n"), emit.Constant(0), loadFloatModulus()
	by, p := m.prepare(broadcast(emit.At(emit.Argument("c"), 0))), broadcast(emit.At(emit.Argument("weights"), primeAt))
	loop("whole", index, n, 4, func() {
		x := emit.LoadYMM(emit.Element(data, index))
		m.multiply(x, by)
		toResidue(x, m.bias, p)
		asm.VMOVDQU(x, emit.Element(data, index))
	})
	emit.Return()
}
