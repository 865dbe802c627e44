package uniroot

import (
	"math/big"
	"math/bits"

	"lur/core/internal/run"
)

const (
	realDigitBits  = 56
	realSweepSteps = 6 // each doubles a digit at most, and 56 + 6 bits leave room for a carry
)

// realPlanes holds integers in balanced digits: planes[d][j] is digit d of number j.
// Digits have spare bits, so that additions need not carry.
type realPlanes [][]int64

// realShift replaces the first count coefficients of q(t) by those of q(t+1), exactly.
func realShift(job *run.Job, coefs []big.Int, count int) []big.Int {
	length := 0
	for i := range coefs {
		length = max(length, coefs[i].BitLen())
	}
	depth := (length+len(coefs))/realDigitBits + 2
	defer job.Release(job.Charge(8 * int64(depth+1) * int64(count)))
	store := make([]int64, (depth+1)*count)
	carries, planes := store[:count], make(realPlanes, 0, depth)

	// Horner's rule, r <- r (1+t) + coefficient, several steps to a sweep.
	for top := (len(coefs) - 1) / realSweepSteps * realSweepSteps; top >= 0; top -= realSweepSteps {
		job.Poll()
		group, filled := coefs[top:min(top+realSweepSteps, len(coefs))], min(count, len(coefs)-top)
		digits := len(planes)
		for i := range group {
			digits = max(digits, group[i].BitLen()/realDigitBits+1)
		}
		for d := 0; d < digits || realAny(carries[:filled]); d++ {
			if d == len(planes) {
				planes = append(planes, store[(d+1)*count:][:count])
			}
			var incoming [realSweepSteps]int64
			for i := range group {
				incoming[i] = realDigit(&group[i], d)
			}
			realSweep(planes[d][:filled], carries, &incoming)
		}
	}
	digits := make([]int64, len(planes))
	for j := range count {
		job.Poll()
		for d, plane := range planes {
			digits[d] = plane[j]
		}
		realSetDigits(&coefs[j], digits)
	}
	return coefs[:count]
}

// realSweep does six steps of Horner's rule on one plane. It takes in the carries of
// the plane below and leaves its own.
func realSweep(plane, carries []int64, incoming *[realSweepSteps]int64) {
	d0, d1, d2, d3, d4, d5 := incoming[0], incoming[1], incoming[2], incoming[3], incoming[4], incoming[5]
	carries = carries[:len(plane)]
	for j, x := range plane {
		x, d5 = x+d5, x
		x, d4 = x+d4, x
		x, d3 = x+d3, x
		x, d2 = x+d2, x
		x, d1 = x+d1, x
		x, d0 = x+d0, x
		x += carries[j]
		digit := x << (64 - realDigitBits) >> (64 - realDigitBits)
		plane[j], carries[j] = digit, (x-digit)>>realDigitBits
	}
}

func realAny(values []int64) bool {
	for _, v := range values {
		if v != 0 {
			return true
		}
	}
	return false
}

// realDigit returns digit d of |x|, with the sign of x.
func realDigit(x *big.Int, d int) int64 {
	words, at, shift := x.Bits(), d*realDigitBits/bits.UintSize, d*realDigitBits%bits.UintSize
	var digit uint64
	for place := -shift; place < realDigitBits && at < len(words); place, at = place+bits.UintSize, at+1 {
		digit |= uint64(words[at]) >> max(-place, 0) << max(place, 0)
	}
	return int64(digit&(1<<realDigitBits-1)) * int64(x.Sign())
}

// realSetDigits reuses the storage of z. The top nonzero balanced digit has the sign of the whole.
func realSetDigits(z *big.Int, digits []int64) {
	for len(digits) > 0 && digits[len(digits)-1] == 0 {
		digits = digits[:len(digits)-1]
	}
	sign := int64(1)
	if len(digits) > 0 && digits[len(digits)-1] < 0 {
		sign = -1
	}
	words := append(z.Bits()[:0], make([]big.Word, len(digits)*realDigitBits/bits.UintSize+1)...)
	var carry int64
	for d, digit := range digits {
		carry += sign * digit
		value := uint64(carry) & (1<<realDigitBits - 1)
		carry >>= realDigitBits
		at, shift := d*realDigitBits/bits.UintSize, d*realDigitBits%bits.UintSize
		for place := -shift; place < realDigitBits; place, at = place+bits.UintSize, at+1 {
			words[at] |= big.Word(value >> max(place, 0) << max(-place, 0))
		}
	}
	if z.SetBits(words); sign < 0 {
		z.Neg(z)
	}
}
