package floats

// Kernels names an instruction set for vectors of float64. A processor that runs one runs those before it too.
type Kernels int

// The instruction sets.
const (
	Plain Kernels = iota
	AVX2          // with fused products
	AVX512
)
