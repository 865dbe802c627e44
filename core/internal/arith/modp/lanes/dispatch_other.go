//go:build !amd64 || purego

package lanes

// Best returns the fastest kernels that this processor runs.
func Best() Kernels { return Plain }

func (m *Moduli) scale(dst, src []uint64, stride int, factor *Factor) bool {
	return m.scalePlain(dst, src, stride, factor)
}

func (m *Moduli) update(b *Block, columns []uint32, from int, terms []Term) {
	m.updatePlain(b, columns, from, terms)
}
