// Command secular generates the assembly of package complexroot.
package main

//go:generate go run . -out ../../../poly/complexroot/kernel_amd64.s -stubs ../../../poly/complexroot/kernel_amd64.go -pkg complexroot

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes        = 8
	lessThan     = 1 // predicates of VPCMPQ
	notEqual     = 4
	bytesPerLane = 8
)

// pair is a vector of complex numbers.
type pair struct{ re, im reg.VecVirtual }

// arrays holds the addresses of the real and the imaginary parts.
type arrays struct{ re, im reg.Register }

func argument(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func broadcast(from op.Op) reg.VecVirtual {
	z := asm.ZMM()
	asm.VPBROADCASTQ(from, z)
	return z
}

func constant(bits uint64) reg.VecVirtual {
	r := asm.GP64()
	asm.MOVQ(op.U64(bits), r)
	return broadcast(r)
}

func (a arrays) load(index, mask reg.Register) pair {
	z := pair{asm.ZMM(), asm.ZMM()}
	asm.VMOVUPD_Z(op.Mem{Base: a.re, Index: index, Scale: bytesPerLane}, mask, z.re)
	asm.VMOVUPD_Z(op.Mem{Base: a.im, Index: index, Scale: bytesPerLane}, mask, z.im)
	return z
}

// inverseOfDifference overwrites z with 1/(x - z), and with 0 outside the mask.
func inverseOfDifference(x, z pair, one, mask reg.Register) pair {
	scale := asm.ZMM()
	asm.VSUBPD(z.re, x.re, z.re)
	asm.VSUBPD(x.im, z.im, z.im)
	asm.VMULPD(z.re, z.re, scale)
	asm.VFMADD231PD(z.im, z.im, scale)
	asm.VDIVPD_Z(scale, one, mask, scale)
	asm.VMULPD(scale, z.re, z.re)
	asm.VMULPD(scale, z.im, z.im)
	return z
}

func product(a, b pair) pair {
	z := pair{asm.ZMM(), asm.ZMM()}
	asm.VMULPD(a.re, b.re, z.re)
	asm.VMULPD(a.re, b.im, z.im)
	asm.VFNMADD231PD(a.im, b.im, z.re)
	asm.VFMADD231PD(a.im, b.re, z.im)
	return z
}

func (sum pair) add(z pair) {
	asm.VADDPD(z.re, sum.re, sum.re)
	asm.VADDPD(z.im, sum.im, sum.im)
}

func main() {
	asm.ConstraintExpr("!purego")
	asm.TEXT("sumsAVX512", asm.NOSPLIT,
		"func(sums *[7][8]float64, polesRe, polesIm, weightsRe, weightsIm, rootsRe, rootsIm *float64, poles, roots, i int)")
	asm.Pragma("noescape")
	named := func(name string) arrays { return arrays{argument(name + "Re"), argument(name + "Im")} }
	poles, weights, roots := named("poles"), named("weights"), named("roots")
	poleCount, rootCount, i := argument("poles"), argument("roots"), argument("i")
	x := pair{
		broadcast(op.Mem{Base: roots.re, Index: i, Scale: bytesPerLane}),
		broadcast(op.Mem{Base: roots.im, Index: i, Scale: bytesPerLane}),
	}
	poleEnd, rootEnd, own := broadcast(poleCount), broadcast(rootCount), broadcast(i)
	one, unsigned, stride := constant(0x3ff<<52), constant(1<<63-1), constant(lanes)
	value, slope, repulsion := pair{constant(0), constant(0)}, pair{constant(0), constant(0)}, pair{constant(0), constant(0)}
	size := constant(0)

	j, indices := asm.GP64(), asm.ZMM()
	asm.MOVQ(op.U64(0x0706050403020100), j)
	asm.VMOVQ(j, indices.AsX())
	asm.VPMOVZXBQ(indices.AsX(), indices)
	asm.XORQ(j, j)

	asm.Label("vector")
	other, mask := asm.K(), asm.K()
	asm.VPCMPQ(op.U8(notEqual), own, indices, other)
	asm.VPCMPQ(op.U8(lessThan), poleEnd, indices, other, mask)
	inverse := inverseOfDifference(x, poles.load(j, mask), one, mask)
	term := product(weights.load(j, mask), inverse)
	value.add(term)
	slope.add(product(term, inverse))
	asm.VPANDQ(unsigned, term.re, term.re)
	asm.VPANDQ(unsigned, term.im, term.im)
	asm.VADDPD(term.re, term.im, term.re)
	asm.VADDPD(term.re, size, size)

	asm.CMPQ(j, rootCount)
	asm.JGE(op.LabelRef("next"))
	asm.VPCMPQ(op.U8(lessThan), rootEnd, indices, other, mask)
	toRoot := inverseOfDifference(x, roots.load(j, mask), one, mask)
	asm.VSUBPD_Z(toRoot.re, inverse.re, mask, toRoot.re)
	asm.VSUBPD_Z(toRoot.im, inverse.im, mask, toRoot.im)
	repulsion.add(toRoot)

	asm.Label("next")
	asm.VPADDQ(stride, indices, indices)
	asm.ADDQ(op.U8(lanes), j)
	asm.CMPQ(j, poleCount)
	asm.JL(op.LabelRef("vector"))

	out := argument("sums")
	for k, sum := range []reg.VecVirtual{value.re, value.im, slope.re, slope.im, repulsion.re, repulsion.im, size} {
		asm.VMOVUPD(sum, op.Mem{Base: out, Disp: k * lanes * bytesPerLane})
	}
	asm.VZEROUPPER()
	asm.RET()
	asm.Generate()
}
