// Package wire writes numbers and polynomials as bytes, and reads them back from
// bytes that cannot be trusted. Equal values give equal bytes.
package wire

import (
	"encoding/binary"
	"math"
	"math/big"

	"lur/core/internal/poly/mpoly"
)

// Writer collects bytes.
type Writer []byte

// Int writes a number in few bytes if it is small.
func (w *Writer) Int(n int) { *w = binary.AppendVarint(*w, int64(n)) }

// Bool writes one byte.
func (w *Writer) Bool(b bool) {
	if b {
		w.Int(1)
	} else {
		w.Int(0)
	}
}

// Word writes eight bytes.
func (w *Writer) Word(n uint64) { *w = binary.LittleEndian.AppendUint64(*w, n) }

// Float writes every bit.
func (w *Writer) Float(x float64) { w.Word(math.Float64bits(x)) }

// Complexes writes the numbers, without their count.
func (w *Writer) Complexes(list []complex128) {
	data := *w
	for _, z := range list {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(real(z)))
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(imag(z)))
	}
	*w = data
}

// Big writes an integer of any length.
func (w *Writer) Big(n *big.Int) {
	digits := n.Bytes()
	w.Bool(n.Sign() < 0)
	w.Int(len(digits))
	*w = append(*w, digits...)
}

// Poly writes a polynomial, without the number of its variables.
func (w *Writer) Poly(p mpoly.Poly) {
	w.Int(len(p))
	for _, term := range p {
		w.Big(term.Coef)
		for _, e := range term.Exp {
			w.Int(int(e))
		}
	}
}

// Reader reads what a Writer wrote. After a fault it gives the least values allowed.
type Reader struct {
	rest   []byte
	failed bool
}

// NewReader does not modify the bytes.
func NewReader(data []byte) *Reader { return &Reader{rest: data} }

// Whole reports whether all was read, without a fault.
func (r *Reader) Whole() bool { return !r.failed && len(r.rest) == 0 }

// Left returns the number of bytes not yet read.
func (r *Reader) Left() int { return len(r.rest) }

// Require notes a fault unless the condition holds. It reports whether there has been none.
func (r *Reader) Require(condition bool) bool {
	if !condition {
		r.failed, r.rest = true, nil
	}
	return !r.failed
}

// Int reads a number from lo to hi.
func (r *Reader) Int(lo, hi int) int {
	n, length := binary.Varint(r.rest)
	if !r.Require(length > 0 && int64(lo) <= n && n <= int64(hi)) {
		return lo
	}
	r.rest = r.rest[length:]
	return int(n)
}

// Count reads the length of a list whose items take at least so many bytes, so that it is safe to allocate.
func (r *Reader) Count(bytesEach int) int { return r.Int(0, len(r.rest)/bytesEach) }

// Bool reads one byte.
func (r *Reader) Bool() bool { return r.Int(0, 1) == 1 }

func (r *Reader) take(length int) []byte {
	if !r.Require(length <= len(r.rest)) {
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}

// Word reads eight bytes.
func (r *Reader) Word() uint64 {
	if data := r.take(8); data != nil {
		return binary.LittleEndian.Uint64(data)
	}
	return 0
}

// Float may give a number that is not finite.
func (r *Reader) Float() float64 { return math.Float64frombits(r.Word()) }

// Complexes reads so many finite numbers.
func (r *Reader) Complexes(count int) []complex128 {
	list, data := make([]complex128, count), r.take(16*count)
	for i := 0; len(data) >= 16; i, data = i+1, data[16:] {
		re, im := math.Float64frombits(binary.LittleEndian.Uint64(data)), math.Float64frombits(binary.LittleEndian.Uint64(data[8:]))
		if !r.Require(math.Abs(re)+math.Abs(im) <= math.MaxFloat64) {
			break
		}
		list[i] = complex(re, im)
	}
	return list
}

// Big reads an integer of any length.
func (r *Reader) Big() *big.Int {
	isNegative := r.Bool()
	n := new(big.Int).SetBytes(r.take(r.Count(1)))
	if isNegative {
		n.Neg(n)
	}
	return n
}

// Poly reads a polynomial in so many variables.
func (r *Reader) Poly(variables int) mpoly.Poly {
	terms := make([]mpoly.Term, r.Count(2+variables))
	for k := range terms {
		terms[k] = mpoly.Term{Coef: r.Big(), Exp: make(mpoly.Monomial, variables)}
		for i := range variables {
			terms[k].Exp[i] = uint32(r.Int(0, math.MaxInt32))
		}
	}
	return mpoly.New(terms)
}
