// Package simple gives box sets the roots, most of them simple, that were certified on a
// square system itself, by routes that have no exact representation of them.
package simple

import (
	"math/big"
	"sync/atomic"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// affordableBits is the accuracy spent unasked to prove that a coordinate is rational.
const affordableBits = 8192

// System is what the roots of one square system share.
type System struct {
	system mpoly.System

	// What follows only saves work: no answer depends on it.
	refiningNanos atomic.Int64 // estimated, and spent on Liouville's bound so far
	exact         run.Lazy[*rur.RUR]
	reals, all    run.Lazy[[]boxset.Point] // the roots of exact
}

// NewSystem takes a square system.
func NewSystem(system mpoly.System) *System { return &System{system: system} }

// Point returns a root of the system as a point.
func (s *System) Point(root *krawczyk.Root) boxset.Point { return point{s, root} }

// isolated is a proved root, with the methods of krawczyk.Root.
type isolated interface {
	IsReal() bool
	Box() []ball.Complex
	Region() []ball.Complex
	HasCoordinates(job *run.Job, values []*big.Rat) bool
}

// Multiple is a multiple root of a system with finitely many roots. Its methods mean those of krawczyk.Root.
type Multiple interface {
	isolated
	Refine(job *run.Job, bits int) Multiple
}

// MultiplePoint returns a multiple root of the system as a point.
func (s *System) MultiplePoint(root Multiple) boxset.Point { return point{s, root} }

type point struct {
	owner *System
	root  isolated
}

func (p point) IsReal() bool          { return p.root.IsReal() }
func (p point) Balls() []ball.Complex { return p.root.Box() }

func (p point) Refine(job *run.Job, bits int) boxset.Point {
	if multiple, ok := p.root.(Multiple); ok {
		return point{p.owner, multiple.Refine(job, bits)}
	}
	return point{p.owner, p.root.(*krawczyk.Root).Refine(job, bits)}
}

func (p point) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	if p.root.HasCoordinates(job, values) {
		return true
	}
	for i, x := range values {
		if x == nil {
			continue
		}
		g := mpoly.VariableMinus(i, x, len(p.owner.system.Vars))
		if !insist && p.owner.gapBits(g) > affordableBits || !p.Vanishes(job, g) {
			return false
		}
	}
	return true
}

func (p point) Vanishes(job *run.Job, g mpoly.Poly) bool {
	if len(g) == 0 || p.owner.hasEquation(g) {
		return true
	}
	gap := p.owner.gapBits(g)
	if gap > affordableBits {
		if boxset.IsPlainlyNonzero(job, p, g) {
			return false
		}
		if boxset.IsPlainlyZero(job, p, g) {
			return true
		}
		if !p.owner.prefersRefining(gap, g) {
			twin, variables := p.twin(job)
			return twin.Vanishes(job, mpoly.Placed(g, 0, variables))
		}
	}
	return boxset.StaysNearZero(job, p, g, gap)
}

func (p point) Annihilator(job *run.Job, variable int) upoly.Poly {
	twin, _ := p.twin(job)
	return twin.Annihilator(job, variable)
}

func (p point) ValueAnnihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	twin, variables := p.twin(job)
	return twin.(boxset.ValuePoint).ValueAnnihilator(job, mpoly.Placed(g, 0, variables))
}

func (p point) ValueFactors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	twin, variables := p.twin(job)
	return twin.(boxset.ValuePoint).ValueFactors(job, mpoly.Placed(g, 0, variables))
}
