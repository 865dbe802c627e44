package clipping

import (
	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/bernstein"
)

// margin is the share of its width by which a cell is enlarged on each side, so that a root on a cut is inside it.
const margin = 0x1p-14

// isInjective proves that the enlarged cell holds at most one root. Every matrix in the interval
// Jacobian of the combinations has a dominant diagonal, after one scaling of the columns, and so is
// regular; the mean value theorem, row by row, does the rest.
func (s *solver) isInjective(tensors []float64, e *enclosure) bool {
	s.budget.spend(s.budget.cellPrice)
	var alone [maxBlocks][MaxVariables]span
	for at := range s.blocks {
		if b := &s.blocks[at]; len(b.equations()) == 1 {
			alone[at] = b.derivatives(b.tensors(tensors))
		}
	}
	var ratios matrix
	for i := range s.n {
		row := &e.inverse[i]
		var sum [MaxVariables]span
		for at := range s.blocks {
			b := &s.blocks[at]
			parts, factor := alone[at], row[b.equationList[0]]
			if len(b.equations()) > 1 {
				parts, factor = b.derivatives(b.combine(s.scratch, tensors, row)), 1
			}
			for _, k := range b.variables() {
				part := parts[k].times(factor)
				sum[k] = span{sum[k].lo + part.lo, sum[k].hi + part.hi}
			}
		}
		// A difference errs like two coefficients, and the margin lets that grow by less than a fifth.
		err := 2.5 * e.combinedError(s.n, row)
		least := sum[i].lo - err*float64(s.highest[i])
		if !(least > 0) {
			return false
		}
		for k := range s.n {
			if k != i {
				ratios[i][k] = (max(-sum[k].lo, sum[k].hi) + err*float64(s.highest[k])) * up / least
			}
		}
	}
	return linalg.Contracts(ratios[:s.n])
}

// derivatives bounds twice those of a tensor by each v, on the enlarged cell. The sizes of the Bernstein
// polynomials sum to at most (1 + 2 margin)^steps there, which is below 1 + growth. So a value lies at
// most growth times the largest coefficient outside their range.
func (b *block) derivatives(tensor []float64) (ranges [MaxVariables]span) {
	growth := 3 * margin * float64(b.steps())
	for _, k := range b.variables() {
		lo, hi := bernstein.Differences(tensor, b.axes[k])
		beyond := growth * max(-lo, hi)
		ranges[k] = span{lo - beyond, hi + beyond}.times(float64(b.axes[k].Degree))
	}
	return ranges
}
