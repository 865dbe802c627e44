package krawczyk

import (
	"math/big"
	"math/bits"
)

// words is an integer modulo 2^256, lowest word first. As a struct it stays in registers.
type words struct{ w0, w1, w2, w3 uint64 }

// toWords returns |x|, which must be below 2^256.
func toWords(x *big.Int) words {
	var w [4]uint64
	for i, word := range x.Bits() {
		w[i] = uint64(word)
	}
	return words{w[0], w[1], w[2], w[3]}
}

// signMask is all ones for a negative number, and otherwise zero.
func signMask(x *big.Int) uint64 { return uint64(int64(x.Sign()) >> 63) }

// setSigned sets z to a, read in two's complement.
func (a words) setSigned(z *big.Int) *big.Int {
	a, sign := a.split()
	z.SetBits(append(z.Bits()[:0], big.Word(a.w0), big.Word(a.w1), big.Word(a.w2), big.Word(a.w3)))
	if sign != 0 {
		z.Neg(z)
	}
	return z
}

// split returns the size and the sign mask of a, read in two's complement.
func (a words) split() (words, uint64) {
	sign := uint64(int64(a.w3) >> 63)
	return words{}.add(a, sign), sign
}

// add returns a + b, or a - b if the sign mask is set.
func (a words) add(b words, sign uint64) words {
	w0, carry := bits.Add64(a.w0, b.w0^sign, sign&1)
	w1, carry := bits.Add64(a.w1, b.w1^sign, carry)
	w2, carry := bits.Add64(a.w2, b.w2^sign, carry)
	w3, _ := bits.Add64(a.w3, b.w3^sign, carry)
	return words{w0, w1, w2, w3}
}

// left shifts by less than 64 bits.
func (a words) left(by uint) words {
	by &= 63
	back := 63 - by
	return words{a.w0 << by, a.w1<<by | a.w0>>1>>back, a.w2<<by | a.w1>>1>>back, a.w3<<by | a.w2>>1>>back}
}

func (a words) right(by uint) words {
	if by >= 256 {
		return words{}
	}
	for ; by >= 64; by -= 64 {
		a = words{a.w1, a.w2, a.w3, 0}
	}
	back := 63 - by
	return words{a.w0>>by | a.w1<<1<<back, a.w1>>by | a.w2<<1<<back, a.w2>>by | a.w3<<1<<back, a.w3 >> by}
}

// mulHigh returns a b / 2^256, too small by less than 8: each word of b loses
// less than 1 in the low word and less than 1 in the products that are skipped.
func (a words) mulHigh(b words) words {
	h0, _ := bits.Mul64(a.w0, b.w3)
	h1, l1 := bits.Mul64(a.w1, b.w3)
	h2, l2 := bits.Mul64(a.w2, b.w3)
	h3, l3 := bits.Mul64(a.w3, b.w3)
	sum := words{h0, h1, h2, h3}.add(words{l1, l2, l3, 0}, 0)
	if b.w0|b.w1|b.w2 == 0 {
		return sum
	}
	h1, _ = bits.Mul64(a.w1, b.w2)
	h2, l2 = bits.Mul64(a.w2, b.w2)
	h3, l3 = bits.Mul64(a.w3, b.w2)
	sum = sum.add(words{h1, h2, h3, 0}, 0).add(words{l2, l3, 0, 0}, 0)
	h2, _ = bits.Mul64(a.w2, b.w1)
	h3, l3 = bits.Mul64(a.w3, b.w1)
	h0, _ = bits.Mul64(a.w3, b.w0)
	return sum.add(words{h2, h3, 0, 0}, 0).add(words{l3, 0, 0, 0}, 0).add(words{h0, 0, 0, 0}, 0)
}
