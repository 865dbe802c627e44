package linalg

import (
	"math"
	"slices"

	"lur/core/internal/run"
)

const (
	lovasz    = 0.9
	maxSweeps = 16
	// maxLength limits the rows during a reduction, so that every step is exact.
	maxLength = 1 << 52
)

// Lattice is spanned by independent rows of integers that float64 holds exactly.
type Lattice struct {
	Rows [][]float64

	job *run.Job
	// These are rounded, so they only guide.
	mu    [][]float64 // the Gram-Schmidt coefficients, below the diagonal
	norms []float64   // the squared lengths of the Gram-Schmidt vectors
}

// NewLattice takes over the rows.
func NewLattice(job *run.Job, rows [][]float64) *Lattice { return &Lattice{Rows: rows, job: job} }

// Reduce is the LLL algorithm. Rounding can spoil only the quality of the basis.
// A sweep updates the Gram-Schmidt data in place, and sweeps on fresh data follow
// until one has nothing to do. After a failure the lattice is unusable.
func (l *Lattice) Reduce() bool {
	for range maxSweeps {
		l.orthogonalize()
		if changed, ok := l.sweep(); !ok || !changed {
			return ok
		}
	}
	return false
}

func (l *Lattice) orthogonalize() {
	n := len(l.Rows)
	l.mu, l.norms = Zeros(n, n), make([]float64, n)
	orthogonal := make([][]float64, n)
	for i, row := range l.Rows {
		l.job.Poll()
		orthogonal[i] = slices.Clone(row)
		for j := range i {
			if l.mu[i][j] = Dot(orthogonal[i], orthogonal[j]) / l.norms[j]; l.mu[i][j] != 0 {
				AddMultiple(orthogonal[i], -l.mu[i][j], orthogonal[j])
			}
		}
		l.norms[i] = Dot(orthogonal[i], orthogonal[i])
	}
}

func (l *Lattice) sweep() (changed, ok bool) {
	sizes := make([]float64, len(l.Rows)) // bounds on the entries of each row
	for i, row := range l.Rows {
		sizes[i] = largestEntry(row)
	}
	for k := 1; k < len(l.Rows); k++ {
		l.job.Poll()
		for j := k - 1; j >= 0; j-- {
			if !(math.Abs(l.mu[k][j]) <= 0.51) {
				if changed = true; !l.shorten(k, j, sizes) {
					return changed, false
				}
			}
			if mu := l.mu[k][j]; j == k-1 && l.norms[k] < (lovasz-mu*mu)*l.norms[j] {
				l.swap(k)
				sizes[j], sizes[k] = sizes[k], sizes[j]
				changed, k = true, max(k-2, 0)
				break
			}
		}
	}
	return changed, true
}

// shorten takes a multiple of row j from row k. It fails if that might not be exact.
func (l *Lattice) shorten(k, j int, sizes []float64) bool {
	q := math.RoundToEven(l.mu[k][j])
	if !(sizes[k]+math.Abs(q)*sizes[j] <= maxLength) {
		sizes[k], sizes[j] = largestEntry(l.Rows[k]), largestEntry(l.Rows[j])
	}
	sizes[k] += math.Abs(q) * sizes[j]
	AddMultiple(l.Rows[k], -q, l.Rows[j])
	AddMultiple(l.mu[k], -q, l.mu[j][:j])
	l.mu[k][j] -= q
	return sizes[k] <= maxLength
}

func largestEntry(row []float64) (largest float64) {
	for _, x := range row {
		if x = math.Abs(x); x > largest {
			largest = x
		}
	}
	return largest
}

// swap exchanges rows k-1 and k.
func (l *Lattice) swap(k int) {
	j := k - 1
	mu := l.mu[k][j]
	norm := l.norms[k] + mu*mu*l.norms[j]
	next := mu * l.norms[j] / norm
	l.Rows[j], l.Rows[k] = l.Rows[k], l.Rows[j]
	l.mu[j], l.mu[k] = l.mu[k], l.mu[j]
	l.mu[k][j] = next
	l.norms[j], l.norms[k] = norm, l.norms[j]*l.norms[k]/norm
	for _, row := range l.mu[k+1:] {
		along := row[k]
		row[k] = row[j] - mu*along
		row[j] = along + next*row[k]
	}
}
