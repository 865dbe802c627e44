package modp

import "lur/core/internal/run"

// Interpolate returns the polynomial of least degree with the given values at 0, 1, 2, ...,
// by Newton's forward differences. It takes over the values, which are at most p in number.
func (f *Field) Interpolate(job *run.Job, values []uint64) Poly {
	factorial := uint64(1)
	for order := 1; order < len(values); order++ {
		job.Poll()
		for k := len(values) - 1; k >= order; k-- {
			values[k] = f.Sub(values[k], values[k-1])
		}
		factorial = f.Mul(factorial, uint64(order))
	}
	inverse := f.Inv(factorial)
	for node := len(values) - 1; node >= 0; node-- {
		job.Poll()
		values[node], inverse = f.Mul(values[node], inverse), f.Mul(inverse, uint64(node))
		for k := node; k < len(values)-1; k++ {
			values[k] = f.Sub(values[k], f.Mul(uint64(node), values[k+1]))
		}
	}
	return Trim(values)
}
