package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// above uses up size.
func (k *kernel) above(x, size reg.Register) reg.Register {
	asm.VFMADD213PD(k.tiny, k.slack, size)
	return k.add(x, size)
}

func (k *kernel) up(x reg.Register) reg.Register { return k.above(x, k.abs(x)) }

func (k *kernel) linear() {
	p, q := k.broadcast(emit.At(k.op, fieldP)), k.broadcast(emit.At(k.op, fieldQ))
	end := func(a, b op.Mem) reg.Register {
		s, t := k.mul(p, a), k.mul(q, b)
		return k.above(k.add(s, t), k.add(k.abs(s), k.abs(t)))
	}
	k.narrowing(func(_, a, b slot) (hi, negLo reg.Register) { return end(a.hi, b.hi), end(a.negLo, b.negLo) })()
}

func (k *kernel) product(_, a, b slot) (hi, negLo reg.Register) {
	times := func(x, y op.Mem) reg.Register {
		z := k.mul(k.load(x), y)
		return k.choose(k.isNumber(z), z, k.zero)
	}
	p, q, r, s := times(a.hi, b.hi), times(a.negLo, b.negLo), times(a.negLo, b.hi), times(a.hi, b.negLo)
	end := func(p, q, r, s reg.Register) reg.Register {
		return k.up(k.greater(k.greater(p, q), k.minus(k.lesser(r, s))))
	}
	return end(p, q, r, s), end(r, s, p, q)
}

func (k *kernel) quotient(old, a, b slot) (hi, negLo reg.Register) {
	xHi, xNegLo := k.byPositive(old, a, b, k.less(k.zero, b.hi))
	// It is positive if b has a negative part, or no positive one.
	isNegative := k.choose(k.less(k.zero, b.hi), b.negLo, k.tiny)
	yHi, yNegLo := k.byPositive(old, a.neg(), b.neg(), k.less(k.zero, isNegative))
	return k.greater(xHi, yHi), k.greater(xNegLo, yNegLo)
}

func (k *kernel) byPositive(old, a, b slot, hasPart reg.Register) (hi, negLo reg.Register) {
	least, most := k.greater(k.minus(b.negLo), k.zero), k.greater(k.load(b.hi), k.zero)
	end := func(from, old op.Mem) reg.Register {
		x := k.load(from)
		return k.lesser(k.up(k.div(x, k.choose(k.less(x, k.zero), most, least))), old)
	}
	hi, negLo = end(a.hi, old.hi), end(a.negLo, old.negLo)
	nothing := k.constant(lowest)
	isEmpty := k.less(k.choose(hasPart, k.add(hi, negLo), nothing), k.zero)
	return k.choose(isEmpty, nothing, hi), k.choose(isEmpty, nothing, negLo)
}

func (k *kernel) square(_, a, _ slot) (hi, negLo reg.Register) {
	x := k.load(a.hi)
	most, least := k.greater(x, a.negLo), k.lesser(k.lesser(x, a.negLo), k.zero)
	return k.up(k.mul(most, most)), k.lesser(k.up(k.minus(k.mul(least, least))), k.zero)
}

func (k *kernel) squareRoot(old, a, _ slot) (hi, negLo reg.Register) {
	outer := k.up(k.sqrt(k.greater(k.load(a.hi), k.zero)))
	negInner := k.up(k.minus(k.sqrt(k.greater(k.minus(a.negLo), k.zero))))
	end := func(old op.Mem) reg.Register { return k.choose(k.less(k.add(negInner, old), k.zero), negInner, outer) }
	return end(old.hi), end(old.negLo)
}

func (k *kernel) cube(_, a, _ slot) (hi, negLo reg.Register) {
	end := func(from op.Mem) reg.Register {
		x := k.load(from)
		return k.up(k.mul(k.mul(x, x), x))
	}
	return end(a.hi), end(a.negLo)
}

func (k *kernel) cubeRoot(_, a, _ slot) (hi, negLo reg.Register) {
	end := func(from op.Mem) reg.Register {
		x := k.load(from)
		t := k.greater(k.abs(x), k.tiny)
		y := k.binary(asm.VPSRLQ, t, op.U8(32))
		y = k.binary(asm.VPADDQ, k.binary(asm.VPMULUDQ, y, k.constant(third)), k.constant(cubeRootBias))
		y = k.up(k.mul(k.add(k.add(y, y), k.div(t, k.mul(y, y))), k.constant(oneThird)))
		return k.choose(k.less(x, k.zero), k.up(k.sub(k.constant(rootOfTiny), k.div(t, k.mul(y, y)))), y)
	}
	return end(a.hi), end(a.negLo)
}
