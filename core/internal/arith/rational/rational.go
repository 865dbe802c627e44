// Package rational has the operations on fractions that math/big lacks, or does slowly.
package rational

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/floats"
)

// Log2 returns an e with 2^(e-1) < |x| < 2^(e+1), for a nonzero x.
func Log2(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }

// Floor returns the greatest integer that is at most x.
func Floor(x *big.Rat) *big.Int { return new(big.Int).Div(x.Num(), x.Denom()) }

// IsDyadic reports whether the denominator is a power of two.
func IsDyadic(x *big.Rat) bool {
	return x.IsInt() || x.Denom().BitLen() == int(x.Denom().TrailingZeroBits())+1
}

// Float64Toward rounds x down for the direction -1, and up for 1. A nil x is infinite in that direction.
func Float64Toward(x *big.Rat, direction int) float64 {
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
		shift = x.Denom().BitLen() - 1
	}
	if !IsDyadic(x) || bits.UintSize != 64 || len(words) > 2 || shift > 900 {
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

// Cmp is a.Cmp(b), which multiplies and allocates, with short cuts.
func Cmp(a, b *big.Rat) int {
	if a == b {
		return 0
	}
	if !a.IsInt() && !b.IsInt() && a.Denom().Cmp(b.Denom()) == 0 || a.IsInt() && b.IsInt() {
		return a.Num().Cmp(b.Num())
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
