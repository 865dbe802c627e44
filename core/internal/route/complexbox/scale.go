package complexbox

import (
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// balancingScale returns exponents for the variables that tend to bring the roots near 1.
// One tiny coefficient can mislead least squares, so that has to beat the scale as given.
func balancingScale(polys []mpoly.Poly) []int {
	given, fitted := make([]int, len(polys)), leastSquaresScale(polys)
	if leadingTerms(polys, given) > leadingTerms(polys, fitted) {
		return given
	}
	return fitted
}

// leadingTerms scores how many terms come near the largest of their equation.
func leadingTerms(polys []mpoly.Poly, scale []int) (score int) {
	const nearBits = 32
	for _, p := range polys {
		sizes := scaledBits(p, scale)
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

// scaledBits returns the power of two by which a scale multiplies each term.
func scaledBits(p mpoly.Poly, scale []int) []int {
	bits := make([]int, len(p))
	for k, term := range p {
		for j, exp := range term.Exp {
			bits[k] += int(exp) * scale[j]
		}
	}
	return bits
}

// leastSquaresScale evens out the logarithms of the coefficients of each equation.
func leastSquaresScale(polys []mpoly.Poly) []int {
	const sweeps = 500
	n := len(polys)
	normal := make([][]float64, n) // the last column stands for the logarithms of the coefficients
	for j := range normal {
		normal[j] = make([]float64, n+1)
	}
	for _, p := range polys {
		entry := func(term mpoly.Term, j int) float64 {
			if j == n {
				return float64(term.Coef.BitLen())
			}
			return float64(term.Exp[j])
		}
		means := make([]float64, n+1)
		for j := range means {
			for _, term := range p {
				means[j] += entry(term, j)
			}
			means[j] /= float64(len(p))
		}
		for _, term := range p {
			for j := range normal {
				for k := range means {
					normal[j][k] += (entry(term, j) - means[j]) * (entry(term, k) - means[k])
				}
			}
		}
	}
	solution, scale := append(make([]float64, n), 1), make([]int, n)
	for range sweeps {
		for j, row := range normal {
			slope := 0.0
			for k, x := range solution {
				slope += row[k] * x
			}
			solution[j] -= slope / (row[j] + 0.01)
			scale[j] = int(math.Round(solution[j]))
		}
	}
	return scale
}
