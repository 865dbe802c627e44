// Package limbs runs one linear recurrence on eight long numbers at once, in
// the 52-bit limbs that AVX-512 multiplies.
package limbs

import (
	"math/big"
	"math/bits"
)

const (
	Lanes = 8
	Bits  = 52 // in a limb
	Tile  = 4  // limbs that a step makes at a time

	// MaxFactor is the most limbs in a factor; the sums of a column then fit 63 bits.
	MaxFactor = 256

	mask = 1<<Bits - 1
)

// Vector is one limb of each lane. A number is a slice of them, lowest first, in two's complement.
type Vector = [Lanes]uint64

// SetAbs stores as much of |x| as fits in one lane of a number.
func SetAbs(number []Vector, lane int, x *big.Int) {
	for t := range number {
		number[t][lane] = limbAt(x.Bits(), t*Bits)
	}
}

func limbAt(words []big.Word, bit int) uint64 {
	var limb uint64
	if at := bit / bits.UintSize; at < len(words) {
		limb = uint64(words[at]) >> (bit % bits.UintSize)
		if at+1 < len(words) {
			limb |= uint64(words[at+1]) << (bits.UintSize - bit%bits.UintSize)
		}
	}
	return limb & mask
}

// Get returns one lane of a number.
func Get(number []Vector, lane int) *big.Int {
	negative := number[len(number)-1][lane] >> (Bits - 1)
	words := make([]big.Word, len(number)*Bits/bits.UintSize+2)
	for t := range number {
		limb := big.Word(number[t][lane] ^ negative*mask)
		at, shift := t*Bits/bits.UintSize, t*Bits%bits.UintSize
		words[at] |= limb << shift
		words[at+1] |= limb >> (bits.UintSize - shift)
	}
	x := new(big.Int).SetBits(words)
	if negative == 1 {
		x.Not(x)
	}
	return x
}

// Recurrence makes numbers of Length limbs, a multiple of Tile. It is for one goroutine.
type Recurrence struct {
	Trace, Norm []Vector // absolute values, read as fractions below 1
	TraceSign   Vector   // all ones where the trace is negative
	Length      int

	window []big.Word
}

// Step sets dst to term/2^shift + trace*last - norm*before, modulo Length limbs
// and with an error below Loss. It reads Length limbs of last and of before, and
// as many more as their factor has. The sign fills the rest of dst, at least one limb.
func (r *Recurrence) Step(dst, last, before []Vector, term *big.Int, shift int) {
	const word = bits.UintSize
	_, _, _ = dst[r.Length], last[r.Length+len(r.Trace)-1], before[r.Length+len(r.Norm)-1]
	words, first, count := term.Bits(), shift>>bits.TrailingZeros(word), r.Length*Bits/word+3
	if first >= 0 && first+count <= len(words) {
		words = words[first:]
	} else {
		if len(r.window) != count {
			r.window = make([]big.Word, count)
		}
		clear(r.window)
		if -count < first && first < len(words) {
			copy(r.window[max(-first, 0):], words[max(first, 0):])
		}
		words = r.window
	}
	r.step(dst, last, before, words, shift&(word-1), term.Sign()>>1)
}

// Loss bounds the error of a step, in units of the lowest limb. Each limb of a
// factor meets limbs that are not read or whose product is cut, and loses less than 2.
func (r *Recurrence) Loss() int { return 2*(len(r.Trace)+len(r.Norm)) + 1 }

func (r *Recurrence) stepPlain(dst, last, before []Vector, term []big.Word, bit, termSign int) {
	column := func(factor, number []Vector, t, lane int) (sum uint64) {
		for i := range factor {
			j := t + len(factor) - i
			high, low := bits.Mul64(factor[i][lane], number[j-1][lane])
			sum += factor[i][lane]*number[j][lane]&mask + (high<<(64-Bits) | low>>Bits)
		}
		return sum
	}
	signed := func(x, sign uint64) int64 { return int64(x ^ sign - sign) }
	for lane := range Lanes {
		var sum int64
		for t := range r.Length {
			sum = sum>>Bits + signed(limbAt(term, bit+t*Bits), uint64(termSign)) +
				signed(column(r.Trace, last, t, lane), r.TraceSign[lane]) - int64(column(r.Norm, before, t, lane))
			dst[t][lane] = uint64(sum) & mask
		}
		for t := r.Length; t < len(dst); t++ {
			dst[t][lane] = dst[r.Length-1][lane] >> (Bits - 1) * mask
		}
	}
}
