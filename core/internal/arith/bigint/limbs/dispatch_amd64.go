//go:build !purego

package limbs

import (
	"math/big"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Fast reports whether steps use vector instructions. Without them math/big is faster.
func Fast() bool { return cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA }

func (r *Recurrence) step(dst, last, before []Vector, term []big.Word, bit, termSign int) {
	if !Fast() {
		r.stepPlain(dst, last, before, term, bit, termSign)
		return
	}
	stepIFMA(&dst[0], &last[0], &before[0], unsafe.SliceData(r.Trace), unsafe.SliceData(r.Norm), &r.TraceSign,
		len(r.Trace), len(r.Norm), r.Length, len(dst)-r.Length, (*uint)(&term[0]), bit, termSign)
}
