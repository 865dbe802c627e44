// Package lanes holds the kernels of Gaussian elimination on vectors of eight
// residues, each lane with a prime of its own.
//
// Vectors lie end to end in a []uint64. A lane holds a residue, in [0, p); or a
// sum, which is below 2^62 and stands for its class; or a weight, which only
// Update can read.
package lanes

import (
	"math"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/words"
)

const (
	// Count is the number of lanes in a vector.
	Count = 8
	// MaxWidth is the most vectors in a column of a Block.
	MaxWidth = 4

	radixBits = 52 // Montgomery's R is 2^radixBits; modulo 2 it is taken for 1
	halfBits  = radixBits / 2
	halfMask  = 1<<halfBits - 1
)

// Vector holds one number for each lane.
type Vector = [Count]uint64

// Moduli holds the prime of each lane. The assembly knows the layout of its vectors.
type Moduli struct {
	p          Vector
	inverse    Vector // 1/p modulo R
	limit      Vector // the multiple of p that bounds sums, in (2^61, 2^62]
	pLow       Vector
	pHigh      Vector
	negInverse Vector
	halfMask   Vector
	floatP     [Count]float64
	reciprocal [Count]float64
	headroom   Vector // a multiple of p that outweighs what a pass of AVX2 may subtract

	one, weigh Factor
	fields     [Count]*modp.Field
	kernels    modp.Kernels
}

// Factor is a vector c of residues, prepared for Scale.
type Factor struct {
	low, high Vector // c R and 2^32 c R
}

// Set gives a field to each lane. The last one given fills the lanes left over.
func (m *Moduli) Set(kernels modp.Kernels, fields ...*modp.Field) {
	m.kernels = kernels
	for l := range Count {
		f := fields[min(l, len(fields)-1)]
		p := f.P
		inverse := words.Inverse(p)
		m.fields[l], m.p[l], m.inverse[l], m.negInverse[l] = f, p, inverse, -inverse
		m.limit[l] = 1 << 62 / p * p
		m.pLow[l], m.pHigh[l], m.halfMask[l] = p&halfMask, p>>halfBits, halfMask
		m.floatP[l], m.reciprocal[l], m.headroom[l] = float64(p), 1/float64(p), (1<<52/p+1)*p
		radix := 1 << radixBits % p
		if p == 2 {
			m.kernels, radix = modp.Plain, 1
		}
		m.one.low[l], m.one.high[l] = radix, f.Mul(radix, 1<<32%p)
	}
	for l, f := range m.fields {
		weight := f.Neg(m.one.low[l])
		if m.kernels == modp.AVX2 {
			weight = f.P - 1
		}
		m.weigh.low[l], m.weigh.high[l] = f.Mul(m.one.low[l], weight), f.Mul(m.one.high[l], weight)
	}
}

// Reciprocal returns the factor 1/c, with 0 in the lanes where the residue c is 0.
func (m *Moduli) Reciprocal(c *Vector) (factor Factor) {
	for l, f := range m.fields {
		switch {
		case l > 0 && m.p[l] == m.p[l-1] && c[l] == c[l-1]:
			factor.low[l], factor.high[l] = factor.low[l-1], factor.high[l-1]
		case c[l] != 0:
			inverse := f.Inv(c[l])
			factor.low[l], factor.high[l] = f.Mul(inverse, m.one.low[l]), f.Mul(inverse, m.one.high[l])
		}
	}
	return factor
}

// Scale fills dst with residues: its vector i is the factor times the vector of
// sums at src[i*stride]. It reports whether any is nonzero. Dst may be src.
func (m *Moduli) Scale(dst, src []uint64, stride int, factor *Factor) bool {
	vectors := len(dst) / Count
	if vectors == 0 {
		return false
	}
	_ = src[(vectors-1)*stride+Count-1]
	return m.scale(dst, src, stride, factor)
}

// Reduce turns sums into residues, and reports whether any is nonzero.
func (m *Moduli) Reduce(sums []uint64) bool { return m.Scale(sums, sums, Count, &m.one) }

// Weigh turns sums into weights, and reports whether any is nonzero.
func (m *Moduli) Weigh(sums []uint64) bool {
	nonzero := m.Scale(sums, sums, Count, &m.weigh)
	if nonzero && m.kernels == modp.AVX2 {
		for i, w := range sums {
			sums[i] = math.Float64bits(float64(int64(w)))
		}
	}
	return nonzero
}
