// Package words is integers of a fixed number of machine words, which wrap around.
// They are structs, not arrays, so that they stay in registers.
package words

import (
	"math"
	"math/bits"
)

// Uint128 is an integer modulo 2^128.
type Uint128 struct{ Hi, Lo uint64 }

// FromFloat64 takes a whole number.
func FromFloat64(x float64) Uint128 {
	var w Uint128
	if size := math.Abs(x); size < 1<<63 {
		w.Lo = uint64(int64(size))
	} else {
		raw := math.Float64bits(size)
		mantissa, shift := raw&(1<<52-1)|1<<52, uint(raw>>52)-1075
		if w = (Uint128{mantissa >> (64 - shift), mantissa << shift}); shift > 64 {
			w.Hi = mantissa << (shift - 64)
		}
	}
	if x < 0 {
		return w.Neg()
	}
	return w
}

// Add returns a + b.
func (a Uint128) Add(b Uint128) Uint128 {
	lo, carry := bits.Add64(a.Lo, b.Lo, 0)
	return Uint128{a.Hi + b.Hi + carry, lo}
}

// Neg returns -a.
func (a Uint128) Neg() Uint128 { return Uint128{^a.Hi, ^a.Lo}.Add(Uint128{Lo: 1}) }

// Mul returns a x.
func (a Uint128) Mul(x uint64) Uint128 {
	hi, lo := bits.Mul64(a.Lo, x)
	return Uint128{hi + a.Hi*x, lo}
}

// AddProduct returns a + x y.
func (a Uint128) AddProduct(x, y uint64) Uint128 {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(a.Lo, lo, 0)
	hi, _ = bits.Add64(a.Hi, hi, carry)
	return Uint128{hi, lo}
}

// Less compares a and b as unsigned numbers.
func (a Uint128) Less(b Uint128) bool { return a.Hi < b.Hi || a.Hi == b.Hi && a.Lo < b.Lo }

// Dot returns start plus the sum of a[i] b[i]. Inlined, it would spill its sum.
//
//go:noinline
func Dot[Word ~uint | ~uint64](start uint64, a []Word, b []uint64) Uint128 {
	sum, b := Uint128{Lo: start}, b[:len(a)]
	for i, x := range a {
		sum = sum.AddProduct(uint64(x), b[i])
	}
	return sum
}
