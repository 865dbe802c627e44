package boxset

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/words"
	"lur/core/internal/run"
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
func quickCells(job *run.Job, cells []cell, found []Found, variables int, width Width) (others []int) {
	const perTask = 256
	if len(found) <= perTask {
		drawSome(cells, found, variables, width)
	} else {
		job.Parallel((len(found)+perTask-1)/perTask, func(task int) {
			from, to := task*perTask, min((task+1)*perTask, len(found))
			drawSome(cells[from:to], found[from:to], variables, width)
		})
	}
	for i := range cells {
		if cells[i].Point == nil {
			others = append(others, i)
		}
	}
	return others
}

func drawSome(cells []cell, found []Found, variables int, width Width) {
	count := 0
	for _, root := range found {
		if _, ok := root.Point.(Enclosed); ok && root.Isolation.followsFrom(width) {
			count += variables * parts(root.Point)
		}
	}
	if count == 0 {
		return
	}
	sides, ends, noneExact := make([]Side, len(found)*variables), make([]dyadic, 2*count), make([]*big.Rat, variables)
	for i, root := range found {
		point, ok := root.Point.(Enclosed)
		if !ok || !root.Isolation.followsFrom(width) {
			continue
		}
		box, count := sides[i*variables:][:variables:variables], variables*parts(point)
		if enclosures := point.Enclosures(); len(enclosures) == count && drawQuickly(box, ends, enclosures, width) {
			cells[i] = cell{Found: root, bits: width.Bits, exact: noneExact, box: box}
		}
		ends = ends[2*count:]
	}
}

// parts returns the number of enclosures that a coordinate of the point has.
func parts(point Point) int {
	if point.IsReal() {
		return 1
	}
	return 2
}

// drawQuickly gives the intervals of onGrid. It fails unless the enclosures tell the nearest grid points,
// and show that no coordinate is a small rational. With imaginary parts, the box must miss the real space.
func drawQuickly(box []Side, ends []dyadic, enclosures []Enclosure, width Width) bool {
	return drawKnowing(nil, box, ends, enclosures, width)
}

// drawKnowing is drawQuickly, but if exact is not nil, it has the coordinates that were found to be rational.
func drawKnowing(exact []*big.Rat, box []Side, ends []dyadic, enclosures []Enclosure, width Width) bool {
	if bits.UintSize != 64 {
		return false
	}
	isReal, missesReals := len(enclosures) == len(box), false
	for i := range box {
		if exact != nil && exact[i] != nil {
			box[i] = Side{single(exact[i]), single(zero)}
			continue
		}
		var re, im Enclosure
		if isReal {
			re = enclosures[i]
		} else {
			re, im = enclosures[2*i], enclosures[2*i+1]
		}
		sideBits := width.Bits
		if width.Relative {
			size, ok := lowerLog2(re, im)
			if !ok {
				return false
			}
			sideBits = max(sideBits, width.Bits+2-size)
		}
		box[i], ends = Side{re.onGrid(ends, sideBits), single(zero)}, ends[2:]
		if !isReal {
			box[i].Im, ends = im.onGrid(ends, sideBits), ends[2:]
		}
		if box[i].Re.Lo == nil || box[i].Im.Lo == nil || exact == nil && im.lower() == 0 && !re.missesSmallRationals() {
			return false
		}
		missesReals = missesReals || box[i].Im.ExcludesZero()
	}
	return isReal || missesReals
}

// onGrid sets two ends. It returns none if it cannot tell the nearest grid point.
func (x Enclosure) onGrid(ends []dyadic, bits int) Interval {
	centre, distance := x.nearest(bits + 1)
	_, size := math.Frexp(x.Hi)
	if bits > maxQuickBits || x.Hi != 0 && size+x.Exp+bits > 120 || !(distance < 0.5) {
		return Interval{}
	}
	one := words.Uint128{Lo: 1}
	return Interval{ends[0].set(centre.Add(one.Neg()), bits+1), ends[1].set(centre.Add(one), bits+1)}
}
