package linalg

import (
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/run"
)

// These functions overwrite an n by n matrix, stored row after row, with its approximate inverse,
// by Gauss-Jordan elimination in place: the column that a step clears takes a column of the inverse.

// Invert fails if the matrix looks singular.
func Invert[T floats.Scalar](job *run.Job, a []T, n int) bool {
	size := func(v T) float64 { return floats.Taxicab(floats.Complex(v)) }
	return gaussJordan(job, a, n, size, func(k int) { eliminate(a, n, k, 1/a[k*n+k]) })
}

// InvertDoubles is Invert in double-double.
func InvertDoubles(job *run.Job, a []double.Complex, n int) bool {
	return gaussJordan(job, a, n, double.Complex.Taxicab, func(k int) { eliminateDoubles(a, n, k) })
}

// MaxSmall is the most rows that InvertSmall takes.
const MaxSmall = 8

// InvertSmall is for inner loops, and for matrices whose rows are already scaled. It allocates nothing, and
// never fails: leastPivot replaces any smaller pivot, and the rows of the inverse then lean towards the left kernel.
func InvertSmall[T floats.Scalar](a []T, n int, leastPivot T) {
	var pivots [MaxSmall]int
	for k := range n {
		pivot, largest := leastPivot, -1.0
		for i := k; i < n; i++ {
			if size := floats.MaxNorm(floats.Complex(a[i*n+k])); i == k || size > largest {
				pivots[k], largest = i, size
			}
		}
		swapRows(a, n, k, pivots[k])
		if !(largest < real(floats.Complex(leastPivot))) {
			pivot = a[k*n+k]
		}
		eliminate(a, n, k, reciprocal(pivot))
	}
	undoPivots(a, pivots[:n])
}

// reciprocal avoids the careful and slow complex division.
func reciprocal[T floats.Scalar](v T) T {
	if z, ok := any(v).(complex128); ok {
		return any(floats.Inverse(z)).(T)
	}
	return 1 / v
}

// gaussJordan chooses each pivot by its size beside the largest entry that its row had, and swaps it in for the step.
func gaussJordan[T any](job *run.Job, a []T, n int, size func(T) float64, step func(k int)) bool {
	rowSize, pivots := make([]float64, n), make([]int, n)
	for i := range n {
		for _, v := range a[i*n:][:n] {
			if s := size(v); s > rowSize[i] {
				rowSize[i] = s
			}
		}
	}
	for k := range n {
		job.Poll()
		best := 0.0
		for i := k; i < n; i++ {
			if s := size(a[i*n+k]) / rowSize[i]; s > best {
				best, pivots[k] = s, i
			}
		}
		if best == 0 {
			return false
		}
		rowSize[pivots[k]] = rowSize[k]
		swapRows(a, n, k, pivots[k])
		step(k)
	}
	undoPivots(a, pivots)
	return true
}

// eliminate is step k, given the inverse of its pivot.
func eliminate[T floats.Scalar](a []T, n, k int, inverse T) {
	pivotRow := a[k*n:][:n]
	pivotRow[k] = 1
	for j := range pivotRow {
		pivotRow[j] *= inverse
	}
	for i := range n {
		row := a[i*n:][:n]
		if factor := row[k]; i != k && factor != 0 {
			row[k] = 0
			for j, v := range pivotRow {
				row[j] -= factor * v
			}
		}
	}
}

func eliminateDoubles(a []double.Complex, n, k int) {
	pivotRow := a[k*n:][:n]
	inverse := pivotRow[k].Inverse()
	pivotRow[k] = double.FromComplex(1)
	for j, v := range pivotRow {
		pivotRow[j] = v.Mul(inverse)
	}
	for i := range n {
		row := a[i*n:][:n]
		if factor := row[k].Neg(); i != k && factor.Taxicab() != 0 {
			row[k] = double.Complex{}
			for j, v := range pivotRow {
				row[j] = row[j].AddProduct(factor, v)
			}
		}
	}
}

func swapRows[T any](a []T, n, i, k int) {
	for j := range n {
		a[i*n+j], a[k*n+j] = a[k*n+j], a[i*n+j]
	}
}

// undoPivots turns the inverse of a matrix whose rows were swapped into the inverse of the matrix.
func undoPivots[T any](a []T, pivots []int) {
	n := len(pivots)
	for k := n - 1; k >= 0; k-- {
		for i := range n {
			a[i*n+k], a[i*n+pivots[k]] = a[i*n+pivots[k]], a[i*n+k]
		}
	}
}
