package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The kernels of this file work on three directions at once, one in each lane.

func lanewise(instruction func(...op.Op), a, b op.Op) vector {
	to := asm.YMM()
	instruction(b, a, to)
	return to
}

func images() {
	emit.Begin("imagesAVX2", "func(to, from *float64, count int, columns *[12]float64)")
	to, from, count, columns := emit.Argument("to"), emit.Argument("from"), emit.Argument("count"), emit.Argument("columns")
	x, y, z := load(emit.At(columns, 0)), load(emit.At(columns, pointBytes)), load(emit.At(columns, 2*pointBytes))
	asm.Label("point")
	image := product(x, broadcast(emit.At(from, 0)))
	asm.VADDPD(product(y, broadcast(emit.At(from, 8))), image, image)
	asm.VADDPD(product(z, broadcast(emit.At(from, 16))), image, image)
	asm.VBLENDPD(op.U8(weightLane), emit.At(from, 0), image, image)
	asm.VMOVUPD(image, emit.At(to, 0))
	asm.ADDQ(op.U8(pointBytes), from)
	asm.ADDQ(op.U8(pointBytes), to)
	emit.Repeat("point", count)
	emit.Return()
}

// boxOf writes the hull of the boxes that bounds gives for each two neighbours in some lines.
func boxOf(bounds func(before, at reg.Register) (lo, hi vector)) {
	line, count, step, stride := emit.Argument("points"), emit.Argument("count"), bytes("step"), bytes("stride")
	least, most := emit.FloatYMM(math.Inf(1)), emit.FloatYMM(math.Inf(-1))
	asm.Label("line")
	at, left := emit.Copy(line), emit.Argument("degree")
	asm.Label("point")
	before := emit.Copy(at)
	asm.ADDQ(stride, at)
	lo, hi := bounds(before, at)
	asm.VMINPD(lo, least, least)
	asm.VMAXPD(hi, most, most)
	emit.Repeat("point", left)
	asm.ADDQ(step, line)
	emit.Repeat("line", count)
	corners := emit.Argument("corners")
	asm.VMOVUPD(least, emit.At(corners, 0))
	asm.VMOVUPD(most, emit.At(corners, pointBytes))
	emit.Return()
}

func stepBox() {
	emit.Begin("stepBoxAVX2", "func(corners *[8]float64, points *float64, count, step, stride, degree int)")
	boxOf(func(before, at reg.Register) (lo, hi vector) {
		difference := lanewise(asm.VSUBPD, load(emit.At(at, 0)), emit.At(before, 0))
		return difference, difference
	})
}

func rationalStepBox() {
	emit.Begin("rationalStepBoxAVX2", "func(corners *[8]float64, points *float64, count, step, stride, degree int, ball *float64)")
	ball, one, unsigned := emit.Argument("ball"), emit.FloatYMM(1), emit.BroadcastYMM(emit.Constant(1<<63-1))
	centre, radius, slack := load(emit.At(ball, 0)), load(emit.At(ball, pointBytes)), load(emit.At(ball, 2*pointBytes))
	boxOf(func(before, at reg.Register) (lo, hi vector) {
		old, weight := broadcast(emit.At(before, 24)), broadcast(emit.At(at, 24))
		ratio, inverse := lanewise(asm.VDIVPD, weight, old), lanewise(asm.VDIVPD, old, weight)
		previous, next := lanewise(asm.VSUBPD, load(emit.At(before, 0)), centre), lanewise(asm.VSUBPD, load(emit.At(at, 0)), centre)
		excess := lanewise(asm.VANDPD, lanewise(asm.VSUBPD, ratio, one), unsigned)
		term := lanewise(asm.VSUBPD, product(ratio, next), previous)
		swing := lanewise(asm.VADDPD, product(excess, radius), product(lanewise(asm.VADDPD, ratio, one), slack))
		lo, hi = lanewise(asm.VSUBPD, term, swing), lanewise(asm.VADDPD, term, swing)
		return lanewise(asm.VMINPD, lo, product(lo, inverse)), lanewise(asm.VMAXPD, hi, product(hi, inverse))
	})
}
