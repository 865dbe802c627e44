package groebner

import (
	"math/bits"

	"lur/core/internal/poly/mpoly"
)

// packed is a degree, followed by words of exponents in which the last variable is the most significant.
type packed []uint64

// packing is a layout of exponents. Every degree in a table is below 2^(width-1),
// so the top bit of each field is free to catch a borrow.
type packing struct {
	variables int
	width     int    // bits of an exponent
	size      int    // words of a packed monomial
	lows      uint64 // the lowest bit of each field
	guards    uint64 // the top bit of each field
}

func newPacking(variables, width int) packing {
	lows := ^uint64(0) / (1<<width - 1)
	return packing{variables, width, 1 + (variables*width+63)/64, lows, lows << (width - 1)}
}

func (p *packing) pack(dst packed, m mpoly.Monomial) {
	clear(dst)
	for i, e := range m {
		dst[0] += uint64(e)
		dst[1+i*p.width/64] |= uint64(e) << (i * p.width % 64)
	}
}

func (p *packing) exponent(m packed, i int) uint32 {
	return uint32(m[1+i*p.width>>6] >> (i * p.width & 63) & (1<<p.width - 1))
}

func (p *packing) unpack(m packed) mpoly.Monomial {
	exponents := make(mpoly.Monomial, p.variables)
	for i := range exponents {
		exponents[i] = p.exponent(m, i)
	}
	return exponents
}

func (p *packing) divides(a, b packed) bool {
	for i := 1; i < len(a); i++ {
		if ((b[i]|p.guards)-a[i])&p.guards != p.guards {
			return false
		}
	}
	return true
}

// excess sets dst to lcm(a, b)/b.
func (p *packing) excess(dst, a, b packed) {
	dst[0] = 0
	for i := 1; i < len(a); i++ {
		difference := (a[i] | p.guards) - b[i]
		kept := difference & p.guards
		dst[i] = difference & (kept - kept>>(p.width-1))
		dst[0] += dst[i] * p.lows >> (64 - p.width)
	}
}

// mask returns bits such that a divisor of m has only bits that m has.
func (p *packing) mask(m packed) (mask uint64) {
	share := max(1, 64/max(1, p.variables))
	for i := range p.variables {
		mask |= (1<<min(int(p.exponent(m, i)), share) - 1) << (i * share & 63)
	}
	return mask
}

// hash is linear in the exponents, so the hash of a product is a sum. The weights are scrambled indices.
func (p *packing) hash(m packed) (hash uint32) {
	const golden = 0x9e3779b97f4a7c15
	for i := range p.variables {
		weight := uint64(i+1) * golden
		hash += p.exponent(m, i) * uint32((weight^weight>>29)*golden>>32|1)
	}
	return hash
}

// present is a weaker mask that costs far less.
func (p *packing) present(m packed) (mask uint64) {
	for _, word := range m[1:] {
		mask = bits.RotateLeft64(mask, 1) | ((word|p.guards)-p.lows)&p.guards
	}
	return mask
}
