package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Repeated lifts the parts of the multiple roots alone, which takes as few primes as they are short. The form separates
// only those roots. It proves nothing, but each T is squarefree. The run must have dimension 0, and keeps its trace.
//
// Unless generic, it goes by the run's last variable, which saves a run of F4. That may fail, or give too high a multiplicity.
func Repeated(job *run.Job, learned rootcount.Run, generic bool) (form []*big.Int, parts []*Part, ok bool) {
	polys, n := learned.System.Polys, len(learned.System.Vars)
	f := &frame{form: variableForm(n, n-1), slots: make([]int, n), variables: n, field: learned.Field, trace: learned.Trace}
	for i := range f.slots {
		f.slots[i] = i
	}
	if generic {
		f = learnFrame(job, polys, randomForm(job, n, f.field), f.field, nil)
		defer f.trace.Close()
	}
	f.compile(job)
	defer f.program.Close()
	algebra := f.staircase.NewAlgebra(job)
	defer algebra.Close()
	repeated := func(field *modp.Field, normalForms []uint64) (quotient.Parametrization, bool) {
		image, ok := f.image(algebra, field, normalForms, true)
		image.Parts = slices.DeleteFunc(image.Parts, func(p quotient.Part) bool { return p.Multiplicity == 1 })
		param, divides := image.Parametrization(job)
		return param, ok && divides
	}
	param, ok := repeated(f.field, f.program.Learned())
	if !ok || len(param.Parts) == 0 || !parametrizationSolves(job, polys, param) {
		return nil, nil, ok && len(param.Parts) == 0
	}
	form = smallSeparatingForm(job, param, n)
	first, _ := param.Rebase(job, upoly.Poly(form).Mod(f.field))
	parts = liftRepeated(job, f.program, first, func(field *modp.Field, normalForms []uint64) (quotient.Image, bool) {
		param, ok := repeated(field, normalForms)
		if !ok {
			return quotient.Image{}, false
		}
		return param.Rebase(job, upoly.Poly(form).Mod(field))
	})
	return form, parts, parts != nil
}

// liftRepeated tries after each prime, since an image costs more than its share of a replay. It returns nil if the first prime was unlucky.
func liftRepeated(job *run.Job, program *groebner.Program, first quotient.Image, imageOf func(*modp.Field, []uint64) (quotient.Image, bool)) []*Part {
	job.Begin("lifting the multiple roots", "primes", 0)
	lifts, parts := make([]upoly.Lift, len(first.Parts)), make([]*Part, len(first.Parts))
	for k, part := range first.Parts {
		lifts[k] = upoly.NewLift(job, len(part.T)-1, len(part.V))
		defer lifts[k].Close()
		lifts[k].Add(first.Field, part.T, part.V...)
	}
	replayer := program.NewReplayer(job)
	defer replayer.Close()
	primes := modp.NewPrimes(job.Random("repeated factors"))
	for misses := 0; misses < groebner.Lanes; {
		fields := primes.Draw(groebner.Lanes)
		for lane, normalForms := range replayer.Run(job, fields) {
			if misses++; normalForms == nil {
				continue
			}
			image, ok := imageOf(fields[lane], normalForms)
			if !ok || !image.SameShape(first) {
				continue
			}
			misses = 0
			job.Advance(1)
			for k, l := range lifts {
				if parts[k] == nil {
					parts[k] = liftedPart(l, []quotient.Image{image}, k)
				}
			}
			if !slices.Contains(parts, nil) {
				return squarefreeOnly(job, parts)
			}
		}
	}
	return nil
}

func squarefreeOnly(job *run.Job, parts []*Part) []*Part {
	if slices.ContainsFunc(parts, func(p *Part) bool { return !isSquarefree(job, p.T) }) {
		return nil
	}
	return parts
}

func isSquarefree(job *run.Job, t upoly.Poly) bool {
	return upoly.GCD(job, t, t.Derivative()).Degree() == 0
}
