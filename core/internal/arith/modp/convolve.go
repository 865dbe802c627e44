package modp

import "lur/core/internal/run"

// product returns count coefficients of a b, from degree from on.
func (f *Field) product(job *run.Job, a, b []uint64, from, count int) []uint64 {
	if size := len(a) + len(b) + count; size > 1<<14 {
		defer job.Release(job.Charge(64 * int64(size))) // scratch for Karatsuba's method and for one transform
	}
	dst := make([]uint64, count)
	c := convolver{Field: f, job: job, shape: kernelShapes[f.kernels]}
	c.convolve(dst, a, b, from, 0)
	return dst
}

// convolver computes a range of the coefficients of a product. It cuts the range
// into whole products and middle products, which Karatsuba's method speeds up,
// until they suit a transform or the schoolbook method.
type convolver struct {
	*Field
	job     *run.Job
	shape   kernelShape
	scratch [][]uint64 // by depth of recursion
}

// space returns n zeros, valid until the next call for the same depth.
func (c *convolver) space(depth, n int) []uint64 {
	for len(c.scratch) <= depth {
		c.scratch = append(c.scratch, nil)
	}
	if len(c.scratch[depth]) < n {
		c.scratch[depth] = make([]uint64, n+8)
	} else {
		clear(c.scratch[depth][:n])
	}
	return c.scratch[depth][:n]
}

// clip drops the terms of a that reach none of the count coefficients from degree from on.
func clip(a []uint64, otherLength, from, count int) ([]uint64, int) {
	end := max(0, min(len(a), from+count))
	start := min(end, max(0, from-otherLength+1))
	return a[start:end], from - start
}

// convolve adds the coefficient of degree from+i of a b to each dst[i].
func (c *convolver) convolve(dst, a, b []uint64, from, depth int) {
	if from < 0 {
		dst, from = dst[min(len(dst), -from):], 0
	}
	a, from = clip(a, len(b), from, len(dst))
	b, from = clip(b, len(a), from, len(dst))
	if len(a) > len(b) {
		a, b = b, a
	}
	length := len(a) + len(b) - 1
	if len(a) == 0 || len(dst) == 0 || from >= length {
		return
	}
	dst = dst[:min(len(dst), length-from)]
	skipped := length - len(dst)              // coefficients of the whole product not asked for
	missing := len(a) + len(dst) - 1 - len(b) // terms that b lacks for a middle product
	shorter, longer := min(len(a), len(dst)), max(len(a), len(dst))
	log2 := transformLog2(max(from+len(dst), length-from)) // what wraps around lands below from
	switch {
	case shorter < c.shape.karatsuba:
		c.schoolbook(dst, a, b, from, depth)
	case log2 <= maxTransformLog2 && shorter*shorter >= c.shape.transform<<log2:
		c.job.Poll()
		c.newSpectrum(log2).set(a).times(b).extract(dst, from)
	case 4*missing <= shorter && 3*longer <= 4*shorter:
		c.middleKaratsuba(dst, a, b, from, depth)
	case 2*skipped <= len(a) && 3*len(b) <= 4*len(a) && len(a) >= 2*c.shape.karatsuba:
		c.karatsuba(dst, a, b, from, depth)
	case skipped == 0 && 3*len(b) <= 4*len(a):
		c.schoolbook(dst, a, b, from, depth)
	case skipped == 0 && len(b) < 3*len(a):
		half := len(b) / 2
		c.convolve(dst, a, b[:half], from, depth)
		c.convolve(dst, a, b[half:], from-half, depth)
	case len(dst) >= len(a):
		half := len(dst) / 2
		c.convolve(dst[:half], a, b, from, depth)
		c.convolve(dst[half:], a, b, from+half, depth)
	default:
		half := len(a) / 2
		c.convolve(dst, a[:half], b, from, depth)
		c.convolve(dst, a[half:], b, from-half, depth)
	}
}

func (c *convolver) schoolbook(dst, a, b []uint64, from, depth int) {
	c.job.Poll()
	width := c.shape.lanes * c.shape.vectors
	isMiddle := len(b) >= len(a)+len(dst)-1
	if !isMiddle && width > 16 {
		width /= 2
	}
	// A pass runs over the ends of b by less than its width.
	framed := c.space(depth, len(b)+2*width+overrun)
	c.prepare(framed[width:], b)
	if isMiddle {
		c.combine(dst, a, framed, width+from, -1)
		return
	}
	for i := 0; i < len(dst); i += width {
		pass := dst[i:min(i+width, len(dst))]
		terms, at := clip(a, len(b), from+i, len(pass))
		c.combine(pass, terms, framed, width+at, -1)
	}
}

// karatsuba is convolve by three whole products of half the size.
func (c *convolver) karatsuba(dst, a, b []uint64, from, depth int) {
	h := (len(b) + 1) / 2
	space := c.space(depth, 8*h)
	low, high, middle, sumA, sumB := space[:2*h], space[2*h:4*h], space[4*h:6*h], space[6*h:7*h], space[7*h:]
	copy(sumA, a[h:])
	copy(sumB, b[h:])
	c.add(sumA, sumA, a)
	c.add(sumB, sumB, b)
	c.convolve(low, a[:h], b[:h], 0, depth+1)
	c.convolve(high, a[h:], b[h:], 0, depth+1)
	c.convolve(middle, sumA, sumB, 0, depth+1)
	c.sub(middle, middle, low)
	c.sub(middle, middle, high)
	c.add(space[h:3*h], space[h:], middle)
	c.add(dst, dst, space[from:])
}

// middleKaratsuba is convolve by three middle products of half the size. With
// Toeplitz blocks B0, B1, B2 cut from b, the halves of the result are
// B1 a0 + B0 a1 = B1 (a0+a1) + (B0-B1) a1 and B2 a0 + B1 a1 = B1 (a0+a1) + (B2-B1) a0.
func (c *convolver) middleKaratsuba(dst, a, b []uint64, from, depth int) {
	h := (max(len(a), len(dst)) + 1) / 2
	if rounded := (h + c.shape.lanes - 1) / c.shape.lanes * c.shape.lanes; rounded < min(len(a), len(dst)) {
		h = rounded
	}
	space := c.space(depth, 8*h)
	blocks, difference, sum, shared := space[:4*h], space[4*h:6*h], space[6*h:7*h], space[7*h:]
	copy(blocks[2*h-1-from:], b)
	copy(sum, a[h:])
	c.add(sum, sum, a)
	c.convolve(shared, sum, blocks[h:3*h], h-1, depth+1)
	c.add(dst[:h], dst, shared)
	c.add(dst[h:], dst[h:], shared)
	c.sub(difference, blocks, blocks[h:])
	c.convolve(dst[:h], a[h:], difference, h-1, depth+1)
	c.sub(difference, blocks[2*h:], blocks[h:])
	c.convolve(dst[h:], a[:h], difference, h-1, depth+1)
}
