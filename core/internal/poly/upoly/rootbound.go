package upoly

import (
	"math"

	"lur/core/internal/arith/ball"
)

// RootBoundLog2 returns an e, perhaps negative, with |z| < 2^e for every complex root z of a nonzero p.
func (p Poly) RootBoundLog2() int {
	return fujiwara(p.Degree(), p.Lead().BitLen(), func(i int) (int, bool) { return p[i].BitLen(), p[i].Sign() != 0 })
}

// BallRootBoundLog2 is RootBoundLog2 for all polynomials within the balls. The last does not hold zero.
func BallRootBoundLog2(p []ball.Real) int {
	degree := len(p) - 1
	return fujiwara(degree, p[degree].Lower().Log2(), func(i int) (int, bool) { return p[i].Upper().Log2(), !p[i].IsZero() })
}

// fujiwara is the bound |z| <= 2 max |p[n-k] / p[n]|^(1/k). It is given
// |p[n]| >= 2^(leadBits-1), and |p[i]| < 2^bits for each that is not zero.
func fujiwara(n, leadBits int, size func(i int) (bits int, isNonzero bool)) int {
	bound := math.MinInt
	for k := 1; k <= n; k++ {
		bits, isNonzero := size(n - k)
		if !isNonzero {
			continue
		}
		ratio := bits - leadBits + 1 // strictly above log2 of the quotient
		if ratio > 0 {
			ratio += k - 1 // so that the division rounds up for either sign
		}
		bound = max(bound, ratio/k+1)
	}
	if bound == math.MinInt {
		return 0
	}
	return bound
}
