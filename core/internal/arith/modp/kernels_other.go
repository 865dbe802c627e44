//go:build !amd64 || purego

package modp

// Best returns the fastest kernels that this processor runs.
func Best() Kernels { return Plain }

func (f *Field) dot(a, b []uint64) uint64 { return f.dotPlain(a, b) }

func (f *Field) matVecBlocks(_, _, _ []uint64) int { return 0 }

func (*Field) prepare(dst, x []uint64) { copy(dst, x) }

func (f *Field) combineTerms(dst, c, src []uint64, start, stride int) {
	f.combinePlain(dst, c, src, start, stride)
}

func (f *Field) scale(dst []uint64, c uint64, x []uint64) { f.scalePlain(dst, c, x) }

func (f *Field) axpy(dst []uint64, c uint64, x []uint64) { f.axpyPlain(dst, c, x) }

func (f *Field) mix(dst []uint64, a, b, c uint64, x, y, z []uint64) {
	f.mixPlain(dst, a, b, c, x, y, z)
}

func (f *Field) add(dst, x, y []uint64) { f.addPlain(dst, x, y) }

func (f *Field) sub(dst, x, y []uint64) { f.subPlain(dst, x, y) }

func (*Field) forward(p *transformPrime, x []uint64, blocks int) { p.forwardPlain(x, blocks) }

func (*Field) inverse(p *transformPrime, x []uint64) { p.inversePlain(x) }

func (*Field) pointwise(p *transformPrime, dst, x, y []uint64) { p.pointwisePlain(dst, x, y) }

func (*Field) accumulate(p *transformPrime, dst, x []uint64) { p.accumulatePlain(dst, x) }

func (*Field) digits(p *transformPrime, x []uint64, c uint64) { p.scalePlain(x, c, x) }
