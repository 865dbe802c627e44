// Package linalg is dense linear algebra: inverses in float64, in double-double and in integers, LU factors at any
// precision, and lattice reduction. What is rounded proves nothing, unless it says so. For prime fields, see modp.
package linalg

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// LU is a factored square matrix of the centres of balls, for one goroutine.
type LU struct {
	rows  [][]ball.Complex // multipliers below the diagonal, and the inverses of the pivots on it
	swaps []int
	prec  int
	one   ball.Complex
	sum   Sum
}

// Factor takes over an n by n matrix. It returns nil if that looks singular.
func Factor(job *run.Job, a []ball.Complex, n, prec int) *LU {
	f := &LU{swaps: make([]int, n), prec: prec, one: one()}
	rowLog := rowScales(job, a, n)
	for i := range n {
		f.rows = append(f.rows, a[i*n:][:n])
	}
	for k := range n {
		best := -1
		for i := k; i < n; i++ {
			if z := f.reduce(job, i, k); !z.IsZero() && (best < 0 || z.CenterLog2()-rowLog[i] > f.rows[best][k].CenterLog2()-rowLog[best]) {
				best = i
			}
		}
		if best < 0 {
			return nil
		}
		f.rows[k], f.rows[best], f.swaps[k], rowLog[best] = f.rows[best], f.rows[k], best, rowLog[k]
		f.rows[k][k] = Inverse(f.rows[k][k], prec)
		for i := k + 1; i < n; i++ {
			f.reduce(job, k, i)
			f.rows[i][k] = f.times(job, f.rows[i][k], f.rows[k][k])
		}
	}
	return f
}

// reduce subtracts from an entry what the earlier pivots contribute (Doolittle).
func (f *LU) reduce(job *run.Job, i, j int) ball.Complex {
	f.sum.Add(f.rows[i][j], f.one)
	for k := range min(i, j) {
		f.sum.Sub(f.rows[i][k], f.rows[k][j])
	}
	f.rows[i][j] = f.sum.Take(job, f.prec)
	return f.rows[i][j]
}

func (f *LU) times(job *run.Job, a, b ball.Complex) ball.Complex {
	f.sum.Add(a, b)
	return f.sum.Take(job, f.prec)
}

// Solve multiplies x by the inverse of the matrix.
func (f *LU) Solve(job *run.Job, x []ball.Complex) {
	for k, i := range f.swaps {
		x[k], x[i] = x[i], x[k]
	}
	substitute := func(i, from, to int) ball.Complex {
		f.sum.Add(x[i], f.one)
		for k := from; k < to; k++ {
			f.sum.Sub(f.rows[i][k], x[k])
		}
		return f.sum.Take(job, f.prec)
	}
	for i := range x {
		x[i] = substitute(i, 0, i)
	}
	for i := len(x) - 1; i >= 0; i-- {
		x[i] = f.times(job, substitute(i, i+1, len(x)), f.rows[i][i])
	}
}

// Inverse returns the inverse of the matrix, row after row.
func (f *LU) Inverse(job *run.Job) []ball.Complex {
	n := len(f.rows)
	inverse, column := make([]ball.Complex, n*n), make([]ball.Complex, n)
	for j := range n {
		clear(column)
		column[j] = f.one
		f.Solve(job, column)
		for i, z := range column {
			inverse[i*n+j] = z
		}
	}
	return inverse
}
