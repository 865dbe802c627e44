// Command homotopy generates the assembly of package machine. Each kernel rounds
// just as its plain twin does.
package main

//go:generate go run . -out ../../../arith/machine/kernels_amd64.s -stubs ../../../arith/machine/kernels_amd64.go -pkg machine

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The layouts and constants of package machine.
const (
	slotShift = 7
	slotBytes = 1 << slotShift
	imOffset  = slotBytes / 2
	wordBytes = 8
	swapBytes = 48
	swapRow   = 32
	swapOther = 40

	opLinear = 1
	opSize   = 2
	opBits   = 2

	pivotRatio  = 8
	sizeGuard   = 0x1p-900
	squareGuard = 0x1p-100
)

func main() {
	asm.ConstraintExpr("!purego")
	for _, set := range []instructionSet{{name: "AVX512", wide: true}, {name: "AVX2"}} {
		set.evaluate()
		set.factor()
		set.solve()
		set.dotDouble()
		set.linearDouble()
	}
	asm.Generate()
}

func (s *instructionSet) begin(name, signature string) {
	emit.Begin(name+s.name, signature)
	s.unsigned = s.bits(1<<63 - 1)
}

func indexed(base, index reg.Register) op.Mem { return op.Mem{Base: base, Index: index, Scale: 1} }

// while repeats a body as long as index is below end. The body must advance the index.
func while(label string, index, end reg.Register, body func()) {
	asm.CMPQ(index, end)
	asm.JGE(op.LabelRef(label + "Done"))
	asm.Label(label)
	body()
	asm.CMPQ(index, end)
	asm.JL(op.LabelRef(label))
	asm.Label(label + "Done")
}

func nextSlot(index reg.Register) { asm.SUBQ(op.I8(-slotBytes), index) }
