package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

func zeroZMM() reg.Register {
	z := asm.ZMM()
	// asm.VPXORQ would count z as an input, and so as live from the function's entry.
	asm.Instruction(&ir.Instruction{Opcode: "VPXORQ", Operands: []op.Op{z, z, z}, Outputs: []op.Op{z}, ISA: []string{"AVX512F"}})
	return z
}

// loadZMM reads the lanes of a mask, or all of them for nil. The others cannot fault.
func loadZMM(source op.Mem, mask reg.Register) reg.Register {
	if mask == nil {
		return emit.LoadZMM(source)
	}
	z := asm.ZMM()
	asm.VMOVDQU64_Z(source, mask, z)
	return z
}

func storeZMM(z reg.Register, target op.Mem, mask reg.Register) {
	if mask == nil {
		asm.VMOVDQU64(z, target)
	} else {
		asm.VMOVDQU64(z, mask, target)
	}
}

// maskFrom returns the lanes below n - start, which is at most 8.
func maskFrom(start op.Op, n reg.Register) reg.Register {
	count, lanes, mask := emit.Copy(n), asm.GP64(), asm.K()
	asm.SUBQ(start, count)
	asm.XORQ(lanes, lanes)
	asm.BTSQ(count, lanes)
	asm.DECQ(lanes)
	asm.KMOVW(lanes.As32(), mask)
	return mask
}

// overLanes runs body on the whole vectors from index up to n, and then on the masked rest.
func overLanes(index, n reg.Register, body func(mask reg.Register)) {
	loop("whole", index, n, 8, func() { body(nil) })
	asm.CMPQ(index, n)
	asm.JEQ(op.LabelRef("done"))
	body(maskFrom(index, n))
	asm.Label("done")
}

func newSum() emit.Sum { return emit.Sum{Lo: zeroZMM(), Hi: zeroZMM()} }

// modulus holds p, 2p, -p and the mask of 52 bits.
type modulus struct{ p, twice, negated, limb reg.Register }

func newModulus(source op.Op) modulus {
	m := modulus{p: emit.BroadcastZMM(source), twice: asm.ZMM(), negated: zeroZMM(), limb: emit.BroadcastZMM(emit.Constant(1<<52 - 1))}
	asm.VPADDQ(m.p, m.p, m.twice)
	asm.VPSUBQ(m.p, m.negated, m.negated)
	return m
}

// multiplier is a residue c with floor(c 2^52 / p).
type multiplier struct{ value, quotient reg.Register }

func loadMultipliers(table reg.Register, count int) (multipliers []multiplier) {
	for i := range count {
		multipliers = append(multipliers, multiplier{emit.BroadcastZMM(emit.At(table, 16*i)), emit.BroadcastZMM(emit.At(table, 16*i+8))})
	}
	return multipliers
}

// addMultiples adds the sum of c[i] x[i] to sum, by Shoup's method. Each term
// is reduced below p (1 + x/2^52), and the total must stay below 4p <= 2^52.
func (m modulus) addMultiples(sum reg.Register, c []multiplier, x ...reg.Register) {
	q := zeroZMM()
	for i := range x {
		asm.VPMADD52HUQ(c[i].quotient, x[i], q)
		asm.VPMADD52LUQ(c[i].value, x[i], sum)
	}
	asm.VPMADD52LUQ(m.negated, q, sum)
	asm.VPANDQ(m.limb, sum, sum)
}

// reduce returns the residues of s. It splits s into three limbs, which the weights multiply.
func (m modulus) reduce(s emit.Sum, weights []multiplier) reg.Register {
	top, sum := asm.ZMM(), zeroZMM()
	asm.VPSRLQ(op.U8(52), s.Lo, top)
	asm.VPADDQ(top, s.Hi, s.Hi)
	asm.VPSRLQ(op.U8(52), s.Hi, top)
	m.addMultiples(sum, weights[1:], s.Hi, top)
	emit.SubtractIfAbove(sum, m.twice)
	m.addMultiples(sum, weights, s.Lo)
	emit.SubtractIfAbove(sum, m.twice)
	emit.SubtractIfAbove(sum, m.p)
	return sum
}

func loadLimbWeights() (modulus, []multiplier) {
	table := emit.Argument("limbs")
	return newModulus(emit.At(table, 48)), loadMultipliers(table, 3)
}
