package linalg

import (
	"math/big"

	"lur/core/internal/run"
)

// InvertIntegers returns d times the inverse of a square matrix, which it takes over, and d, which is the determinant
// up to sign. It returns nil if that is 0. It is Gauss-Jordan elimination without fractions (Bareiss).
func InvertIntegers(job *run.Job, matrix [][]big.Int) ([][]big.Int, *big.Int) {
	n := len(matrix)
	rows := make([][]big.Int, n)
	for i := range rows {
		rows[i] = append(matrix[i], make([]big.Int, n)...)
		rows[i][n+i].SetInt64(1)
	}
	previous := big.NewInt(1)
	var a, b big.Int
	for k := range n {
		pivot := k
		for pivot < n && rows[pivot][k].Sign() == 0 {
			pivot++
		}
		if pivot == n {
			return nil, nil
		}
		rows[k], rows[pivot] = rows[pivot], rows[k]
		for i, row := range rows {
			for j := k + 1; j < 2*n && i != k; j++ {
				job.Poll()
				row[j].Quo(a.Sub(a.Mul(&row[j], &rows[k][k]), b.Mul(&row[k], &rows[k][j])), previous)
			}
		}
		previous = &rows[k][k]
	}
	for i := range rows {
		rows[i] = rows[i][n:]
	}
	return rows, previous
}
