package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// interpreter holds the registers of the loop over instructions.
type interpreter struct {
	*instructionSet
	memory, constants reg.Register
	next, end         reg.Register // words
	dst               op.Mem
	count             reg.GPVirtual // the operands left
}

func (s *instructionSet) evaluate() {
	s.begin("evaluate", "func(memory, constants *float64, words *uint32, count int)")
	in := interpreter{instructionSet: s, memory: argument("memory"), constants: argument("constants"), next: argument("words")}
	in.end = address(op.Mem{Base: in.next, Index: argument("count"), Scale: wordBytes})
	inverter := s.inverter()

	asm.Label("instruction")
	dst, head := in.word()
	in.dst, in.count = indexed(in.memory, dst), asm.GP64()
	asm.MOVQ(head, in.count)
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
	asm.MOVL(at(in.next), a.As32())
	asm.MOVL(at(in.next).Offset(4), b.As32())
	asm.ADDQ(op.U8(wordBytes), in.next)
	return a, b
}

// assign ends an instruction.
func (in interpreter) assign(z pair) {
	z.store(in.dst)
	asm.CMPQ(in.next, in.end)
	asm.JB(op.LabelRef("instruction"))
	finish()
}

func (in interpreter) repeat(label string) {
	asm.DECQ(in.count)
	asm.JNZ(op.LabelRef(label))
}

// dot and linear keep four sums, to hide the latency of each.
func (in interpreter) dot() {
	byRe, byIm := in.zeros(), in.zeros()
	asm.Label("dot")
	first, second := in.word()
	a, b := in.load(indexed(in.memory, first)), in.load(indexed(in.memory, second))
	asm.VFMADD231PD(a.re, b.re, byRe.re)
	asm.VFMADD231PD(a.re, b.im, byRe.im)
	asm.VFMADD231PD(a.im, b.re, byIm.re)
	asm.VFMADD231PD(a.im, b.im, byIm.im)
	in.repeat("dot")
	asm.VSUBPD(byIm.im, byRe.re, byRe.re)
	asm.VADDPD(byIm.re, byRe.im, byRe.im)
	in.assign(byRe)
}

func (in interpreter) linear() {
	even, odd := in.zeros(), in.zeros()
	add := func(sum pair) {
		slot, constant := in.word()
		coef := in.register()
		asm.VBROADCASTSD(indexed(in.constants, constant), coef)
		asm.VFMADD231PD(indexed(in.memory, slot), coef, sum.re)
		asm.VFMADD231PD(indexed(in.memory, slot).Offset(imOffset), coef, sum.im)
	}
	asm.Label("linear")
	add(even)
	asm.DECQ(in.count)
	asm.JZ(op.LabelRef("linearDone"))
	add(odd)
	in.repeat("linear")
	asm.Label("linearDone")
	asm.VADDPD(odd.re, even.re, even.re)
	asm.VADDPD(odd.im, even.im, even.im)
	in.assign(even)
}

func (in interpreter) size() {
	sum := in.zeros()
	asm.Label("size")
	a, weight := in.word()
	asm.VFMADD231PD(indexed(in.memory, weight), in.taxicab(indexed(in.memory, a)), sum.re)
	in.repeat("size")
	in.assign(sum)
}
