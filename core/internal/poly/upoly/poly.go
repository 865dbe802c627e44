// Package upoly has the operations on dense polynomials in one variable. A Poly is exact, over
// the integers, and immutable. Shifts and substitutions also work in place on an Axis of a tensor.
// What isolates roots in ball arithmetic finds its shift, root bound and values here too.
package upoly

import (
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/modp"
)

// Poly lists coefficients from the lowest degree up, without a leading zero.
// The zero polynomial is empty. Neither it nor its coefficients are ever modified.
type Poly []*big.Int

// New takes over the coefficients and drops the leading zeros.
func New(coefs []*big.Int) Poly {
	n := len(coefs)
	for n > 0 && coefs[n-1].Sign() == 0 {
		n--
	}
	return coefs[:n:n]
}

// VanishingAt returns the primitive linear polynomial with a rational root.
func VanishingAt(x *big.Rat) Poly { return Poly{new(big.Int).Neg(x.Num()), x.Denom()} }

// Degree returns -1 for the zero polynomial.
func (p Poly) Degree() int { return len(p) - 1 }

// Lead returns the leading coefficient, which is 0 only for the zero polynomial.
func (p Poly) Lead() *big.Int {
	if len(p) == 0 {
		return new(big.Int)
	}
	return p[len(p)-1]
}

// Bits returns the length of the longest coefficient.
func (p Poly) Bits() int {
	bits := 0
	for _, c := range p {
		bits = max(bits, c.BitLen())
	}
	return bits
}

// NormBits bounds log2 of the sum of the moduli of the coefficients, and so of the Mahler measure.
func (p Poly) NormBits() int { return p.Bits() + bits.Len(uint(len(p))) }

// Equal reports whether p and q have the same coefficients.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p, q, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

// Derivative returns p'.
func (p Poly) Derivative() Poly {
	if len(p) == 0 {
		return nil
	}
	result := zeros(len(p) - 1)
	var degree big.Int
	for i, c := range p[1:] {
		result[i].Mul(c, degree.SetInt64(int64(i+1)))
	}
	return result
}

// Scale returns c p.
func (p Poly) Scale(c *big.Int) Poly {
	if c.Sign() == 0 {
		return nil
	}
	result := zeros(len(p))
	for i := range p {
		result[i].Mul(p[i], c)
	}
	return result
}

// Primitive divides p by its content, and makes the leading coefficient positive.
func (p Poly) Primitive() Poly { return p.primitive(func() {}) }

func (p Poly) primitive(poll func()) Poly {
	if len(p) == 0 {
		return nil
	}
	content := bigint.GCD(poll, p)
	if p.Lead().Sign() < 0 {
		content.Neg(content)
	} else if content.BitLen() == 1 {
		return p
	}
	result := zeros(len(p))
	for i, c := range p {
		poll()
		result[i].Quo(c, content)
	}
	return result
}

// FromResidues returns the least nonnegative integers with those residues. Those of a modp.Poly are a Poly.
func FromResidues(residues []uint64) (integers []*big.Int) {
	for _, x := range residues {
		integers = append(integers, new(big.Int).SetUint64(x))
	}
	return integers
}

// Mod returns the image of p in the field, without leading zeros.
func (p Poly) Mod(field *modp.Field) []uint64 {
	image := make([]uint64, len(p))
	for i, c := range p {
		image[i] = field.FromBig(c)
	}
	return modp.Trim(image)
}

// Add returns a + b.
func Add(a, b Poly) Poly { return combine(a, b, (*big.Int).Add) }

// Sub returns a - b.
func Sub(a, b Poly) Poly { return combine(a, b, (*big.Int).Sub) }

func combine(a, b Poly, op func(z, x, y *big.Int) *big.Int) Poly {
	result := zeros(max(len(a), len(b)))
	for i, c := range result {
		x, y := c, c // still zero
		if i < len(a) {
			x = a[i]
		}
		if i < len(b) {
			y = b[i]
		}
		op(c, x, y)
	}
	return New(result)
}

// zeros returns n distinct zeros to be filled in.
func zeros(n int) []*big.Int { return pointersTo(make([]big.Int, n)) }

func pointersTo(values []big.Int) []*big.Int {
	pointers := make([]*big.Int, len(values))
	for i := range values {
		pointers[i] = &values[i]
	}
	return pointers
}
