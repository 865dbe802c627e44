// Command limbs generates the assembly of package bigint/limbs.
package main

//go:generate go run . -out ../../../arith/bigint/limbs/step_amd64.s -stubs ../../../arith/bigint/limbs/step_amd64.go -pkg limbs

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

const (
	vectorSize = 64
	limbBits   = 52
	tile       = 4
)

// negateWhere negates the lanes of x in which sign is all ones.
func negateWhere(x, sign reg.VecVirtual) {
	asm.VPXORQ(sign, x, x)
	asm.VPSUBQ(sign, x, x)
}

// columns returns one tile of the product of a factor and a number, without carries.
func columns(factor string, number reg.Register) (sums [tile]reg.VecVirtual) {
	var highs [tile]reg.VecVirtual
	for c := range sums {
		sums[c], highs[c] = emit.ZeroZMM(), emit.ZeroZMM()
	}
	limb, left, window := emit.Argument(factor), emit.Argument(factor+"Limbs"), asm.GP64()
	asm.IMUL3Q(op.U8(vectorSize), left, window)
	asm.ADDQ(number, window)
	asm.TESTQ(left, left)
	asm.JZ(op.LabelRef(factor + "_done"))
	asm.Label(factor + "_limb")
	m, below := emit.LoadZMM(emit.At(limb, 0)), emit.LoadZMM(emit.At(window, -vectorSize))
	for c := range sums {
		here := emit.LoadZMM(emit.At(window, c*vectorSize))
		asm.VPMADD52HUQ(below, m, highs[c])
		asm.VPMADD52LUQ(here, m, sums[c])
		below = here
	}
	asm.ADDQ(op.U8(vectorSize), limb)
	asm.SUBQ(op.U8(vectorSize), window)
	emit.Repeat(factor+"_limb", left)
	asm.Label(factor + "_done")
	for c := range sums {
		asm.VPADDQ(highs[c], sums[c], sums[c])
	}
	return sums
}

func main() {
	asm.ConstraintExpr("!purego")
	emit.Begin("stepIFMA", "func(dst, last, before, trace, norm, traceSign *[8]uint64, "+
		"traceLimbs, normLimbs, length, extension int, term *uint, bit, termSign int)")
	dst, last, before, length := emit.Argument("dst"), emit.Argument("last"), emit.Argument("before"), emit.Argument("length")
	traceSign, termSign := emit.LoadZMM(emit.At(emit.Argument("traceSign"), 0)), emit.BroadcastZMM(emit.Argument("termSign"))

	// A limb of the term is read from the byte it starts in; odd limbs start half a byte later.
	term, bit, scratch := emit.Argument("term"), emit.Argument("bit"), asm.GP64()
	asm.MOVQ(bit, scratch)
	asm.SHRQ(op.U8(3), scratch)
	asm.ADDQ(scratch, term)
	asm.ANDQ(op.U8(7), bit)
	shifts := []reg.VecVirtual{emit.BroadcastZMM(bit)}
	asm.ADDQ(op.U8(limbBits%8), bit)
	shifts = append(shifts, emit.BroadcastZMM(bit))
	asm.MOVQ(op.U64(1<<limbBits-1), scratch)
	mask, carry := emit.BroadcastZMM(scratch), emit.ZeroZMM()

	asm.Label("tile")
	sums, subtracted := columns("trace", last), columns("norm", before)
	for c, sum := range sums {
		limb := emit.BroadcastZMM(emit.At(term, c*limbBits/8))
		asm.VPSRLVQ(shifts[c%2], limb, limb)
		asm.VPANDQ(mask, limb, limb)
		negateWhere(limb, termSign)
		negateWhere(sum, traceSign)
		asm.VPSUBQ(subtracted[c], limb, limb)
		asm.VPADDQ(limb, sum, sum)
		asm.VPADDQ(carry, sum, sum)
		asm.VPSRAQ(op.U8(limbBits), sum, carry)
		asm.VPANDQ(mask, sum, sum)
		asm.VMOVDQU64(sum, emit.At(dst, c*vectorSize))
	}
	for _, number := range []reg.Register{dst, last, before} {
		asm.ADDQ(op.U32(tile*vectorSize), number)
	}
	asm.ADDQ(op.U8(tile*limbBits/8), term)
	asm.SUBQ(op.U8(tile), length)
	asm.JG(op.LabelRef("tile"))

	sign, extension := sums[tile-1], emit.Argument("extension")
	asm.VPSLLQ(op.U8(64-limbBits), sign, sign)
	asm.VPSRAQ(op.U8(63), sign, sign)
	asm.VPANDQ(mask, sign, sign)
	asm.Label("extend")
	asm.VMOVDQU64(sign, emit.At(dst, 0))
	asm.ADDQ(op.U8(vectorSize), dst)
	asm.DECQ(extension)
	asm.JG(op.LabelRef("extend"))
	emit.Return()
	asm.Generate()
}
