package linalg

import (
	"math"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/floats"
	"lur/core/internal/run"
)

// QR is a complex matrix, factored by Gram-Schmidt with the longest column first. That reveals its rank.
type QR struct {
	Order  []int     // of the columns
	Pivots []float64 // falling: the distance of each column from those before it
	q, r   [][]complex128
}

// FactorQR takes over the columns. It stops at the first pivot that is not above least.
func FactorQR(job *run.Job, columns [][]complex128, least float64) *QR {
	f := &QR{Order: make([]int, len(columns)), q: columns, r: make([][]complex128, len(columns))}
	squares := make([]float64, len(columns))
	for j, column := range columns {
		f.Order[j], squares[j] = j, real(inner(column, column))
	}
	for k := range columns {
		job.Poll()
		longest := slices.Max(squares[k:])
		pivot := math.Sqrt(longest)
		if !(pivot > least) {
			break
		}
		j := k + slices.Index(squares[k:], longest)
		f.Order[k], f.Order[j], f.q[k], f.q[j], f.r[k], f.r[j] = f.Order[j], f.Order[k], f.q[j], f.q[k], f.r[j], f.r[k]
		f.Pivots = append(f.Pivots, pivot)
		for i, z := range f.q[k] {
			f.q[k][i] = floats.Scale(z, 1/pivot)
		}
		for j := k + 1; j < len(columns); j++ {
			c := inner(f.q[k], f.q[j])
			f.r[j], squares[j] = append(f.r[j], c), subtract(f.q[j], c, f.q[k])
		}
	}
	return f
}

func inner(a, b []complex128) (sum complex128) {
	for i, z := range a {
		sum += cmplx.Conj(z) * b[i]
	}
	return sum
}

// subtract takes c b from a, and returns the squared length of what is left.
func subtract(a []complex128, c complex128, b []complex128) (square float64) {
	for i, z := range b {
		a[i] -= c * z
		square += floats.SquaredModulus(a[i])
	}
	return square
}

// Solve returns the combination of the pivots' columns that is nearest to b, and its length. It leaves the rest in b.
func (f *QR) Solve(b []complex128) (x []complex128, length float64) {
	y := make([]complex128, len(f.Pivots))
	for k := range y {
		y[k] = inner(f.q[k], b)
		subtract(b, y[k], f.q[k])
		length += floats.SquaredModulus(y[k])
	}
	return f.substitute(y), math.Sqrt(length)
}

// Kernel completes weights for the last columns in Order to a combination that is as short as it can be.
// The other columns must have pivots.
func (f *QR) Kernel(weights []complex128) []complex128 {
	rank := len(f.Order) - len(weights)
	y := make([]complex128, rank)
	for k, weight := range weights {
		subtract(y, weight, f.r[rank+k][:rank])
	}
	x := f.substitute(y)
	for k, weight := range weights {
		x[f.Order[rank+k]] = weight
	}
	return x
}

// substitute solves with the leading part of the triangular factor. It destroys y.
func (f *QR) substitute(y []complex128) []complex128 {
	x := make([]complex128, len(f.Order))
	for k := len(y) - 1; k >= 0; k-- {
		x[f.Order[k]] = floats.Scale(y[k], 1/f.Pivots[k])
		subtract(y, x[f.Order[k]], f.r[k])
	}
	return x
}
