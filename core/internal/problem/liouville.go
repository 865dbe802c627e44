package problem

import (
	"math"
	"sync"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run/cost"
)

// maxGapBits is the most accuracy spent on Liouville's bound. Beyond it the product
// of the degrees is so large that only a system with far fewer roots can be decided.
const maxGapBits = 1 << 24

// GapBits bounds -log2 |g| at an isolated root where g does not vanish. It is
// Liouville's inequality: the root's conjugates number at most the product of the
// degrees, and their heights sum to at most the arithmetic Bezout bound.
func (p *Problem) GapBits(g mpoly.Poly) float64 {
	conjugates, height := p.liouville()
	bits := conjugates * float64(g.NormBits())
	if g.Degree() > 0 {
		bits += float64(g.Degree()) * height
	}
	return bits
}

// liouville returns those two bounds. They take a pass over the whole system, so they are kept.
func (p *Problem) liouville() (conjugates, height float64) {
	p.bounds.once.Do(func() {
		p.bounds.conjugates, p.bounds.height = mpoly.Bezout(p.Polys), math.Exp2(rootcount.HeightLog2(p.System))
	})
	return p.bounds.conjugates, p.bounds.height
}

type liouvilleBounds struct {
	once               sync.Once
	conjugates, height float64
}

// PrefersRefining chooses between Liouville's bound, paid for at each question,
// and a representation, paid for once. It takes the first until that has cost
// as much as the second would, so the total is within twice the best.
func (p *Problem) PrefersRefining(gapBits float64, g mpoly.Poly) bool {
	if gapBits > maxGapBits || p.twins.IsKnown() {
		return false
	}
	terms := len(g) + p.Terms()
	conjugates, height := p.liouville()
	return float64(p.refiningNanos.Add(int64(cost.Refinement(terms, gapBits)))) <= cost.Representation(conjugates, terms, height)
}
