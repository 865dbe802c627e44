//go:build !purego

package floats

import "golang.org/x/sys/cpu"

// BestKernels returns the fastest that this processor runs.
func BestKernels() Kernels {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return Plain
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ:
		return AVX512
	default:
		return AVX2
	}
}
