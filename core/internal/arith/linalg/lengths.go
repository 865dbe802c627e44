package linalg

import (
	"math"
	"slices"
)

// DropLongRows removes last rows whose Gram-Schmidt vectors are proved to be
// longer than the bound: a vector that uses one is at least as long. It must follow Reduce.
func (l *Lattice) DropLongRows(bound float64) {
	keep := len(l.Rows)
	if l.norms[keep-1] <= bound*bound {
		return
	}
	for lengths := l.leastLengths(); lengths != nil && lengths[keep-1] > bound; {
		keep--
	}
	l.Rows = l.Rows[:keep]
}

// leastLengths bounds the lengths of the Gram-Schmidt vectors from below, or returns nil.
//
// Any unit lower triangular X leaves those vectors as they are. Let the rows of X B, as
// computed, have lengths N. Scaled by 1/N, their Gram matrix is within 1/16 of the identity
// and their rounding errors sum to at most 1/32. So the least singular value of the
// true scaled rows exceeds 0.93, and with it each of their Gram-Schmidt lengths.
func (l *Lattice) leastLengths() []float64 {
	n, width := len(l.Rows), len(l.Rows[0])
	roundoff := float64(n+width+4) * 0x1p-51
	x, units := Zeros(n, n), Zeros(n, width)
	sizes, lengths, defects := make([]float64, n), make([]float64, n), make([]float64, n)
	errors := 0.0
	for i, row := range l.Rows {
		l.job.Poll()
		x[i][i], sizes[i] = 1, math.Sqrt(Dot(row, row))
		for j := range i {
			AddMultiple(x[i], -l.mu[i][j], x[j][:j+1])
		}
		magnitude := 0.0
		for j, c := range x[i][:i+1] {
			AddMultiple(units[i], c, l.Rows[j])
			magnitude += math.Abs(c) * sizes[j]
		}
		length := math.Sqrt(Dot(units[i], units[i]))
		errors += roundoff * magnitude / length
		for k := range units[i] {
			units[i][k] /= length
		}
		lengths[i], defects[i] = 0.9*length, roundoff
		for j := range i {
			overlap := math.Abs(Dot(units[i], units[j])) + roundoff
			defects[i], defects[j] = defects[i]+overlap, defects[j]+overlap
		}
	}
	if errors <= 1.0/32 && slices.Max(defects) <= 1.0/16 {
		return lengths
	}
	return nil
}
