package upoly

import "iter"

// Axis is one variable of a dense tensor of coefficients. Along it the tensor falls into
// lines, each a polynomial in that variable, whose coefficients lie Stride apart. So an
// operation on an Axis serves one variable or many, and several tensors of one shape in a row.
type Axis struct{ Degree, Stride int }

// Whole is the axis of a single polynomial.
func Whole[T any](coefs []T) Axis { return Axis{Degree: len(coefs) - 1, Stride: 1} }

// Reversed reads each line from its other end, as z^Degree p(1/z). Its stride is negative.
func (a Axis) Reversed() Axis { return Axis{a.Degree, -a.Stride} }

// Lines yields the position of the constant term of each line, in a tensor of so many entries.
func (a Axis) Lines(size int) iter.Seq[int] {
	return func(yield func(int) bool) {
		gap, first := max(a.Stride, -a.Stride), max(0, -a.Stride*a.Degree)
		for block := first; block < size; block += (a.Degree + 1) * gap {
			for start := block; start < block+gap; start++ {
				if !yield(start) {
					return
				}
			}
		}
	}
}
