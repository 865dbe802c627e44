// Command nets generates the assembly of package nurbs. A control point fills one AVX2 register.
// No product is fused, so the results are those of the plain kernels, bit for bit.
package main

//go:generate go run . -out ../../../spline/nurbs/kernels_amd64.s -stubs ../../../spline/nurbs/kernels_amd64.go -pkg nurbs

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

const (
	pointBytes = 32
	weightLane = 1 << 3
)

type vector = reg.VecVirtual

// bytes loads an argument that counts points, as bytes.
func bytes(name string) reg.Register {
	r := emit.Argument(name)
	asm.SHLQ(op.U8(5), r)
	return r
}

func broadcast(from op.Op) vector {
	y := asm.YMM()
	asm.VBROADCASTSD(from, y)
	return y
}

func broadcastArgument(name string) vector {
	address, err := asm.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return broadcast(address.Addr)
}

func load(from op.Mem) vector {
	y := asm.YMM()
	asm.VMOVUPD(from, y)
	return y
}

func indexed(base, offset reg.Register) op.Mem { return op.Mem{Base: base, Index: offset, Scale: 1} }

func product(a op.Op, b reg.Register) vector {
	y := asm.YMM()
	asm.VMULPD(a, b, y)
	return y
}

// factor returns (w, w, w, 1) for the weight of the point at an address.
func factor(point reg.Register, one vector) vector {
	w := broadcast(emit.At(point, 24))
	asm.VBLENDPD(op.U8(weightLane), one, w, w)
	return w
}

func homogeneous() {
	emit.Begin("homogeneousAVX2", "func(to, from *float64, count int)")
	to, from, count, one := emit.Argument("to"), emit.Argument("from"), emit.Argument("count"), emit.FloatYMM(1)
	asm.Label("point")
	asm.VMOVUPD(product(emit.At(from, 0), factor(from, one)), emit.At(to, 0))
	asm.ADDQ(op.U8(pointBytes), from)
	asm.ADDQ(op.U8(pointBytes), to)
	emit.Repeat("point", count)
	emit.Return()
}

func euclidean() {
	emit.Begin("euclideanAVX2", "func(points *float64, count int)")
	points, count, one := emit.Argument("points"), emit.Argument("count"), emit.FloatYMM(1)
	asm.Label("point")
	p := load(emit.At(points, 0))
	asm.VDIVPD(factor(points, one), p, p)
	asm.VMOVUPD(p, emit.At(points, 0))
	asm.ADDQ(op.U8(pointBytes), points)
	emit.Repeat("point", count)
	emit.Return()
}

func casteljau() {
	emit.Begin("casteljauAVX2", "func(lower, upper, from *float64, count, step, stride, degree int, near, far, nearWeight, farWeight float64)")
	lower, upper, from := emit.Argument("lower"), emit.Argument("upper"), emit.Argument("from")
	count, step, stride, degree := emit.Argument("count"), bytes("step"), bytes("stride"), emit.Argument("degree")
	near, far := broadcastArgument("near"), broadcastArgument("far")
	asm.VBLENDPD(op.U8(weightLane), broadcastArgument("nearWeight"), near, near)
	asm.VBLENDPD(op.U8(weightLane), broadcastArgument("farWeight"), far, far)
	mix := func(p, q vector) vector {
		mean := product(p, near)
		asm.VADDPD(product(q, far), mean, mean)
		return mean
	}
	nextLine := func(label string) {
		for _, r := range []reg.Register{lower, upper, from} {
			asm.ADDQ(step, r)
		}
		emit.Repeat(label, count)
		emit.Return()
	}
	// Up to this degree the triangle stays in registers.
	const unrolled = 6
	name := func(d int) string { return "degree" + string(rune('0'+d)) }
	for _, d := range []int{3, 2, 1, 4, 5, unrolled} {
		asm.CMPQ(degree, op.U8(d))
		asm.JE(op.LabelRef(name(d)))
	}

	asm.Label("line")
	source, level, out := emit.Copy(from), emit.Copy(degree), emit.Copy(lower)
	last := emit.Copy(degree)
	asm.IMULQ(stride, last)
	asm.VMOVUPD(load(indexed(from, last)), indexed(upper, last))
	asm.Label("level")
	previous, at, left := load(emit.At(source, 0)), emit.Constant(0), emit.Copy(level)
	asm.VMOVUPD(previous, emit.At(out, 0))
	asm.ADDQ(stride, out)
	asm.ADDQ(stride, source)
	asm.Label("mean")
	next := load(indexed(source, at))
	asm.VMOVUPD(mix(previous, next), indexed(upper, at))
	asm.VMOVAPD(next, previous)
	asm.ADDQ(stride, at)
	emit.Repeat("mean", left)
	asm.MOVQ(upper, source)
	emit.Repeat("level", level)
	asm.VMOVUPD(load(emit.At(upper, 0)), emit.At(out, 0))
	nextLine("line")

	for d := 1; d <= unrolled; d++ {
		asm.Label(name(d))
		row, at := make([]vector, d+1), emit.Constant(0)
		for i := range row {
			if i > 0 {
				asm.ADDQ(stride, at)
			}
			row[i] = load(indexed(from, at))
		}
		out := emit.Copy(lower)
		for ; ; row = row[:len(row)-1] {
			asm.VMOVUPD(row[0], emit.At(out, 0))
			asm.VMOVUPD(row[len(row)-1], indexed(upper, at))
			if len(row) == 1 {
				break
			}
			asm.ADDQ(stride, out)
			asm.SUBQ(stride, at)
			for i := range row[1:] {
				row[i] = mix(row[i], row[i+1])
			}
		}
		nextLine(name(d))
	}
}

