// Package rur computes and verifies rational univariate representations, and
// gives the roots that they describe. docs/proofs.md has the arguments.
package rur

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// ErrNotRoots is the cause of a stop when a representation's points turn out not to solve its system.
var ErrNotRoots = errors.New("the points of the representation are not roots of its system")

// RUR describes the roots of a system by the values t of a linear form that separates them.
type RUR struct {
	System mpoly.System // as given
	Form   []*big.Int
	Parts  []*Part    // by rising multiplicity; none if there is no root
	T      upoly.Poly // the product of the parts' T

	// Count backs the claim that the system has no more roots than these, and
	// that the multiplicities are right.
	Count boxset.Completeness

	equations []mpoly.Poly                 // of System, without zeros and repeats
	isExact   bool                         // the identity of every part was proved on request
	listed    *[2]run.Lazy[[]boxset.Point] // the real roots, and all
}

// Part is the roots of one multiplicity: x_i = V[i](t) / (Scale T'(t)) at each
// root t of T, which is primitive and squarefree.
type Part struct {
	Multiplicity int
	T            upoly.Poly
	V            []upoly.Poly
	Scale        *big.Int

	// What follows only saves work: no result depends on whether it is set.
	proved run.Lazy[bool]
	splits run.Cache
}

func newRUR(job *run.Job, system mpoly.System, equations []mpoly.Poly, form []*big.Int, parts []*Part) *RUR {
	r := &RUR{System: system, Form: form, Parts: parts, T: upoly.Poly{big.NewInt(1)}, equations: equations, listed: new([2]run.Lazy[[]boxset.Point])}
	for _, part := range parts {
		r.T = upoly.Mul(job, r.T, part.T)
	}
	return r
}

// Completeness backs the claim that the representation gives exactly the roots.
func (r *RUR) Completeness() boxset.Completeness {
	if !r.isExact && slices.ContainsFunc(r.Parts, func(p *Part) bool { return !r.isCheapToProve(p) }) {
		return min(r.Count, boxset.Probable)
	}
	return r.Count
}

// Weights returns the form as rationals.
func (r *RUR) Weights() []*big.Rat {
	weights := make([]*big.Rat, len(r.Form))
	for i, weight := range r.Form {
		weights[i] = new(big.Rat).SetInt(weight)
	}
	return weights
}

// Distinct returns the number of distinct roots.
func (r *RUR) Distinct() int { return r.T.Degree() }

// Height bounds the sum of the points' logarithmic heights, in bits.
func (r *RUR) Height() float64 {
	sum := 0.0
	for _, part := range r.Parts {
		sum += part.height()
	}
	if r.Completeness() == boxset.Proved {
		return min(sum, math.Exp2(rootcount.HeightLog2(mpoly.System{Vars: r.System.Vars, Polys: r.equations})))
	}
	return sum
}

// height follows from the points being (Scale T' : V) at the roots of T.
func (p *Part) height() float64 {
	degree := float64(p.T.Degree())
	return 2 * degree * (float64(p.bits()) + math.Log2(degree+1))
}

func (p *Part) bits() int {
	bits := p.T.Bits() + p.Scale.BitLen() + big.NewInt(int64(p.T.Degree())).BitLen()
	for _, v := range p.V {
		bits = max(bits, v.Bits())
	}
	return bits
}

// Denominator returns Scale T'.
func (p *Part) Denominator() upoly.Poly { return p.T.Derivative().Scale(p.Scale) }

// Image reduces the representation modulo a prime. It fails if a degree drops.
func (r *RUR) Image(job *run.Job, field *modp.Field) (quotient.Image, bool) {
	return imageOf(job, r.Parts, field)
}

func imageOf(job *run.Job, parts []*Part, field *modp.Field) (quotient.Image, bool) {
	image := quotient.Image{Field: field}
	for _, part := range parts {
		lead := field.Mul(field.FromBig(part.T.Lead()), field.FromBig(part.Scale))
		if lead == 0 {
			return quotient.Image{}, false
		}
		reduced := quotient.Part{Multiplicity: part.Multiplicity, T: field.Monic(part.T.Mod(field))}
		for _, v := range part.V {
			job.Poll()
			reduced.V = append(reduced.V, field.PolyScale(field.Inv(lead), v.Mod(field)))
		}
		image.Parts = append(image.Parts, reduced)
	}
	return image, true
}

// Parametrization gives the coordinates modulo a prime. It fails if a degree drops or roots of a part merge.
func (r *RUR) Parametrization(job *run.Job, field *modp.Field) (quotient.Parametrization, bool) {
	return parametrized(job, r.Parts, field)
}

// AnyParametrization draws primes until Parametrization succeeds.
func (r *RUR) AnyParametrization(job *run.Job, primes *modp.Primes) quotient.Parametrization {
	for {
		if param, ok := r.Parametrization(job, primes.Next()); ok {
			return param
		}
	}
}

func parametrized(job *run.Job, parts []*Part, field *modp.Field) (quotient.Parametrization, bool) {
	image, ok := imageOf(job, parts, field)
	if !ok {
		return quotient.Parametrization{}, false
	}
	return image.Parametrization(job)
}

// SoleVariable returns i if the form is x_i, or else -1.
func SoleVariable(form []*big.Int) int {
	sole := -1
	for i, weight := range form {
		if weight.Sign() != 0 {
			if sole >= 0 || !weight.IsInt64() || weight.Int64() != 1 {
				return -1
			}
			sole = i
		}
	}
	return sole
}
