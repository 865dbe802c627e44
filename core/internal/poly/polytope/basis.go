package polytope

import (
	"math/bits"

	"lur/core/internal/arith/words"
)

// largest bounds a point's product with a column, and a lift's with a scale. Sums of four such fit a word.
const largest = 1 << 60

// term is a nonzero coordinate of a sparse vector.
type term struct {
	variable int
	value    int64
}

func dot(terms []term, column []int64) (sum int64) {
	for _, t := range terms {
		sum += t.value * column[t.variable]
	}
	return sum
}

// divisor is a positive number, prepared for divisions that leave no remainder.
type divisor struct {
	value   int64
	inverse int64 // of its odd part, modulo 2^64
}

func newDivisor(value int64) divisor {
	return divisor{value, int64(words.Inverse(uint64(value) >> bits.TrailingZeros64(uint64(value))))}
}

// column is a vector of fractions.
type column struct {
	scale divisor // the denominator
	size  uint64  // no numerator is larger
}

// basis is the inverse of the matrix whose rows are a cell's edges, with the cell's normal as a last column.
// Its determinant clears all denominators. As in Bareiss's elimination that makes every division exact,
// but a column that a pivot does not change keeps its old denominator.
type basis struct {
	n           int
	determinant divisor
	columns     []column
	entries     []int64 // the numerators, column after column
}

func identity(n int) basis {
	b := basis{n, newDivisor(1), make([]column, n+1), make([]int64, (n+1)*n)}
	for i := range b.columns {
		b.columns[i] = column{b.determinant, 1}
	}
	for i := range n {
		b.column(i)[i] = 1
	}
	return b
}

func (b *basis) column(i int) []int64 { return b.entries[i*b.n:][:b.n] }

// limits keep the sums of a walk within a word.
type limits struct {
	entry       uint64 // largest over the degree of any point
	determinant int64  // largest over any lift
}

// exchange replaces edge j. Along the new edge the lift grows by rise, and its product with column j is positive.
// It returns the number of columns that changed, or false on overflow.
func (b *basis) exchange(j int, edge []term, rise int64, within limits) (changed int, ok bool) {
	if !b.rescale(j, within) {
		return 0, false
	}
	pivot := dot(edge, b.column(j))
	if pivot > within.determinant {
		return 0, false
	}
	b.determinant = newDivisor(pivot)
	for i := range b.columns {
		factor := dot(edge, b.column(i))
		if i == b.n {
			factor += rise * b.columns[i].scale.value
		}
		if factor == 0 || i == j {
			continue
		}
		if !b.combine(i, j, factor, within) {
			return 0, false
		}
		changed++
	}
	b.columns[j].scale = b.determinant
	return changed, true
}

// rescale makes the determinant the denominator of column i. It returns false on overflow.
func (b *basis) rescale(i int, within limits) bool {
	return b.columns[i].scale.value == b.determinant.value || b.combine(i, i, 0, within)
}

// combine sets the numerators u of column i to (determinant u - factor v) / scale, where v are those of column j.
func (b *basis) combine(i, j int, factor int64, within limits) bool {
	target, u, v := &b.columns[i], b.column(i), b.column(j)
	pivot := b.determinant.value
	if bits.Len64(uint64(pivot))+bits.Len64(target.size) <= 62 && bits.Len64(magnitude(factor))+bits.Len64(b.columns[j].size) <= 62 {
		target.size = combineWords(u, v, pivot, factor, target.scale)
	} else {
		target.size = combineWide(u, v, pivot, factor, target.scale)
	}
	target.scale = b.determinant
	return target.size <= within.entry
}

// combineWords sets u to (a u - b v) / d, where both products are below 2^62. It returns a bound on the entries.
func combineWords(u, v []int64, a, b int64, d divisor) uint64 {
	shift := bits.TrailingZeros64(uint64(d.value)) & 63
	// Times the inverse, the sum is the quotient times a power of two, which fits even if its terms wrap.
	a, b = a*d.inverse, b*d.inverse
	v = v[:len(u)]
	var size int64
	for k, x := range u {
		x = (a*x - b*v[k]) >> shift
		u[k] = x
		size |= x ^ x>>63
	}
	return uint64(size) + 1
}

// combineWide is combineWords for any products. A quotient that does not fit gives a bound above largest.
func combineWide(u, v []int64, a, b int64, d divisor) (size uint64) {
	for k, x := range u {
		sum := product(a, x).Add(product(-b, v[k]))
		sign := int64(1)
		if int64(sum.Hi) < 0 {
			sum, sign = sum.Neg(), -1
		}
		if sum.Hi >= uint64(d.value) {
			return 1 << 63
		}
		quotient, _ := bits.Div64(sum.Hi, sum.Lo, uint64(d.value))
		u[k], size = sign*int64(quotient), max(size, quotient)
	}
	return size
}

// product returns a b in two's complement.
func product(a, b int64) words.Uint128 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return words.Uint128{Hi: hi - uint64(a>>63&b) - uint64(b>>63&a), Lo: lo}
}

func magnitude(x int64) uint64 { return uint64(max(x, -x)) }
