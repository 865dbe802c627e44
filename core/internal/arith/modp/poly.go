package modp

import (
	"slices"

	"lur/core/internal/run"
)

// Poly is a polynomial, lowest degree first, with no leading zero; zero is
// empty. Functions never modify their arguments.
type Poly = []uint64

// Trim drops the leading zeros of p.
func Trim(p []uint64) Poly {
	for len(p) > 0 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// PolyAdd returns a + b.
func (f *Field) PolyAdd(a, b Poly) Poly {
	sum := padded(a, max(len(a), len(b)))
	f.add(sum[:len(b)], sum, b)
	return Trim(sum)
}

// PolySub returns a - b.
func (f *Field) PolySub(a, b Poly) Poly {
	difference := padded(a, max(len(a), len(b)))
	f.sub(difference[:len(b)], difference, b)
	return Trim(difference)
}

// PolyScale returns c a.
func (f *Field) PolyScale(c uint64, a Poly) Poly {
	scaled := make(Poly, len(a))
	f.Scale(scaled, c, a)
	return Trim(scaled)
}

// Derivative returns the derivative of a.
func (f *Field) Derivative(a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	derivative := make(Poly, len(a)-1)
	var degree uint64
	for i, c := range a[1:] {
		degree = f.Add(degree, 1)
		derivative[i] = f.Mul(degree, c)
	}
	return Trim(derivative)
}

// Monic returns a divided by its leading coefficient; zero stays zero.
func (f *Field) Monic(a Poly) Poly {
	if len(a) == 0 {
		return nil
	}
	return f.PolyScale(f.Inv(a[len(a)-1]), a)
}

// Eval returns a(x).
func (f *Field) Eval(a Poly, x uint64) uint64 {
	by := f.factor(x)
	var value uint64
	for _, c := range slices.Backward(a) {
		value = f.Add(f.times(by, value), c)
	}
	return value
}

// PolyMul returns a b.
func (f *Field) PolyMul(job *run.Job, a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return Trim(f.product(job, a, b, 0, len(a)+len(b)-1))
}

// DivMod returns the quotient and the remainder of a by a nonzero b.
func (f *Field) DivMod(job *run.Job, a, b Poly) (q, r Poly) {
	if len(a) < len(b) {
		return nil, slices.Clone(a)
	}
	return f.divide(job, a, b, f.reciprocalOf(job, b, len(a)-len(b)+1))
}

// divide is DivMod given reciprocalOf(b), to at least as many terms as the quotient has.
func (f *Field) divide(job *run.Job, a, b Poly, reciprocal []uint64) (q, r Poly) {
	degree := len(b) - 1
	q = f.product(job, a[degree:], reciprocal, len(reciprocal)-1, len(a)-degree)
	r = f.product(job, q, b, 0, degree)
	f.sub(r, a, r)
	return Trim(q), Trim(r)
}

// reciprocalOf returns the quotient of t^(deg b + terms - 1) by b, for terms >= 1.
func (f *Field) reciprocalOf(job *run.Job, b Poly, terms int) []uint64 {
	inverse := f.seriesInverse(job, reversed(b[max(0, len(b)-terms):]), terms)
	slices.Reverse(inverse)
	return inverse
}

// seriesInverse returns 1/a modulo t^terms by Newton's iteration, for terms >= 1.
func (f *Field) seriesInverse(job *run.Job, a []uint64, terms int) []uint64 {
	if terms == 1 {
		return []uint64{f.Inv(a[0])}
	}
	known := (terms + 1) / 2
	inverse := f.seriesInverse(job, a, known)
	excess := f.product(job, a, inverse, known, terms-known)
	correction := f.product(job, inverse, excess, 0, terms-known)
	inverse = padded(inverse, terms)
	f.sub(inverse[known:], inverse[known:], correction)
	return inverse
}

// padded returns a copy of a, cut or filled with zeros to length n.
func padded(a []uint64, n int) []uint64 {
	result := make([]uint64, n)
	copy(result, a)
	return result
}

func reversed(a []uint64) []uint64 {
	result := slices.Clone(a)
	slices.Reverse(result)
	return result
}
