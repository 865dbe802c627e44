//go:build !amd64 || purego

package limbs

import "math/big"

// Fast reports whether steps use vector instructions. Without them math/big is faster.
func Fast() bool { return false }

func (r *Recurrence) step(dst, last, before []Vector, term []big.Word, bit, termSign int) {
	r.stepPlain(dst, last, before, term, bit, termSign)
}
