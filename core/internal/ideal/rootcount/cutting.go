package rootcount

// What a prime can do to roots of any dimension. Homogenise the equations, sort them by falling
// degree, and start from projective space. Each equation F in turn leaves an irreducible variety V
// as it is if it vanishes there, and otherwise puts the components W of V ∩ {F = 0} in its place.
// The roots are the affine part of the varieties that are left in the end.
//
//  1. Put F in the place of one linear form in the primitive Chow form of V. The result is an integer c
//     times the Chow forms of the W. By Poisson's formula, as in height.go, its Mahler measure is at most
//     M(V)^deg F |F|^deg V, where |F| is the 1-norm.
//  2. No variety is cut more than n times, and its ith cut has a degree of at most d_i. So the last
//     varieties have a total degree of at most Q, and their measures and all c together have at most H bits.
//  3. F vanishes on a component of V modulo p only if p divides c. For any other prime, the roots modulo p are
//     the reductions of the last varieties. So the primes that raise the dimension have at most H bits in all.
//  4. For such another prime, an isolated root z stays isolated unless it escapes to infinity, or falls on
//     a last variety W of a dimension e > 0. Put the e+1 generic linear forms S_i z that vanish at z, for skew
//     matrices S_i, in the Chow form of W. That is a nonzero polynomial in the S_i, which vanishes modulo p in the
//     second case. Its product over all z, made integral, has a measure of at most
//     Q log2 M(W) + (e+1) deg W (H + 2Q log2(n+1)) bits. For all W that is at most QH (1 + 1.5 (e+1)).
//  5. Where roots stay isolated, the multiplicity modulo p is at least the sum of those that meet there.

import (
	"math"

	"lur/core/internal/poly/mpoly"
)

// IsolationBadPrimes bounds the primes modulo which the roots have the given dimension, though they have
// another over the rationals, or else have fewer isolated roots with multiplicity.
func IsolationBadPrimes(system mpoly.System, dimension int) float64 {
	s := shapeOf(system)
	onOtherRoots := float64(2*dimension+2) * math.Exp2(s.productLog2()+s.heightLog2(0))
	return BadPrimes(onOtherRoots + 2*math.Exp2(escapeLog2(system)))
}

// productLog2 returns log2 Q.
func (s shape) productLog2() (sum float64) {
	for _, degree := range s.degrees[max(0, len(s.degrees)-s.variables):] {
		sum += math.Log2(float64(degree))
	}
	return sum
}
