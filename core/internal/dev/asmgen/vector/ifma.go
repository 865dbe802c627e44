package main

import (
	"strings"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

func generateIFMA() {
	combineIFMA()
	dotIFMA()
	matVecIFMA()
	for _, s := range shapes {
		shapeIFMA(s)
	}
	addIFMA("add", "sets dst to x + y.", func(x, y, p reg.Register) {
		asm.VPADDQ(y, x, x)
		emit.SubtractIfAbove(x, p)
	})
	addIFMA("sub", "sets dst to x - y.", func(x, y, p reg.Register) {
		asm.VPSUBQ(y, x, x)
		asm.VPADDQ(p, x, y)
		asm.VPMINUQ(y, x, x)
	})
}

func combineIFMA() {
	function("combineIFMA", "func(dst *uint64, n int, c *uint64, terms int, src *uint64, stride int, limbs *[7]uint64)",
		"is combine for 1 to 64 sums.")
	dst, n := emit.Argument("dst"), emit.Argument("n")
	byWidth(n, 8, 8, func(vectors int) {
		masks := make([]reg.Register, vectors)
		masks[vectors-1] = maskFrom(op.U8(8*(vectors-1)), n)
		sums := make([]emit.Sum, vectors)
		for i := range sums {
			sums[i] = emit.Sum{Lo: loadZMM(emit.At(dst, 64*i), masks[i]), Hi: zeroZMM()}
		}
		overTerms(vectors, func(c, src reg.Register) {
			coefficient := emit.BroadcastZMM(emit.At(c, 0))
			for i, sum := range sums {
				sum.AddProduct(coefficient, loadZMM(emit.At(src, 64*i), masks[i]))
			}
		})
		m, weights := loadLimbWeights()
		for i, sum := range sums {
			storeZMM(m.reduce(sum, weights), emit.At(dst, 64*i), masks[i])
		}
	})
}

func dotIFMA() {
	function("dotIFMA", "func(a, b *uint64, n int) (lo, hi uint64)", "returns a dot product as lo + hi 2^52.")
	a, b, n, index := emit.Argument("a"), emit.Argument("b"), emit.Argument("n"), emit.Constant(0)
	sums := []emit.Sum{newSum(), newSum(), newSum(), newSum()}
	step := func(i int, mask reg.Register) {
		sums[i].AddProduct(loadZMM(emit.Element(a, index).Offset(64*i), mask), loadZMM(emit.Element(b, index).Offset(64*i), mask))
	}
	loop("unrolled", index, n, 8*len(sums), func() {
		for i := range sums {
			step(i, nil)
		}
	})
	overLanes(index, n, func(mask reg.Register) { step(0, mask) })
	for _, sum := range sums[1:] {
		asm.VPADDQ(sum.Lo, sums[0].Lo, sums[0].Lo)
		asm.VPADDQ(sum.Hi, sums[0].Hi, sums[0].Hi)
	}
	both := foldLanes(sums[0].Lo, sums[0].Hi)
	both = foldQuarters(both, both)
	storeLanePair(foldQuarters(both, both).(reg.VecVirtual).AsX())
	emit.Return()
}

// storeLanePair returns the two lanes of x as the results lo and hi.
func storeLanePair(x reg.Register) {
	for lane, name := range []string{"lo", "hi"} {
		r := asm.GP64()
		asm.VPEXTRQ(op.U8(lane), x, r)
		asm.Store(r, asm.Return(name))
	}
}

// foldLanes adds neighbouring lanes, and interleaves the sums from a with those from b.
func foldLanes(a, b reg.Register) reg.Register {
	even, odd := asm.ZMM(), asm.ZMM()
	asm.VPUNPCKLQDQ(b, a, even)
	asm.VPUNPCKHQDQ(b, a, odd)
	asm.VPADDQ(odd, even, even)
	return even
}

// foldQuarters adds neighbouring 128-bit quarters, and puts the sums from a before those from b.
func foldQuarters(a, b reg.Register) reg.Register {
	even, odd := asm.ZMM(), asm.ZMM()
	asm.VSHUFI64X2(op.U8(0b10_00_10_00), b, a, even)
	asm.VSHUFI64X2(op.U8(0b11_01_11_01), b, a, odd)
	asm.VPADDQ(odd, even, even)
	return even
}

// totals returns the sum of the lanes of v[i] in lane i.
func totals(v [8]reg.Register) reg.Register {
	return foldQuarters(
		foldQuarters(foldLanes(v[0], v[1]), foldLanes(v[2], v[3])),
		foldQuarters(foldLanes(v[4], v[5]), foldLanes(v[6], v[7])))
}

func matVecIFMA() {
	function("matVecIFMA", "func(dst, matrix *uint64, stride int, x *uint64, n int, limbs *[7]uint64)",
		"adds to dst the dot products of x with 8 rows.")
	stride, x, n, index := emit.Argument("stride"), emit.Argument("x"), emit.Argument("n"), emit.Constant(0)
	var rows, lo, hi [8]reg.Register
	for i := range rows {
		lo[i], hi[i] = zeroZMM(), zeroZMM()
		if i == 0 {
			rows[i] = emit.Argument("matrix")
		} else {
			rows[i] = emit.Address(emit.Element(rows[i-1], stride))
		}
	}
	overLanes(index, n, func(mask reg.Register) {
		column := loadZMM(emit.Element(x, index), mask)
		for i, row := range rows {
			emit.Sum{Lo: lo[i], Hi: hi[i]}.AddProduct(column, loadZMM(emit.Element(row, index), mask))
		}
	})
	sum, dst := emit.Sum{Lo: totals(lo), Hi: totals(hi)}, emit.Argument("dst")
	asm.VPADDQ(emit.At(dst, 0), sum.Lo, sum.Lo)
	m, weights := loadLimbWeights()
	storeZMM(m.reduce(sum, weights), emit.At(dst, 0), nil)
	emit.Return()
}

func shapeIFMA(s shape) {
	function(s.name+"IFMA", "func(dst, "+strings.Join(s.operands(), ", ")+" *uint64, n int, c *[2]uint64, p uint64)",
		s.doc+" c lists residues with their 52-bit Shoup quotients.")
	dst, n, index := emit.Argument("dst"), emit.Argument("n"), emit.Constant(0)
	m, multipliers := newModulus(emit.Argument("p")), loadMultipliers(emit.Argument("c"), s.terms)
	var sources []reg.Register
	for _, name := range s.operands() {
		sources = append(sources, emit.Argument(name))
	}
	overLanes(index, n, func(mask reg.Register) {
		var x []reg.Register
		for _, source := range sources {
			x = append(x, loadZMM(emit.Element(source, index), mask))
		}
		var sum reg.Register
		if s.accumulates {
			sum = loadZMM(emit.Element(dst, index), mask)
		} else {
			sum = zeroZMM()
		}
		m.addMultiples(sum, multipliers, x...) // each term is below 1.25 p
		if s.terms > 1 || s.accumulates {
			emit.SubtractIfAbove(sum, m.twice)
		}
		emit.SubtractIfAbove(sum, m.p)
		storeZMM(sum, emit.Element(dst, index), mask)
	})
	emit.Return()
}

func addIFMA(name, doc string, operation func(x, y, p reg.Register)) {
	function(name+"IFMA", "func(dst, x, y *uint64, n int, p uint64)", doc)
	dst, x, y, n, index := emit.Argument("dst"), emit.Argument("x"), emit.Argument("y"), emit.Argument("n"), emit.Constant(0)
	p := emit.BroadcastZMM(emit.Argument("p"))
	overLanes(index, n, func(mask reg.Register) {
		result := loadZMM(emit.Element(x, index), mask)
		operation(result, loadZMM(emit.Element(y, index), mask), p)
		storeZMM(result, emit.Element(dst, index), mask)
	})
	emit.Return()
}
