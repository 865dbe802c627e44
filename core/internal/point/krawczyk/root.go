package krawczyk

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// Root is a proved simple root. It is immutable, and so are the slices that it returns.
type Root struct {
	system *System
	real   bool
	box    []ball.Complex // has the root in its inner half
	region []ball.Complex // likewise; it contains box
	scale  []ball.Mag     // as in probe
	prec   int            // of a linearization that sufficed
	radius ball.Mag       // the largest of box

	// These are nil unless the root is real and its system sparse.
	sparse *sparseRoot
	finer  *refinements

	// If this is set, box, region and scale are nil: expanded has them.
	compact *compactRoot
}

func (r *Root) setBox(box []ball.Complex) {
	r.box, r.radius = box, ball.BoxRadius(box)
	if r.finer != nil {
		r.finer = new(refinements)
	}
}

// IsReal reports whether the root is real. Either answer is proved.
func (r *Root) IsReal() bool { return r.real }

// Box holds the root. Every Im is exactly 0 if the root is real; otherwise some Im excludes 0.
func (r *Root) Box() []ball.Complex { return r.expanded().box }

// Region contains Box, has the root in its interior, and holds no other root.
// For a real root it is a box in real space.
func (r *Root) Region() []ball.Complex { return r.expanded().region }

// Conj returns the conjugate root.
func (r *Root) Conj() *Root {
	if r.real {
		return r
	}
	r = r.expanded()
	conj := *r
	conj.box, conj.region = ball.Conjugates(r.box), ball.Conjugates(r.region)
	return &conj
}

// classified decides whether a root found in complex space is real. The
// conjugate of a root is a root, so if it lies in the region the two are one.
func (r *Root) classified(job *run.Job) *Root {
	for !r.real && ball.MeetsRealSpace(r.box) {
		if ball.BoxContains(r.region, ball.Conjugates(r.box)) {
			flat := *r
			flat.real, flat.region = true, ball.RealParts(r.region)
			flat.setBox(ball.RealParts(r.box))
			return &flat
		}
		r = r.shrunk(job)
	}
	return r
}

// Equal reports whether two roots of one system are the same. Either answer is
// proved: the boxes shrink until they part, or one lies in the other root's region.
func (r *Root) Equal(job *run.Job, other *Root) bool {
	r, other = r.expanded(), other.expanded()
	for r.real == other.real && ball.BoxesOverlap(r.box, other.box) {
		job.Poll()
		if ball.BoxContains(r.region, other.box) || ball.BoxContains(other.region, r.box) {
			return true
		}
		r, other = r.shrunk(job), other.shrunk(job)
	}
	return false
}

func (r *Root) shrunk(job *run.Job) *Root {
	wanted := make([]ball.Mag, len(r.box))
	for i, z := range r.box {
		wanted[i] = z.Radius().Shift(-8)
	}
	return r.refine(job, wanted)
}
