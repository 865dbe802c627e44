package fractions

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/upoly"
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

// axis is variable k, as seen from one end.
func (s *shape) axis(k, from int) upoly.Axis {
	return upoly.Axis{Degree: s.degrees[k], Stride: (1 - 2*from) * s.strides[k]}
}

func (t tensor) clone(spareBits int) tensor {
	c := bigint.Zeros(len(t), bigint.MaxBits(t)+spareBits)
	for i := range t {
		c[i].Set(&t[i])
	}
	return c
}

// scale substitutes 2^e z for z, and takes out any common power of two.
func (s *shape) scale(t tensor, k, from, e int) {
	a, common := s.axis(k, from), -1
	for start := range a.Lines(len(t)) {
		for i := 0; i <= a.Degree; i++ {
			if c := &t[start+i*a.Stride]; c.Sign() != 0 {
				if zeros := int(c.TrailingZeroBits()) + i*e; common < 0 || zeros < common {
					common = zeros
				}
			}
		}
	}
	for start := range a.Lines(len(t)) {
		for i := 0; i <= a.Degree; i++ {
			c := &t[start+i*a.Stride]
			bigint.Shift(c, c, i*e-common)
		}
	}
}
