package clipping

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/double"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// integers are a run of numbers in two's complement, all of one width, which the caller makes enough for
// every result. Their affine is a twin of upoly.Affine that needs no signs, lengths or allocations. On numbers
// of a few words those are nearly all the work, and would cost more than the whole search.
type integers struct {
	words []big.Word
	width int
}

func (t integers) at(i int) []big.Word { return t.words[i*t.width:][:t.width] }

func (t integers) slice(from, count int) integers {
	return integers{t.words[from*t.width:][:count*t.width], t.width}
}

// set makes a number that was zero x 2^shift.
func (t integers) set(i int, x *big.Int, shift int) {
	whole, part := shift/bits.UintSize, uint(shift%bits.UintSize)
	z := t.at(i)[whole:]
	for j, word := range x.Bits() {
		z[j] |= word << part
		if j+1 < len(z) {
			z[j+1] = word >> (bits.UintSize - part)
		}
	}
	if x.Sign() < 0 {
		negate(t.at(i))
	}
}

// take returns a number as double.FromInt does, with a length of 0 for zero. It uses the number up.
func (t integers) take(i int) (fraction double.Real, length int) {
	z := t.at(i)
	isNegative := int(z[len(z)-1]) < 0
	if isNegative {
		negate(z)
	}
	var x big.Int
	if x.SetBits(z).Sign() == 0 {
		return double.Real{}, 0
	}
	if fraction, length = double.FromInt(&x); isNegative {
		fraction = fraction.Neg()
	}
	return fraction, length
}

// affine substitutes centre + radius u for the variable of an axis.
func (t integers) affine(job *run.Job, a upoly.Axis, centre, radius int) {
	row := a.Stride * t.width
	for rest := t.words; len(rest) > 0; rest = rest[(a.Degree+1)*row:] {
		job.Poll()
		for done := 0; done < a.Degree && centre != 0; done++ {
			for j := a.Degree - 1; j >= done; j-- {
				addMultiples(rest[j*row:][:row], rest[(j+1)*row:][:row], t.width, centre)
			}
		}
		for j := 1; j <= a.Degree && radius != 1; j++ {
			higher := rest[j*row : (a.Degree+1)*row]
			addMultiples(higher, higher, t.width, radius-1)
		}
	}
}

// addMultiples adds a multiple of each number of x to that of z. The two may be the same.
func addMultiples(z, x []big.Word, width, factor int) {
	x = x[:len(z)]
	size := uint(max(factor, -factor))
	for from := 0; from < len(z); from += width {
		var carry, high uint
		switch factor {
		case 1: // as for the unit interval
			for i := from; i < from+width; i++ {
				var sum uint
				sum, carry = bits.Add(uint(z[i]), uint(x[i]), carry)
				z[i] = big.Word(sum)
			}
		default:
			for i := from; i < from+width; i++ {
				upper, product := bits.Mul(uint(x[i]), size)
				product, over := bits.Add(product, high, 0)
				high = upper + over
				if factor > 0 {
					product, carry = bits.Add(uint(z[i]), product, carry)
				} else {
					product, carry = bits.Sub(uint(z[i]), product, carry)
				}
				z[i] = big.Word(product)
			}
		}
	}
}

func negate(z []big.Word) {
	var borrow, difference uint
	for i, word := range z {
		difference, borrow = bits.Sub(0, uint(word), borrow)
		z[i] = big.Word(difference)
	}
}
