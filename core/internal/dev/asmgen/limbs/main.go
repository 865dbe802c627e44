// Command limbs generates the assembly of package bigint/limbs.
package main

//go:generate go run . -out ../../../arith/bigint/limbs/step_amd64.s -stubs ../../../arith/bigint/limbs/step_amd64.go -pkg limbs

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorSize = 64
	limbBits   = 52
	tile       = 4
)

func at(base reg.Register, offset int) op.Mem { return op.Mem{Base: base, Disp: offset} }

func argument(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func broadcast(from op.Op) reg.VecVirtual {
	z := asm.ZMM()
	asm.VPBROADCASTQ(from, z)
	return z
}

func load(from op.Mem) reg.VecVirtual {
	z := asm.ZMM()
	asm.VMOVDQU64(from, z)
	return z
}

// zero names a fixed source, since avo would take z for live from the start of the function.
func zero() reg.VecVirtual {
	z := asm.ZMM()
	asm.VPXORQ(reg.Z0, reg.Z0, z)
	return z
}

// negateWhere negates the lanes of x in which sign is all ones.
func negateWhere(x, sign reg.VecVirtual) {
	asm.VPXORQ(sign, x, x)
	asm.VPSUBQ(sign, x, x)
}

// columns returns one tile of the product of a factor and a number, without carries.
func columns(factor string, number reg.Register) (sums [tile]reg.VecVirtual) {
	var highs [tile]reg.VecVirtual
	for c := range sums {
		sums[c], highs[c] = zero(), zero()
	}
	limb, left, window := argument(factor), argument(factor+"Limbs"), asm.GP64()
	asm.IMUL3Q(op.U8(vectorSize), left, window)
	asm.ADDQ(number, window)
	asm.TESTQ(left, left)
	asm.JZ(op.LabelRef(factor + "_done"))
	asm.Label(factor + "_limb")
	m, below := load(at(limb, 0)), load(at(window, -vectorSize))
	for c := range sums {
		here := load(at(window, c*vectorSize))
		asm.VPMADD52HUQ(below, m, highs[c])
		asm.VPMADD52LUQ(here, m, sums[c])
		below = here
	}
	asm.ADDQ(op.U8(vectorSize), limb)
	asm.SUBQ(op.U8(vectorSize), window)
	asm.DECQ(left)
	asm.JNZ(op.LabelRef(factor + "_limb"))
	asm.Label(factor + "_done")
	for c := range sums {
		asm.VPADDQ(highs[c], sums[c], sums[c])
	}
	return sums
}

func main() {
	asm.ConstraintExpr("!purego")
	asm.TEXT("stepIFMA", asm.NOSPLIT, "func(dst, last, before, trace, norm, traceSign *[8]uint64, "+
		"traceLimbs, normLimbs, length, extension int, term *uint, bit, termSign int)")
	asm.Pragma("noescape")
	dst, last, before, length := argument("dst"), argument("last"), argument("before"), argument("length")
	traceSign, termSign := load(at(argument("traceSign"), 0)), broadcast(argument("termSign"))

	// A limb of the term is read from the byte it starts in; odd limbs start half a byte later.
	term, bit, scratch := argument("term"), argument("bit"), asm.GP64()
	asm.MOVQ(bit, scratch)
	asm.SHRQ(op.U8(3), scratch)
	asm.ADDQ(scratch, term)
	asm.ANDQ(op.U8(7), bit)
	shifts := []reg.VecVirtual{broadcast(bit)}
	asm.ADDQ(op.U8(limbBits%8), bit)
	shifts = append(shifts, broadcast(bit))
	asm.MOVQ(op.U64(1<<limbBits-1), scratch)
	mask, carry := broadcast(scratch), zero()

	asm.Label("tile")
	sums, subtracted := columns("trace", last), columns("norm", before)
	for c, sum := range sums {
		limb := broadcast(at(term, c*limbBits/8))
		asm.VPSRLVQ(shifts[c%2], limb, limb)
		asm.VPANDQ(mask, limb, limb)
		negateWhere(limb, termSign)
		negateWhere(sum, traceSign)
		asm.VPSUBQ(subtracted[c], limb, limb)
		asm.VPADDQ(limb, sum, sum)
		asm.VPADDQ(carry, sum, sum)
		asm.VPSRAQ(op.U8(limbBits), sum, carry)
		asm.VPANDQ(mask, sum, sum)
		asm.VMOVDQU64(sum, at(dst, c*vectorSize))
	}
	for _, number := range []reg.Register{dst, last, before} {
		asm.ADDQ(op.U32(tile*vectorSize), number)
	}
	asm.ADDQ(op.U8(tile*limbBits/8), term)
	asm.SUBQ(op.U8(tile), length)
	asm.JG(op.LabelRef("tile"))

	sign, extension := sums[tile-1], argument("extension")
	asm.VPSLLQ(op.U8(64-limbBits), sign, sign)
	asm.VPSRAQ(op.U8(63), sign, sign)
	asm.VPANDQ(mask, sign, sign)
	asm.Label("extend")
	asm.VMOVDQU64(sign, at(dst, 0))
	asm.ADDQ(op.U8(vectorSize), dst)
	asm.DECQ(extension)
	asm.JG(op.LabelRef("extend"))
	asm.VZEROUPPER()
	asm.RET()
	asm.Generate()
}
