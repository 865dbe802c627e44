package fractions

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// preconditioned returns combinations of the equations of which number k varies
// mainly along axis k, and rises. It returns nil if the Jacobian is singular. Any
// combination vanishes at the roots, so nothing rests on how well they are chosen.
func (c *cell) preconditioned(job *run.Job) []tensor {
	const guardBits = 40
	n := len(c.tensors)
	if n == 1 {
		return c.tensors
	}
	jacobian, lengths := c.jacobian(job)
	inverse, determinant := linalg.InvertIntegers(job, jacobian)
	if inverse == nil {
		return nil
	}
	combined := make([]tensor, n)
	var product big.Int
	for i, row := range inverse {
		// Only the bits that survive the cancellation are worth multiplying by.
		drop, longest := determinant.BitLen(), 0
		for _, length := range lengths {
			drop = min(drop, determinant.BitLen()-length-guardBits)
		}
		for j := range row {
			if determinant.Sign() < 0 {
				row[j].Neg(&row[j])
			}
			row[j].Rsh(&row[j], uint(max(drop, 0)))
			longest = max(longest, row[j].BitLen()+bigint.MaxBits(c.tensors[j]))
		}
		combined[i] = bigint.Zeros(c.size, longest+n)
		for j, t := range c.tensors {
			for at := range t {
				job.Poll()
				combined[i][at].Add(&combined[i][at], product.Mul(&row[j], &t[at]))
			}
		}
	}
	return combined
}

// jacobian returns, up to a common factor, the slopes of the planes that fit the
// equations at the corners, and the lengths of the values there.
func (c *cell) jacobian(job *run.Job) (slopes [][]big.Int, lengths []int) {
	// A corner's coefficient is the value times the denominators' powers.
	weights := []*big.Int{big.NewInt(1)}
	for k, h := range c.sides {
		degree := big.NewInt(int64(c.degrees[k]))
		low, high := new(big.Int).Exp(h[lower].den, degree, nil), new(big.Int).Exp(h[upper].den, degree, nil)
		for corner, weight := range weights {
			weights[corner] = bigint.Mul(job, weight, high)
			weights = append(weights, bigint.Mul(job, weight, low))
		}
	}
	for _, t := range c.tensors {
		row, length := make([]big.Int, len(c.sides)), 0
		for corner, at := range c.corners {
			value := bigint.Mul(job, &t[at], weights[corner])
			length = max(length, value.BitLen())
			for k := range row {
				if corner>>k&1 == upper {
					row[k].Add(&row[k], value)
				} else {
					row[k].Sub(&row[k], value)
				}
			}
		}
		slopes, lengths = append(slopes, row), append(lengths, length)
	}
	// The lengths of the equations and the homographies limit the condition number that matters here.
	keep := 4*c.bitLen() + 2*c.coefBits + 128
	drop := lengths[0]
	for _, length := range lengths {
		drop = min(drop, max(0, length-keep))
	}
	for i, row := range slopes {
		for k := range row {
			row[k].Rsh(&row[k], uint(drop))
		}
		lengths[i] -= drop
	}
	return slopes, lengths
}
