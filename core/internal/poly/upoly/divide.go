package upoly

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// classicalLength is the size up to which long division beats splitting.
const classicalLength = 24

// DivExact returns a/b, or false unless b is nonzero and divides a over the integers.
func DivExact(job *run.Job, a, b Poly) (Poly, bool) {
	if len(b) == 0 || len(a) < len(b) {
		return nil, len(a) == 0 && len(b) > 0
	}
	length := len(a) - len(b) + 1
	defer job.Release(job.Charge(int64(length) * int64(a.Bits()) / 8))
	top := zeros(length)
	for i, c := range a[b.Degree():] {
		top[i].Set(c)
	}
	// Mignotte: a factor of a of degree d has no coefficient above 2^d |a|_2.
	d := division{job: job, divisor: b, maxBits: length + a.NormBits()}
	if !d.solve(top) {
		return nil, false
	}
	// The top of quotient * b is that of a by construction, which leaves the terms below deg b.
	low := b.Degree()
	product := Mul(job, New(top[:min(low, length)]), New(b[:low]))
	if !New(product[:min(low, len(product))]).Equal(New(a[:low])) {
		return nil, false
	}
	return top, true
}

// Quo returns a/b for a b that is known to divide a.
func Quo(job *run.Job, a, b Poly) Poly {
	if len(b) == 1 && isOne(b[0]) {
		return a
	}
	q, isExact := DivExact(job, a, b)
	if !isExact {
		panic("upoly: a division that must be exact is not")
	}
	return q
}

type division struct {
	job     *run.Job
	divisor Poly
	maxBits int
}

// solve turns the leading coefficients of a dividend into those of the quotient.
// It fails when one is not an integer, or too long for an exact quotient.
func (d division) solve(top []*big.Int) bool {
	if min(len(top), len(d.divisor)) <= classicalLength {
		return d.solveClassical(top)
	}
	half := len(top) / 2
	if !d.solve(top[half:]) {
		return false
	}
	reach := min(len(top), len(d.divisor))
	product := Mul(d.job, New(top[half:min(len(top), half+reach)]), d.divisor[len(d.divisor)-reach:])
	for i, c := range top[:half] {
		if at := i - half + reach - 1; at >= 0 && at < len(product) {
			c.Sub(c, product[at])
		}
	}
	return d.solve(top[:half])
}

func (d division) solveClassical(top []*big.Int) bool {
	degree := d.divisor.Degree()
	var scratch, remainder big.Int
	for i := len(top) - 1; i >= 0; i-- {
		d.job.Poll()
		if top[i].Sign() == 0 {
			continue
		}
		scratch.QuoRem(top[i], d.divisor[degree], &remainder)
		if remainder.Sign() != 0 || scratch.BitLen() > d.maxBits {
			return false
		}
		top[i].Set(&scratch)
		for j := 1; j <= min(i, degree); j++ {
			top[i-j].Sub(top[i-j], bigint.MulInto(d.job, &scratch, top[i], d.divisor[degree-j]))
		}
	}
	return true
}
