package chains

import (
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// Completeness backs the claim that the chains give exactly the roots, with their multiplicities.
func (d *Decomposition) Completeness() boxset.Completeness { return d.completeness }

// backedBy takes the count and the multiplicities from a representation with as many roots.
func (d *Decomposition) backedBy(rational *rur.RUR) *Decomposition {
	d.rational, d.completeness = rational, min(d.completeness, backing(rational))
	return d
}

// backing says how far a representation shows that chains, whose points are roots, miss none.
// If all roots are simple, its count suffices, and its own points need not be proved.
func backing(rational *rur.RUR) boxset.Completeness {
	if len(rational.Parts) == 1 && rational.Parts[0].Multiplicity == 1 {
		return rational.Count
	}
	return rational.Completeness()
}

// Proved returns the same chains with the completeness boxset.Proved. It fails for
// those that Restore made, whose roots must be counted anew. It costs least after
// a strict rur.ComputeWith.
func (d *Decomposition) Proved(job *run.Job) (*Decomposition, bool) {
	if d.completeness == boxset.Proved {
		return d, true
	}
	if d.rational == nil {
		return nil, false
	}
	proved := &Decomposition{System: d.System, Order: d.Order, equations: d.equations, completeness: boxset.Proved, rational: d.rational}
	if backing(d.rational) != boxset.Proved {
		proved.rational = d.rational.Proved(job)
	}
	components := proved.components.Get(job, func() []*component { return d.split(job) })
	job.Begin("proving the regular chains", "chains", len(components))
	job.Parallel(len(components), func(i int) {
		d.prove(job, components[i])
		job.Advance(1)
	})
	return proved, true
}
