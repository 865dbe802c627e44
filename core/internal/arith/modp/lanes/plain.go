package lanes

import "math/bits"

// divide returns (T + m p)/R for T = hi 2^64 + lo, with m in [0, R) (Montgomery).
func (m *Moduli) divide(lane int, hi, lo uint64) uint64 {
	p := m.p[lane]
	if p == 2 {
		return lo & 1
	}
	mHi, mLo := bits.Mul64(lo*m.negInverse[lane]&(1<<radixBits-1), p)
	lo, carry := bits.Add64(lo, mLo, 0)
	return (hi+mHi+carry)<<(64-radixBits) | lo>>radixBits
}

func addProduct(hi, lo, a, b uint64) (uint64, uint64) {
	productHi, productLo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, productLo, 0)
	hi, _ = bits.Add64(hi, productHi, carry)
	return hi, lo
}

// scalePlain splits a sum into halves of 32 bits. Then T < 2^33 p, and the quotient is below 2p.
func (m *Moduli) scalePlain(dst, src []uint64, stride int, factor *Factor) bool {
	var seen uint64
	for i := range len(dst) / Count {
		out := (*Vector)(dst[i*Count:])
		for l, sum := range (*Vector)(src[i*stride:]) {
			hi, lo := bits.Mul64(sum&(1<<32-1), factor.low[l])
			hi, lo = addProduct(hi, lo, sum>>32, factor.high[l])
			x := m.divide(l, hi, lo)
			out[l] = min(x, x-m.p[l])
			seen |= out[l]
		}
	}
	return seen != 0
}

// updatePlain takes two lanes at a time, whose totals fit in registers everywhere.
func (m *Moduli) updatePlain(b *Block, columns []uint32, from int, terms []Term) {
	var store [MaxWidth * Count / 2][maxTerms][2]uint64
	var coefs [maxTerms]Vector
	weights := store[:b.Width*Count/2]
	for k, term := range terms {
		for i, w := range b.Column(term.Weight) {
			weights[i/2][k][i%2] = w
		}
	}
	for j := from; j < len(columns); j++ {
		for k := range terms {
			if b.Shared {
				coefs[k][0], coefs[k][1] = terms[k].Coefs[j], terms[k].Coefs[j]
			} else {
				coefs[k] = Vector(terms[k].Coefs[j*Count:])
			}
		}
		sums := b.Column(columns[j])
		for i := range weights {
			lane, at := 2*i%Count, 2*i%Count
			if b.Shared {
				at = 0
			}
			hi0, lo0, hi1, lo1 := dotPair(coefs[:len(terms)], at, &weights[i])
			x, y := sums[2*i]+m.divide(lane, hi0, lo0), sums[2*i+1]+m.divide(lane+1, hi1, lo1)
			sums[2*i], sums[2*i+1] = min(x, x-m.limit[lane]), min(y, y-m.limit[lane+1])
		}
	}
}

func dotPair(coefs []Vector, lane int, weights *[maxTerms][2]uint64) (hi0, lo0, hi1, lo1 uint64) {
	lane &= Count - 2 // it is even already; this spares the bounds checks
	for k := range weights[:len(coefs)] {
		hi0, lo0 = addProduct(hi0, lo0, coefs[k][lane], weights[k][0])
		hi1, lo1 = addProduct(hi1, lo1, coefs[k][lane+1], weights[k][1])
	}
	return hi0, lo0, hi1, lo1
}
