package upoly

import (
	"slices"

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
	lifted := NewLift(job, degree, 0)
	defer lifted.Close()
	var candidate Poly
	for agreeing := 0; candidate == nil || float64(agreeing*(modp.PrimeBits-1)) <= heightBits+float64(candidate.Bits())+1; {
		fields := primes.Draw(min(2+(lifted.Primes()+agreeing)/4, 8*job.Threads()))
		images, agrees := make([]modp.Poly, len(fields)), make([]bool, len(fields))
		job.Parallel(len(fields), func(k int) {
			images[k] = image(fields[k])
			agrees[k] = candidate != nil && images[k] != nil && candidate.IsMultiple(fields[k], images[k])
		})
		for k, monic := range images {
			switch {
			case agrees[k]:
				agreeing++
			case monic != nil:
				candidate = nil
				lifted.Add(fields[k], monic)
			}
		}
		if candidate == nil {
			candidate, _, _ = lifted.Candidate()
			agreeing = 0
		}
	}
	return candidate
}

// IsMultiple reports whether p is its leading coefficient times a monic polynomial, modulo a prime.
func (p Poly) IsMultiple(field *modp.Field, monic modp.Poly) bool {
	return slices.Equal(p.Mod(field), field.PolyScale(field.FromBig(p.Lead()), monic))
}
