package emit

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// Bias has a unit in the last place of 1, so adding it converts between
	// integers and floats, for magnitudes up to 2^51.
	Bias = 0x1.8p52
	// High has a unit in the last place of 2^50, and keeps it while less than 2^102 is added.
	High = 0x1p102
	// ChainTerms is the most products in a Chain.
	ChainTerms = 4
)

// BroadcastYMM fills four lanes with the word in a register.
func BroadcastYMM(r reg.Register) reg.VecVirtual {
	y := asm.YMM()
	asm.VMOVQ(r, y.AsX())
	asm.VPBROADCASTQ(y.AsX(), y)
	return y
}

// FloatYMM fills four lanes with a constant.
func FloatYMM(x float64) reg.VecVirtual { return BroadcastYMM(Constant(math.Float64bits(x))) }

// LoadYMM reads four words.
func LoadYMM(from op.Mem) reg.VecVirtual {
	y := asm.YMM()
	asm.VMOVDQU(from, y)
	return y
}

// ToFloat converts four residues.
func ToFloat(source op.Op, bias reg.Register) reg.VecVirtual {
	y := asm.YMM()
	asm.VPADDQ(source, bias, y)
	asm.VSUBPD(bias, y, y)
	return y
}

// Chain is an exact sum of products of residues, as floats: (Hi - High) + (Lo - Bias).
//
// Each product is below 2^100, so Hi stays below 2^103, where adding one rounds it to
// a multiple of 2^50. The change in Hi is exact, and so is the product less that change.
// With rounding to nearest, which every job checks, that is at most 2^49, and four fit the bias.
type Chain struct{ Hi, Lo reg.VecVirtual }

// Chains holds the constants of a Chain.
type Chains struct {
	Bias, High reg.VecVirtual
	Both       op.Op // their sum, which may be in memory
}

// NewChains loads them.
func NewChains() Chains { return Chains{FloatYMM(Bias), FloatYMM(High), FloatYMM(High + Bias)} }

// AddProduct adds a b to a chain, or starts the zero value. b is in memory or in a register.
func (c Chains) AddProduct(sum *Chain, a reg.Register, b op.Op) {
	hi := asm.YMM()
	asm.VMOVUPD(b, hi)
	if sum.Hi == nil {
		sum.Lo = asm.YMM()
		asm.VFMADD213PD(c.High, a, hi)
		asm.VMOVUPD(c.Both, sum.Lo)
		asm.VSUBPD(hi, sum.Lo, sum.Lo)
		asm.VFMADD231PD(b, a, sum.Lo)
	} else {
		asm.VFMADD213PD(sum.Hi, a, hi)
		asm.VSUBPD(hi, sum.Hi, sum.Hi)
		asm.VFMADD231PD(b, a, sum.Hi)
		asm.VADDPD(sum.Hi, sum.Lo, sum.Lo)
	}
	sum.Hi = hi
}

// Remainder replaces the high part of a chain by a congruent number in [-p, p].
// The quotient is below 2^52, so its rounding and that of 1/p each move it by at most 1/2.
func (c Chains) Remainder(sum Chain, p, reciprocal, twoTo52 op.Op) {
	q := asm.YMM()
	asm.VSUBPD(c.High, sum.Hi, sum.Hi)
	asm.VMOVUPD(reciprocal, q)
	asm.VFMADD213PD(twoTo52, sum.Hi, q)
	asm.VSUBPD(twoTo52, q, q)
	asm.VFNMADD231PD(p, q, sum.Hi)
}
