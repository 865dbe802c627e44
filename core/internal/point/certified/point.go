// Package certified is the point of a root that was proved on the system itself, most
// often by Krawczyk's test. Such a root is cheap to refine, but no ball can show that a
// polynomial vanishes there. What balls leave open goes to the source's quick proofs of ties, and at last to
// the root's twin: the same root, or its conjugate, in an exact representation. The twin is found and proved only when it is needed.
package certified

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Root is a proved root. It is immutable.
type Root[R any] interface {
	IsReal() bool
	Box() []ball.Complex
	Refine(job *run.Job, bits int) R
	// HasCoordinates proves that the coordinates equal the values that are not nil. False proves nothing.
	HasCoordinates(job *run.Job, values []*big.Rat) bool
}

// Source is what is known exactly of the system that a root belongs to.
type Source[R any] interface {
	Equations() []mpoly.Poly
	// Twin is proved to be the root or its conjugate.
	Twin(job *run.Job, root R) boxset.Point
	// IsWorthProving reports whether to decide, though nobody insists, that the coordinates have these values.
	IsWorthProving(job *run.Job, values []*big.Rat) bool
}

// Separation is a source that can also show a zero by refining alone.
type Separation interface {
	// GapBits bounds -log2 |g| at a root where g does not vanish.
	GapBits(g mpoly.Poly) float64
	// PrefersRefining reports whether so many bits are cheaper than a twin.
	PrefersRefining(gapBits float64, g mpoly.Poly) bool
}

// CheapGapBits of accuracy are spent without a look for a cheaper way.
const CheapGapBits = 8192

// Point is a boxset.Point.
type Point[R Root[R]] struct {
	Root   R
	Source Source[R]
}

func (p Point[R]) IsReal() bool          { return p.Root.IsReal() }
func (p Point[R]) Balls() []ball.Complex { return p.Root.Box() }

func (p Point[R]) Refine(job *run.Job, bits int) boxset.Point {
	return Point[R]{p.Root.Refine(job, bits), p.Source}
}

func (p Point[R]) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	if p.Root.HasCoordinates(job, values) {
		return true
	}
	if !insist && !p.Source.IsWorthProving(job, values) {
		return false
	}
	if _, ok := p.Source.(Separation); !ok {
		return p.twin(job).Has(job, values, true)
	}
	for i, x := range values {
		if x != nil && !p.Vanishes(job, mpoly.VariableMinus(i, x, len(values))) {
			return false
		}
	}
	return true
}

func (p Point[R]) Vanishes(job *run.Job, g mpoly.Poly) bool {
	if len(g) == 0 || slices.ContainsFunc(p.Source.Equations(), func(f mpoly.Poly) bool { return mpoly.Proportional(job, f, g) }) {
		return true
	}
	gap := math.Inf(1)
	separation, isSeparated := p.Source.(Separation)
	if isSeparated {
		gap = separation.GapBits(g)
	}
	ties, hasTies := p.Source.(Ties)
	if hasTies && gap > boxset.PlainBits && len(p.Balls()) <= FewVariables {
		if ties.Follows(job, g) {
			return true
		}
		if p.Root = p.Root.Refine(job, TieBits); provesZeroQuickly(job, ties, p.isolated(job), g, gap) {
			return true
		}
	}
	if gap > CheapGapBits {
		switch {
		case boxset.IsPlainlyNonzero(job, p, g):
			return false
		case boxset.IsPlainlyZero(job, p, g):
			return true
		case hasTies && ties.ProvesZero(job, p.isolated(job), g, ties.TieBudget(job, gap, g)):
			return true
		case !isSeparated || !separation.PrefersRefining(gap, g):
			return p.twin(job).Vanishes(job, g)
		}
	}
	return boxset.StaysNearZero(job, p, g, gap)
}

func (p Point[R]) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return p.twin(job).Annihilator(job, g)
}

func (p Point[R]) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return p.twin(job).Factors(job, g)
}

func (p Point[R]) twin(job *run.Job) boxset.Point { return p.Source.Twin(job, p.Root) }
