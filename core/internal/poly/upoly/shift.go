package upoly

import (
	"iter"
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// shiftSteps is the Taylor shift from p(z) to p(z + c), for any kind of number: at each
// step, add c times the entry at the second position to that at the first. A pass
// divides by z - c with Horner's rule, and leaves the next coefficient as its remainder.
func shiftSteps(job *run.Job, size int, a Axis) iter.Seq2[int, int] {
	return func(yield func(to, from int) bool) {
		for start := range a.Lines(size) {
			for pass := range a.Degree {
				job.Poll()
				for i := a.Degree - 1; i >= pass; i-- {
					if to := start + i*a.Stride; !yield(to, to+a.Stride) {
						return
					}
				}
			}
		}
	}
}

// Shift substitutes z + c for z, in place.
func Shift(job *run.Job, t []big.Int, a Axis, c *big.Int) {
	switch isUnit := c.BitLen() == 1; {
	case isUnit && c.Sign() > 0:
		for to, from := range shiftSteps(job, len(t), a) {
			t[to].Add(&t[to], &t[from])
		}
	case isUnit:
		for to, from := range shiftSteps(job, len(t), a) {
			t[to].Sub(&t[to], &t[from])
		}
	case c.Sign() != 0:
		var product big.Int
		isShort := len(c.Bits()) <= 2 // then a product is as quick as a sum, and needs no poll of its own
		for to, from := range shiftSteps(job, len(t), a) {
			if isShort {
				product.Mul(&t[from], c)
			} else {
				bigint.MulInto(job, &product, &t[from], c)
			}
			t[to].Add(&t[to], &product)
		}
	}
}

// Ball is a real or a complex ball.
type Ball[T any] interface {
	IsZero() bool
	Add(y T, prec int) T
	Mul(y T, prec int) T
}

// ShiftBalls encloses the coefficients of p(z + c), in place.
func ShiftBalls[T Ball[T]](job *run.Job, p []T, c T, prec int) {
	for to, from := range shiftSteps(job, len(p), Whole(p)) {
		if !p[from].IsZero() {
			p[to] = p[to].Add(p[from].Mul(c, prec), prec)
		}
	}
}

// ShiftFloats is the tuned twin for complex128. It takes the same steps by diagonals, whose
// products do not wait for each other. A coefficient passes through at most len(p) sums and products.
func ShiftFloats(p []complex128, c complex128) {
	for low := len(p) - 2; low >= 0; low-- {
		for k := low; k < len(p)-1; k++ {
			p[k] += c * p[k+1]
		}
	}
}

// TaylorCoefficient returns the coefficient of z^j in p(c + z), as a polynomial in c.
func (p Poly) TaylorCoefficient(job *run.Job, j int) Poly {
	coefs, binomial := zeros(len(p)-j), big.NewInt(1)
	for i, c := range coefs {
		job.Poll()
		c.Mul(p[i+j], binomial)
		binomial.Mul(binomial, big.NewInt(int64(i+j+1))).Quo(binomial, big.NewInt(int64(i+1)))
	}
	return coefs
}
