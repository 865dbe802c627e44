package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// instructionSet hides the width of registers, and the form of masks.
type instructionSet struct {
	name     string
	wide     bool
	unsigned reg.VecVirtual // all bits but the sign
}

// pair is a register's worth of complex numbers.
type pair struct{ re, im reg.VecVirtual }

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

func (s *instructionSet) zeros() pair { return pair{s.zero(), s.zero()} }

func (s *instructionSet) bits(bits uint64) reg.VecVirtual {
	r, v := asm.GP64(), s.register()
	asm.MOVQ(op.U64(bits), r)
	asm.VMOVQ(r, v.AsX())
	asm.VBROADCASTSD(v.AsX(), v)
	return v
}

func (s *instructionSet) constant(x float64) reg.VecVirtual { return s.bits(math.Float64bits(x)) }

func (s *instructionSet) load(m op.Mem) pair {
	z := pair{s.register(), s.register()}
	asm.VMOVAPD(m, z.re)
	asm.VMOVAPD(m.Offset(imOffset), z.im)
	return z
}

func (z pair) store(m op.Mem) {
	asm.VMOVAPD(z.re, m)
	asm.VMOVAPD(z.im, m.Offset(imOffset))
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

func (s *instructionSet) inverse(c inverter, m op.Mem) pair {
	scale, z, square := c.reciprocal(s.taxicab(m)), s.load(m), s.register()
	asm.VMULPD(scale, z.re, z.re)
	asm.VMULPD(scale, z.im, z.im)
	asm.VMOVAPD(c.squareGuard, square)
	asm.VFMADD231PD(z.re, z.re, square)
	asm.VFMADD231PD(z.im, z.im, square)
	asm.VDIVPD(square, scale, scale)
	asm.VMULPD(scale, z.re, z.re)
	asm.VSUBPD(z.im, s.zero(), z.im)
	asm.VMULPD(scale, z.im, z.im)
	return z
}

func (s *instructionSet) product(a, b pair) pair {
	z := pair{s.register(), s.register()}
	asm.VMULPD(a.re, b.re, z.re)
	asm.VMULPD(a.re, b.im, z.im)
	asm.VFNMADD231PD(a.im, b.im, z.re)
	asm.VFMADD231PD(a.im, b.re, z.im)
	return z
}

func (s *instructionSet) subtractProduct(dst op.Mem, a pair, from op.Mem) {
	z, b := s.load(dst), s.load(from)
	asm.VFNMADD231PD(a.re, b.re, z.re)
	asm.VFNMADD231PD(a.re, b.im, z.im)
	asm.VFMADD231PD(a.im, b.im, z.re)
	asm.VFNMADD231PD(a.im, b.re, z.im)
	z.store(dst)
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
	pair{blend(a.re, b.re), blend(a.im, b.im)}.store(first)
	pair{blend(b.re, a.re), blend(b.im, a.im)}.store(second)
}
