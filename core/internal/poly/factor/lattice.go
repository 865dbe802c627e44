package factor

import (
	"math"
	"slices"

	"lur/core/internal/run"
)

// lattice always holds, for each irreducible factor, a vector with the weight
// at the pieces that divide it, 0 at the other pieces, and in each further column
// a sum of truncated fractions that is no larger than the weight.
// Its entries are integers that float64 holds exactly.
type lattice struct {
	job    *run.Job
	pieces int
	weight float64
	rows   [][]float64

	// These are rounded, so they only guide.
	mu    [][]float64 // the Gram-Schmidt coefficients, below the diagonal
	norms []float64   // the squared lengths of the Gram-Schmidt vectors
}

func newLattice(job *run.Job, pieces int) *lattice {
	l := &lattice{job: job, pieces: pieces, weight: float64(pieces + 1), rows: matrix(pieces, pieces)}
	for i, row := range l.rows {
		row[i] = l.weight
	}
	return l
}

func matrix(rows, columns int) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
	}
	return m
}

// bound is the greatest length of a vector that is sought.
func (l *lattice) bound() float64 { return l.weight * math.Sqrt(float64(len(l.rows[0]))) }

// addColumn starts a column of fractions modulo 1, without digits.
func (l *lattice) addColumn() {
	l.rows = slices.Insert(l.rows, 0, make([]float64, len(l.rows[0])))
	for i := range l.rows {
		l.rows[i] = append(l.rows[i], 0)
	}
	l.rows[0][len(l.rows[0])-1] = 1
}

// feed appends a digit to each piece's fraction in the last column, and returns
// the largest entry there. It is exact, as no entry exceeds maxReduced before.
func (l *lattice) feed(digits []float64) (largest float64) {
	for _, row := range l.rows {
		last := &row[len(row)-1]
		*last = *last*(1<<digitBits) + dot(digits, row)/l.weight
		largest = max(largest, math.Abs(*last))
	}
	return largest
}

// classes groups the pieces that no vector tells apart.
func (l *lattice) classes() [][]int {
	var classes [][]int
	for i := range l.pieces {
		l.job.Poll()
		k := slices.IndexFunc(classes, func(class []int) bool {
			return !slices.ContainsFunc(l.rows, func(row []float64) bool { return row[i] != row[class[0]] })
		})
		if k < 0 {
			k, classes = len(classes), append(classes, nil)
		}
		classes[k] = append(classes[k], i)
	}
	return classes
}

// dropLongRows removes last rows whose Gram-Schmidt vectors are proved to be
// longer than the bound: a vector that uses one is at least as long.
func (l *lattice) dropLongRows() {
	keep := len(l.rows)
	if l.norms[keep-1] <= l.bound()*l.bound() {
		return
	}
	for lengths := l.leastLengths(); lengths != nil && lengths[keep-1] > l.bound(); {
		keep--
	}
	l.rows = l.rows[:keep]
}

// leastLengths bounds the lengths of the Gram-Schmidt vectors from below, or returns nil.
//
// Any unit lower triangular X leaves those vectors as they are. Let the rows of X B, as
// computed, have lengths N. Scaled by 1/N, their Gram matrix is within 1/16 of the identity
// and their rounding errors sum to at most 1/32. So the least singular value of the
// true scaled rows exceeds 0.93, and with it each of their Gram-Schmidt lengths.
func (l *lattice) leastLengths() []float64 {
	n, width := len(l.rows), len(l.rows[0])
	roundoff := float64(n+width+4) * 0x1p-51
	x, units := matrix(n, n), matrix(n, width)
	sizes, lengths, defects := make([]float64, n), make([]float64, n), make([]float64, n)
	errors := 0.0
	for i, row := range l.rows {
		l.job.Poll()
		x[i][i], sizes[i] = 1, math.Sqrt(dot(row, row))
		for j := range i {
			addMultiple(x[i], -l.mu[i][j], x[j][:j+1])
		}
		magnitude := 0.0
		for j, c := range x[i][:i+1] {
			addMultiple(units[i], c, l.rows[j])
			magnitude += math.Abs(c) * sizes[j]
		}
		length := math.Sqrt(dot(units[i], units[i]))
		errors += roundoff * magnitude / length
		for k := range units[i] {
			units[i][k] /= length
		}
		lengths[i], defects[i] = 0.9*length, roundoff
		for j := range i {
			overlap := math.Abs(dot(units[i], units[j])) + roundoff
			defects[i], defects[j] = defects[i]+overlap, defects[j]+overlap
		}
	}
	if errors <= 1.0/32 && slices.Max(defects) <= 1.0/16 {
		return lengths
	}
	return nil
}

func dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	b = b[:len(a)]
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for k, x := range a {
		s0 += x * b[k]
	}
	return s0 + s1 + s2 + s3
}

func addMultiple(a []float64, c float64, b []float64) {
	a = a[:len(b)]
	for k, x := range b {
		a[k] += c * x
	}
}
