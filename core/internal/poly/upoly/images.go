package upoly

import (
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// FromImages recovers a primitive polynomial of positive degree whose coefficients
// are below 2^heightBits. The function image gives it made monic modulo a prime, or
// nil to pass that prime over. It is called in parallel, and is never wrong.
//
// The result is proved: if a candidate P and the true C agree modulo M, then M
// divides lead(C) P - lead(P) C, which is smaller than M.
func FromImages(job *run.Job, degree int, heightBits float64, image func(*modp.Field) modp.Poly) Poly {
	primes := modp.NewPrimes(job.Random("polynomial"))
	vector := lift.NewVector(job, degree)
	defer vector.Close()
	var candidate Poly
	for agreeing := 0; candidate == nil || float64(agreeing*(modp.PrimeBits-1)) <= heightBits+float64(candidate.Bits())+1; {
		fields := make([]*modp.Field, min(2+(vector.Primes()+agreeing)/4, 8*job.Threads()))
		for k := range fields {
			fields[k] = primes.Next()
		}
		images, agrees := make([]modp.Poly, len(fields)), make([]bool, len(fields))
		job.Parallel(len(fields), func(k int) {
			images[k] = image(fields[k])
			agrees[k] = candidate != nil && images[k] != nil && isMultiple(candidate, fields[k], images[k])
		})
		for k, monic := range images {
			switch {
			case agrees[k]:
				agreeing++
			case monic != nil:
				candidate = nil
				row := slices.Clone(monic[:degree])
				slices.Reverse(row)
				vector.Add(fields[k:k+1], [][]uint64{row})
			}
		}
		if candidate == nil {
			candidate, agreeing = monicOf(vector), 0
		}
	}
	return candidate
}

func isMultiple(p Poly, field *modp.Field, monic modp.Poly) bool {
	return slices.Equal(p.Mod(field), field.PolyScale(field.FromBig(p.Lead()), monic))
}

// monicOf reads the vector as the coefficients after a leading 1, from the top down. It is nil if more primes are needed.
func monicOf(v *lift.Vector) Poly {
	if v.Primes() == 0 {
		return nil
	}
	numerators, denominator, ok := v.Rationals()
	if !ok {
		return nil
	}
	slices.Reverse(numerators)
	return New(append(numerators, denominator)).Primitive()
}