func hull() {
	emit.Begin("hullAVX2", "func(corners *[8]float64, points *float64, count int)")
	points, count := emit.Argument("points"), emit.Argument("count")
	lo, hi := load(emit.At(points, 0)), load(emit.At(points, 0))
	asm.Label("point")
	p := load(emit.At(points, 0))
	asm.VMINPD(p, lo, lo)
	asm.VMAXPD(p, hi, hi)
	asm.ADDQ(op.U8(pointBytes), points)
	emit.Repeat("point", count)
	corners := emit.Argument("corners")
	asm.VMOVUPD(lo, emit.At(corners, 0))
	asm.VMOVUPD(hi, emit.At(corners, pointBytes))
	emit.Return()
}

// extremes collects the least and the largest of some heights along a direction, in the lowest lanes.
type extremes struct{ x, y, z, lo, hi reg.Register }

func newExtremes() extremes {
	return extremes{
		broadcastArgument("x").AsX(), broadcastArgument("y").AsX(), broadcastArgument("z").AsX(),
		emit.FloatYMM(math.Inf(1)).AsX(), emit.FloatYMM(math.Inf(-1)).AsX(),
	}
}

func scalar(instruction func(a, b, to op.Op), a, b op.Op) reg.Register {
	to := asm.XMM()
	instruction(b, a, to)
	return to
}

func add(a, b op.Op) reg.Register { return scalar(func(a, b, to op.Op) { asm.VADDSD(a, b, to) }, a, b) }
func sub(a, b op.Op) reg.Register { return scalar(func(a, b, to op.Op) { asm.VSUBSD(a, b, to) }, a, b) }
func mul(a, b op.Op) reg.Register { return scalar(func(a, b, to op.Op) { asm.VMULSD(a, b, to) }, a, b) }
func div(a, b op.Op) reg.Register { return scalar(func(a, b, to op.Op) { asm.VDIVSD(a, b, to) }, a, b) }

func (e extremes) height(point reg.Register) reg.Register {
	return add(add(mul(e.x, emit.At(point, 0)), mul(e.y, emit.At(point, 8))), mul(e.z, emit.At(point, 16)))
}

func (e extremes) include(lo, hi reg.Register) {
	asm.VMINSD(lo, e.lo, e.lo)
	asm.VMAXSD(hi, e.hi, e.hi)
}

func (e extremes) finish() {
	asm.VZEROUPPER()
	asm.Store(e.lo, asm.Return("lo"))
	asm.Store(e.hi, asm.Return("hi"))
	asm.RET()
}

func extent() {
	emit.Begin("extentAVX2", "func(points *float64, count int, x, y, z float64) (lo, hi float64)")
	points, count, e := emit.Argument("points"), emit.Argument("count"), newExtremes()
	asm.Label("point")
	h := e.height(points)
	e.include(h, h)
	asm.ADDQ(op.U8(pointBytes), points)
	emit.Repeat("point", count)
	e.finish()
}

