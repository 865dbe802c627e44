package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// instructionSet hides the width of registers, and the form of masks.
type instructionSet struct {
	name     string
	wide     bool
	unsigned reg.VecVirtual // all bits but the sign
}

func (s *instructionSet) register() reg.VecVirtual {
	if s.wide {
		return asm.ZMM()
	}
	return asm.YMM()
}

func (s *instructionSet) zero() reg.VecVirtual {
	v := s.register()
	asm.VXORPD(v, v, v)
	return v
}

func (s *instructionSet) zeros() emit.Complex { return emit.Complex{Re: s.zero(), Im: s.zero()} }

func (s *instructionSet) bits(bits uint64) reg.VecVirtual {
	r, v := emit.Constant(bits), s.register()
	asm.VMOVQ(r, v.AsX())
	asm.VBROADCASTSD(v.AsX(), v)
	return v
}

func (s *instructionSet) constant(x float64) reg.VecVirtual { return s.bits(math.Float64bits(x)) }

func (s *instructionSet) load(m op.Mem) emit.Complex {
	z := emit.Complex{Re: s.register(), Im: s.register()}
	asm.VMOVAPD(m, z.Re)
	asm.VMOVAPD(m.Offset(imOffset), z.Im)
	return z
}

func store(z emit.Complex, m op.Mem) {
	asm.VMOVAPD(z.Re, m)
	asm.VMOVAPD(z.Im, m.Offset(imOffset))
}

func (s *instructionSet) taxicab(m op.Mem) reg.VecVirtual {
	re, im := s.register(), s.register()
	asm.VANDPD(m, s.unsigned, re)
	asm.VANDPD(m.Offset(imOffset), s.unsigned, im)
	asm.VADDPD(im, re, re)
	return re
}

// inverter holds the constants of an inversion.
type inverter struct{ one, sizeGuard, squareGuard reg.VecVirtual }

func (s *instructionSet) inverter() inverter {
	return inverter{s.constant(1), s.constant(sizeGuard), s.constant(squareGuard)}
}

func (c inverter) reciprocal(size reg.VecVirtual) reg.VecVirtual {
	asm.VADDPD(c.sizeGuard, size, size)
	asm.VDIVPD(size, c.one, size)
	return size
}

func (s *instructionSet) inverse(c inverter, m op.Mem) emit.Complex {
	scale, z, square := c.reciprocal(s.taxicab(m)), s.load(m), s.register()
	asm.VMULPD(scale, z.Re, z.Re)
	asm.VMULPD(scale, z.Im, z.Im)
	asm.VMOVAPD(c.squareGuard, square)
	asm.VFMADD231PD(z.Re, z.Re, square)
	asm.VFMADD231PD(z.Im, z.Im, square)
	asm.VDIVPD(square, scale, scale)
	asm.VMULPD(scale, z.Re, z.Re)
	asm.VSUBPD(z.Im, s.zero(), z.Im)
	asm.VMULPD(scale, z.Im, z.Im)
	return z
}

func (s *instructionSet) subtractProduct(dst op.Mem, a emit.Complex, from op.Mem) {
	z, b := s.load(dst), s.load(from)
	asm.VFNMADD231PD(a.Re, b.Re, z.Re)
	asm.VFNMADD231PD(a.Re, b.Im, z.Im)
	asm.VFMADD231PD(a.Im, b.Im, z.Re)
	asm.VFNMADD231PD(a.Im, b.Re, z.Im)
	store(z, dst)
}

func (s *instructionSet) mask() reg.Register {
	if s.wide {
		return asm.K()
	}
	return asm.YMM()
}

// less returns the lanes with a < b, and sets the zero flag if there are none.
func (s *instructionSet) less(a, b reg.VecVirtual) reg.Register {
	const lessThan = 0x11
	mask := s.mask()
	asm.VCMPPD(op.U8(lessThan), b, a, mask)
	if s.wide {
		asm.KORTESTB(mask, mask)
	} else {
		asm.VTESTPD(mask, mask)
	}
	return mask
}

func (s *instructionSet) moveMask(from, to op.Op) {
	if s.wide {
		asm.KMOVB(from, to)
	} else {
		asm.VMOVUPD(from, to)
	}
}

func (s *instructionSet) exchange(mask reg.Register, first, second op.Mem) {
	a, b := s.load(first), s.load(second)
	blend := func(kept, taken reg.VecVirtual) reg.VecVirtual {
		v := s.register()
		if s.wide {
			asm.VBLENDMPD(taken, kept, mask, v)
		} else {
			asm.VBLENDVPD(mask, taken, kept, v)
		}
		return v
	}
	store(emit.Complex{Re: blend(a.Re, b.Re), Im: blend(a.Im, b.Im)}, first)
	store(emit.Complex{Re: blend(b.Re, a.Re), Im: blend(b.Im, a.Im)}, second)
}
