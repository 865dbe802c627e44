package modp

import (
	"slices"

	"lur/core/internal/run"
)

// Interpolate returns the polynomial of least degree that takes the values at distinct nodes. It destroys the values.
//
// It adds one term of Newton's form after another. Term k is a multiple of the polynomial
// that vanishes at the earlier nodes, and is taken from the values that are still to be met.
// The sum and those values carry a common scale, so that one inverse suffices.
func (f *Field) Interpolate(job *run.Job, nodes, values []uint64) Poly {
	n, scale := len(nodes), uint64(1)
	sum, previous := make([]uint64, n), make([]uint64, n)
	vanishing := append(make([]uint64, n), 1) // grows toward the start of the slice
	atNodes := slices.Repeat([]uint64{1}, n)  // its values
	for k, node := range nodes {
		job.Poll()
		c, weight := values[k], atNodes[k]
		scale = f.Mul(scale, weight)
		f.Scale(values[k:], weight, values[k:])
		f.Scale(sum, weight, sum[:k])
		f.Axpy(values[k:], f.Neg(c), atNodes[k:])
		f.Axpy(sum, c, vanishing[n-k:])
		f.Axpy(vanishing[n-k-1:], f.Neg(node), append(previous[:0], vanishing[n-k:]...))
		for j := k + 1; j < n; j++ {
			atNodes[j] = f.Mul(atNodes[j], f.Sub(nodes[j], node))
		}
	}
	f.Scale(sum, f.Inv(scale), sum)
	return Trim(sum)
}
