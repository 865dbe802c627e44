package floatfilter

import (
	"math"
	"math/big"
	"math/bits"
)

// double is the sum hi + lo, with |lo| <= unit |hi|.
type double struct{ hi, lo float64 }

// exactSum is Knuth's error-free sum.
func exactSum(a, b float64) double {
	sum := a + b
	part := sum - a
	return double{sum, (a - (sum - part)) + (b - part)}
}

// orderedSum is exactSum for |a| >= |b|.
func orderedSum(a, b float64) double {
	sum := a + b
	return double{sum, b - (sum - a)}
}

// plus errs by at most 4 unit^2 (|a| + |b|).
func (a double) plus(b double) double {
	sum := exactSum(a.hi, b.hi)
	return exactSum(sum.hi, sum.lo+(a.lo+b.lo))
}

// times errs by at most 9 unit^2 |a b|.
func (a double) times(b double) double {
	product := float64(a.hi * b.hi)
	return orderedSum(product, math.FMA(a.hi, b.hi, -product)+(a.hi*b.lo+a.lo*b.hi))
}

// over errs by at most 32 unit^2 |a / b|.
func (a double) over(b double) double {
	quotient := a.hi / b.hi
	rest := math.FMA(-quotient, b.hi, a.hi) + (a.lo - quotient*b.lo)
	return orderedSum(quotient, rest/b.hi)
}

// leading returns x / 2^length, which is at least 1/2 and at most 1 in size, to
// within 2 unit^2 of itself. x is not zero.
func leading(x *big.Int) (fraction double, length int) {
	var top, next uint64
	words := x.Bits()
	zeros := bits.LeadingZeros(uint(words[len(words)-1]))
	for i, at := len(words)-1, 128-bits.UintSize+zeros; i >= 0 && at > -bits.UintSize; i, at = i-1, at-bits.UintSize {
		// The word's lowest bit is bit number at of top and next together.
		switch word := uint64(words[i]); {
		case at >= 64:
			top |= word << (at - 64)
		case at >= 0:
			top, next = top|word>>(64-at), next|word<<at
		default:
			next |= word >> -at
		}
	}
	sign := float64(x.Sign())
	hi, lo := float64(int64(top>>11))*0x1p-53, float64(int64(top&0x7ff<<42|next>>22))*0x1p-106
	return orderedSum(sign*hi, sign*lo), len(words)*bits.UintSize - zeros
}
