// Package bernstein works on polynomials in the Bernstein basis of an interval, or on one
// axis of a tensor in that of a box. With u running from 0 to 1 across the interval, the
// basis of degree d is C(d, j) u^j (1-u)^(d-j). These are not negative there and sum to 1,
// so the values lie in the hull of the coefficients, whose first and last are the values at the ends.
//
// The operations on float64 state their rounding errors, and leave it to the caller to add them up.
package bernstein

import (
	"iter"
	"math/big"
)

// binomials yields each j with C(degree, j), which the next one overwrites.
func binomials(degree int) iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		for j, c := 0, big.NewInt(1); j <= degree && yield(j, c); j++ {
			c.Quo(c.Mul(c, big.NewInt(int64(degree-j))), big.NewInt(int64(j+1)))
		}
	}
}
