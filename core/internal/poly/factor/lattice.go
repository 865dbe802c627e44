package factor

import (
	"math"
	"slices"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// lattice always holds, for each irreducible factor, a vector with the weight
// at the local factors that divide it, 0 at the others, and in each further column
// a sum of truncated fractions that is no larger than the weight.
type lattice struct {
	*linalg.Lattice
	job    *run.Job
	locals int
	weight float64
}

// maxReduced limits the lengths of reduced rows, and leaves room to feed digits.
const maxReduced = 1 << 30

func newLattice(job *run.Job, locals int) *lattice {
	l := &lattice{linalg.NewLattice(job, linalg.Zeros(locals, locals)), job, locals, float64(locals + 1)}
	for i, row := range l.Rows {
		row[i] = l.weight
	}
	return l
}

// bound is the greatest length of a vector that is sought.
func (l *lattice) bound() float64 { return l.weight * math.Sqrt(float64(len(l.Rows[0]))) }

// addColumn starts a column of fractions modulo 1, without digits.
func (l *lattice) addColumn() {
	l.Rows = slices.Insert(l.Rows, 0, make([]float64, len(l.Rows[0])))
	for i := range l.Rows {
		l.Rows[i] = append(l.Rows[i], 0)
	}
	l.Rows[0][len(l.Rows[0])-1] = 1
}

// feed appends a digit to each local factor's fraction in the last column, and returns
// the largest entry there. It is exact, as no entry exceeds maxReduced before.
func (l *lattice) feed(digits []float64) (largest float64) {
	for _, row := range l.Rows {
		last := &row[len(row)-1]
		*last = *last*(1<<digitBits) + linalg.Dot(digits, row)/l.weight
		largest = max(largest, math.Abs(*last))
	}
	return largest
}

// reduce reports whether machine numbers sufficed. After a failure the lattice is unusable.
func (l *lattice) reduce() bool {
	return l.Reduce() && !slices.ContainsFunc(l.Rows, func(row []float64) bool { return linalg.Dot(row, row) > maxReduced*maxReduced })
}

// classes groups the local factors that no vector tells apart.
func (l *lattice) classes() [][]int {
	var classes [][]int
	for i := range l.locals {
		l.job.Poll()
		k := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(l.Rows, func(row []float64) bool { return row[i] != row[class[0]] })
		})
		if k < 0 {
			k, classes = len(classes), append(classes, nil)
		}
		classes[k] = append(classes[k], i)
	}
	return classes
}
