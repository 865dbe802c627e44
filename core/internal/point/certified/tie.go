package certified

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// TieBits is the accuracy at which a value that may still be zero is worth a quick try at a proof.
const TieBits = 128

// fewVariables is the most for which that try costs less than a look at boxset.PlainBits.
const fewVariables = 32

// Ties is a source of Isolated roots that can often prove a zero for far less than a twin costs. False proves nothing.
type Ties interface {
	// Follows proves, for little work, that g vanishes at every root.
	Follows(job *run.Job, g mpoly.Poly) bool
	// ProvesZero takes a root with TieBits, and a budget of counted work. It does a little work even for none.
	ProvesZero(job *run.Job, root Isolated, g mpoly.Poly, budget float64) bool
	// TieBudget returns what the other ways to decide g would cost.
	TieBudget(job *run.Job, gapBits float64, g mpoly.Poly) float64
	// ProvesEqual is ProvesZero, without a budget, for g at one root less h at another.
	ProvesEqual(job *run.Job, root Isolated, g mpoly.Poly, other Ties, otherRoot Isolated, h mpoly.Poly) bool
}

func (p Point[R]) isolated(job *run.Job) Isolated { return any(p.Root.Refine(job, TieBits)).(Isolated) }

func (p Point[R]) tied(job *run.Job) (Ties, Isolated) {
	if ties, ok := p.Source.(Ties); ok {
		return ties, p.isolated(job)
	}
	return nil, nil
}

// Behind returns the root that a point shows, with TieBits, and its source. They are nil unless that knows of ties.
// The root may have more coordinates than the point.
func Behind(job *run.Job, point boxset.Point) (Ties, Isolated) {
	inner, isConjugate := boxset.Unwrapped(point.Refine(job, 1))
	own, ok := inner.(interface {
		tied(job *run.Job) (Ties, Isolated)
	})
	if !ok {
		return nil, nil
	}
	ties, root := own.tied(job)
	if ties != nil && isConjugate {
		root = mirrored{root}
	}
	return ties, root
}

// ProvesEqual shows, where that is cheap, that g at one point equals h at another. False proves nothing.
func ProvesEqual(job *run.Job, a boxset.Point, g mpoly.Poly, b boxset.Point, h mpoly.Poly) bool {
	ties, root := Behind(job, a)
	if ties == nil {
		return false
	}
	other, otherRoot := Behind(job, b)
	return other != nil && ties.ProvesEqual(job, root, g, other, otherRoot, h)
}

type mirrored struct{ Isolated }

func (m mirrored) Box() []ball.Complex    { return ball.Conjugates(m.Isolated.Box()) }
func (m mirrored) Region() []ball.Complex { return ball.Conjugates(m.Isolated.Region()) }