// neighbours visits each point of some lines but the first, with its height and that of the one before.
func neighbours(height func(reg.Register) reg.Register, visit func(before, at, previous, next reg.Register)) {
	line, count, step, stride := emit.Argument("points"), emit.Argument("count"), bytes("step"), bytes("stride")
	asm.Label("line")
	at, left := emit.Copy(line), emit.Argument("degree")
	previous := height(at)
	asm.Label("point")
	before := emit.Copy(at)
	asm.ADDQ(stride, at)
	next := height(at)
	visit(before, at, previous, next)
	asm.VMOVAPD(next, previous)
	emit.Repeat("point", left)
	asm.ADDQ(step, line)
	emit.Repeat("line", count)
}

func steps() {
	emit.Begin("stepsAVX2", "func(points *float64, count, step, stride, degree int, x, y, z float64) (lo, hi float64)")
	e := newExtremes()
	neighbours(e.height, func(_, _, previous, next reg.Register) {
		difference := sub(next, previous)
		e.include(difference, difference)
	})
	e.finish()
}

func rationalSteps() {
	emit.Begin("rationalStepsAVX2", "func(points *float64, count, step, stride, degree int, x, y, z, centre, radius, slack float64) (lo, hi float64)")
	e, one, unsigned := newExtremes(), emit.FloatYMM(1).AsX(), emit.BroadcastYMM(emit.Constant(1<<63-1)).AsX()
	centre, radius, slack := broadcastArgument("centre").AsX(), broadcastArgument("radius").AsX(), broadcastArgument("slack").AsX()
	neighbours(func(at reg.Register) reg.Register { return sub(e.height(at), centre) }, func(before, at, previous, next reg.Register) {
		old, weight := asm.XMM(), asm.XMM()
		asm.VMOVSD(emit.At(before, 24), old)
		asm.VMOVSD(emit.At(at, 24), weight)
		ratio, inverse := div(weight, old), div(old, weight)
		excess := sub(ratio, one)
		asm.VANDPD(unsigned, excess, excess)
		term, swing := sub(mul(ratio, next), previous), add(mul(excess, radius), mul(add(ratio, one), slack))
		lo, hi := sub(term, swing), add(term, swing)
		asm.VMINSD(mul(lo, inverse), lo, lo)
		asm.VMAXSD(mul(hi, inverse), hi, hi)
		e.include(lo, hi)
	})
	e.finish()
}

func contract() {
	emit.Begin("contractAVX2", "func(sums *[24]float64, points, outer, inner *float64, rows, columns int)")
	points, outer, inner := emit.Argument("points"), emit.Argument("outer"), emit.Argument("inner")
	rows, columns, one := emit.Argument("rows"), emit.Argument("columns"), emit.FloatYMM(1)
	zeros := func(n int) (list []vector) {
		for range n {
			list = append(list, asm.YMM())
			asm.VXORPD(reg.Y0, reg.Y0, list[len(list)-1])
		}
		return list
	}
	sums := zeros(6)
	asm.Label("row")
	row, at, left := zeros(3), emit.Copy(inner), emit.Copy(columns)
	asm.Label("point")
	p := product(emit.At(points, 0), factor(points, one))
	for order, sum := range row {
		asm.VADDPD(product(p, broadcast(emit.At(at, 8*order))), sum, sum)
	}
	asm.ADDQ(op.U8(pointBytes), points)
	asm.ADDQ(op.U8(24), at)
	emit.Repeat("point", left)
	for k, orders := range [6][2]int{{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}} {
		asm.VADDPD(product(row[orders[1]], broadcast(emit.At(outer, 8*orders[0]))), sums[k], sums[k])
	}
	asm.ADDQ(op.U8(24), outer)
	emit.Repeat("row", rows)
	out := emit.Argument("sums")
	for k, sum := range sums {
		asm.VMOVUPD(sum, emit.At(out, k*pointBytes))
	}
	emit.Return()
}

func main() {
	asm.ConstraintExpr("!purego")
	homogeneous()
	euclidean()
	casteljau()
	hull()
	extent()
	steps()
	rationalSteps()
	contract()
	images()
	stepBox()
	rationalStepBox()
	asm.Generate()
}
