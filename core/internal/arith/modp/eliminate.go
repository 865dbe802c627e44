package modp

import (
	"slices"

	"lur/core/internal/run"
)

// Determinant returns that of a square matrix, whose rows it destroys.
func (f *Field) Determinant(job *run.Job, rows [][]uint64) uint64 {
	product := uint64(1)
	for j := 0; j < len(rows) && product != 0; j++ {
		product = f.Mul(product, f.eliminate(job, rows[j:], j))
	}
	return product
}

// Relation returns weights with which k+1 rows of length k sum to zero. One of them is 1.
func (f *Field) Relation(job *run.Job, rows [][]uint64) []uint64 {
	k := len(rows) - 1
	work := make([][]uint64, k+1)
	for i, row := range rows {
		work[i] = padded(row, 2*k+1)
		work[i][k+i] = 1
	}
	for j := range k {
		if f.eliminate(job, work, j) != 0 {
			work = work[1:]
		}
	}
	return work[0][k:]
}

// eliminate is a step of Gaussian elimination. It swaps a row with a pivot in column j to the top, and takes
// it from the others, of which it updates only the later columns. It returns the pivot, negated after a swap, or 0.
func (f *Field) eliminate(job *run.Job, rows [][]uint64, j int) uint64 {
	job.Poll()
	i := slices.IndexFunc(rows, func(row []uint64) bool { return row[j] != 0 })
	if i < 0 {
		return 0
	}
	rows[0], rows[i] = rows[i], rows[0]
	pivot := rows[0][j]
	rest, factor := Trim(rows[0][j+1:]), f.Neg(f.Inv(pivot)) // trimming keeps a banded matrix cheap
	for _, row := range rows[i+1:] {
		if row[j] != 0 {
			f.Axpy(row[j+1:], f.Mul(factor, row[j]), rest)
		}
	}
	if i > 0 {
		return f.Neg(pivot)
	}
	return pivot
}
