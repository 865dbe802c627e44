package algebraic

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

// Vanishes reports whether g is zero at the root.
func (r Root) Vanishes(job *run.Job, g mpoly.Poly) bool { return r.Point.Vanishes(job, g) }

// Sign returns the sign of a part of g at the root.
func (r Root) Sign(job *run.Job, g mpoly.Poly, part Part) int {
	if part == Im && r.Point.IsReal() {
		return 0
	}
	z := newNumber(job, func(bits int) (value ball.Complex) {
		value, r.Point = boxset.Value(job, r.Point, g, bits)
		return r.oriented(value)
	}, func() upoly.Poly { return r.Point.(boxset.ValuePoint).ValueAnnihilator(job, g) })
	return sign(func(bits int) ball.Real { return part.of(z.enclose(bits)) }, func() bool {
		if vanishes := r.Vanishes(job, g); vanishes || r.Point.IsReal() {
			return vanishes
		}
		if _, ok := r.Point.(boxset.ValuePoint); ok {
			return z.hasPart(job, part, new(big.Rat))
		}
		return r.hasZeroPart(job, g, z, part)
	})
}

// hasZeroPart serves points that have annihilators only for coordinates. If the
// value z has degree N and height h, then z ± conj z has at most degree N^2 and
// height 2h + 1, so it is zero or at least 2^-(N^2 (2h + 1)) (Liouville).
func (r Root) hasZeroPart(job *run.Job, g mpoly.Poly, z number, part Part) bool {
	var used []Coordinate
	for i := range g[0].Exp {
		if g.DegreeIn(i) > 0 {
			used = append(used, Coordinate{r, i})
		}
	}
	if !slices.ContainsFunc(used, func(c Coordinate) bool { return !c.IsReal(job) }) {
		return part == Im
	}
	degree, height := 1.0, float64(g.NormBits())
	for _, c := range used {
		p := c.MinimalPolynomial(job)
		degree *= float64(p.Degree())
		height += float64(g.DegreeIn(c.Variable)) * float64(p.NormBits()) / float64(p.Degree())
	}
	enough := math.Ceil(degree*degree*(2*height+1)) + 4
	for accuracy := float64(boxset.PlainBits); part.of(z.enclose(int(accuracy))).ContainsZero(); accuracy = min(4*accuracy, enough) {
		if accuracy >= enough {
			return true
		}
	}
	return false
}
