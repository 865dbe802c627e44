package complexbox

import (
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/scaling"
)

// balancingScale returns exponents for the variables that tend to bring the roots near 1.
// One tiny coefficient can mislead least squares, so that has to beat the scale as given.
func balancingScale(polys []mpoly.Poly) []int {
	given, fitted := make([]int, len(polys)), scaling.LeastSquares(polys, len(polys))
	if leadingTerms(polys, given) > leadingTerms(polys, fitted) {
		return given
	}
	return fitted
}

// leadingTerms scores how many terms come near the largest of their equation.
func leadingTerms(polys []mpoly.Poly, scale []int) (score int) {
	const nearBits = 32
	for _, p := range polys {
		sizes := scaling.Shifts(p, scale)
		for k, term := range p {
			sizes[k] += term.Coef.BitLen()
		}
		top := slices.Max(sizes)
		for _, size := range sizes {
			score += max(0, nearBits+size-top)
		}
	}
	return score
}
