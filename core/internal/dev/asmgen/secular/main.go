// Command secular generates the assembly of package complexroot.
package main

//go:generate go run . -out ../../../poly/complexroot/kernel_amd64.s -stubs ../../../poly/complexroot/kernel_amd64.go -pkg complexroot

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

const (
	lanes        = 8
	lessThan     = 1 // predicates of VPCMPQ
	notEqual     = 4
	bytesPerLane = 8
)

// arrays holds the addresses of the real and the imaginary parts.
type arrays struct{ re, im reg.Register }

func constant(bits uint64) reg.VecVirtual { return emit.BroadcastZMM(emit.Constant(bits)) }

func (a arrays) load(index, mask reg.Register) emit.Complex {
	z := emit.Complex{Re: asm.ZMM(), Im: asm.ZMM()}
	asm.VMOVUPD_Z(emit.Element(a.re, index), mask, z.Re)
	asm.VMOVUPD_Z(emit.Element(a.im, index), mask, z.Im)
	return z
}

// inverseOfDifference overwrites z with 1/(x - z), and with 0 outside the mask.
func inverseOfDifference(x, z emit.Complex, one, mask reg.Register) emit.Complex {
	scale := asm.ZMM()
	asm.VSUBPD(z.Re, x.Re, z.Re)
	asm.VSUBPD(x.Im, z.Im, z.Im)
	asm.VMULPD(z.Re, z.Re, scale)
	asm.VFMADD231PD(z.Im, z.Im, scale)
	asm.VDIVPD_Z(scale, one, mask, scale)
	asm.VMULPD(scale, z.Re, z.Re)
	asm.VMULPD(scale, z.Im, z.Im)
	return z
}

func add(sum, z emit.Complex) {
	asm.VADDPD(z.Re, sum.Re, sum.Re)
	asm.VADDPD(z.Im, sum.Im, sum.Im)
}

func main() {
	asm.ConstraintExpr("!purego")
	emit.Begin("sumsAVX512",
		"func(sums *[7][8]float64, polesRe, polesIm, weightsRe, weightsIm, rootsRe, rootsIm *float64, poles, roots, i int)")
	named := func(name string) arrays { return arrays{emit.Argument(name + "Re"), emit.Argument(name + "Im")} }
	poles, weights, roots := named("poles"), named("weights"), named("roots")
	poleCount, rootCount, i := emit.Argument("poles"), emit.Argument("roots"), emit.Argument("i")
	x := emit.Complex{
		Re: emit.BroadcastZMM(emit.Element(roots.re, i)),
		Im: emit.BroadcastZMM(emit.Element(roots.im, i)),
	}
	poleEnd, rootEnd, own := emit.BroadcastZMM(poleCount), emit.BroadcastZMM(rootCount), emit.BroadcastZMM(i)
	one, unsigned, stride := constant(0x3ff<<52), constant(1<<63-1), constant(lanes)
	zero := func() emit.Complex { return emit.Complex{Re: constant(0), Im: constant(0)} }
	value, slope, repulsion := zero(), zero(), zero()
	size := constant(0)

	j, indices := emit.Constant(0x0706050403020100), asm.ZMM()
	asm.VMOVQ(j, indices.AsX())
	asm.VPMOVZXBQ(indices.AsX(), indices)
	asm.XORQ(j, j)

	asm.Label("vector")
	other, mask := asm.K(), asm.K()
	asm.VPCMPQ(op.U8(notEqual), own, indices, other)
	asm.VPCMPQ(op.U8(lessThan), poleEnd, indices, other, mask)
	inverse := inverseOfDifference(x, poles.load(j, mask), one, mask)
	term := emit.Product(asm.ZMM, weights.load(j, mask), inverse)
	add(value, term)
	add(slope, emit.Product(asm.ZMM, term, inverse))
	asm.VPANDQ(unsigned, term.Re, term.Re)
	asm.VPANDQ(unsigned, term.Im, term.Im)
	asm.VADDPD(term.Re, term.Im, term.Re)
	asm.VADDPD(term.Re, size, size)

	asm.CMPQ(j, rootCount)
	asm.JGE(op.LabelRef("next"))
	asm.VPCMPQ(op.U8(lessThan), rootEnd, indices, other, mask)
	toRoot := inverseOfDifference(x, roots.load(j, mask), one, mask)
	asm.VSUBPD_Z(toRoot.Re, inverse.Re, mask, toRoot.Re)
	asm.VSUBPD_Z(toRoot.Im, inverse.Im, mask, toRoot.Im)
	add(repulsion, toRoot)

	asm.Label("next")
	asm.VPADDQ(stride, indices, indices)
	asm.ADDQ(op.U8(lanes), j)
	asm.CMPQ(j, poleCount)
	asm.JL(op.LabelRef("vector"))

	out := emit.Argument("sums")
	for k, sum := range []reg.VecVirtual{value.Re, value.Im, slope.Re, slope.Im, repulsion.Re, repulsion.Im, size} {
		asm.VMOVUPD(sum, emit.At(out, k*lanes*bytesPerLane))
	}
	emit.Return()
	asm.Generate()
}
