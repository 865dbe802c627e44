package upoly

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

const (
	digitBits  = 56
	sweepSteps = 6 // each doubles a digit at most, and 56 + 6 bits leave room for a carry
)

// ShiftByOne returns the first count coefficients of q(t+1), in the place of those of q(t).
//
// It is the tuned twin of Shift for long polynomials, where a call of math/big for each sum would
// cost more than the sum. It holds the numbers in balanced digits, planes[d][j] being digit d
// of number j. Digits have spare bits, so that additions need not carry.
func ShiftByOne(job *run.Job, coefs []big.Int, count int) []big.Int {
	depth := (bigint.MaxBits(coefs)+len(coefs))/digitBits + 2
	defer job.Release(job.Charge(8 * int64(depth+1) * int64(count)))
	store := make([]int64, (depth+1)*count)
	carries, planes := store[:count], make([][]int64, 0, depth)

	// Horner's rule, r <- r (1+t) + coefficient, several steps to a sweep.
	for top := (len(coefs) - 1) / sweepSteps * sweepSteps; top >= 0; top -= sweepSteps {
		job.Poll()
		group, filled := coefs[top:min(top+sweepSteps, len(coefs))], min(count, len(coefs)-top)
		digits := len(planes)
		for i := range group {
			digits = max(digits, group[i].BitLen()/digitBits+1)
		}
		for d := 0; d < digits || anyNonzero(carries[:filled]); d++ {
			if d == len(planes) {
				planes = append(planes, store[(d+1)*count:][:count])
			}
			var incoming [sweepSteps]int64
			for i := range group {
				incoming[i] = digitOf(&group[i], d)
			}
			sweep(planes[d][:filled], carries, &incoming)
		}
	}
	digits := make([]int64, len(planes))
	for j := range count {
		job.Poll()
		for d, plane := range planes {
			digits[d] = plane[j]
		}
		setDigits(&coefs[j], digits)
	}
	return coefs[:count]
}

// sweep does six steps of Horner's rule on one plane. It takes in the carries of
// the plane below and leaves its own.
func sweep(plane, carries []int64, incoming *[sweepSteps]int64) {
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
		digit := x << (64 - digitBits) >> (64 - digitBits)
		plane[j], carries[j] = digit, (x-digit)>>digitBits
	}
}

func anyNonzero(values []int64) bool {
	for _, v := range values {
		if v != 0 {
			return true
		}
	}
	return false
}

// digitOf returns digit d of |x|, with the sign of x.
func digitOf(x *big.Int, d int) int64 {
	words, at, shift := x.Bits(), d*digitBits/bits.UintSize, d*digitBits%bits.UintSize
	var digit uint64
	for place := -shift; place < digitBits && at < len(words); place, at = place+bits.UintSize, at+1 {
		digit |= uint64(words[at]) >> max(-place, 0) << max(place, 0)
	}
	return int64(digit&(1<<digitBits-1)) * int64(x.Sign())
}

// setDigits reuses the storage of z. The top nonzero balanced digit has the sign of the whole.
func setDigits(z *big.Int, digits []int64) {
	for len(digits) > 0 && digits[len(digits)-1] == 0 {
		digits = digits[:len(digits)-1]
	}
	sign := int64(1)
	if len(digits) > 0 && digits[len(digits)-1] < 0 {
		sign = -1
	}
	words := append(z.Bits()[:0], make([]big.Word, len(digits)*digitBits/bits.UintSize+1)...)
	var carry int64
	for d, digit := range digits {
		carry += sign * digit
		value := uint64(carry) & (1<<digitBits - 1)
		carry >>= digitBits
		at, shift := d*digitBits/bits.UintSize, d*digitBits%bits.UintSize
		for place := -shift; place < digitBits; place, at = place+bits.UintSize, at+1 {
			words[at] |= big.Word(value >> max(place, 0) << max(-place, 0))
		}
	}
	if z.SetBits(words); sign < 0 {
		z.Neg(z)
	}
}
