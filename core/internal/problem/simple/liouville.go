package simple

import (
	"math"
	"slices"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run/cost"
)

// maxGapBits is the most accuracy spent on Liouville's bound. Beyond it the product
// of the degrees is so large that only a system with far fewer roots can be decided.
const maxGapBits = 1 << 24

// gapBits bounds -log2 |g| at an isolated root where g does not vanish. It is
// Liouville's inequality: the root's conjugates number at most the product of the
// degrees, and their heights sum to at most the arithmetic Bezout bound.
func (s *System) gapBits(g mpoly.Poly) float64 {
	bits := mpoly.Bezout(s.system.Polys) * float64(g.NormBits())
	if g.Degree() > 0 {
		bits += float64(g.Degree()) * math.Exp2(rootcount.HeightLog2(s.system))
	}
	return bits
}

// prefersRefining chooses between Liouville's bound, paid for at each question,
// and a representation, paid for once. It takes the first until that has cost
// as much as the second would, so the total is within twice the best.
func (s *System) prefersRefining(gapBits float64, g mpoly.Poly) bool {
	if gapBits > maxGapBits || s.exact.IsKnown() {
		return false
	}
	terms := len(g)
	for _, p := range s.system.Polys {
		terms += len(p)
	}
	refining := cost.Refinement(terms, gapBits)
	eliminating := cost.Representation(mpoly.Bezout(s.system.Polys), terms, math.Exp2(rootcount.HeightLog2(s.system)))
	return float64(s.refiningNanos.Add(int64(refining))) <= eliminating
}

func (s *System) hasEquation(g mpoly.Poly) bool {
	return slices.ContainsFunc(s.system.Polys, g.Primitive().Equal)
}
