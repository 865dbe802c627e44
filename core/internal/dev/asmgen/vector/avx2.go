package main

import (
	"math"
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The AVX2 kernels take whole vectors only. They multiply with FMA, and every
// bound below holds in any rounding mode.
func generateAVX2() {
	combineAVX2()
	dotAVX2()
	for _, s := range shapes {
		shapeAVX2(s)
	}
	addAVX2("add", "sets dst to x + y.", func(x, y, p reg.Register) {
		build.VPADDQ(y, x, x)
		build.VPSUBQ(p, x, x)
	})
	addAVX2("sub", "sets dst to x - y.", func(x, y, _ reg.Register) { build.VPSUBQ(y, x, x) })
}

func broadcastYMM(r reg.Register) reg.Register {
	y := build.YMM()
	build.VMOVQ(r, y.AsX())
	build.VPBROADCASTQ(y.AsX(), y)
	return y
}

func floatYMM(x float64) reg.Register { return broadcastYMM(constant(math.Float64bits(x))) }

// bias has a unit in the last place of 1, so adding it converts between
// integers and floats, for magnitudes below 2^51.
const bias = 0x1.8p52

func toFloat(source operand.Op, biases reg.Register) reg.Register {
	y := build.YMM()
	build.VPADDQ(source, biases, y)
	build.VSUBPD(biases, y, y)
	return y
}

func addIfNegative(x, p reg.Register) {
	raised := build.YMM()
	build.VPADDQ(p, x, raised)
	build.VBLENDVPD(x, raised, x, x)
}

// splitter cuts a product ab < 2^100 into h 2^50 + l with |l| < 2^50. The float
// nearest to ab + 2^102 on either side has h in its low bits, and then
// ab - h 2^50 + bias is exact. Their bit patterns are summed as integers.
type splitter struct{ bias, high, both reg.Register }

const high = 0x1p102

func newSplitter() splitter { return splitter{floatYMM(bias), floatYMM(high), floatYMM(high + bias)} }

// start returns sums that cancel the constant bits of so many terms in each lane.
func (splitter) start(terms reg.Register) lazy {
	offset := func(x float64) reg.Register {
		r := constant(-math.Float64bits(x))
		build.IMULQ(terms, r)
		return broadcastYMM(r)
	}
	return lazy{offset(bias), offset(high)}
}

func (s splitter) addProduct(sum lazy, a, b reg.Register) {
	t := build.YMM()
	build.VMOVAPD(s.high, t)
	build.VFMADD231PD(a, b, t)
	build.VPADDQ(t, sum.hi, sum.hi)
	build.VSUBPD(t, s.both, t)
	build.VFMADD231PD(a, b, t)
	build.VPADDQ(t, sum.lo, sum.lo)
}

func combineAVX2() {
	function("combineAVX2", "func(sums *[2][16]uint64, n int, c *uint64, terms int, src *uint64, stride int)",
		"gives 4, 8, 12 or 16 sums of combine, as a signed sums[0] plus sums[1] 2^50.")
	out, n, s := param("sums"), param("n"), newSplitter()
	byWidth(n, 4, 4, func(vectors int) {
		sums := make([]lazy, vectors)
		for i := range sums {
			sums[i] = s.start(param("terms"))
		}
		overTerms(vectors, func(c, src reg.Register) {
			word := build.YMM()
			build.VPBROADCASTQ(at(c, 0), word)
			coefficient := toFloat(word, s.bias)
			for i, sum := range sums {
				s.addProduct(sum, coefficient, toFloat(at(src, 32*i), s.bias))
			}
		})
		for i, sum := range sums {
			build.VMOVDQU(sum.lo, at(out, 32*i))
			build.VMOVDQU(sum.hi, at(out, 128+32*i))
		}
	})
}

func dotAVX2() {
	function("dotAVX2", "func(a, b *uint64, n int) (lo, hi uint64)", "returns a dot product as a signed lo plus hi 2^50.")
	a, b, n, index, s := param("a"), param("b"), param("n"), constant(0), newSplitter()
	terms := param("n")
	build.SHRQ(operand.U8(2), terms)
	sum := s.start(terms)
	loop("whole", index, n, 4, func() {
		s.addProduct(sum, toFloat(element(a, index), s.bias), toFloat(element(b, index), s.bias))
	})
	even, odd := build.YMM(), build.YMM()
	build.VPUNPCKLQDQ(sum.hi, sum.lo, even)
	build.VPUNPCKHQDQ(sum.hi, sum.lo, odd)
	build.VPADDQ(odd, even, even)
	build.VEXTRACTI128(operand.U8(1), even, odd.AsX())
	build.VPADDQ(odd.AsX(), even.AsX(), even.AsX())
	storeLanePair(even.AsX())
	finish()
}

// nearest returns x y rounded to an integer, by an explicit mode.
func nearest(x, y reg.Register) reg.Register {
	q := build.YMM()
	build.VMULPD(x, y, q)
	build.VROUNDPD(operand.U8(8), q, q)
	return q
}

// shapeAVX2 takes q from x (c/p). Two roundings of relative size 2^-52 move
// that by less than 1/2, so xc - qp lies in (-p, p), and FMA gives it exactly.
func shapeAVX2(s shape) {
	function(s.name+"AVX2", "func(dst, "+strings.Join(s.operands(), ", ")+" *uint64, n int, c *uint64, p uint64)", s.doc)
	dst, n, c, index := param("dst"), param("n"), param("c"), constant(0)
	biases, p := floatYMM(bias), broadcastYMM(param("p"))
	modulus, inverse := toFloat(p, biases), floatYMM(1)
	build.VDIVPD(modulus, inverse, inverse)
	var sources []reg.Register
	var multipliers []multiplier
	for i, name := range s.operands() {
		word, ratio := build.YMM(), build.YMM()
		build.VPBROADCASTQ(at(c, 8*i), word)
		value := toFloat(word, biases)
		build.VDIVPD(modulus, value, ratio)
		sources, multipliers = append(sources, param(name)), append(multipliers, multiplier{value, ratio})
	}
	loop("whole", index, n, 4, func() {
		var sum reg.Register
		if s.accumulates {
			sum = toFloat(element(dst, index), biases)
		}
		for i, by := range multipliers {
			x, product := toFloat(element(sources[i], index), biases), build.YMM()
			q := nearest(x, by.quotient)
			build.VMULPD(x, by.value, product)
			build.VFMSUB213PD(product, by.value, x)
			build.VFNMADD231PD(q, modulus, product)
			build.VADDPD(x, product, product)
			if sum != nil {
				build.VADDPD(sum, product, product)
			}
			sum = product
		}
		if s.terms > 1 || s.accumulates {
			build.VFNMADD231PD(nearest(sum, inverse), modulus, sum)
		}
		build.VADDPD(biases, sum, sum)
		build.VPSUBQ(biases, sum, sum)
		addIfNegative(sum, p)
		build.VMOVDQU(sum, element(dst, index))
	})
	finish()
}

// addAVX2 takes an operation that leaves x in [-p, p).
func addAVX2(name, doc string, operation func(x, y, p reg.Register)) {
	function(name+"AVX2", "func(dst, x, y *uint64, n int, p uint64)", doc)
	dst, x, y, n, index := param("dst"), param("x"), param("y"), param("n"), constant(0)
	p := broadcastYMM(param("p"))
	loop("whole", index, n, 4, func() {
		result, other := build.YMM(), build.YMM()
		build.VMOVDQU(element(x, index), result)
		build.VMOVDQU(element(y, index), other)
		operation(result, other, p)
		addIfNegative(result, p)
		build.VMOVDQU(result, element(dst, index))
	})
	finish()
}
