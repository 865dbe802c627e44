package rur

import (
	"errors"

	"lur/core/internal/arith/modp"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// ErrDiffers is the cause of a stop when a second count contradicts a stored representation.
var ErrDiffers = errors.New("the stored representation lacks roots of its system, or has a wrong multiplicity")

// Proved returns the same representation with the completeness boxset.Proved.
// Unless its count is proved already, that takes a new elimination.
func (r *RUR) Proved(job *run.Job) *RUR {
	r.proveIdentities(job)
	proved := *r
	proved.Count, proved.isExact = boxset.Proved, true
	if r.Count == boxset.Proved {
		return &proved
	}
	fresh, _ := ComputeWith(job, r.System, true, nil)
	if fresh == nil || fresh.Distinct() != r.Distinct() {
		job.Stop(ErrDiffers)
	}
	// Both have the same points. A prime that keeps them apart shows whether their multiplicities agree.
	fresh.proveIdentities(job)
	for primes := modp.NewPrimes(job.Random("recount")); ; {
		field := primes.Next()
		own, reduces := r.Image(job, field)
		found, ok := fresh.Image(job, field)
		if ok {
			found, ok = rebased(job, found, r.Form)
		}
		if ok && reduces {
			if !found.Equal(own) {
				job.Stop(ErrDiffers)
			}
			return &proved
		}
	}
}

func (r *RUR) proveIdentities(job *run.Job) {
	job.Begin("proving the representation", "", 0)
	for _, part := range r.Parts {
		if !r.isProved(job, part) {
			job.Stop(ErrNotRoots)
		}
	}
}
