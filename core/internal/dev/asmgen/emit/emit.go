// Package emit has the instruction sequences that several generators need.
package emit

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Begin starts a kernel.
func Begin(name, signature string) {
	asm.TEXT(name, asm.NOSPLIT, signature)
	asm.Pragma("noescape")
}

// Return leaves a kernel that used vector registers.
func Return() {
	asm.VZEROUPPER()
	asm.RET()
}

// Argument loads one of the kernel's into a new register.
func Argument(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

// Constant puts a word in a new register.
func Constant(value uint64) reg.GPVirtual {
	r := asm.GP64()
	asm.MOVQ(op.U64(value), r)
	return r
}

// Copy puts the value of a register in a new one.
func Copy(from reg.Register) reg.Register {
	r := asm.GP64()
	asm.MOVQ(from, r)
	return r
}

// Address computes one into a new register.
func Address(m op.Mem) reg.Register {
	r := asm.GP64()
	asm.LEAQ(m, r)
	return r
}

// At is the memory so many bytes from an address.
func At(base reg.Register, offset int) op.Mem { return op.Mem{Base: base, Disp: offset} }

// Element is an entry in an array of words.
func Element(base, index reg.Register) op.Mem { return op.Mem{Base: base, Index: index, Scale: 8} }

// Repeat counts down, and jumps to the label unless the count has reached 0.
func Repeat(label string, count reg.Register) {
	asm.DECQ(count)
	asm.JNZ(op.LabelRef(label))
}

// LoadZMM reads eight words.
func LoadZMM(from op.Mem) reg.VecVirtual {
	z := asm.ZMM()
	asm.VMOVDQU64(from, z)
	return z
}

// BroadcastZMM fills eight lanes with one word.
func BroadcastZMM(from op.Op) reg.VecVirtual {
	z := asm.ZMM()
	asm.VPBROADCASTQ(from, z)
	return z
}

// ZeroZMM names a fixed source, since avo would take z for live from the start of the function.
func ZeroZMM() reg.VecVirtual {
	z := asm.ZMM()
	asm.VPXORQ(reg.Z0, reg.Z0, z)
	return z
}

// SubtractIfAbove subtracts bound from the lanes of x that reach it.
func SubtractIfAbove(x, bound reg.Register) {
	less := asm.ZMM()
	asm.VPSUBQ(bound, x, less)
	asm.VPMINUQ(less, x, x)
}

// Sum is Lo + Hi 2^52 in each lane, unreduced. Lo has room for 2^12 products.
type Sum struct{ Lo, Hi reg.Register }

// AddProduct multiplies the low 52 bits of a and b.
func (s Sum) AddProduct(a, b reg.Register) {
	asm.VPMADD52LUQ(a, b, s.Lo)
	asm.VPMADD52HUQ(a, b, s.Hi)
}

// Complex has a complex number in each lane.
type Complex struct{ Re, Im reg.VecVirtual }

// Product returns a b in new registers of the given kind.
func Product(register func() reg.VecVirtual, a, b Complex) Complex {
	z := Complex{register(), register()}
	asm.VMULPD(a.Re, b.Re, z.Re)
	asm.VMULPD(a.Re, b.Im, z.Im)
	asm.VFNMADD231PD(a.Im, b.Im, z.Re)
	asm.VFMADD231PD(a.Im, b.Re, z.Im)
	return z
}
