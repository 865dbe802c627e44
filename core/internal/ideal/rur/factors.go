package rur

import (
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Coordinates returns the points as elements of F_p[t]/T. It fails if a degree drops or roots merge.
func (p *Part) Coordinates(job *run.Job, field *modp.Field) (quotient.Coordinates, bool) {
	param, ok := parametrized(job, []*Part{p}, field)
	if !ok {
		return quotient.Coordinates{}, false
	}
	return param.Parts[0], true
}

// Orbits divides the points into sets of conjugates, one for each irreducible factor of T.
func (p *Part) Orbits(job *run.Job) []*Part {
	factors := factor.Irreducibles(job, p.T)
	if len(factors) == 1 {
		return []*Part{{Multiplicity: p.Multiplicity, T: p.T, V: p.V, Scale: p.Scale}}
	}
	orbits, denominator := make([]*Part, len(factors)), p.Denominator()
	primes := modp.NewPrimes(job.Random("orbits"))
	var images []reducedQuotients
	image := func(k int) reducedQuotients {
		if k == len(images) {
			images = append(images, reduceQuotients(job, primes.Next(), p.V, denominator))
		}
		return images[k]
	}
	for k, g := range factors {
		orbits[k] = p.restricted(job, g, image)
	}
	return orbits
}

// reducedQuotients are numerators and their denominator modulo a prime.
type reducedQuotients struct {
	field       *modp.Field
	numerators  []modp.Poly
	denominator modp.Poly
}

func reduceQuotients(job *run.Job, field *modp.Field, numerators []upoly.Poly, denominator upoly.Poly) reducedQuotients {
	q := reducedQuotients{field: field, denominator: denominator.Mod(field)}
	for _, v := range numerators {
		job.Poll()
		q.numerators = append(q.numerators, v.Mod(field))
	}
	return q
}

// restricted returns the points at the roots of a factor g of T. Lifting gives them as short as they can be.
func (p *Part) restricted(job *run.Job, g upoly.Poly, image func(k int) reducedQuotients) *Part {
	lifted := upoly.NewLift(job, g.Degree(), len(p.V))
	defer func() { lifted.Close() }()
	for k := 0; ; k++ {
		q := image(k)
		field := q.field
		if field.FromBig(g.Lead()) == 0 {
			continue
		}
		monic := field.Monic(g.Mod(field))
		ring := field.NewRing(job, monic)
		inverse, ok := field.InvMod(job, ring.Reduce(job, q.denominator), monic)
		if !ok {
			continue
		}
		scale, numerators := ring.Mul(job, inverse, field.Derivative(monic)), make([]modp.Poly, len(p.V))
		for i, v := range q.numerators {
			numerators[i] = ring.Mul(job, scale, ring.Reduce(job, v))
		}
		lifted.Add(field, monic, numerators...)
		if t, v, scale := lifted.Candidate(); t != nil {
			if orbit := (&Part{Multiplicity: p.Multiplicity, T: g, V: v, Scale: scale}); p.contains(job, orbit) {
				return orbit
			}
			lifted.Close() // it would take the later images for the wrong ones
			lifted = upoly.NewLift(job, g.Degree(), len(p.V))
		}
	}
}

// contains checks that a part whose T divides that of p has the same points there.
func (p *Part) contains(job *run.Job, other *Part) bool {
	w, otherW := p.Denominator(), other.Denominator()
	for i, v := range p.V {
		if _, ok := upoly.DivExact(job, upoly.Sub(upoly.Mul(job, v, otherW), upoly.Mul(job, other.V[i], w)), other.T); !ok {
			return false
		}
	}
	return true
}

// Found is Roots, asked for all, for a part whose points the caller has proved to be roots of a system that may have
// others. It returns nil unless the form has the value t at the point of each root t, which makes the points distinct.
func (p *Part) Found(job *run.Job, system mpoly.System, form []*big.Int) []boxset.Found {
	r := newRUR(job, system, mpoly.Distinct(job, system.Polys, len(system.Polys)), form, []*Part{p})
	if !r.formGivesT(job, p) {
		return nil
	}
	p.proved.Get(job, func() bool { return true })
	r.Count = boxset.Unknown
	reader := newReader(r, p)
	var found []boxset.Found
	for _, t := range isolate(job, p, true) {
		found = append(found, boxset.Found{Point: exactPoint{reader: reader, t: t}, Multiplicity: p.Multiplicity})
	}
	return found
}
