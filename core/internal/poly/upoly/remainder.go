package upoly

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// PseudoDivide returns q and a remainder with lead(b)^steps a = q b + remainder. A term that
// is already zero takes no step, which keeps sparse polynomials small. Unless wanted, q is nil.
func PseudoDivide[T any](r Ring[T], a, b []T, wantsQuotient bool) (q, remainder []T, steps int) {
	rest, d := slices.Clone(a), len(b)-1
	for top := len(rest) - 1; top >= d; top-- {
		c := rest[top]
		if r.IsZero(c) {
			continue
		}
		steps++
		if !wantsQuotient {
			rest = rest[:top]
		}
		if !r.IsOne(b[d]) {
			for i := range rest {
				if i != top {
					rest[i] = r.Mul(rest[i], b[d])
				}
			}
			r.Fit(rest)
		}
		for j, y := range b[:d] {
			if !r.IsZero(y) {
				rest[top-d+j] = r.Sub(rest[top-d+j], r.Mul(c, y))
			}
		}
	}
	length := min(d, len(rest))
	if wantsQuotient {
		q = rest[length:]
	}
	for length > 0 && r.IsZero(rest[length-1]) {
		length--
	}
	return q, rest[:length:length], steps
}

// ScaledRemainder is the tuned twin of PseudoDivide for integer coefficients, which it updates in
// place. It returns scale a modulo b, where lead(b)^(deg a - deg b + 1) divides scale, so that
// every quotient by lead(b) is exact. Each term is shown to step before it is cancelled.
func ScaledRemainder(job *run.Job, a, b Poly, scale *big.Int, step func(term Poly)) Poly {
	rest, d := zeros(len(a)), b.Degree()
	for i, c := range a {
		bigint.MulInto(job, rest[i], c, scale)
	}
	var product big.Int
	for top := len(rest) - 1; top >= d; top-- {
		if c := rest[top]; c.Sign() != 0 {
			step(rest[top : top+1])
			c.Quo(c, b[d])
			for j, y := range b[:d] {
				rest[top-d+j].Sub(rest[top-d+j], bigint.MulInto(job, &product, c, y))
			}
			*c = big.Int{} // frees its words, which the remainder would keep alive
		}
	}
	return New(rest)
}
