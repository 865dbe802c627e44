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
//     varieties have a total degree of at most Q. Their measures and all c together have at most
//     G = Q (L Σ 1/d_i + log2((n+1)!) / 2) bits, where L bounds log2 |F|. The last term is for projective space.
//  3. F vanishes on a component of V modulo p only if p divides c. For any other prime, the roots modulo p are
//     the reductions of the last varieties. So the primes that raise the dimension have at most G bits in all.
//  4. For such another prime, an isolated root z stays isolated unless it escapes to infinity, or falls on
//     a last variety W of a dimension e > 0. Put the e+1 generic linear forms S_i z that vanish at z, for skew
//     matrices S_i, in the Chow form of W. That is a nonzero polynomial in the S_i, which vanishes modulo p in the
//     second case. Its product over all z, made integral, has a measure of at most
//     Q log2 M(W) + (e+1) deg W (G + 2Q log2(n+1)) bits. Now add over all W.
//  5. Where roots stay isolated, the multiplicity modulo p is at least the sum of those that meet there.

import (
	"math"

	"lur/core/internal/poly/mpoly"
)

// IsolationBadPrimes bounds the primes modulo which the roots have the given dimension, though they have
// another over the rationals, or else have fewer isolated roots with multiplicity.
func IsolationBadPrimes(system mpoly.System, dimension int) float64 {
	degree, bits := cuts(system)
	forms := float64(dimension + 1)
	onOtherRoots := degree * (bits + forms*(bits+2*degree*math.Log2(float64(len(system.Vars)+1))))
	return BadPrimes(onOtherRoots + bits + math.Exp2(escapeLog2(system)))
}

// cuts returns Q and G. Either may be infinite.
func cuts(system mpoly.System) (degree, bits float64) {
	s, normBits := shapeOf(system), 0
	for _, p := range system.Polys {
		normBits = max(normBits, p.NormBits())
	}
	degree, bits = 1, 1 // that bit covers rounding
	for _, d := range s.degrees[max(0, len(s.degrees)-s.variables):] {
		degree, bits = degree*float64(d), bits+float64(normBits)/float64(d)
	}
	for k := range s.variables {
		bits += math.Log2(float64(k+2)) / 2
	}
	return degree, degree * bits
}
