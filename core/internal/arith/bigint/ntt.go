package bigint

import (
	"math/bits"

	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

const (
	primeBits = 62      // the primes lie just below 2^62, so that sums up to 4p fit a word
	orderLog2 = 40      // 2^40 divides p - 1
	leafSize  = 1 << 11 // transforms up to this size run layer by layer in the first cache
)

// field is the integers modulo a prime, with R = 2^64.
//
// Package modp has transforms too, modulo primes of 50 bits that fit vector multipliers, and up to
// the length of its tables. These work at any length, and carry 62 bits in each scalar product.
type field struct {
	words.Montgomery
	root uint64 // R times a root of unity of order 2^orderLog2
}

func newField(p, nonresidue uint64) field {
	m := words.NewMontgomery(p)
	return field{m, m.Pow(m.Enter(nonresidue), p>>orderLog2)}
}

// fold maps [0, 2m) to [0, m), for m <= 2^63.
func fold(x, m uint64) uint64 {
	x -= m
	return x + m&uint64(int64(x)>>63)
}

// transform splits x^(2h) - w^2 into x^h - w and x^h + w, down to linear factors.
// Block k of any layer uses w = roots[k], and its halves are blocks 2k and 2k+1.
type transform struct {
	field
	job   *run.Job
	roots []uint64
}

func newTransform(job *run.Job, f field, size int) *transform {
	roots := make([]uint64, size/2)
	roots[0] = f.One
	var steps [orderLog2 + 1]uint64 // steps[i] has order 2^i
	steps[orderLog2] = f.root
	for i := orderLog2; i > 0; i-- {
		steps[i-1] = f.Mul(steps[i], steps[i])
	}
	for filled, order := 1, 2; filled < len(roots); filled, order = 2*filled, order+1 {
		job.Poll()
		for i, w := range roots[:filled] {
			roots[filled+i] = f.Mul(w, steps[order])
		}
	}
	return &transform{field: f, job: job, roots: roots}
}

// forward keeps its entries below 4p.
func (t *transform) forward(x []uint64, block int) {
	if half := len(x) / 2; len(x) > leafSize {
		t.job.Poll()
		t.split(x, half, t.roots[block:block+1])
		t.forward(x[:half], 2*block)
		t.forward(x[half:], 2*block+1)
		return
	}
	for half, count := len(x)/2, 1; half > 0; half, count = half/2, 2*count {
		t.split(x, half, t.roots[block*count:][:count])
	}
}

// backward is the transpose of forward, so it undoes it up to the factor len(x)
// and the negation of indices. It keeps its entries below 2p.
func (t *transform) backward(x []uint64, block int) {
	if half := len(x) / 2; len(x) > leafSize {
		t.backward(x[:half], 2*block)
		t.backward(x[half:], 2*block+1)
		t.job.Poll()
		t.merge(x, half, t.roots[block:block+1])
		return
	}
	for half, count := 1, len(x)/2; count > 0; half, count = 2*half, count/2 {
		t.merge(x, half, t.roots[block*count:][:count])
	}
}

func (t *transform) split(x []uint64, half int, roots []uint64) {
	f := t.Montgomery
	if half == 1 {
		for k, w := range roots {
			u, v := fold(x[2*k], 2*f.N), f.Reduce(bits.Mul64(x[2*k+1], w))
			x[2*k], x[2*k+1] = u+v, u-v+2*f.N
		}
		return
	}
	for k, w := range roots {
		low := x[2*k*half:][:half]
		high := x[(2*k+1)*half:][:half]
		for i := range low {
			u, v := fold(low[i], 2*f.N), f.Reduce(bits.Mul64(high[i], w))
			low[i], high[i] = u+v, u-v+2*f.N
		}
	}
}

func (t *transform) merge(x []uint64, half int, roots []uint64) {
	f := t.Montgomery
	if half == 1 {
		for k, w := range roots {
			u, v := x[2*k], x[2*k+1]
			x[2*k], x[2*k+1] = fold(u+v, 2*f.N), f.Reduce(bits.Mul64(u-v+2*f.N, w))
		}
		return
	}
	for k, w := range roots {
		low := x[2*k*half:][:half]
		high := x[(2*k+1)*half:][:half]
		for i := range low {
			u, v := low[i], high[i]
			low[i], high[i] = fold(u+v, 2*f.N), f.Reduce(bits.Mul64(u-v+2*f.N, w))
		}
	}
}
