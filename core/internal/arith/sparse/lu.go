package sparse

import (
	"math"
	"math/bits"

	"lur/core/internal/run"
)

// LU holds the factors of a regular square part of a matrix. The zero value is ready for Factor.
// It reuses its buffers, also in the solves, so it is for one goroutine at a time.
type LU struct {
	rows, columns []int32   // of the pivots
	reciprocal    []float64 // of each pivot
	// Row k of these is column k of L and of U, without the diagonal. Its indices are rows of the matrix, in no order.
	lower, upper Matrix
	scale        []float64 // of each row
	work         int

	ordering   ordering
	transposed Matrix
	vector     []float64 // by rows
	step       []int32   // at which each row became a pivot, or none
	isCostly   []bool    // the row is long, or a long one was subtracted from it
	seen       []int32   // the last column that reached each row, plus 1
	candidates []int32   // the rows that the column reaches and that are not yet pivots
	pending    []uint64  // a bit for each step that has yet to act on the column
	dense      []float64
}

const (
	// negligible values become 0 before they decay to denormals, which are slow.
	negligible = 1e-290
	// A long row fills the factors, so it becomes the pivot only if all others are below this share of it.
	threshold = 1.0 / 64
	// entryBytes is the memory for an entry of the factors, with room to grow.
	entryBytes = 24
)

// Factor factors a matrix of any shape, and returns the number of pivots.
// Each row is scaled so that its absolute values sum to between 1/2 and 1. A column is skipped if its best pivot
// is then zero or below the tolerance. A row with an entry that is not finite is never used.
func (f *LU) Factor(job *run.Job, a *Matrix, tolerance float64) (rank int) {
	f.rows, f.columns, f.reciprocal, f.work = f.rows[:0], f.columns[:0], f.reciprocal[:0], 0
	f.lower.clearRows()
	f.upper.clearRows()
	m := a.Rows()
	f.scale, f.vector = zeros(f.scale, m), zeros(f.vector, m)
	if m == 0 {
		return 0
	}
	for i := range m {
		_, value := a.Row(i)
		f.scale[i] = scaleOf(value)
	}
	tolerance = max(tolerance, negligible)
	if 3*int(a.Start[m]) >= m*a.Columns {
		f.factorDense(job, a, tolerance)
	} else {
		f.factorSparse(job, a, tolerance)
	}
	return len(f.rows)
}

// Pivots returns the rows and columns of the regular part, in the order of elimination. The next Factor overwrites them.
func (f *LU) Pivots() (rows, columns []int32) { return f.rows, f.columns }

// Entries returns the number of entries of the factors, which is the number of multiply-adds of a solve.
func (f *LU) Entries() int { return len(f.lower.Index) + len(f.upper.Index) + len(f.rows) }

// Work returns the number of multiply-adds of the last Factor.
func (f *LU) Work() int { return f.work }

// scaleOf returns a power of two, or 0 for a row that is of no use.
func scaleOf(row []float64) float64 {
	sum := 0.0
	for _, x := range row {
		sum += math.Abs(x)
	}
	if !(sum >= 0x1p-1022 && sum < 0x1p1022) {
		return 0
	}
	return math.Float64frombits((2045 - math.Float64bits(sum)>>52) << 52)
}

// factorSparse goes column by column, and applies to each only the earlier steps that reach it.
func (f *LU) factorSparse(job *run.Job, a *Matrix, tolerance float64) {
	m := a.Rows()
	account := run.Account{Job: job}
	defer account.Close()
	account.Charge(entryBytes * (len(a.Index) + 2*(m+a.Columns)))
	a.setTransposed(&f.transposed, f.scale)
	f.step, f.seen, f.isCostly = zeros(f.step, m), zeros(f.seen, m), zeros(f.isCostly, m)
	f.pending = zeros(f.pending, m/64+1)
	for i := range m {
		f.step[i], f.isCostly[i] = none, isLong(int(a.Start[i+1]-a.Start[i]), a.Columns)
	}
	charged := 0
	for _, j := range f.ordering.of(job, a, &f.transposed) {
		if len(f.rows) == m {
			break
		}
		job.Poll()
		f.reduce(j)
		if pivot := f.choose(tolerance); pivot != none {
			f.accept(pivot, j)
		} else {
			kept := f.upper.Start[len(f.rows)]
			f.upper.Index, f.upper.Value = f.upper.Index[:kept], f.upper.Value[:kept]
		}
		if more := f.Entries() - charged; more > 1<<14 {
			account.Charge(entryBytes * more)
			charged += more
		}
	}
}

// reduce applies the steps so far to column j. It appends the part in pivot rows to upper,
// and leaves the rest in vector, at the candidates.
func (f *LU) reduce(j int32) {
	f.candidates = f.candidates[:0]
	vector, seen := f.vector, f.seen
	first, last := len(f.pending), 0
	reach := func(i int32) {
		seen[i], vector[i] = j+1, 0
		if k := int(f.step[i]); k == none {
			f.candidates = append(f.candidates, i)
		} else {
			f.pending[k>>6] |= 1 << (k & 63)
			first, last = min(first, k>>6), max(last, k>>6)
		}
	}
	index, value := f.transposed.Row(int(j))
	for e, i := range index {
		reach(i)
		vector[i] = value[e]
	}
	for word := first; word <= last; word++ {
		for f.pending[word] != 0 {
			k := word<<6 + bits.TrailingZeros64(f.pending[word])
			f.pending[word] &= f.pending[word] - 1
			x := vector[f.rows[k]]
			if math.Abs(x) < negligible {
				continue
			}
			f.upper.add(f.rows[k], x)
			index, value := f.lower.Row(k)
			f.work += len(index)
			for e, i := range index {
				if seen[i] != j+1 {
					reach(i)
				}
				vector[i] -= float64(value[e] * x)
			}
		}
	}
}

// choose returns the pivot among the candidates, or none.
func (f *LU) choose(tolerance float64) int32 {
	pivot, best := int32(none), 0.0
	for _, i := range f.candidates {
		size := math.Abs(f.vector[i])
		if !(size >= tolerance && size <= math.MaxFloat64) {
			continue
		}
		if f.isCostly[i] {
			size *= threshold
		}
		if size > best {
			pivot, best = i, size
		}
	}
	return pivot
}

// accept ends a step: the other candidates become a column of L.
func (f *LU) accept(pivot, column int32) {
	reciprocal := 1 / f.vector[pivot]
	for _, i := range f.candidates {
		if x := f.vector[i] * reciprocal; i != pivot && math.Abs(x) >= negligible {
			f.lower.add(i, x)
			f.isCostly[i] = f.isCostly[i] || f.isCostly[pivot]
		}
	}
	f.step[pivot] = int32(len(f.rows))
	f.endStep(pivot, column, reciprocal)
}

func (f *LU) endStep(row, column int32, reciprocal float64) {
	f.rows, f.columns, f.reciprocal = append(f.rows, row), append(f.columns, column), append(f.reciprocal, reciprocal)
	f.lower.endRow()
	f.upper.endRow()
}
