package boxset

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/floats"
)

// Float64 returns the ends rounded outward. A missing end is infinite.
func (a Interval) Float64() (lo, hi float64) { return roundedToward(a.Lo, -1), roundedToward(a.Hi, 1) }

func roundedToward(x *big.Rat, direction int) float64 {
	if x == nil {
		return math.Inf(direction)
	}
	if cut, isExact, ok := truncated(x); ok {
		if !isExact && x.Sign() == direction {
			return math.Float64frombits(math.Float64bits(cut) + 1)
		}
		return cut
	}
	nearest, _ := x.Float64()
	side := x.Sign()
	if !math.IsInf(nearest, 0) {
		side = new(big.Rat).SetFloat64(nearest).Cmp(x)
	}
	if side == 0 || side == direction {
		return nearest
	}
	return math.Nextafter(nearest, math.Inf(direction))
}

// truncated rounds toward zero. It fails unless x is a short dyadic number.
func truncated(x *big.Rat) (cut float64, isExact, ok bool) {
	words, shift := x.Num().Bits(), 0
	if len(words) == 0 {
		return 0, true, true
	}
	if !x.IsInt() {
		if shift = x.Denom().BitLen() - 1; x.Denom().TrailingZeroBits() != uint(shift) {
			return 0, false, false
		}
	}
	if bits.UintSize != 64 || len(words) > 2 || shift > 900 {
		return 0, false, false
	}
	top, next := uint64(words[len(words)-1]), uint64(0)
	if len(words) == 2 {
		next = uint64(words[0])
	}
	zeros := bits.LeadingZeros64(top)
	top, next = top<<zeros|next>>(64-zeros), next<<zeros
	scale := floats.Pow2(64*len(words) - zeros - 53 - shift)
	return float64(int64(x.Sign())*int64(top>>11)) * scale, top<<53|next == 0, true
}

// compare is a.Cmp(b), which multiplies and allocates, with a short cut.
func compare(a, b *big.Rat) int {
	if a == b {
		return 0
	}
	if x, _, ok := truncated(a); ok {
		if y, _, ok := truncated(b); ok && x != y {
			if x < y {
				return -1
			}
			return 1
		}
	}
	return a.Cmp(b)
}
