package words

import (
	"math/big"
	"math/bits"
)

// Uint256 is an integer modulo 2^256, lowest word first.
type Uint256 struct{ W0, W1, W2, W3 uint64 }

// FromAbs returns |x|, which must be below 2^256.
func FromAbs(x *big.Int) Uint256 {
	var w [4]uint64
	for i, word := range x.Bits() {
		w[i] = uint64(word)
	}
	return Uint256{w[0], w[1], w[2], w[3]}
}

// SignMask is all ones for a negative number, and otherwise zero.
func SignMask(x *big.Int) uint64 { return uint64(int64(x.Sign()) >> 63) }

// SetSigned sets z to a, read in two's complement.
func (a Uint256) SetSigned(z *big.Int) *big.Int {
	a, sign := a.Split()
	z.SetBits(append(z.Bits()[:0], big.Word(a.W0), big.Word(a.W1), big.Word(a.W2), big.Word(a.W3)))
	if sign != 0 {
		z.Neg(z)
	}
	return z
}

// Split returns the size and the sign mask of a, read in two's complement.
func (a Uint256) Split() (Uint256, uint64) {
	sign := uint64(int64(a.W3) >> 63)
	return Uint256{}.Add(a, sign), sign
}

// Add returns a + b, or a - b if the sign mask is set.
func (a Uint256) Add(b Uint256, sign uint64) Uint256 {
	w0, carry := bits.Add64(a.W0, b.W0^sign, sign&1)
	w1, carry := bits.Add64(a.W1, b.W1^sign, carry)
	w2, carry := bits.Add64(a.W2, b.W2^sign, carry)
	w3, _ := bits.Add64(a.W3, b.W3^sign, carry)
	return Uint256{w0, w1, w2, w3}
}

// Lsh shifts by less than 64 bits.
func (a Uint256) Lsh(by uint) Uint256 {
	by &= 63
	back := 63 - by
	return Uint256{a.W0 << by, a.W1<<by | a.W0>>1>>back, a.W2<<by | a.W1>>1>>back, a.W3<<by | a.W2>>1>>back}
}

// Rsh shifts by any number of bits.
func (a Uint256) Rsh(by uint) Uint256 {
	if by >= 256 {
		return Uint256{}
	}
	for ; by >= 64; by -= 64 {
		a = Uint256{a.W1, a.W2, a.W3, 0}
	}
	back := 63 - by
	return Uint256{a.W0>>by | a.W1<<1<<back, a.W1>>by | a.W2<<1<<back, a.W2>>by | a.W3<<1<<back, a.W3 >> by}
}

// MulHigh returns a b / 2^256, too small by less than 8: each word of b loses
// less than 1 in the low word and less than 1 in the products that are skipped.
func (a Uint256) MulHigh(b Uint256) Uint256 {
	h0, _ := bits.Mul64(a.W0, b.W3)
	h1, l1 := bits.Mul64(a.W1, b.W3)
	h2, l2 := bits.Mul64(a.W2, b.W3)
	h3, l3 := bits.Mul64(a.W3, b.W3)
	sum := Uint256{h0, h1, h2, h3}.Add(Uint256{l1, l2, l3, 0}, 0)
	if b.W0|b.W1|b.W2 == 0 {
		return sum
	}
	h1, _ = bits.Mul64(a.W1, b.W2)
	h2, l2 = bits.Mul64(a.W2, b.W2)
	h3, l3 = bits.Mul64(a.W3, b.W2)
	sum = sum.Add(Uint256{h1, h2, h3, 0}, 0).Add(Uint256{l2, l3, 0, 0}, 0)
	h2, _ = bits.Mul64(a.W2, b.W1)
	h3, l3 = bits.Mul64(a.W3, b.W1)
	h0, _ = bits.Mul64(a.W3, b.W0)
	return sum.Add(Uint256{h2, h3, 0, 0}, 0).Add(Uint256{l3, 0, 0, 0}, 0).Add(Uint256{h0, 0, 0, 0}, 0)
}

// AddProduct sets z to z.Add(a.MulHigh(b).Rsh(by), sign). It is the inner loop of a residual,
// so the usual case is written out: b has only its highest word, and the shift is short.
func (z *Uint256) AddProduct(a, b *Uint256, by uint, sign uint64) {
	if b.W0|b.W1|b.W2 != 0 || by >= 64 {
		*z = z.Add(a.MulHigh(*b).Rsh(by), sign)
		return
	}
	h0, _ := bits.Mul64(a.W0, b.W3)
	h1, l1 := bits.Mul64(a.W1, b.W3)
	h2, l2 := bits.Mul64(a.W2, b.W3)
	h3, l3 := bits.Mul64(a.W3, b.W3)
	w0, carry := bits.Add64(h0, l1, 0)
	w1, carry := bits.Add64(h1, l2, carry)
	w2, carry := bits.Add64(h2, l3, carry)
	w3, _ := bits.Add64(h3, 0, carry)
	back := (63 - by) & 63
	w0, w1, w2, w3 = (w0>>by|w1<<1<<back)^sign, (w1>>by|w2<<1<<back)^sign, (w2>>by|w3<<1<<back)^sign, w3>>by^sign
	z.W0, carry = bits.Add64(z.W0, w0, sign&1)
	z.W1, carry = bits.Add64(z.W1, w1, carry)
	z.W2, carry = bits.Add64(z.W2, w2, carry)
	z.W3, _ = bits.Add64(z.W3, w3, carry)
}
