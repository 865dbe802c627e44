package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// double is a register's worth of sums of two float64.
type double struct{ high, low reg.VecVirtual }

// doubleSum holds the registers of a compensated complex sum.
type doubleSum struct {
	interpreter
	low    reg.Register // the memory of the low parts
	re, im double
}

func (s *instructionSet) beginDoubleSum(name, more string) doubleSum {
	emit.Begin(name+s.name, "func(high, low *float64, dst int, words *uint32, count int"+more+")")
	in := interpreter{instructionSet: s, memory: emit.Argument("high"), next: emit.Argument("words"), count: emit.Argument("count")}
	return doubleSum{in, emit.Argument("low"), double{s.zero(), s.zero()}, double{s.zero(), s.zero()}}
}

func (d doubleSum) part(slot reg.Register, offset int) double {
	x := double{d.register(), d.register()}
	asm.VMOVAPD(indexed(d.memory, slot).Offset(offset), x.high)
	asm.VMOVAPD(indexed(d.low, slot).Offset(offset), x.low)
	return x
}

// twoSum adds b to a, and leaves the rounding error in b.
func (d doubleSum) twoSum(a, b reg.VecVirtual) {
	sum, part := d.register(), d.register()
	asm.VADDPD(b, a, sum)
	asm.VSUBPD(a, sum, part)
	asm.VSUBPD(part, b, b)
	asm.VSUBPD(part, sum, part)
	asm.VSUBPD(part, a, part)
	asm.VADDPD(b, part, b)
	asm.VMOVAPD(sum, a)
}

func (d doubleSum) addProduct(sum, a, b double) {
	product, low := d.register(), d.register()
	asm.VMULPD(a.high, b.high, product)
	asm.VMOVAPD(product, low)
	asm.VFMSUB231PD(a.high, b.high, low)
	asm.VFMADD231PD(a.high, b.low, low)
	asm.VFMADD231PD(a.low, b.high, low)
	d.twoSum(sum.high, product)
	asm.VADDPD(low, product, low)
	asm.VADDPD(low, sum.low, sum.low)
}

func (d doubleSum) end() {
	emit.Repeat("term", d.count)
	dst := emit.Argument("dst")
	for i, part := range []double{d.re, d.im} {
		d.twoSum(part.high, part.low)
		asm.VMOVAPD(part.high, indexed(d.memory, dst).Offset(i*imOffset))
		asm.VMOVAPD(part.low, indexed(d.low, dst).Offset(i*imOffset))
	}
	emit.Return()
}

func (s *instructionSet) dotDouble() {
	d := s.beginDoubleSum("dotDouble", "")
	sign := s.bits(1 << 63)
	asm.Label("term")
	first, second := d.word()
	a, re, im := d.part(first, 0), d.part(second, 0), d.part(second, imOffset)
	d.addProduct(d.re, a, re)
	d.addProduct(d.im, a, im)
	a = d.part(first, imOffset)
	d.addProduct(d.im, a, re)
	asm.VXORPD(sign, a.high, a.high)
	asm.VXORPD(sign, a.low, a.low)
	d.addProduct(d.re, a, im)
	d.end()
}

func (s *instructionSet) linearDouble() {
	d := s.beginDoubleSum("linearDouble", ", rounded, remainders *float64")
	rounded, remainders := emit.Argument("rounded"), emit.Argument("remainders")
	asm.Label("term")
	slot, constant := d.word()
	coef := double{s.register(), s.register()}
	asm.VBROADCASTSD(indexed(rounded, constant), coef.high)
	asm.VBROADCASTSD(indexed(remainders, constant), coef.low)
	d.addProduct(d.re, coef, d.part(slot, 0))
	d.addProduct(d.im, coef, d.part(slot, imOffset))
	d.end()
}
