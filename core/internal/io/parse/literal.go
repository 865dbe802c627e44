package parse

import (
	"math/big"
	"strconv"
	"strings"
)

// literal returns the exact value of a number token.
func (b *budget) literal(text string) polynomial {
	if len(text) <= maxWordDigits && skipDigits(text, 0) == len(text) {
		value, _ := strconv.ParseInt(text, 10, 64)
		return wholeNumber(value)
	}
	mantissa, exponent := splitLiteral(text)
	whole, fraction, _ := strings.Cut(mantissa, ".")
	fraction = strings.TrimRight(fraction, "0")
	digits := strings.TrimLeft(whole+fraction, "0")
	if digits == "" {
		return constant(zero, one)
	}
	// Out of range, ParseInt gives the nearest value, which is refused below.
	scale, _ := strconv.ParseInt(exponent, 10, 32)
	shift := int(scale) - len(fraction)
	checkBits(b.at, 3*max(len(digits)-1+max(shift, 0), -shift))
	if shift < 0 {
		return constant(b.integer(digits), b.pow(ten, -shift))
	}
	return constant(b.mul(b.integer(digits), b.pow(ten, shift)), one)
}

// splitLiteral cuts at e, E or Mathematica's *^.
func splitLiteral(text string) (mantissa, exponent string) {
	if cut := strings.IndexAny(text, "eE*"); cut >= 0 {
		return text[:cut], strings.TrimLeft(text[cut:], "eE*^")
	}
	return text, "0"
}

const maxWordDigits = 18

// integer halves long strings of digits, on which SetString is quadratic.
func (b *budget) integer(digits string) *big.Int {
	if len(digits) <= maxWordDigits {
		value, _ := strconv.ParseInt(digits, 10, 64)
		return newInt(value)
	}
	if len(digits) <= 4000 {
		b.spend(8 * len(digits))
		value, _ := new(big.Int).SetString(digits, 10)
		return value
	}
	low := len(digits) / 2
	high := b.mul(b.integer(digits[:len(digits)-low]), b.pow(ten, low))
	value := new(big.Int).Add(high, b.integer(digits[len(digits)-low:]))
	checkBits(b.at, value.BitLen())
	return value
}
