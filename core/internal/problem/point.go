package problem

import (
	"math/big"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Root is a root that was proved on a square system itself, by a route that has no exact representation of it.
// If it is multiple, the system has finitely many roots.
type Root[R any] interface {
	certified.Root[R]
	certified.Isolated
}

// Point returns a root of the problem as a point.
func Point[R Root[R]](p *Problem, root R) boxset.Point {
	return certified.Point[R]{Root: root, Source: source[R]{p}}
}

// Simple returns a root that the problem's Certifier has proved.
func (p *Problem) Simple(root *krawczyk.Root) boxset.Found {
	return boxset.Found{Point: enclosed{Point(p, root), root}, Multiplicity: 1}
}

// enclosed is a boxset.Enclosed. The box of a proof is mostly narrow enough for the answer as it is.
type enclosed struct {
	boxset.Point
	root *krawczyk.Root
}

func (e enclosed) Enclosures() []boxset.Enclosure { return e.root.Enclosures() }

// source is also a certified.Separation and certified.Ties.
type source[R Root[R]] struct{ *Problem }

func (s source[R]) Equations() []mpoly.Poly { return s.Polys }

func (s source[R]) IsWorthProving(_ *run.Job, values []*big.Rat) bool {
	for i, x := range values {
		if x != nil && s.GapBits(mpoly.VariableMinus(i, x, len(values))) > certified.CheapGapBits {
			return false
		}
	}
	return true
}

func (s source[R]) Twin(job *run.Job, root R) boxset.Point {
	// Roots may be related in many ways, and each way has its own small representation.
	const share = 1.0 / 64
	if budget := min(cost.SmallTwinLimit, share*s.twinPriceLeft(job)); budget >= cost.FirstTieBudget {
		if twin := s.prover(job).Twin(job, root.Refine(job, certified.TieBits), budget); twin != nil {
			return twin
		}
	}
	return s.isolated(job).Twin(job, root)
}

// isolated describes the isolated roots, among which are all simple ones.
func (p *Problem) isolated(job *run.Job) *rur.RUR {
	return p.twins.Get(job, func() *rur.RUR {
		r, _ := p.IsolatedRepresentation(job, false)
		return r
	})
}
