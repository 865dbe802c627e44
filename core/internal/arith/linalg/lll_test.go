package linalg

import "testing"

func TestLeastLengthsSurviveBadGuidance(t *testing.T) {
	l := &Lattice{job: job, Rows: [][]float64{{1000, 0}, {1000, 1}}}
	l.orthogonalize()
	if lengths := l.leastLengths(); lengths == nil || lengths[1] > 1 || lengths[1] < 0.8 {
		t.Errorf("lengths %v, want just below 1000 and 1", lengths)
	}
	l.mu[1][0] = 0.5
	if lengths := l.leastLengths(); lengths != nil {
		t.Errorf("wrong coefficients proved the lengths %v", lengths)
	}
}

func TestLeastLengthsAllowForSlightlyBadGuidance(t *testing.T) {
	l := &Lattice{job: job, Rows: [][]float64{{1000, 0}, {50, 1000}}, mu: Zeros(2, 2)}
	if lengths := l.leastLengths(); lengths == nil || lengths[1] > 1000 {
		t.Errorf("lengths %v, want them below 1000", lengths)
	}
}

func TestLatticeKeepsRowsThatMayBeShort(t *testing.T) {
	// The rounded norm calls the last row long, and the vector (0, 1) is sought.
	l := &Lattice{job: job, Rows: [][]float64{{1000, 0}, {1000, 1}}}
	l.orthogonalize()
	l.norms[1] = 1e6
	if l.DropLongRows(2); len(l.Rows) != 2 {
		t.Errorf("%d rows are left", len(l.Rows))
	}
	// The rows differ by less than their rounding errors may be.
	l = &Lattice{job: job, Rows: [][]float64{{3, 0, 1 << 52}, {3, 1, 1 << 52}}}
	if l.orthogonalize(); l.leastLengths() != nil {
		t.Error("lengths were proved below the rounding errors")
	}
}

func TestReductionRefusesInexactSteps(t *testing.T) {
	// Taking about 2^52 times the first row from the second passes 2^53.
	l := &Lattice{job: job, Rows: [][]float64{{3, 1}, {1<<53 - 1, 1<<53 - 1}}}
	l.orthogonalize()
	if _, ok := l.sweep(); ok {
		t.Error("a step that rounds was taken for exact")
	}
}
