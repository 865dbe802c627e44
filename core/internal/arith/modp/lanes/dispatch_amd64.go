//go:build !purego

package lanes

import "lur/core/internal/arith/modp"

func (m *Moduli) scale(dst, src []uint64, stride int, factor *Factor) bool {
	switch m.kernels {
	case modp.IFMA:
		return scaleIFMA(&m.p[0], &dst[0], &src[0], len(dst)/Count, stride, &factor.low[0])
	case modp.AVX2:
		return scaleAVX2(&m.p[0], &dst[0], &src[0], len(dst)/Count, stride, &factor.low[0])
	default:
		return m.scalePlain(dst, src, stride, factor)
	}
}

func (m *Moduli) update(b *Block, columns []uint32, from int, terms []Term) {
	shape := b.Width
	if b.Shared {
		shape += MaxWidth
	}
	switch m.kernels {
	case modp.IFMA:
		updateIFMA(&m.p[0], &b.Words[0], &columns[0], from, len(columns), &terms[0].Coefs, len(terms), shape)
	case modp.AVX2:
		updateAVX2(&m.p[0], &b.Words[0], &columns[0], from, len(columns), &terms[0].Coefs, len(terms), shape)
	default:
		m.updatePlain(b, columns, from, terms)
	}
}
