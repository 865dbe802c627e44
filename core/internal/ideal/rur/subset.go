package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Empty returns a representation without points.
func Empty(job *run.Job, system mpoly.System, count boxset.Completeness) *RUR {
	variables := len(system.Vars)
	r := newRUR(job, system, mpoly.Distinct(job, system.Polys, len(system.Polys)), variableForm(variables, variables-1), nil)
	r.Count = count
	return r
}

// FromImages lifts some of a system's roots from their images by any separating forms. The points are
// distinct, reduce to those of the first image, and are checked to be roots as those of Compute are.
// Nothing backs the multiplicities, so Count is Unknown. It returns nil if more gives too few images that fit.
func FromImages(job *run.Job, system mpoly.System, first quotient.Image, more func() (images []quotient.Image, primes int)) *RUR {
	if len(first.Parts) == 0 {
		return Empty(job, system, boxset.Unknown)
	}
	equations, variables := mpoly.Distinct(job, system.Polys, len(system.Polys)), len(system.Vars)
	param, ok := first.Parametrization(job)
	if !ok || !parametrizationSolves(job, equations, param) {
		return nil
	}
	form := smallSeparatingForm(job, param, variables)
	first, _ = rebased(job, first, form)
	job.Begin("lifting the rational representation", "primes", 0)
	lifts, parts := make([]upoly.Lift, len(first.Parts)), make([]*Part, len(first.Parts))
	for k, part := range first.Parts {
		lifts[k] = upoly.NewLift(job, len(part.T)-1, len(part.V))
		defer lifts[k].Close()
		parts[k] = liftedPart(lifts[k], []quotient.Image{first}, k)
	}
	for slices.Contains(parts, nil) {
		images, primes := more()
		if images = allRebased(job, ofShape(first, images), form); len(images) <= primes/2 {
			return nil
		}
		job.Advance(primes)
		for k, l := range lifts {
			if parts[k] == nil {
				parts[k] = liftedPart(l, images, k)
			}
		}
	}
	r := newRUR(job, system, equations, form, parts)
	r.Count = boxset.Unknown
	if own, ok := r.Image(job, first.Field); !ok || !own.Equal(first) || r.verify(job) != nil {
		return nil
	}
	return r
}

// allRebased drops the images whose roots the form does not separate.
func allRebased(job *run.Job, images []quotient.Image, form []*big.Int) []quotient.Image {
	job.Parallel(len(images), func(i int) {
		var ok bool
		if images[i], ok = rebased(job, images[i], form); !ok {
			images[i].Field = nil
		}
	})
	return slices.DeleteFunc(images, func(image quotient.Image) bool { return image.Field == nil })
}

// ValueAt returns a nonzero polynomial at points whose coordinates lie in a ring of residues.
func ValueAt(job *run.Job, field *modp.Field, ring *modp.Ring, coordinates []modp.Poly, g mpoly.Poly) modp.Poly {
	return mpoly.NewSubstitution(residueRing{job, field, ring}, coordinates).Apply(g)
}
