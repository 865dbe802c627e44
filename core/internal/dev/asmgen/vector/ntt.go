package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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
	product, difference := zeroZMM(), build.ZMM()
	subtractIfAbove(x, m.twice)
	m.addMultiples(product, []multiplier{w}, y)
	build.VPADDQ(m.twice, x, difference)
	build.VPADDQ(product, x, x)
	build.VPSUBQ(product, difference, difference)
	return x, difference
}

// inverseButterfly returns x + y and w (x - y). Values stay below 2p.
func (m modulus) inverseButterfly(x, y reg.Register, w multiplier) (reg.Register, reg.Register) {
	product, difference := zeroZMM(), build.ZMM()
	build.VPADDQ(m.twice, x, difference)
	build.VPSUBQ(y, difference, difference)
	build.VPADDQ(y, x, x)
	subtractIfAbove(x, m.twice)
	m.addMultiples(product, []multiplier{w}, difference)
	return x, product
}

func (d direction) level() {
	function(d.name+"LevelIFMA", "func(x *uint64, blocks, half int, values, quotients *uint64, p uint64)",
		"joins the halves of each block by butterflies. half is a multiple of 16.")
	low, blocks, half, values, quotients := param("x"), param("blocks"), param("half"), param("values"), param("quotients")
	m, block, high := newModulus(param("p")), constant(0), build.GP64()
	loop("block", block, blocks, 1, func() {
		w := multiplier{broadcastZMM(element(values, block)), broadcastZMM(element(quotients, block))}
		build.LEAQ(element(low, half), high)
		index := constant(0)
		loop("pair", index, half, 16, func() {
			for _, offset := range []int{0, 64} {
				first, second := element(low, index).Offset(offset), element(high, index).Offset(offset)
				x, y := d.butterfly(m, loadZMM(first, nil), loadZMM(second, nil), w)
				storeZMM(x, first, nil)
				storeZMM(y, second, nil)
			}
		})
		build.LEAQ(element(high, half), low)
	})
	finish()
}

func permutation(name string, source func(int) int) operand.Mem {
	table := build.GLOBL(name, build.RODATA|build.NOPTR)
	for i := range 16 {
		build.DATA(8*i, operand.U64(source(i)))
	}
	return table
}

// repeatZMM fills a vector with copies of 1, 2, 4 or 8 words.
func repeatZMM(source operand.Mem, words int) reg.Register {
	z := build.ZMM()
	switch words {
	case 1:
		build.VPBROADCASTQ(source, z)
	case 2:
		build.VBROADCASTI32X4(source, z)
	case 4:
		build.VBROADCASTI64X4(source, z)
	default:
		build.VMOVDQU64(source, z)
	}
	return z
}

// leaves emits the four levels within 16 words. A perfect shuffle between levels
// rotates the bits of the index, so that partners lie in the same lane and the
// twiddles repeat along the vector. Groups of 16 go in step to hide the latency.
func (d direction) leaves(shuffle operand.Mem, twiddles []int, reduces bool) {
	const groups = 4
	function(d.name+"LeavesIFMA", "func(x *uint64, n int, values, quotients *uint64, p uint64)",
		"does the four levels within each 16 words, and leaves values below 2p. n is a multiple of 64.")
	data, n, values, quotients, index := param("x"), param("n"), param("values"), param("quotients"), constant(0)
	m, lower, upper := newModulus(param("p")), loadZMM(shuffle, nil), loadZMM(shuffle.Offset(64), nil)
	loop("groups", index, n, 16*groups, func() {
		group := build.GP64()
		build.MOVQ(index, group)
		build.SHRQ(operand.U8(1), group) // 8 bytes of twiddle for 16 words
		var v [2 * groups]reg.Register
		for i := range v {
			v[i] = loadZMM(element(data, index).Offset(64*i), nil)
		}
		for level, count := range twiddles {
			for g := range groups {
				x, y := v[2*g], v[2*g+1]
				if level > 0 {
					other := build.ZMM()
					build.VMOVDQA64(x, other)
					build.VPERMT2Q(y, lower, x)
					build.VPERMT2Q(y, upper, other)
					y = other
				}
				twiddle := func(table reg.Register) reg.Register {
					return repeatZMM(operand.Mem{Base: table, Index: group, Scale: uint8(count), Disp: 8 * count * g}, count)
				}
				v[2*g], v[2*g+1] = d.butterfly(m, x, y, multiplier{twiddle(values), twiddle(quotients)})
			}
		}
		for i, x := range v {
			if reduces {
				subtractIfAbove(x, m.twice)
			}
			storeZMM(x, element(data, index).Offset(64*i), nil)
		}
	})
	finish()
}

// pointwise is Montgomery's multiplication. Operands below 2p give a high half
// below p, so the result lies between 0 and 2p.
func pointwise() {
	function("pointwiseIFMA", "func(dst, x, y *uint64, n int, p, inverse uint64)",
		"sets dst to x y / 2^52, all below 2p. n is a multiple of 8, and inverse is 1/p modulo 2^52.")
	dst, x, y, n, index := param("dst"), param("x"), param("y"), param("n"), constant(0)
	p, inverse := broadcastZMM(param("p")), broadcastZMM(param("inverse"))
	loop("whole", index, n, 8, func() {
		product, q, excess := newLazy(), zeroZMM(), zeroZMM()
		product.addProduct(loadZMM(element(x, index), nil), loadZMM(element(y, index), nil))
		build.VPMADD52LUQ(inverse, product.lo, q)
		build.VPMADD52HUQ(p, q, excess)
		build.VPADDQ(p, product.hi, product.hi)
		build.VPSUBQ(excess, product.hi, product.hi)
		storeZMM(product.hi, element(dst, index), nil)
	})
	finish()
}
