package main

import (
	"math"
	"strings"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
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
		asm.VPADDQ(y, x, x)
		asm.VPSUBQ(p, x, x)
	})
	addAVX2("sub", "sets dst to x - y.", func(x, y, _ reg.Register) { asm.VPSUBQ(y, x, x) })
}

func broadcastYMM(r reg.Register) reg.Register {
	y := asm.YMM()
	asm.VMOVQ(r, y.AsX())
	asm.VPBROADCASTQ(y.AsX(), y)
	return y
}

func floatYMM(x float64) reg.Register { return broadcastYMM(emit.Constant(math.Float64bits(x))) }

// bias has a unit in the last place of 1, so adding it converts between
// integers and floats, for magnitudes below 2^51.
const bias = 0x1.8p52

func toFloat(source op.Op, biases reg.Register) reg.Register {
	y := asm.YMM()
	asm.VPADDQ(source, biases, y)
	asm.VSUBPD(biases, y, y)
	return y
}

func addIfNegative(x, p reg.Register) {
	raised := asm.YMM()
	asm.VPADDQ(p, x, raised)
	asm.VBLENDVPD(x, raised, x, x)
}

// splitter cuts a product ab < 2^100 into h 2^50 + l with |l| < 2^50. The float
// nearest to ab + 2^102 on either side has h in its low bits, and then
// ab - h 2^50 + bias is exact. Their bit patterns are summed as integers.
type splitter struct{ bias, high, both reg.Register }

const high = 0x1p102

func newSplitter() splitter { return splitter{floatYMM(bias), floatYMM(high), floatYMM(high + bias)} }

// start returns sums that cancel the constant bits of so many terms in each lane. Their Hi counts in units of 2^50.
func (splitter) start(terms reg.Register) emit.Sum {
	offset := func(x float64) reg.Register {
		r := emit.Constant(-math.Float64bits(x))
		asm.IMULQ(terms, r)
		return broadcastYMM(r)
	}
	return emit.Sum{Lo: offset(bias), Hi: offset(high)}
}

func (s splitter) addProduct(sum emit.Sum, a, b reg.Register) {
	t := asm.YMM()
	asm.VMOVAPD(s.high, t)
	asm.VFMADD231PD(a, b, t)
	asm.VPADDQ(t, sum.Hi, sum.Hi)
	asm.VSUBPD(t, s.both, t)
	asm.VFMADD231PD(a, b, t)
	asm.VPADDQ(t, sum.Lo, sum.Lo)
}

func combineAVX2() {
	function("combineAVX2", "func(sums *[2][16]uint64, n int, c *uint64, terms int, src *uint64, stride int)",
		"gives 4, 8, 12 or 16 sums of combine, as a signed sums[0] plus sums[1] 2^50.")
	out, n, s := emit.Argument("sums"), emit.Argument("n"), newSplitter()
	byWidth(n, 4, 4, func(vectors int) {
		sums := make([]emit.Sum, vectors)
		for i := range sums {
			sums[i] = s.start(emit.Argument("terms"))
		}
		overTerms(vectors, func(c, src reg.Register) {
			word := asm.YMM()
			asm.VPBROADCASTQ(emit.At(c, 0), word)
			coefficient := toFloat(word, s.bias)
			for i, sum := range sums {
				s.addProduct(sum, coefficient, toFloat(emit.At(src, 32*i), s.bias))
			}
		})
		for i, sum := range sums {
			asm.VMOVDQU(sum.Lo, emit.At(out, 32*i))
			asm.VMOVDQU(sum.Hi, emit.At(out, 128+32*i))
		}
	})
}

