package isolated

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/mpoly"
)

// points are those at which the torsion lives: the isolated roots and the embedded points.
type points struct {
	*torsion
	minimal     modp.Poly   // of t on the torsion
	coordinates []modp.Poly // as polynomials in t
	isolated    modp.Poly   // squarefree: its roots are the values of t at the isolated ones
}

// points reads them off the sequences of a random element under a random linear form, as quotient.Algebra does.
// The element vanishes at each embedded point. Where it does not vanish, the local ring lies in the
// torsion, so the root is isolated. That test is skipped unless there may be embedded points.
func (t *torsion) points(mayBeEmbedded bool) points {
	job, field, length := t.job, t.field, t.length()
	element := t.constraints.orthogonal(t.random)
	coefs := t.whole(element)
	products := t.products(coefs)
	form := make([]uint64, t.size)
	for i := range form {
		form[i] = field.Random(t.random)
	}
	powers, sequences := make([]uint64, 2*length), make([][]uint64, len(products))
	for j := range powers {
		powers[j] = field.Dot(form, element)
		for i := 0; i < len(products) && j < length; i++ {
			sequences[i] = append(sequences[i], field.Dot(form, products[i]))
		}
		form = t.afterA(form)
	}
	p := points{torsion: t, minimal: field.MinimalPolynomial(job, powers)}
	if p.isolated = p.minimal; len(p.minimal) == 1 || len(p.minimal) > length+1 { // the second only in a wrong replay
		p.isolated = modp.Poly{1}
		return p
	}
	p.isolated = quotient.Radical(job, field, []modp.Poly{p.minimal})
	ring := field.NewRing(job, p.isolated)
	// The numerator is coprime to the denominator, or the sequence would have a shorter recurrence.
	inverse, _ := field.InvMod(job, ring.Reduce(job, field.Numerator(job, powers, p.minimal)), p.isolated)
	for _, sequence := range sequences {
		p.coordinates = append(p.coordinates, ring.Mul(job, inverse, field.Numerator(job, sequence, p.minimal)))
	}
	if mayBeEmbedded {
		value := rur.ValueAt(job, field, ring, append(p.coordinates, ring.Reduce(job, modp.Poly{0, 1})), t.polynomial(coefs))
		p.isolated = p.quotient(p.isolated, field.GCD(job, p.isolated, value))
	}
	return p
}

func (p points) quotient(a, b modp.Poly) modp.Poly {
	q, _ := p.field.DivMod(p.job, a, b)
	return q
}

// isolatedFactors returns the factors of the minimal polynomial at the simple isolated roots, and at the multiple ones.
func (p points) isolatedFactors() (simple, repeated modp.Poly) {
	simple, repeated = modp.Poly{1}, modp.Poly{1}
	if len(p.isolated) == 1 {
		return simple, repeated
	}
	for _, factor := range p.field.Squarefree(p.job, p.minimal) {
		common := p.field.GCD(p.job, factor.Poly, p.isolated)
		if factor.Multiplicity == 1 {
			simple = common
			continue
		}
		for range factor.Multiplicity {
			repeated = p.field.PolyMul(p.job, repeated, common)
		}
	}
	return simple, repeated
}

// image describes the isolated roots by t.
func (p points) image() quotient.Image {
	job, field := p.job, p.field
	simple, repeated := p.isolatedFactors()
	if excess := p.length() - (len(p.minimal) - 1); excess > 0 && len(repeated) > 1 {
		_, repeated = p.primary(p.quotient(p.minimal, repeated), len(repeated)-1+excess)
	}
	factors := field.Squarefree(job, repeated)
	if len(simple) > 1 {
		factors = append([]modp.Factor{{Poly: simple, Multiplicity: 1}}, factors...)
	}
	image := quotient.Image{Field: field}
	for _, factor := range factors {
		ring, slope := field.NewRing(job, factor.Poly), field.Derivative(factor.Poly)
		part := quotient.Part{Multiplicity: factor.Multiplicity, T: factor.Poly}
		for _, x := range p.coordinates {
			part.V = append(part.V, ring.Mul(job, slope, ring.Reduce(job, x)))
		}
		image.Parts = append(image.Parts, part)
	}
	return image
}

// embedded returns generators of the torsion at the embedded points: those of an echelon basis that have minimal leads.
func (p points) embedded() []mpoly.Poly {
	simple, repeated := p.isolatedFactors()
	basis, _ := p.primary(p.field.PolyMul(p.job, simple, repeated), p.length())
	echelon := span{account: &p.account, field: p.field, width: len(p.support)}
	for _, v := range basis {
		coefs := p.whole(v)
		slices.Reverse(coefs)
		echelon.add(coefs)
	}
	polys := make([]mpoly.Poly, len(echelon.rows))
	for i, coefs := range echelon.rows {
		slices.Reverse(coefs)
		polys[i] = p.polynomial(coefs)
	}
	return groebner.Minimal(p.job, polys)
}
