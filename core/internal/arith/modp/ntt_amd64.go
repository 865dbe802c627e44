//go:build !purego

package modp

// The IFMA transform leaves each 16 values in another order than its twin: even places first.

func (f *Field) forward(p *transformPrime, x []uint64, blocks int) {
	if f.kernels != IFMA {
		p.forwardPlain(x, blocks)
		return
	}
	values, quotients := first(p.forward.values, len(x)/2), first(p.forward.quotients, len(x)/2)
	for half := len(x) / blocks / 2; half >= 16; half, blocks = half/2, 2*blocks {
		forwardLevelIFMA(&x[0], blocks, half, values, quotients, p.P)
	}
	forwardLeavesIFMA(&x[0], len(x), values, quotients, p.P)
}

func (f *Field) inverse(p *transformPrime, x []uint64) {
	if f.kernels != IFMA {
		p.inversePlain(x)
		return
	}
	values, quotients := first(p.inverse.values, len(x)/2), first(p.inverse.quotients, len(x)/2)
	inverseLeavesIFMA(&x[0], len(x), values, quotients, p.P)
	for half, blocks := 16, len(x)/32; blocks > 0; half, blocks = 2*half, blocks/2 {
		inverseLevelIFMA(&x[0], blocks, half, values, quotients, p.P)
	}
}

func (f *Field) pointwise(p *transformPrime, dst, x, y []uint64) {
	if f.kernels != IFMA {
		p.pointwisePlain(dst, x, y)
		return
	}
	pointwiseIFMA(&dst[0], first(x, len(dst)), first(y, len(dst)), len(dst), p.P, p.inverseWord)
}

func (f *Field) accumulate(p *transformPrime, dst, x []uint64) {
	if f.kernels != IFMA {
		p.accumulatePlain(dst, x)
		return
	}
	addIFMA(&dst[0], &dst[0], first(x, len(dst)), len(dst), 2*p.P)
}

// digits multiplies values below 2q by c, and reduces them fully.
func (f *Field) digits(p *transformPrime, x []uint64, c uint64) {
	if f.kernels != IFMA {
		p.scalePlain(x, c, x)
		return
	}
	p.scale(x, c, x)
}
