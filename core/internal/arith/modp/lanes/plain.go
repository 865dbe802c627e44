package lanes

import "lur/core/internal/arith/words"

// divide returns (T + m p)/R with m in [0, R) (Montgomery).
func (m *Moduli) divide(lane int, t words.Uint128) uint64 {
	p := m.p[lane]
	if p == 2 {
		return t.Lo & 1
	}
	t = t.AddProduct(t.Lo*m.negInverse[lane]&(1<<radixBits-1), p)
	return t.Hi<<(64-radixBits) | t.Lo>>radixBits
}

// scalePlain splits a sum into halves of 32 bits. Then T < 2^33 p, and the quotient is below 2p.
func (m *Moduli) scalePlain(dst, src []uint64, stride int, factor *Factor) bool {
	var seen uint64
	for i := range len(dst) / Count {
		out := (*Vector)(dst[i*Count:])
		for l, sum := range (*Vector)(src[i*stride:]) {
			x := m.divide(l, words.Uint128{Lo: sum & (1<<32 - 1)}.Mul(factor.low[l]).AddProduct(sum>>32, factor.high[l]))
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
			first, second := dotPair(coefs[:len(terms)], at, &weights[i])
			x, y := sums[2*i]+m.divide(lane, first), sums[2*i+1]+m.divide(lane+1, second)
			sums[2*i], sums[2*i+1] = min(x, x-m.limit[lane]), min(y, y-m.limit[lane+1])
		}
	}
}

func dotPair(coefs []Vector, lane int, weights *[maxTerms][2]uint64) (first, second words.Uint128) {
	lane &= Count - 2 // it is even already; this spares the bounds checks
	for k := range weights[:len(coefs)] {
		first = first.AddProduct(coefs[k][lane], weights[k][0])
		second = second.AddProduct(coefs[k][lane+1], weights[k][1])
	}
	return first, second
}
