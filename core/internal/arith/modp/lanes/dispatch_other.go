//go:build !amd64 || purego

package lanes

func (m *Moduli) scale(dst, src []uint64, stride int, factor *Factor) bool {
	return m.scalePlain(dst, src, stride, factor)
}

func (m *Moduli) update(b *Block, columns []uint32, from int, terms []Term) {
	m.updatePlain(b, columns, from, terms)
}
