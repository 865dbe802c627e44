package main

import (
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func generateIFMA() {
	combineIFMA()
	dotIFMA()
	matVecIFMA()
	for _, s := range shapes {
		shapeIFMA(s)
	}
	addIFMA("add", "sets dst to x + y.", func(x, y, p reg.Register) {
		build.VPADDQ(y, x, x)
		subtractIfAbove(x, p)
	})
	addIFMA("sub", "sets dst to x - y.", func(x, y, p reg.Register) {
		build.VPSUBQ(y, x, x)
		build.VPADDQ(p, x, y)
		build.VPMINUQ(y, x, x)
	})
}

func combineIFMA() {
	function("combineIFMA", "func(dst *uint64, n int, c *uint64, terms int, src *uint64, stride int, limbs *[7]uint64)",
		"is combine for 1 to 64 sums.")
	dst, n := param("dst"), param("n")
	byWidth(n, 8, 8, func(vectors int) {
		masks := make([]reg.Register, vectors)
		masks[vectors-1] = maskFrom(operand.U8(8*(vectors-1)), n)
		sums := make([]lazy, vectors)
		for i := range sums {
			sums[i] = lazy{loadZMM(at(dst, 64*i), masks[i]), zeroZMM()}
		}
		overTerms(vectors, func(c, src reg.Register) {
			coefficient := broadcastZMM(at(c, 0))
			for i, sum := range sums {
				sum.addProduct(coefficient, loadZMM(at(src, 64*i), masks[i]))
			}
		})
		m, weights := loadLimbWeights()
		for i, sum := range sums {
			storeZMM(m.reduce(sum, weights), at(dst, 64*i), masks[i])
		}
	})
}

func dotIFMA() {
	function("dotIFMA", "func(a, b *uint64, n int) (lo, hi uint64)", "returns a dot product as lo + hi 2^52.")
	a, b, n, index := param("a"), param("b"), param("n"), constant(0)
	sums := []lazy{newLazy(), newLazy(), newLazy(), newLazy()}
	step := func(i int, mask reg.Register) {
		sums[i].addProduct(loadZMM(element(a, index).Offset(64*i), mask), loadZMM(element(b, index).Offset(64*i), mask))
	}
	loop("unrolled", index, n, 8*len(sums), func() {
		for i := range sums {
			step(i, nil)
		}
	})
	overLanes(index, n, func(mask reg.Register) { step(0, mask) })
	for _, sum := range sums[1:] {
		build.VPADDQ(sum.lo, sums[0].lo, sums[0].lo)
		build.VPADDQ(sum.hi, sums[0].hi, sums[0].hi)
	}
	both := foldLanes(sums[0].lo, sums[0].hi)
	both = foldQuarters(both, both)
	storeLanePair(foldQuarters(both, both).(reg.VecVirtual).AsX())
	finish()
}

// storeLanePair returns the two lanes of x as the results lo and hi.
func storeLanePair(x reg.Register) {
	for lane, name := range []string{"lo", "hi"} {
		r := build.GP64()
		build.VPEXTRQ(operand.U8(lane), x, r)
		build.Store(r, build.Return(name))
	}
}

// foldLanes adds neighbouring lanes, and interleaves the sums from a with those from b.
func foldLanes(a, b reg.Register) reg.Register {
	even, odd := build.ZMM(), build.ZMM()
	build.VPUNPCKLQDQ(b, a, even)
	build.VPUNPCKHQDQ(b, a, odd)
	build.VPADDQ(odd, even, even)
	return even
}

// foldQuarters adds neighbouring 128-bit quarters, and puts the sums from a before those from b.
func foldQuarters(a, b reg.Register) reg.Register {
	even, odd := build.ZMM(), build.ZMM()
	build.VSHUFI64X2(operand.U8(0b10_00_10_00), b, a, even)
	build.VSHUFI64X2(operand.U8(0b11_01_11_01), b, a, odd)
	build.VPADDQ(odd, even, even)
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
	stride, x, n, index := param("stride"), param("x"), param("n"), constant(0)
	var rows, lo, hi [8]reg.Register
	for i := range rows {
		lo[i], hi[i] = zeroZMM(), zeroZMM()
		if i == 0 {
			rows[i] = param("matrix")
		} else {
			rows[i] = build.GP64()
			build.LEAQ(element(rows[i-1], stride), rows[i])
		}
	}
	overLanes(index, n, func(mask reg.Register) {
		column := loadZMM(element(x, index), mask)
		for i, row := range rows {
			lazy{lo[i], hi[i]}.addProduct(column, loadZMM(element(row, index), mask))
		}
	})
	sum, dst := lazy{totals(lo), totals(hi)}, param("dst")
	build.VPADDQ(at(dst, 0), sum.lo, sum.lo)
	m, weights := loadLimbWeights()
	storeZMM(m.reduce(sum, weights), at(dst, 0), nil)
	finish()
}

func shapeIFMA(s shape) {
	function(s.name+"IFMA", "func(dst, "+strings.Join(s.operands(), ", ")+" *uint64, n int, c *[2]uint64, p uint64)",
		s.doc+" c lists residues with their 52-bit Shoup quotients.")
	dst, n, index := param("dst"), param("n"), constant(0)
	m, multipliers := newModulus(param("p")), loadMultipliers(param("c"), s.terms)
	var sources []reg.Register
	for _, name := range s.operands() {
		sources = append(sources, param(name))
	}
	overLanes(index, n, func(mask reg.Register) {
		var x []reg.Register
		for _, source := range sources {
			x = append(x, loadZMM(element(source, index), mask))
		}
		var sum reg.Register
		if s.accumulates {
			sum = loadZMM(element(dst, index), mask)
		} else {
			sum = zeroZMM()
		}
		m.addMultiples(sum, multipliers, x...) // each term is below 1.25 p
		if s.terms > 1 || s.accumulates {
			subtractIfAbove(sum, m.twice)
		}
		subtractIfAbove(sum, m.p)
		storeZMM(sum, element(dst, index), mask)
	})
	finish()
}

func addIFMA(name, doc string, operation func(x, y, p reg.Register)) {
	function(name+"IFMA", "func(dst, x, y *uint64, n int, p uint64)", doc)
	dst, x, y, n, index := param("dst"), param("x"), param("y"), param("n"), constant(0)
	p := broadcastZMM(param("p"))
	overLanes(index, n, func(mask reg.Register) {
		result := loadZMM(element(x, index), mask)
		operation(result, loadZMM(element(y, index), mask), p)
		storeZMM(result, element(dst, index), mask)
	})
	finish()
}
