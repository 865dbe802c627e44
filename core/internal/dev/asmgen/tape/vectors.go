package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The bits of the constants of packages tape and outward.
var (
	zero, unsigned       uint64 = 0, 1<<63 - 1
	third, cubeRootBias  uint64 = 0x55555555, 0x2a9f7893 << 32
	slack, tiny                 = math.Float64bits(0x1p-50), math.Float64bits(0x1p-500)
	widest, lowest              = math.Float64bits(0x1p1000), math.Float64bits(-math.MaxFloat64)
	oneThird, rootOfTiny        = math.Float64bits(1.0 / 3), math.Float64bits(0x1p-160)
)

// table has the address of each constant.
type table map[uint64]op.Mem

func (t table) fill(words ...uint64) {
	if len(t) > 0 {
		return
	}
	start := asm.GLOBL("constants", asm.RODATA|asm.NOPTR)
	for i, word := range words {
		asm.DATA(8*i, op.U64(word))
		t[word] = start.Offset(8 * i)
	}
}

// vectors hides the width of registers, and the form of masks. Each result gets a new register.
type vectors struct {
	name           string
	bytes          int
	constants      table
	zero, unsigned reg.Register
}

func (v *vectors) isWide() bool { return v.bytes == halfBytes }

func (v *vectors) register() reg.Register {
	if v.isWide() {
		return asm.ZMM()
	}
	return asm.YMM()
}

func (v *vectors) unary(instruction func(...op.Op), x op.Op) reg.Register {
	z := v.register()
	instruction(x, z)
	return z
}

func (v *vectors) binary(instruction func(...op.Op), x, y op.Op) reg.Register {
	z := v.register()
	instruction(y, x, z)
	return z
}

func (v *vectors) load(m op.Mem) reg.Register        { return v.unary(asm.VMOVAPD, m) }
func (v *vectors) broadcast(m op.Mem) reg.Register   { return v.unary(asm.VBROADCASTSD, m) }
func (v *vectors) constant(word uint64) reg.Register { return v.broadcast(v.constants[word]) }
func (v *vectors) sqrt(x op.Op) reg.Register         { return v.unary(asm.VSQRTPD, x) }
func (v *vectors) abs(x op.Op) reg.Register          { return v.binary(asm.VANDPD, v.unsigned, x) }
func (v *vectors) minus(x op.Op) reg.Register        { return v.sub(v.zero, x) }
func (v *vectors) add(x, y op.Op) reg.Register       { return v.binary(asm.VADDPD, x, y) }
func (v *vectors) sub(x, y op.Op) reg.Register       { return v.binary(asm.VSUBPD, x, y) }
func (v *vectors) mul(x, y op.Op) reg.Register       { return v.binary(asm.VMULPD, x, y) }
func (v *vectors) div(x, y op.Op) reg.Register       { return v.binary(asm.VDIVPD, x, y) }
func (v *vectors) lesser(x, y op.Op) reg.Register    { return v.binary(asm.VMINPD, x, y) }
func (v *vectors) greater(x, y op.Op) reg.Register   { return v.binary(asm.VMAXPD, x, y) }
func (v *vectors) less(x, y op.Op) reg.Register      { return v.compare(0x11, x, y) }
func (v *vectors) isNumber(x op.Op) reg.Register     { return v.compare(0x07, x, x) }

func (v *vectors) compare(predicate uint8, x, y op.Op) reg.Register {
	var mask reg.Register = asm.YMM()
	if v.isWide() {
		mask = asm.K()
	}
	asm.VCMPPD(op.U8(predicate), y, x, mask)
	return mask
}

func (v *vectors) choose(mask reg.Register, yes, no op.Op) reg.Register {
	z := v.register()
	if v.isWide() {
		asm.VBLENDMPD(yes, no, mask, z)
	} else {
		asm.VBLENDVPD(mask, yes, no, z)
	}
	return z
}

// bits gives a mask one bit for each lane, from the given one up.
func (v *vectors) bits(mask reg.Register, first int) reg.Register {
	r := asm.GP64()
	if v.isWide() {
		asm.KMOVB(mask, r.As32())
	} else {
		asm.VMOVMSKPD(mask, r.As32())
	}
	if first > 0 {
		asm.SHLL(op.U8(first), r.As32())
	}
	return r
}
