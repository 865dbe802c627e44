package fractions

import (
	"math/big"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/projective"
)

// horizon is where the unbounded variables leave the affine chart.
const horizon = 16

func (s *solver) firstCells(polys []mpoly.Poly) (cells []*cell) {
	bytes := int64(0)
	for _, c := range cover(polys, s.domain) {
		box := c.part(s.domain)
		if slices.ContainsFunc(box, boxset.Interval.IsEmpty) {
			continue
		}
		if first := newCell(c, box); first.fill(s.job, polys, min(maxBytes, s.job.Available()/4)-bytes) {
			cells, bytes = append(cells, first), bytes+first.bytes()
			s.limits.scaleTo(first)
		} else {
			s.giveUp(first)
		}
	}
	return cells
}

// cover returns charts that cover a domain.
//
// The paper takes each variable to infinity on its own. That suits tensor-product
// equations, but leaves every direction of an orthant in the one cell at its far
// corner, where an equation with a real asymptote never has one sign. So in general
// only the largest variable becomes a pole, and the others are divided by it.
func cover(polys []mpoly.Poly, domain Box) []*chart {
	var unbounded []int
	for k, side := range domain {
		if !side.IsBounded() {
			unbounded = append(unbounded, k)
		}
	}
	charts := []*chart{{factors: make([]*projective.Chart, len(domain))}}
	const maxSeparate = 4 // the charts number 3 to this power
	separately := len(unbounded) <= maxSeparate && meetAlongAnAxis(polys, unbounded) &&
		slices.ContainsFunc(polys, func(p mpoly.Poly) bool { return hasTopCorner(p, unbounded) })
	for _, pole := range unbounded {
		bases, divided := charts[:1], unbounded
		if separately {
			bases, divided = charts, []int{pole}
		}
		for _, base := range bases {
			for _, negative := range []bool{false, true} {
				factor := &projective.Chart{Pivot: pole, Group: divided, Negative: negative}
				c := &chart{factors: slices.Clone(base.factors), poles: append(slices.Clip(base.poles), factor)}
				for _, k := range divided {
					c.factors[k] = factor
				}
				charts = append(charts, c)
			}
		}
	}
	return charts
}

// meetAlongAnAxis reports whether the top forms all vanish in the direction of one axis.
func meetAlongAnAxis(polys []mpoly.Poly, variables []int) bool {
	return slices.ContainsFunc(variables, func(k int) bool {
		return !slices.ContainsFunc(polys, func(p mpoly.Poly) bool { return p.DegreeIn(k) == p.DegreeIn(variables...) })
	})
}

// hasTopCorner reports whether one term has the highest power of every variable.
func hasTopCorner(poly mpoly.Poly, variables []int) bool {
	sum := 0
	for _, k := range variables {
		sum += poly.DegreeIn(k)
	}
	return sum == poly.DegreeIn(variables...)
}

// part returns a box of the chart that covers its share of the domain. A side may be empty.
func (c *chart) part(domain Box) Box {
	box := slices.Clone(domain)
	for k, side := range domain {
		switch {
		case side.IsBounded():
		case c.factors[k] == nil:
			box[k] = side.Intersection(boxset.Interval{Lo: big.NewRat(-horizon, 1), Hi: big.NewRat(horizon, 1)})
		case c.isPole(k):
			if c.factors[k].Negative {
				side = side.Negated()
			}
			side = side.Intersection(boxset.Interval{Lo: big.NewRat(horizon, 1)})
			if box[k] = side; side.IsEmpty() {
				continue
			}
			box[k] = boxset.Interval{Lo: new(big.Rat), Hi: new(big.Rat).Inv(side.Lo)}
			if side.Hi != nil {
				box[k].Lo.Inv(side.Hi)
			}
		default:
			box[k] = boxset.Interval{Lo: big.NewRat(-1, 1), Hi: big.NewRat(1, 1)}
			if side.Lo != nil && side.Lo.Sign() >= 0 {
				box[k].Lo = new(big.Rat)
			}
			if side.Hi != nil && side.Hi.Sign() <= 0 {
				box[k].Hi = new(big.Rat)
			}
		}
	}
	return box
}
