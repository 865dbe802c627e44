//go:build !amd64 || purego

package floats

// BestKernels returns the fastest that this processor runs.
func BestKernels() Kernels { return Plain }
