package tower

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/upoly"
)

// maxPackedBits bounds the size of a polynomial whose lower variables became integers.
const maxPackedBits = 1 << 24

// visiblePowers finds the repeated factors that a p above level 0 has whatever the
// lower coordinates are, so its cost does not depend on the tower. Wherever p's
// initial does not vanish, p is a nonzero multiple of the product of the powers.
//
// It factors p at huge values of the lower variables, reads the factors off the
// digits, and multiplies them out. Failure says nothing.
func visiblePowers(r intRing, p intPoly) ([]factor, bool) {
	widths, digitBits, digits := make([]int, p.level), bits(p)+big.NewInt(int64(p.terms())).BitLen()+p.degree()+16, 1
	for level := range widths {
		widths[level] = p.degreeIn(level) + 1
		digitBits, digits = digitBits+widths[level]-1, digits*widths[level]
		if float64(digits)*float64(digitBits)*float64(len(p.coefs)) > maxPackedBits {
			return nil, false
		}
	}
	defer r.job.Release(r.job.Charge(int64(digits) * int64(len(p.coefs)) * int64(digitBits+40)))
	packed := make(upoly.Poly, len(p.coefs))
	for i, c := range p.coefs {
		r.job.Poll()
		packed[i] = pack(c, widths, digitBits)
	}
	if packed[p.degree()].Sign() == 0 {
		return nil, false
	}
	parts := upoly.Squarefree(r.job, packed)
	if len(parts) == 1 && parts[0].Multiplicity == 1 {
		return nil, false
	}
	var factors []factor
	product, initials := r.integer(1), r.integer(1)
	for _, part := range parts {
		// With p's own initial, a factor keeps no stray content from the substitution.
		scaled := part.Poly.Scale(new(big.Int).Quo(packed.Lead(), part.Poly.Lead()))
		coefs := make([]intPoly, len(scaled))
		for i, c := range scaled {
			r.job.Poll()
			coefs[i] = unflatten(signedDigits(nil, c, digits, digitBits), widths)
		}
		g := primitive(r.job, join(p.level, coefs))
		if g.level != p.level || !r.Sub(primitive(r.job, g.initial()), primitive(r.job, p.initial())).isZero() {
			return nil, false
		}
		g = withoutCommonLeaf(r, g)
		factors = append(factors, factor{g, part.Multiplicity})
		product, initials = r.Mul(product, r.power(g, part.Multiplicity)), r.Mul(initials, r.power(g.initial(), part.Multiplicity))
	}
	return factors, r.Sub(r.Mul(product, p.initial()), r.Mul(p, initials)).isZero()
}

// pack makes each coefficient a digit, in the order of unflatten.
func pack(p intPoly, widths []int, digitBits int) *big.Int {
	stride := digitBits
	for _, width := range widths[:p.level] {
		stride *= width
	}
	sum := new(big.Int)
	for _, c := range slices.Backward(p.coefs) {
		sum.Add(sum.Lsh(sum, uint(stride)), pack(c, widths, digitBits))
	}
	for _, c := range slices.Backward(p.leaf) {
		sum.Add(sum.Lsh(sum, uint(stride)), c)
	}
	return sum
}

// signedDigits appends so many digits of least modulus, from the lowest. The last takes what is left.
func signedDigits(row []*big.Int, n *big.Int, count, digitBits int) []*big.Int {
	if count == 1 {
		return append(row, n)
	}
	shift := uint(count / 2 * digitBits)
	high, low := new(big.Int).Lsh(big.NewInt(1), shift-1), new(big.Int)
	high.Rsh(high.Add(high, n), shift)
	low.Sub(n, low.Lsh(high, shift))
	return signedDigits(signedDigits(row, low, count/2, digitBits), high, count-count/2, digitBits)
}
