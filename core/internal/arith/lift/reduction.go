package lift

import "math"

type (
	vector [maxRank]float64
	matrix [maxRank]vector
)

// reduction is the LLL algorithm on the rows of change times old. The entries of
// change are exact integers, so rounding can only spoil the quality of the result.
//
// linalg.Lattice needs rows of short integers. These rows are rounded from long ones and skew
// by a whole prime, so each Gram-Schmidt vector is computed afresh from change, not updated.
type reduction struct {
	rank       int
	old        matrix
	change     matrix
	orthogonal matrix // Gram-Schmidt vectors
	norms      vector // their squared lengths
	mu         matrix // the coefficients of the rows on them, below the diagonal
}

const (
	lovasz    = 0.75
	maxChange = 1 << 52 // the sum of two such integers is exact
	maxPasses = 1 << 14 // far more than a basis that is skew by one prime takes
)

// reduce reports whether it succeeded.
func (r *reduction) reduce() bool {
	for k, passes := 0, 0; k < r.rank; passes++ {
		r.orthogonalize(k)
		largest, ok := r.shorten(k)
		switch {
		case !ok || passes == maxPasses:
			return false
		case largest > 1<<20: // the cancellation was too deep to trust what is left
		case k > 0 && r.norms[k] < (lovasz-r.mu[k][k-1]*r.mu[k][k-1])*r.norms[k-1]:
			r.change[k], r.change[k-1] = r.change[k-1], r.change[k]
			k--
		default:
			k++
		}
	}
	return true
}

// orthogonalize computes the Gram-Schmidt data of row k from those of the rows before.
func (r *reduction) orthogonalize(k int) {
	row := &r.orthogonal[k]
	*row = vector{}
	for j := range r.rank {
		row.addMultiple(r.change[k][j], &r.old[j])
	}
	for j := range k {
		r.mu[k][j] = row.dot(&r.orthogonal[j]) / r.norms[j]
		row.addMultiple(-r.mu[k][j], &r.orthogonal[j])
	}
	r.norms[k] = row.dot(row)
}

// shorten size-reduces row k and returns the largest multiplier. It fails if change would not stay exact.
func (r *reduction) shorten(k int) (largest float64, ok bool) {
	for j := k - 1; j >= 0; j-- {
		if math.Abs(r.mu[k][j]) <= 0.51 {
			continue
		}
		q := math.RoundToEven(r.mu[k][j])
		largest = max(largest, math.Abs(q))
		for i, c := range &r.change[j] {
			step := q * c
			r.change[k][i] -= step
			if !(math.Abs(step) <= maxChange && math.Abs(r.change[k][i]) <= maxChange) {
				return largest, false
			}
		}
		r.mu[k].addMultiple(-q, &r.mu[j])
		r.mu[k][j] -= q
	}
	return largest, true
}

func (v *vector) addMultiple(c float64, w *vector) {
	for i := range v {
		v[i] += c * w[i]
	}
}

func (v *vector) dot(w *vector) (sum float64) {
	for i := range v {
		sum += v[i] * w[i]
	}
	return sum
}
