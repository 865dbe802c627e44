package linalg

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// rowScales returns the logarithms by which to divide the rows of an n by n
// matrix when choosing pivots. With matching scales for the columns, they bring
// every entry to at most 1, and to 1 on a permutation (Olschowka and Neumaier),
// however badly the equations and variables were scaled. They are the dual
// solution of the assignment problem for the logarithms of the entries, found by
// shortest augmenting paths.
func rowScales(job *run.Job, a []ball.Complex, n int) []int {
	rowLog, columnLog := make([]int, n), make([]int, n+1)
	owner := make([]int, n+1) // the row matched to each column; each path starts at column n
	gap, previous, reached := make([]int, n), make([]int, n), make([]bool, n+1)
	for j := range owner {
		owner[j] = -1
	}
	for newRow := range n {
		job.Poll()
		clear(reached)
		for j := range gap {
			gap[j] = math.MaxInt
		}
		column := n
		for owner[n] = newRow; owner[column] >= 0; {
			reached[column] = true
			row, nearest := owner[column], -1
			for j := range n {
				if reached[j] {
					continue
				}
				if g := rowLog[row] + columnLog[j] - a[row*n+j].CenterLog2(); g < gap[j] {
					gap[j], previous[j] = g, column
				}
				if nearest < 0 || gap[j] < gap[nearest] {
					nearest = j
				}
			}
			closed := gap[nearest]
			for j, isReached := range reached {
				if isReached {
					rowLog[owner[j]] -= closed
					columnLog[j] += closed
				} else {
					gap[j] -= closed
				}
			}
			column = nearest
		}
		for ; column != n; column = previous[column] {
			owner[column] = owner[previous[column]]
		}
	}
	return rowLog
}
