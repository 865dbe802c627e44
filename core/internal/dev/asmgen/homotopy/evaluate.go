package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// interpreter holds the registers of the loop over instructions.
type interpreter struct {
	*instructionSet
	memory, constants reg.Register
	next, end         reg.Register // words
	dst               op.Mem
	count             reg.Register // the operands left
}

func (s *instructionSet) evaluate() {
	s.begin("evaluate", "func(memory, constants *float64, words *uint32, count int)")
	in := interpreter{instructionSet: s, memory: emit.Argument("memory"), constants: emit.Argument("constants"), next: emit.Argument("words")}
	in.end = emit.Address(op.Mem{Base: in.next, Index: emit.Argument("count"), Scale: wordBytes})
	inverter := s.inverter()

	asm.Label("instruction")
	dst, head := in.word()
	in.dst, in.count = indexed(in.memory, dst), emit.Copy(head)
	asm.SHRQ(op.U8(opBits), in.count)
	asm.ANDQ(op.U8(1<<opBits-1), head)
	asm.JNZ(op.LabelRef("notDot"))
	in.dot()

	asm.Label("notDot")
	asm.CMPQ(head, op.U8(opLinear))
	asm.JNE(op.LabelRef("notLinear"))
	in.linear()

	asm.Label("notLinear")
	asm.CMPQ(head, op.U8(opSize))
	asm.JNE(op.LabelRef("inverse"))
	in.size()

	asm.Label("inverse")
	a, _ := in.word()
	in.assign(s.inverse(inverter, indexed(in.memory, a)))
}

func (in interpreter) word() (a, b reg.GPVirtual) {
	a, b = asm.GP64(), asm.GP64()
	asm.MOVL(emit.At(in.next, 0), a.As32())
	asm.MOVL(emit.At(in.next, 4), b.As32())
	asm.ADDQ(op.U8(wordBytes), in.next)
	return a, b
}

// assign ends an instruction.
func (in interpreter) assign(z emit.Complex) {
	store(z, in.dst)
	asm.CMPQ(in.next, in.end)
	asm.JB(op.LabelRef("instruction"))
	emit.Return()
}

// dot and linear keep four sums, to hide the latency of each.
func (in interpreter) dot() {
	byRe, byIm := in.zeros(), in.zeros()
	asm.Label("dot")
	first, second := in.word()
	a, b := in.load(indexed(in.memory, first)), in.load(indexed(in.memory, second))
	asm.VFMADD231PD(a.Re, b.Re, byRe.Re)
	asm.VFMADD231PD(a.Re, b.Im, byRe.Im)
	asm.VFMADD231PD(a.Im, b.Re, byIm.Re)
	asm.VFMADD231PD(a.Im, b.Im, byIm.Im)
	emit.Repeat("dot", in.count)
	asm.VSUBPD(byIm.Im, byRe.Re, byRe.Re)
	asm.VADDPD(byIm.Re, byRe.Im, byRe.Im)
	in.assign(byRe)
}

func (in interpreter) linear() {
	even, odd := in.zeros(), in.zeros()
	add := func(sum emit.Complex) {
		slot, constant := in.word()
		coef := in.register()
		asm.VBROADCASTSD(indexed(in.constants, constant), coef)
		asm.VFMADD231PD(indexed(in.memory, slot), coef, sum.Re)
		asm.VFMADD231PD(indexed(in.memory, slot).Offset(imOffset), coef, sum.Im)
	}
	asm.Label("linear")
	add(even)
	asm.DECQ(in.count)
	asm.JZ(op.LabelRef("linearDone"))
	add(odd)
	emit.Repeat("linear", in.count)
	asm.Label("linearDone")
	asm.VADDPD(odd.Re, even.Re, even.Re)
	asm.VADDPD(odd.Im, even.Im, even.Im)
	in.assign(even)
}

func (in interpreter) size() {
	sum := in.zeros()
	asm.Label("size")
	a, weight := in.word()
	asm.VFMADD231PD(indexed(in.memory, weight), in.taxicab(indexed(in.memory, a)), sum.Re)
	emit.Repeat("size", in.count)
	in.assign(sum)
}
