package floatfilter

import (
	"math"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
)

// margin is the share of its width by which a cell is enlarged on each side, so
// that a root on a cut is inside it. The sizes of the Bernstein polynomials sum to
// at most (1 + 2 margin)^degree there, which is below 1 + chart.growth.
const margin = 0x1p-14

// The price of halving a cell and testing the halves.
const cellNanos, entryNanos = 200, 5

// search decides a cell, and uses up its tensors.
func (s *solver) search(tensors []float64, c cell, depth int) bool {
	for ; ; depth++ {
		if s.decide(tensors, &c) {
			return true
		}
		s.nanosLeft -= cellNanos + entryNanos*float64(len(tensors))
		if s.cellsLeft--; s.cellsLeft < 0 || s.nanosLeft < 0 || depth == s.n*maxHalvings {
			return false
		}
		s.job.Poll()
		k := int(uint32(depth) % uint32(s.n))
		lower := s.stack[(depth+1)*len(tensors):][:len(tensors)]
		bernstein.Halve(tensors, lower, s.chart.axes[k].Axis)
		c.width[k] *= 0.5
		if !s.search(lower, c, depth+1) {
			return false
		}
		c.lo[k] += c.width[k]
	}
}

// decide proves that every root in the cell is among s.roots, which it may add to.
func (s *solver) decide(tensors []float64, c *cell) bool {
	n, size := s.n, s.chart.size
	for i := range n {
		if bernstein.HasOneSign(tensors[i*size:(i+1)*size], s.chart.errors[i]) {
			return true
		}
	}
	if s.chart.bounded && s.missesDomain(c) {
		return true
	}
	var centre vector
	var slopes, inverse matrix
	s.fitPlanes(tensors, &centre, &slopes)
	if !invert(n, &slopes, &inverse) {
		return false
	}
	// Row i of the inverse combines the equations into nearly u_i - guess_i, in
	// the coordinates u that make the cell [-1, 1]^n.
	var guess vector
	near := true
	for i := range n {
		guess[i] = -dot(n, &inverse[i], &centre)
		if distance := math.Abs(guess[i]); distance > 1 {
			if s.combinationHasOneSign(tensors, &inverse[i], guess[i] < 0) {
				return true
			}
			near = near && distance < 1.125
		}
	}
	return near && s.isInjective(tensors, &inverse) && s.findRoot(c, &guess)
}

// fitPlanes fits a linear function to each equation's values at the corners, up to a common factor.
func (s *solver) fitPlanes(tensors []float64, centre *vector, slopes *matrix) {
	at := &s.chart.corners
	for i := range s.n {
		t, slope := tensors[i*s.chart.size:], &slopes[i]
		switch s.n {
		case 2:
			a, b, c, d := t[0], t[at[1]], t[at[2]], t[at[3]]
			centre[i], slope[0], slope[1] = (a+b)+(c+d), (b-a)+(d-c), (c+d)-(a+b)
		case 3:
			a, b, c, d, e, f, g, h := t[0], t[at[1]], t[at[2]], t[at[3]], t[at[4]], t[at[5]], t[at[6]], t[at[7]]
			ab, cd, ef, gh := a+b, c+d, e+f, g+h
			centre[i], slope[0] = (ab+cd)+(ef+gh), ((b-a)+(d-c))+((f-e)+(h-g))
			slope[1], slope[2] = (cd-ab)+(gh-ef), (ef+gh)-(ab+cd)
		default:
			var sums [1 << maxVariables]float64
			for corner := range 1 << s.n {
				sums[corner] = t[at[corner]]
			}
			for k := range s.n {
				for pair := range 1 << (s.n - k - 1) {
					slope[k] += sums[2*pair+1] - sums[2*pair]
					sums[pair] = sums[2*pair+1] + sums[2*pair]
				}
			}
			centre[i] = sums[0]
		}
	}
}

// combinationError bounds the error in a control coefficient of a combination of the equations.
func (s *solver) combinationError(row *vector) float64 {
	err := tiny
	for j := range s.n {
		err += math.Abs(row[j]) * s.chart.errors[j]
	}
	return err * up
}

func (s *solver) combinationHasOneSign(tensors []float64, row *vector, positive bool) bool {
	err, size := s.combinationError(row), s.chart.size
	a, b, c, d := row[0], row[1], row[2], row[3]
	if !positive {
		a, b, c, d = -a, -b, -c, -d
	}
	switch p := tensors[:size]; s.n {
	case 1:
		return false // the equation itself was tried
	case 2:
		q := tensors[size:][:size]
		for i := range p {
			if a*p[i]+b*q[i] <= err {
				return false
			}
		}
	case 3:
		q, r := tensors[size:][:size], tensors[2*size:][:size]
		for i := range p {
			if a*p[i]+b*q[i]+c*r[i] <= err {
				return false
			}
		}
	default:
		q, r, t := tensors[size:][:size], tensors[2*size:][:size], tensors[3*size:][:size]
		for i := range p {
			if a*p[i]+b*q[i]+c*r[i]+d*t[i] <= err {
				return false
			}
		}
	}
	return true
}

func (s *solver) combine(tensors []float64, row *vector) []float64 {
	sum := s.combined
	for i, x := range tensors[:len(sum)] {
		sum[i] = row[0] * x
	}
	for j := 1; j < s.n; j++ {
		factor := row[j]
		for i, x := range tensors[j*len(sum):][:len(sum)] {
			sum[i] += factor * x
		}
	}
	return sum
}

// isInjective proves that the enlarged cell holds at most one root. Every matrix in
// the interval Jacobian of the combinations has a dominant diagonal, after one
// scaling of the columns, and so is regular; the mean value theorem, row by row,
// does the rest. A derivative's control coefficients are differences times the
// degree, and that factor is one more scaling of the columns.
func (s *solver) isInjective(tensors []float64, inverse *matrix) bool {
	var ratios matrix
	for i := range s.n {
		g, err := s.combine(tensors, &inverse[i]), 2*s.combinationError(&inverse[i])
		if !bernstein.SlopeRatios(ratios[i][:s.n], g, func(k int) upoly.Axis { return s.chart.axes[k].Axis }, i, err, s.chart.growth) {
			return false
		}
		for k := range i {
			if ratios[i][k]*ratios[k][i] >= 1 {
				return false
			}
		}
	}
	return linalg.Contracts(ratios[:s.n])
}
