package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func zeroZMM() reg.Register {
	z := build.ZMM()
	// build.VPXORQ would count z as an input, and so as live from the function's entry.
	build.Instruction(&ir.Instruction{Opcode: "VPXORQ", Operands: []operand.Op{z, z, z}, Outputs: []operand.Op{z}, ISA: []string{"AVX512F"}})
	return z
}

func broadcastZMM(source operand.Op) reg.Register {
	z := build.ZMM()
	build.VPBROADCASTQ(source, z)
	return z
}

// loadZMM reads the lanes of a mask, or all of them for nil. The others cannot fault.
func loadZMM(source operand.Mem, mask reg.Register) reg.Register {
	z := build.ZMM()
	if mask == nil {
		build.VMOVDQU64(source, z)
	} else {
		build.VMOVDQU64_Z(source, mask, z)
	}
	return z
}

func storeZMM(z reg.Register, target operand.Mem, mask reg.Register) {
	if mask == nil {
		build.VMOVDQU64(z, target)
	} else {
		build.VMOVDQU64(z, mask, target)
	}
}

// maskFrom returns the lanes below n - start, which is at most 8.
func maskFrom(start operand.Op, n reg.Register) reg.Register {
	count, lanes, mask := build.GP64(), build.GP64(), build.K()
	build.MOVQ(n, count)
	build.SUBQ(start, count)
	build.XORQ(lanes, lanes)
	build.BTSQ(count, lanes)
	build.DECQ(lanes)
	build.KMOVW(lanes.As32(), mask)
	return mask
}

// overLanes runs body on the whole vectors from index up to n, and then on the masked rest.
func overLanes(index, n reg.Register, body func(mask reg.Register)) {
	loop("whole", index, n, 8, func() { body(nil) })
	build.CMPQ(index, n)
	build.JEQ(operand.LabelRef("done"))
	body(maskFrom(index, n))
	build.Label("done")
}

func subtractIfAbove(x, bound reg.Register) {
	t := build.ZMM()
	build.VPSUBQ(bound, x, t)
	build.VPMINUQ(t, x, x)
}

// lazy is an unreduced sum in each lane: lo + hi 2^52 for IFMA, lo + hi 2^50 for AVX2.
type lazy struct{ lo, hi reg.Register }

func newLazy() lazy { return lazy{zeroZMM(), zeroZMM()} }

func (s lazy) addProduct(a, b reg.Register) {
	build.VPMADD52LUQ(a, b, s.lo)
	build.VPMADD52HUQ(a, b, s.hi)
}

// modulus holds p, 2p, -p and the mask of 52 bits.
type modulus struct{ p, twice, negated, limb reg.Register }

func newModulus(source operand.Op) modulus {
	m := modulus{p: broadcastZMM(source), twice: build.ZMM(), negated: zeroZMM(), limb: broadcastZMM(constant(1<<52 - 1))}
	build.VPADDQ(m.p, m.p, m.twice)
	build.VPSUBQ(m.p, m.negated, m.negated)
	return m
}

// multiplier is a residue c with floor(c 2^52 / p).
type multiplier struct{ value, quotient reg.Register }

func loadMultipliers(table reg.Register, count int) (multipliers []multiplier) {
	for i := range count {
		multipliers = append(multipliers, multiplier{broadcastZMM(at(table, 16*i)), broadcastZMM(at(table, 16*i+8))})
	}
	return multipliers
}

// addMultiples adds the sum of c[i] x[i] to sum, by Shoup's method. Each term
// is reduced below p (1 + x/2^52), and the total must stay below 4p <= 2^52.
func (m modulus) addMultiples(sum reg.Register, c []multiplier, x ...reg.Register) {
	q := zeroZMM()
	for i := range x {
		build.VPMADD52HUQ(c[i].quotient, x[i], q)
		build.VPMADD52LUQ(c[i].value, x[i], sum)
	}
	build.VPMADD52LUQ(m.negated, q, sum)
	build.VPANDQ(m.limb, sum, sum)
}

// reduce returns the residues of s. It splits s into three limbs, which the weights multiply.
func (m modulus) reduce(s lazy, weights []multiplier) reg.Register {
	top, sum := build.ZMM(), zeroZMM()
	build.VPSRLQ(operand.U8(52), s.lo, top)
	build.VPADDQ(top, s.hi, s.hi)
	build.VPSRLQ(operand.U8(52), s.hi, top)
	m.addMultiples(sum, weights[1:], s.hi, top)
	subtractIfAbove(sum, m.twice)
	m.addMultiples(sum, weights, s.lo)
	subtractIfAbove(sum, m.twice)
	subtractIfAbove(sum, m.p)
	return sum
}

func loadLimbWeights() (modulus, []multiplier) {
	table := param("limbs")
	return newModulus(at(table, 48)), loadMultipliers(table, 3)
}