func dotAVX2() {
	function("dotAVX2", "func(a, b *uint64, n int) (lo, hi uint64)", "returns a dot product as a signed lo plus hi 2^50.")
	a, b, n, index, s := emit.Argument("a"), emit.Argument("b"), emit.Argument("n"), emit.Constant(0), newSplitter()
	terms := emit.Argument("n")
	asm.SHRQ(op.U8(2), terms)
	sum := s.start(terms)
	loop("whole", index, n, 4, func() {
		s.addProduct(sum, toFloat(emit.Element(a, index), s.bias), toFloat(emit.Element(b, index), s.bias))
	})
	even, odd := asm.YMM(), asm.YMM()
	asm.VPUNPCKLQDQ(sum.Hi, sum.Lo, even)
	asm.VPUNPCKHQDQ(sum.Hi, sum.Lo, odd)
	asm.VPADDQ(odd, even, even)
	asm.VEXTRACTI128(op.U8(1), even, odd.AsX())
	asm.VPADDQ(odd.AsX(), even.AsX(), even.AsX())
	storeLanePair(even.AsX())
	emit.Return()
}

// nearest returns x y rounded to an integer, by an explicit mode.
func nearest(x, y reg.Register) reg.Register {
	q := asm.YMM()
	asm.VMULPD(x, y, q)
	asm.VROUNDPD(op.U8(8), q, q)
	return q
}

// shapeAVX2 takes q from x (c/p). Two roundings of relative size 2^-52 move
// that by less than 1/2, so xc - qp lies in (-p, p), and FMA gives it exactly.
func shapeAVX2(s shape) {
	function(s.name+"AVX2", "func(dst, "+strings.Join(s.operands(), ", ")+" *uint64, n int, c *uint64, p uint64)", s.doc)
	dst, n, c, index := emit.Argument("dst"), emit.Argument("n"), emit.Argument("c"), emit.Constant(0)
	biases, p := floatYMM(bias), broadcastYMM(emit.Argument("p"))
	modulus, inverse := toFloat(p, biases), floatYMM(1)
	asm.VDIVPD(modulus, inverse, inverse)
	var sources []reg.Register
	var multipliers []multiplier
	for i, name := range s.operands() {
		word, ratio := asm.YMM(), asm.YMM()
		asm.VPBROADCASTQ(emit.At(c, 8*i), word)
		value := toFloat(word, biases)
		asm.VDIVPD(modulus, value, ratio)
		sources, multipliers = append(sources, emit.Argument(name)), append(multipliers, multiplier{value, ratio})
	}
	loop("whole", index, n, 4, func() {
		var sum reg.Register
		if s.accumulates {
			sum = toFloat(emit.Element(dst, index), biases)
		}
		for i, by := range multipliers {
			x, product := toFloat(emit.Element(sources[i], index), biases), asm.YMM()
			q := nearest(x, by.quotient)
			asm.VMULPD(x, by.value, product)
			asm.VFMSUB213PD(product, by.value, x)
			asm.VFNMADD231PD(q, modulus, product)
			asm.VADDPD(x, product, product)
			if sum != nil {
				asm.VADDPD(sum, product, product)
			}
			sum = product
		}
		if s.terms > 1 || s.accumulates {
			asm.VFNMADD231PD(nearest(sum, inverse), modulus, sum)
		}
		asm.VADDPD(biases, sum, sum)
		asm.VPSUBQ(biases, sum, sum)
		addIfNegative(sum, p)
		asm.VMOVDQU(sum, emit.Element(dst, index))
	})
	emit.Return()
}

// addAVX2 takes an operation that leaves x in [-p, p).
func addAVX2(name, doc string, operation func(x, y, p reg.Register)) {
	function(name+"AVX2", "func(dst, x, y *uint64, n int, p uint64)", doc)
	dst, x, y, n, index := emit.Argument("dst"), emit.Argument("x"), emit.Argument("y"), emit.Argument("n"), emit.Constant(0)
	p := broadcastYMM(emit.Argument("p"))
	loop("whole", index, n, 4, func() {
		result, other := asm.YMM(), asm.YMM()
		asm.VMOVDQU(emit.Element(x, index), result)
		asm.VMOVDQU(emit.Element(y, index), other)
		operation(result, other, p)
		addIfNegative(result, p)
		asm.VMOVDQU(result, emit.Element(dst, index))
	})
	emit.Return()
}
