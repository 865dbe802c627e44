package boxset

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/words"
)

// maxQuickBits is the finest grid whose denominators fit a dyadic.
const maxQuickBits = 190

// dyadic is a rational together with its words, so that many take one allocation.
type dyadic struct {
	value       big.Rat
	numerator   [2]big.Word
	denominator [3]big.Word
}

// The ends of intervals are never modified, so they can be shared.
var (
	zero = new(big.Rat).SetInt64(0)
	half = big.NewRat(1, 2)
)

// set makes d the signed n over 2^shift, in lowest terms.
func (d *dyadic) set(n words.Uint128, shift int) *big.Rat {
	if n == (words.Uint128{}) {
		return zero
	}
	isNegative := int64(n.Hi) < 0
	if isNegative {
		n = n.Neg()
	}
	if n.Lo == 0 && shift >= 64 {
		n, shift = words.Uint128{Lo: n.Hi}, shift-64
	}
	common := min(bits.TrailingZeros64(n.Lo), shift)
	shift -= common
	d.numerator = [2]big.Word{big.Word(n.Lo>>common | n.Hi<<(64-common)), big.Word(n.Hi >> common)}
	d.denominator[shift/64] = 1 << (shift % 64)
	// Denom is a reference only in a rational that has one. Both of the copy's slices are replaced.
	d.value = *half
	d.value.Denom().SetBits(d.denominator[:])
	if numerator := d.value.Num().SetBits(d.numerator[:]); isNegative {
		numerator.Neg(numerator)
	}
	return &d.value
}

// quickCells fills the cells that enclosures suffice for, and lists the others.
func quickCells(cells []cell, found []Found, variables int, width Width) (others []int) {
	var sides []Side
	var ends []dyadic
	var noneExact []*big.Rat
	for i, root := range found {
		point, ok := root.Point.(Enclosed)
		if ok && sides == nil {
			sides, ends = make([]Side, len(found)*variables), make([]dyadic, 2*len(found)*variables)
			noneExact = make([]*big.Rat, variables)
		}
		from, to := i*variables, (i+1)*variables
		if ok && root.Isolation == nil && drawQuickly(sides[from:to], ends[2*from:2*to], point.Enclosures(), width) {
			cells[i] = cell{Found: root, bits: width.Bits, exact: noneExact, box: sides[from:to:to]}
		} else {
			others = append(others, i)
		}
	}
	return others
}

// drawQuickly gives the intervals of onGrid. It fails unless the enclosures tell
// the nearest grid points, and show that no coordinate is a small rational.
func drawQuickly(box []Side, ends []dyadic, enclosures []Enclosure, width Width) bool {
	if bits.UintSize != 64 || len(enclosures) != len(box) {
		return false
	}
	for i, x := range enclosures {
		sideBits := width.Bits
		if width.Relative {
			size, ok := x.lowerLog2()
			if !ok {
				return false
			}
			sideBits = max(sideBits, width.Bits+2-size)
		}
		centre, distance := x.nearest(sideBits + 1)
		_, size := math.Frexp(x.Hi)
		if sideBits > maxQuickBits || size+x.Exp+sideBits > 120 || !(distance < 0.5) || !x.missesSmallRationals() {
			return false
		}
		one := words.Uint128{Lo: 1}
		lo, hi := ends[2*i].set(centre.Add(one.Neg()), sideBits+1), ends[2*i+1].set(centre.Add(one), sideBits+1)
		box[i] = Side{Interval{lo, hi}, single(zero)}
	}
	return true
}
