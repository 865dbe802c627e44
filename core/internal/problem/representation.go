package problem

import (
	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/run"
)

// elimination has one of the two.
type elimination struct {
	rational *rur.RUR
	infinite *rur.Infinite
}

// Representation returns a verified one, or else the verdict that the roots are
// infinitely many. With proof, the count or the verdict is proved.
func (p *Problem) Representation(job *run.Job, proof bool) (*rur.RUR, *rur.Infinite) {
	known := &p.probable
	if proof || p.proved.IsKnown() {
		known = &p.proved
	}
	e := known.Get(job, func() (e elimination) {
		e.rational, e.infinite = rur.ComputeWith(job, p.System, proof, &p.Traces)
		return e
	})
	return e.rational, e.infinite
}

// Triangular returns nil unless the system is triangular as it stands, with finitely many roots.
func (p *Problem) Triangular(job *run.Job) *chains.Decomposition {
	return p.triangular.Get(job, func() *chains.Decomposition {
		decomposition, _ := chains.Triangular(job, p.System)
		return decomposition
	})
}

// Chains is Representation for regular chains. A triangular system needs no elimination.
func (p *Problem) Chains(job *run.Job, proof bool) (*chains.Decomposition, *rur.Infinite) {
	if decomposition := p.Triangular(job); decomposition != nil {
		return decomposition, nil
	}
	rational, infinite := p.Representation(job, proof)
	if infinite != nil {
		return nil, infinite
	}
	return ChainsOf(job, rational, proof), nil
}

// ChainsOf decomposes the roots of a rational representation.
func ChainsOf(job *run.Job, rational *rur.RUR, proof bool) *chains.Decomposition {
	if proof {
		return Recounted(job, chains.FromRUR(job, rational.Proved(job)))
	}
	return chains.FromRUR(job, rational)
}

// Recounted returns chains of the same roots with the completeness boxset.Proved.
func Recounted(job *run.Job, decomposition *chains.Decomposition) *chains.Decomposition {
	if proved, ok := decomposition.Proved(job); ok {
		return proved
	}
	// Stored points are distinct roots, so equal counts mean the same points.
	fresh, _ := New(decomposition.System).Chains(job, true)
	if fresh == nil {
		job.Stop(rur.ErrDiffers)
	}
	distinct, total := fresh.Count(job)
	if storedDistinct, storedTotal := decomposition.Count(job); distinct.Cmp(storedDistinct) != 0 || total.Cmp(storedTotal) != 0 {
		job.Stop(rur.ErrDiffers)
	}
	return fresh
}
