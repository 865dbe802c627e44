package modp

// Kernels names an implementation of the vector kernels, here and in package lanes. All give the same residues.
type Kernels uint8

// The implementations, from slow to fast.
const (
	Plain Kernels = iota
	AVX2
	IFMA
)

// kernelShape describes the combine kernel of an implementation.
type kernelShape struct {
	lanes     int // residues in a vector
	vectors   int // the most vectors of sums that it holds in registers
	karatsuba int // the length from which Karatsuba's method is faster
	transform int // a transform of length n is faster than about this many times n products
}

var kernelShapes = [...]kernelShape{
	Plain: {lanes: 2, vectors: 1, karatsuba: 64, transform: 350},
	AVX2:  {lanes: 4, vectors: 3, karatsuba: 192, transform: 190},
	IFMA:  {lanes: 8, vectors: 8, karatsuba: 256, transform: 350},
}

// panel returns how many of n sums to take in one pass, in whole vectors. The
// passes are even, since a narrow one would wait on the multiplier's latency.
func (s kernelShape) panel(n int) int {
	vectors := (n + s.lanes - 1) / s.lanes
	passes := (vectors + s.vectors - 1) / s.vectors
	return (vectors + passes - 1) / passes * s.lanes
}

// maxTerms bounds the products that a kernel adds before it reduces. IFMA is
// the tightest case: the low halves of the products and the old value are each
// below 2^52, and 2^12 of those fit a word. The high halves are below 2^48.
// AVX2 adds a signed low part of at most 2^49 and a high one of about 2^50 for each, and plain Go
// has room for 2^28 products.
const maxTerms = 1<<12 - 8

// Dot returns the sum of a[i] b[i]. b is at least as long as a.
func (f *Field) Dot(a, b []uint64) uint64 {
	var sum uint64
	for len(a) > maxTerms {
		sum = f.Add(sum, f.dot(a[:maxTerms], b[:maxTerms]))
		a, b = a[maxTerms:], b[maxTerms:]
	}
	return f.Add(sum, f.dot(a, b[:len(a)]))
}

// Axpy adds c x to dst, which is at least as long as x.
func (f *Field) Axpy(dst []uint64, c uint64, x []uint64) { f.axpy(dst[:len(x)], c, x) }

// Scale writes c x to dst, which is at least as long as x and may be x.
func (f *Field) Scale(dst []uint64, c uint64, x []uint64) { f.scale(dst[:len(x)], c, x) }

// MatVec sets dst to matrix times x. The matrix is row-major, len(dst) by len(x),
// and dst overlaps neither. A Matrix is faster for repeated products.
func (f *Field) MatVec(dst, matrix, x []uint64) {
	matrix = matrix[:len(dst)*len(x)]
	for i := f.matVecBlocks(dst, matrix, x); i < len(dst); i++ {
		dst[i] = f.Dot(x, matrix[i*len(x):])
	}
}

// overrun is how far combine may read past the entries that it needs.
const overrun = 3

// combine adds the sum over j of c[j] src[start + j stride + i] to each dst[i].
// Stride -1 makes it a convolution, and a positive one a matrix product by columns.
// src comes from prepare, and has overrun more words at its end.
func (f *Field) combine(dst, c, src []uint64, start, stride int) {
	if len(dst) == 0 {
		return
	}
	for len(c) > 0 {
		terms := min(len(c), maxTerms)
		last := start + (terms-1)*stride
		_, _ = src[min(start, last)], src[max(start, last)+len(dst)-1+overrun] // the assembly checks no bounds
		f.combineTerms(dst, c[:terms], src, start, stride)
		c, start = c[terms:], last+stride
	}
}
