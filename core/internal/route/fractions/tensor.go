package fractions

import (
	"iter"
	"math/big"
	"math/bits"

	"lur/core/internal/run"
)

// tensor lists the coefficients of a polynomial. The last variable runs fastest.
type tensor []big.Int

// shape is common to the tensors of a chart, so that they can be combined.
type shape struct {
	degrees, strides []int
	size             int
	corners          []int // their positions; bit k of the index is the end of axis k
}

func newShape(degrees []int) (shape, bool) {
	s := shape{degrees: degrees, strides: make([]int, len(degrees)), size: 1, corners: []int{0}}
	for k := len(degrees) - 1; k >= 0; k-- {
		s.strides[k] = s.size
		if s.size *= degrees[k] + 1; s.size > maxEntries || degrees[k] > maxDegree {
			return shape{}, false
		}
	}
	for k, degree := range degrees {
		for _, at := range s.corners {
			s.corners = append(s.corners, at+degree*s.strides[k])
		}
	}
	return s, true
}

// The ends of a side. Seen from the upper end, a polynomial is its reciprocal.
const (
	lower = iota
	upper
)

// lines yields the first position and the step of each line along an axis, from one end.
func (s *shape) lines(k, from int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		stride, degree := s.strides[k], s.degrees[k]
		for block := 0; block < s.size; block += (degree + 1) * stride {
			for start := block; start < block+stride; start++ {
				if !yield(start+from*degree*stride, (1-2*from)*stride) {
					return
				}
			}
		}
	}
}

// newTensor returns zeros that share one allocation until they outgrow the given length.
func newTensor(size, length int) tensor {
	room := length/bits.UintSize + 2
	t, words := make(tensor, size), make([]big.Word, size*room)
	for i := range t {
		t[i].SetBits(words[i*room : i*room : (i+1)*room])
	}
	return t
}

func (t tensor) bitLen() int {
	length := 0
	for i := range t {
		length = max(length, t[i].BitLen())
	}
	return length
}

func (t tensor) clone(spareBits int) tensor {
	c := newTensor(len(t), t.bitLen()+spareBits)
	for i := range t {
		c[i].Set(&t[i])
	}
	return c
}

// shift substitutes z + 1 for z.
func (s *shape) shift(job *run.Job, t tensor, k, from int) {
	degree := s.degrees[k]
	for start, step := range s.lines(k, from) {
		for level := range degree {
			job.Poll()
			for i := degree - 1; i >= level; i-- {
				c := &t[start+i*step]
				c.Add(c, &t[start+(i+1)*step])
			}
		}
	}
}

// scale substitutes 2^e z for z, and takes out any common power of two.
func (s *shape) scale(t tensor, k, from, e int) {
	common := -1
	for start, step := range s.lines(k, from) {
		for i := 0; i <= s.degrees[k]; i++ {
			if c := &t[start+i*step]; c.Sign() != 0 {
				if zeros := int(c.TrailingZeroBits()) + i*e; common < 0 || zeros < common {
					common = zeros
				}
			}
		}
	}
	for start, step := range s.lines(k, from) {
		for i := 0; i <= s.degrees[k]; i++ {
			if c, by := &t[start+i*step], i*e-common; by >= 0 {
				c.Lsh(c, uint(by))
			} else {
				c.Rsh(c, uint(-by))
			}
		}
	}
}

// substitute puts a homography for a variable, by Horner's rule, and clears the denominator.
func (s *shape) substitute(job *run.Job, t tensor, k int, h *homography) {
	degree := s.degrees[k]
	var a, b big.Int
	timesLinear := func(p tensor, constant, slope *big.Int) { // the last entry is 0
		for i := len(p) - 1; i > 0; i-- {
			job.Poll()
			p[i].Add(a.Mul(&p[i], constant), b.Mul(&p[i-1], slope))
		}
		p[0].Set(a.Mul(&p[0], constant))
	}
	sum, power := make(tensor, degree+1), make(tensor, degree+1)
	for start, step := range s.lines(k, lower) {
		for i := range sum {
			sum[i].SetInt64(0)
			power[i].SetInt64(0)
		}
		sum[0].Set(&t[start+degree*step])
		power[0].SetInt64(1)
		for m := 1; m <= degree; m++ {
			timesLinear(sum[:m+1], h[lower].num, h[upper].num)
			timesLinear(power[:m+1], h[lower].den, h[upper].den)
			for i := 0; i <= m; i++ {
				sum[i].Add(&sum[i], a.Mul(&power[i], &t[start+(degree-m)*step]))
			}
		}
		for i := range sum {
			t[start+i*step].Set(&sum[i])
		}
	}
}
