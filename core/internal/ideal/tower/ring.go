package tower

import (
	"slices"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// leafRing is arithmetic on the polynomials of level 0.
type leafRing[E any] interface {
	integer(n int) []E
	isOne(a []E) bool
	add(a, b []E) []E
	sub(a, b []E) []E
	mul(a, b []E) []E
	// quo divides exactly.
	quo(a, b []E) []E
	// rem returns lead(m)^e a modulo m, for an e above deg a - deg m.
	rem(a, m []E, e int) []E
	bytes(a []E) int64
}

// ring is arithmetic on polynomials over the integers or modulo a prime. It is a upoly.Ring.
type ring[E any] struct {
	job  *run.Job
	base leafRing[E]
}

// polyBytes is the size of a poly without what it points to.
const polyBytes = 56

func (r ring[E]) integer(n int) poly[E] { return poly[E]{leaf: r.base.integer(n)} }
func (r ring[E]) One() poly[E]          { return r.integer(1) }
func (r ring[E]) IsZero(a poly[E]) bool { return a.isZero() }
func (r ring[E]) IsOne(a poly[E]) bool  { return a.level == 0 && r.base.isOne(a.leaf) }

// Fit stops the job unless a few copies of the polynomials fit its memory budget.
func (r ring[E]) Fit(polys []poly[E]) {
	var bytes int64
	for _, p := range polys {
		for leaf := range p.leaves {
			bytes += polyBytes + r.base.bytes(leaf)
		}
	}
	r.job.Release(r.job.Charge(4 * bytes))
}

func (r ring[E]) add(a, b poly[E]) poly[E] {
	if a.isZero() {
		return b
	}
	return r.combine(a, b, r.base.add)
}

func (r ring[E]) Sub(a, b poly[E]) poly[E] { return r.combine(a, b, r.base.sub) }

func (r ring[E]) combine(a, b poly[E], operation func(a, b []E) []E) poly[E] {
	level := max(a.level, b.level)
	switch {
	case b.isZero():
		return a
	case level == 0:
		return poly[E]{leaf: operation(a.leaf, b.leaf)}
	}
	x, y := a.in(level), b.in(level)
	coefs := make([]poly[E], max(len(x), len(y)))
	copy(coefs, x)
	for i, c := range y {
		coefs[i] = r.combine(coefs[i], c, operation)
	}
	return join(level, coefs)
}

func (r ring[E]) Mul(a, b poly[E]) poly[E] {
	if a.level < b.level {
		a, b = b, a
	}
	switch {
	case a.isZero() || b.isZero():
		return poly[E]{}
	case r.IsOne(b):
		return a
	case a.level == 0:
		r.job.Poll()
		return poly[E]{leaf: r.base.mul(a.leaf, b.leaf)}
	case a.level > b.level:
		return a.mapCoefs(func(c poly[E]) poly[E] { return r.Mul(c, b) })
	}
	coefs := make([]poly[E], len(a.coefs)+len(b.coefs)-1)
	for i, c := range a.coefs {
		r.accumulate(coefs[i:], c, b.coefs, r.add)
	}
	r.Fit(coefs)
	return join(a.level, coefs)
}

// accumulate adds c x to dst, or subtracts it.
func (r ring[E]) accumulate(dst []poly[E], c poly[E], x []poly[E], operation func(a, b poly[E]) poly[E]) {
	if c.isZero() {
		return
	}
	for j, y := range x {
		if !y.isZero() {
			dst[j] = operation(dst[j], r.Mul(c, y))
		}
	}
}

func (r ring[E]) power(a poly[E], n int) poly[E] { return upoly.Power(r, a, n) }

// derivative is taken in the highest variable of an a above level 0.
func (r ring[E]) derivative(a poly[E]) poly[E] {
	coefs := make([]poly[E], a.degree())
	for i, c := range a.coefs[1:] {
		coefs[i] = r.Mul(c, r.integer(i+1))
	}
	return join(a.level, coefs)
}

// Quo returns a/b for a b that divides a.
func (r ring[E]) Quo(a, b poly[E]) poly[E] {
	switch {
	case a.isZero() || r.IsOne(b):
		return a
	case a.level > b.level:
		return a.mapCoefs(func(c poly[E]) poly[E] { return r.Quo(c, b) })
	case a.level == 0:
		r.job.Poll()
		return poly[E]{leaf: r.base.quo(a.leaf, b.leaf)}
	}
	rest, d := slices.Clone(a.coefs), b.degree()
	for top := a.degree(); top >= d; top-- {
		rest[top] = r.Quo(rest[top], b.initial())
		r.accumulate(rest[top-d:], rest[top], b.coefs[:d], r.Sub)
	}
	return join(a.level, rest[d:])
}

// pseudoDivide is upoly.PseudoDivide in the variable of b, whose level is above 0 and not below that of a.
func (r ring[E]) pseudoDivide(a, b poly[E], wantsQuotient bool) (q, remainder poly[E], steps int) {
	above, below, steps := upoly.PseudoDivide(r, a.in(b.level), b.coefs, wantsQuotient)
	return join(b.level, above), join(b.level, below), steps
}

// prem is the pseudo-remainder of a by a b of any level: initial(b)^e a modulo b,
// with e one more than the difference of their degrees in b's variable.
func (r ring[E]) prem(a, b poly[E]) poly[E] {
	e := a.degreeIn(b.level) - b.degree() + 1
	if e <= 0 {
		return a
	}
	var divide func(c poly[E]) poly[E]
	divide = func(c poly[E]) poly[E] {
		if c.level > b.level {
			return c.mapCoefs(divide)
		}
		if b.level == 0 {
			return poly[E]{leaf: r.base.rem(c.leaf, b.leaf, e)}
		}
		_, remainder, steps := r.pseudoDivide(c, b, false)
		if remainder.isZero() {
			return remainder
		}
		return r.Mul(remainder, r.power(b.initial(), e-steps))
	}
	return divide(a)
}
