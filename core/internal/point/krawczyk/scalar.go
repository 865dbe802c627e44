package krawczyk

import (
	"math"

	"lur/core/internal/arith/ball"
)

// Bounds in float64 rest on these facts, which hold with fused multiply-add too.
// A sum of k real or complex products is off by at most (k+3) eps times the sum
// of their moduli, apart from underflow. Underflow costs at most 2^-1073 an
// operation, which is nothing beside tiny. Overflow leaves an infinity or NaN
// in a bound, which becomes an infinite Mag.
const (
	eps  = 0x1p-52
	tiny = 0x1p-500 // its square is still a normal number
)

// afterFew bounds the true value of a nonnegative expression computed with at most 16 roundings.
func afterFew(x float64) float64 { return x*(1+16*eps) + tiny }

// afterMany is afterFew for up to 2^32 roundings.
func afterMany(x float64) float64 { return x*(1+0x1p-20) + tiny }

type scalar interface{ float64 | complex128 }

func parts[T scalar](v T) (re, im float64) {
	if z, ok := any(v).(complex128); ok {
		return real(z), imag(z)
	}
	return any(v).(float64), 0
}

// taxicab is at least the modulus, but for one rounding.
func taxicab[T scalar](v T) float64 {
	re, im := parts(v)
	return math.Abs(re) + math.Abs(im)
}

// toScalar rounds the centre of z. If T is real, z must be.
func toScalar[T scalar](z ball.Complex) T {
	var v T
	switch p := any(&v).(type) {
	case *float64:
		*p = z.Re.Mid.Float64()
	case *complex128:
		*p = z.Complex128()
	}
	return v
}

// fromScalar returns a finite v exactly.
func fromScalar[T scalar](v T) ball.Complex {
	return ball.FromComplex128(complex(parts(v)))
}

// upperFloat returns a bound of m that is at least tiny.
func upperFloat(m ball.Mag) float64 { return max(math.Ldexp(m.Frexp()), tiny) }

// invertFloats overwrites an n by n matrix with its approximate inverse, by
// Gauss-Jordan elimination. It fails if the matrix looks singular.
func invertFloats[T scalar](a []T, n int, poll func()) bool {
	pivots := newPivoting(n, func(k int) float64 { return taxicab(a[k]) })
	for k := range n {
		poll()
		if !pivots.choose(k) {
			return false
		}
		swapRows(a, n, k, pivots.rows[k])
		pivotRow := a[k*n:][:n]
		inverse := 1 / pivotRow[k]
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
	undoPivots(a, pivots.rows)
	return true
}

// pivoting chooses pivots by their size beside the largest entry that their row had.
type pivoting struct {
	size    func(entry int) float64
	rowSize []float64
	rows    []int // the row that each step swapped in
}

func newPivoting(n int, size func(entry int) float64) pivoting {
	p := pivoting{size, make([]float64, n), make([]int, n)}
	for i := range n {
		for j := range n {
			if s := size(i*n + j); s > p.rowSize[i] {
				p.rowSize[i] = s
			}
		}
	}
	return p
}

// choose fails if column k has no pivot.
func (p pivoting) choose(k int) bool {
	n, best := len(p.rows), 0.0
	for i := k; i < n; i++ {
		if size := p.size(i*n+k) / p.rowSize[i]; size > best {
			best, p.rows[k] = size, i
		}
	}
	p.rowSize[p.rows[k]] = p.rowSize[k]
	return best > 0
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
