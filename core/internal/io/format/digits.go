package format

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
)

// Numbers whose leading digit lies outside these places get an exponent.
const (
	lowestPlainPlace  = -5
	highestPlainPlace = 20
)

// Coordinate writes a point exactly, and any other side by the digits that it
// proves. Where those would all be 0 though the side misses 0, it writes bounds.
func Coordinate(side boxset.Side) string {
	re, im := interval(side.Re), interval(side.Im)
	if hasOnlyZeros(re) && hasOnlyZeros(im) && (side.Re.ExcludesZero() || side.Im.ExcludesZero()) {
		re, im = bounds(side.Re), bounds(side.Im)
	}
	if im == "0" {
		return re
	}
	if magnitude, negative := strings.CutPrefix(im, "-"); negative {
		return re + " - " + magnitude + "i"
	}
	return re + " + " + im + "i"
}

func interval(a boxset.Interval) string {
	switch {
	case a.Lo == nil || a.Hi == nil:
		return "?"
	case rational.Cmp(a.Lo, a.Hi) == 0:
		return a.Lo.RatString()
	}
	if text, ok := shortInterval(a); ok {
		return text
	}
	return longInterval(a)
}

// longInterval takes the last place at which both ends round alike, starting just beyond the width.
func longInterval(a boxset.Interval) string {
	for place := placeBeyondWidth(a); ; place++ {
		if digits := roundedAt(a.Lo, place); digits.Cmp(roundedAt(a.Hi, place)) == 0 {
			return decimal(digits, place)
		}
	}
}

// placeBeyondWidth returns the place of a power of ten a little below the width.
func placeBeyondWidth(a boxset.Interval) int {
	return placeBelow(rational.Log2(rational.Add(a.Hi, new(big.Rat).Neg(a.Lo))))
}

func placeBelow(log2 int) int { return int(math.Floor(float64(log2-1) * math.Log10(2))) }

func hasOnlyZeros(number string) bool {
	digits, _, _ := strings.Cut(number, "e")
	return strings.Trim(digits, "0.") == ""
}

// bounds rounds outward.
func bounds(a boxset.Interval) string {
	if a.Lo.Cmp(a.Hi) == 0 {
		return a.Lo.RatString()
	}
	place, one := placeBeyondWidth(a)-1, big.NewInt(1)
	lo, hi := roundedAt(a.Lo, place), roundedAt(a.Hi, place)
	return "[" + decimal(lo.Sub(lo, one), place) + ", " + decimal(hi.Add(hi, one), place) + "]"
}

// roundedAt returns the integer nearest to x / 10^place.
func roundedAt(x *big.Rat, place int) *big.Int {
	numerator, denominator := new(big.Int).Abs(x.Num()), new(big.Int).Set(x.Denom())
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(place, -place))), nil)
	if place < 0 {
		numerator.Mul(numerator, power)
	} else {
		denominator.Mul(denominator, power)
	}
	numerator.Add(numerator.Lsh(numerator, 1), denominator)
	numerator.Quo(numerator, denominator.Lsh(denominator, 1))
	if x.Sign() < 0 {
		numerator.Neg(numerator)
	}
	return numerator
}

// decimal writes digits times 10^place. It always has a point or an exponent, which exact values never have.
func decimal(digits *big.Int, place int) string { return withPoint(digits.String(), place) }

func withPoint(digits string, place int) string {
	text, negative := strings.CutPrefix(digits, "-")
	sign := ""
	if negative {
		sign = "-"
	}
	leading := place + len(text) - 1
	isShortZero := text == "0" && place >= -3*highestPlainPlace
	if place >= 0 || leading > highestPlainPlace || leading < lowestPlainPlace && !isShortZero {
		if len(text) > 1 {
			text = text[:1] + "." + text[1:]
		}
		return sign + text + "e" + strconv.Itoa(leading)
	}
	text = strings.Repeat("0", max(0, -leading)) + text
	return sign + text[:len(text)+place] + "." + text[len(text)+place:]
}
