package scaling

import (
	"math"

	"lur/core/internal/poly/mpoly"
)

// LeastSquares returns s such that, in the n variables x_j / 2^s_j, the logarithms of the coefficients
// of each equation are as nearly equal as they can be (Meintjes and Morgan). The normal equations
// may be singular, so they are solved by damped Gauss-Seidel sweeps. No polynomial may be zero.
func LeastSquares(polys []mpoly.Poly, n int) []int {
	const sweeps = 500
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
