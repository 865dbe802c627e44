package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

func generateTransforms() {
	forward := direction{"forward", modulus.forwardButterfly}
	inverse := direction{"inverse", modulus.inverseButterfly}
	forward.level()
	inverse.level()
	zip := permutation("zip", func(i int) int { return i/2 + i%2*8 })
	forward.leaves(zip, []int{1, 2, 4, 8}, true)
	unzip := permutation("unzip", func(i int) int { return i%8*2 + i/8 })
	inverse.leaves(unzip, []int{8, 4, 2, 1}, false)
	pointwise()
}

type direction struct {
	name      string
	butterfly func(m modulus, x, y reg.Register, w multiplier) (reg.Register, reg.Register)
}

// forwardButterfly returns x + wy and x - wy. Values stay below 4p (Harvey).
func (m modulus) forwardButterfly(x, y reg.Register, w multiplier) (reg.Register, reg.Register) {
	product, difference := zeroZMM(), asm.ZMM()
	emit.SubtractIfAbove(x, m.twice)
	m.addMultiples(product, []multiplier{w}, y)
	asm.VPADDQ(m.twice, x, difference)
	asm.VPADDQ(product, x, x)
	asm.VPSUBQ(product, difference, difference)
	return x, difference
}

// inverseButterfly returns x + y and w (x - y). Values stay below 2p.
func (m modulus) inverseButterfly(x, y reg.Register, w multiplier) (reg.Register, reg.Register) {
	product, difference := zeroZMM(), asm.ZMM()
	asm.VPADDQ(m.twice, x, difference)
	asm.VPSUBQ(y, difference, difference)
	asm.VPADDQ(y, x, x)
	emit.SubtractIfAbove(x, m.twice)
	m.addMultiples(product, []multiplier{w}, difference)
	return x, product
}

func (d direction) level() {
	function(d.name+"LevelIFMA", "func(x *uint64, blocks, half int, values, quotients *uint64, p uint64)",
		"joins the halves of each block by butterflies. half is a multiple of 16.")
	low, blocks, half := emit.Argument("x"), emit.Argument("blocks"), emit.Argument("half")
	values, quotients := emit.Argument("values"), emit.Argument("quotients")
	m, block, high := newModulus(emit.Argument("p")), emit.Constant(0), asm.GP64()
	loop("block", block, blocks, 1, func() {
		w := multiplier{emit.BroadcastZMM(emit.Element(values, block)), emit.BroadcastZMM(emit.Element(quotients, block))}
		asm.LEAQ(emit.Element(low, half), high)
		index := emit.Constant(0)
		loop("pair", index, half, 16, func() {
			for _, offset := range []int{0, 64} {
				first, second := emit.Element(low, index).Offset(offset), emit.Element(high, index).Offset(offset)
				x, y := d.butterfly(m, emit.LoadZMM(first), emit.LoadZMM(second), w)
				storeZMM(x, first, nil)
				storeZMM(y, second, nil)
			}
		})
		asm.LEAQ(emit.Element(high, half), low)
	})
	emit.Return()
}

func permutation(name string, source func(int) int) op.Mem {
	table := asm.GLOBL(name, asm.RODATA|asm.NOPTR)
	for i := range 16 {
		asm.DATA(8*i, op.U64(source(i)))
	}
	return table
}

// repeatZMM fills a vector with copies of 1, 2, 4 or 8 words.
func repeatZMM(source op.Mem, words int) reg.Register {
	z := asm.ZMM()
	switch words {
	case 1:
		asm.VPBROADCASTQ(source, z)
	case 2:
		asm.VBROADCASTI32X4(source, z)
	case 4:
		asm.VBROADCASTI64X4(source, z)
	default:
		asm.VMOVDQU64(source, z)
	}
	return z
}

// leaves emits the four levels within 16 words. A perfect shuffle between levels
// rotates the bits of the index, so that partners lie in the same lane and the
// twiddles repeat along the vector. Groups of 16 go in step to hide the latency.
func (d direction) leaves(shuffle op.Mem, twiddles []int, reduces bool) {
	const groups = 4
	function(d.name+"LeavesIFMA", "func(x *uint64, n int, values, quotients *uint64, p uint64)",
		"does the four levels within each 16 words, and leaves values below 2p. n is a multiple of 64.")
	data, n, values, quotients, index := emit.Argument("x"), emit.Argument("n"), emit.Argument("values"), emit.Argument("quotients"), emit.Constant(0)
	m, lower, upper := newModulus(emit.Argument("p")), emit.LoadZMM(shuffle), emit.LoadZMM(shuffle.Offset(64))
	loop("groups", index, n, 16*groups, func() {
		group := emit.Copy(index)
		asm.SHRQ(op.U8(1), group) // 8 bytes of twiddle for 16 words
		var v [2 * groups]reg.Register
		for i := range v {
			v[i] = emit.LoadZMM(emit.Element(data, index).Offset(64 * i))
		}
		for level, count := range twiddles {
			for g := range groups {
				x, y := v[2*g], v[2*g+1]
				if level > 0 {
					other := asm.ZMM()
					asm.VMOVDQA64(x, other)
					asm.VPERMT2Q(y, lower, x)
					asm.VPERMT2Q(y, upper, other)
					y = other
				}
				twiddle := func(table reg.Register) reg.Register {
					return repeatZMM(op.Mem{Base: table, Index: group, Scale: uint8(count), Disp: 8 * count * g}, count)
				}
				v[2*g], v[2*g+1] = d.butterfly(m, x, y, multiplier{twiddle(values), twiddle(quotients)})
			}
		}
		for i, x := range v {
			if reduces {
				emit.SubtractIfAbove(x, m.twice)
			}
			storeZMM(x, emit.Element(data, index).Offset(64*i), nil)
		}
	})
	emit.Return()
}

// pointwise is Montgomery's multiplication. Operands below 2p give a high half
// below p, so the result lies between 0 and 2p.
func pointwise() {
	function("pointwiseIFMA", "func(dst, x, y *uint64, n int, p, inverse uint64)",
		"sets dst to x y / 2^52, all below 2p. n is a multiple of 8, and inverse is 1/p modulo 2^52.")
	dst, x, y, n, index := emit.Argument("dst"), emit.Argument("x"), emit.Argument("y"), emit.Argument("n"), emit.Constant(0)
	p, inverse := emit.BroadcastZMM(emit.Argument("p")), emit.BroadcastZMM(emit.Argument("inverse"))
	loop("whole", index, n, 8, func() {
		product, q, excess := newSum(), zeroZMM(), zeroZMM()
		product.AddProduct(emit.LoadZMM(emit.Element(x, index)), emit.LoadZMM(emit.Element(y, index)))
		asm.VPMADD52LUQ(inverse, product.Lo, q)
		asm.VPMADD52HUQ(p, q, excess)
		asm.VPADDQ(p, product.Hi, product.Hi)
		asm.VPSUBQ(excess, product.Hi, product.Hi)
		storeZMM(product.Hi, emit.Element(dst, index), nil)
	})
	emit.Return()
}
