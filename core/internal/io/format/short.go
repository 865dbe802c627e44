package format

// The ends of most boxes are short dyadic numbers. This file writes those without math/big.

import (
	"math/big"
	"math/bits"
	"strconv"
	"sync"

	"lur/core/internal/arith/rational"
	"lur/core/internal/arith/words"
	"lur/core/internal/point/boxset"
)

// A short number is below 2^shortBits in size.
const shortBits = 124

// shortSize returns |x| 2^shift, if that is short.
func shortSize(x *big.Int, shift int) (size words.Uint128, ok bool) {
	if x.BitLen()+shift > shortBits {
		return size, false
	}
	long := words.FromAbs(x)
	if shift >= 64 {
		long, shift = words.Uint256{W1: long.W0}, shift-64
	}
	long = long.Lsh(uint(shift))
	return words.Uint128{Hi: long.W1, Lo: long.W0}, true
}

func appendInteger(text []byte, x *big.Int) []byte {
	size, ok := shortSize(x, 0)
	if !ok {
		return x.Append(text, 10)
	}
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	return appendShort(text, size)
}

func appendShort(text []byte, x words.Uint128) []byte {
	if x.Hi == 0 {
		return strconv.AppendUint(text, x.Lo, 10)
	}
	const base = 1e18
	high, low := bits.Div64(x.Hi%base, x.Lo, base)
	text = appendShort(text, words.Uint128{Hi: x.Hi / base, Lo: high})
	// A leading 1 keeps the zeros after it. It takes the place of the last digit for a moment.
	last := len(text) - 1
	digit := text[last]
	text = strconv.AppendUint(text[:last], base+low, 10)
	text[last] = digit
	return text
}

var powersOfTwo = sync.OnceValue(func() (texts *[shortBits]string) {
	texts = new([shortBits]string)
	for log, power := 0, (words.Uint128{Lo: 1}); log < shortBits; log, power = log+1, power.Add(power) {
		texts[log] = string(appendShort(make([]byte, 0, 40), power))
	}
	return texts
})

// shortInterval is longInterval for short dyadic ends of one sign, if they agree beyond the point.
func shortInterval(a boxset.Interval) (text string, ok bool) {
	sign := a.Lo.Sign()
	if sign != a.Hi.Sign() || a.Lo.IsInt() || a.Hi.IsInt() || !rational.IsDyadic(a.Lo) || !rational.IsDyadic(a.Hi) {
		return "", false
	}
	inner, outer := a.Lo, a.Hi
	if sign < 0 {
		inner, outer = outer, inner
	}
	length := max(inner.Denom().BitLen(), outer.Denom().BitLen())
	lo, isLoShort := shortSize(inner.Num(), length-inner.Denom().BitLen())
	hi, isHiShort := shortSize(outer.Num(), length-outer.Denom().BitLen())
	width := hi.Add(lo.Neg())
	if !isLoShort || !isHiShort || length > shortBits || width.Hi != 0 {
		return "", false
	}
	places := -placeBelow(bits.Len64(width.Lo) - length)
	if places <= 0 {
		return "", false
	}
	var buffers [4][96]byte
	low, high := cutDigits(buffers[0][:0], lo, length-1, places+1), cutDigits(buffers[1][:0], hi, length-1, places+1)
	for ; places > 0; places, low, high = places-1, low[:len(low)-1], high[:len(high)-1] {
		digits := roundedDigits(buffers[2][:0], low)
		if string(digits) == string(roundedDigits(buffers[3][:0], high)) {
			if sign < 0 && digits[0] != '0' {
				return "-" + withPoint(string(digits), -places), true
			}
			return withPoint(string(digits), -places), true
		}
	}
	return "", false
}

// cutDigits returns a 0, and the digits of x / 2^shift up to so many places after the point.
func cutDigits(text []byte, x words.Uint128, shift, places int) []byte {
	whole, fraction := words.Uint128{}, words.Uint128{} // the fraction is over 2^128
	if s := uint(shift); s < 64 {
		whole, fraction.Hi = words.Uint128{Hi: x.Hi >> s, Lo: x.Lo>>s | x.Hi<<(64-s)}, x.Lo<<(64-s)
	} else {
		whole.Lo, fraction = x.Hi>>(s-64), words.Uint128{Hi: x.Hi<<(128-s) | x.Lo>>(s-64), Lo: x.Lo << (128 - s)}
	}
	text = appendShort(append(text, '0'), whole)
	for range places {
		carry, lo := bits.Mul64(fraction.Lo, 10)
		top := words.Uint128{Lo: carry}.AddProduct(fraction.Hi, 10)
		text, fraction = append(text, '0'+byte(top.Hi)), words.Uint128{Hi: top.Lo, Lo: lo}
	}
	return text
}

// roundedDigits rounds off the last digit, a half upwards, and drops the leading zeros.
func roundedDigits(buffer, digits []byte) []byte {
	last := len(digits) - 1
	rounded := append(buffer, digits[:last]...)
	if digits[last] >= '5' {
		for last--; rounded[last] == '9'; last-- {
			rounded[last] = '0'
		}
		rounded[last]++
	}
	for len(rounded) > 1 && rounded[0] == '0' {
		rounded = rounded[1:]
	}
	return rounded
}
