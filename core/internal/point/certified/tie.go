package certified

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// TieBits is the accuracy at which a value that may still be zero is worth a quick try at a proof.
const TieBits = 128

// FewVariables is the most for which that try costs less than a look at boxset.PlainBits.
const FewVariables = 32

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

// Behind returns the source of a point, and its root with TieBits. They are nil unless it is a Point whose source knows of ties.
func Behind(job *run.Job, point boxset.Point) (Ties, Isolated) {
	if own, ok := point.Refine(job, 1).(interface {
		tied(job *run.Job) (Ties, Isolated)
	}); ok {
		return own.tied(job)
	}
	return nil, nil
}

// value is a boxset.Origin at a root whose source knows of ties.
type value struct {
	boxset.Origin
	ties Ties
	root Isolated
}

func valueOf(job *run.Job, point boxset.Point, g mpoly.Poly) (v value, ok bool) {
	v.Origin = boxset.OriginOf(job, point, g)
	if v.ties, v.root = Behind(job, v.Point); v.ties != nil && v.IsConjugate {
		v.root = mirrored{v.root}
	}
	return v, v.ties != nil
}

// ProvesZero shows, where that is cheap, that g vanishes at a point. False proves nothing.
func ProvesZero(job *run.Job, point boxset.Point, g mpoly.Poly) bool {
	v, ok := valueOf(job, point, g)
	return ok && provesZeroQuickly(job, v.ties, v.root, v.Num, math.Inf(1))
}

func provesZeroQuickly(job *run.Job, ties Ties, root Isolated, g mpoly.Poly, gapBits float64) bool {
	return mpoly.Enclose(job, g, root.Box(), 2*TieBits).ContainsZero() &&
		ties.ProvesZero(job, root, g, min(cost.QuickTieBudget, ties.TieBudget(job, gapBits, g)))
}

// ProvesEqual is ProvesZero for g at one point less h at another.
func ProvesEqual(job *run.Job, a boxset.Point, g mpoly.Poly, b boxset.Point, h mpoly.Poly) bool {
	v, ok := valueOf(job, a, g)
	if !ok {
		return false
	}
	w, ok := valueOf(job, b, h)
	return ok && v.ties.ProvesEqual(job, v.root, v.Num.Scale(w.Den), w.ties, w.root, w.Num.Scale(v.Den))
}

type mirrored struct{ Isolated }

func (m mirrored) Box() []ball.Complex    { return ball.Conjugates(m.Isolated.Box()) }
func (m mirrored) Region() []ball.Complex { return ball.Conjugates(m.Isolated.Region()) }
