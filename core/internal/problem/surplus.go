package problem

import (
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// violated lists the equations that balls of some accuracy prove false at a point.
func violated(job *run.Job, point boxset.Point, polys []mpoly.Poly, equations []int, bits int) (failed []int) {
	for _, i := range equations {
		if point = point.Refine(job, bits); PlainlyViolates(job, point, polys[i:i+1], bits) {
			failed = append(failed, i)
		}
	}
	return failed
}

// DecideSurplus sorts out some of the polys at a root of p, which is square. Those that are in neither list are proved to hold.
// Algebra may spend the budget on each.
func (p *Problem) DecideSurplus(job *run.Job, point boxset.Point, polys []mpoly.Poly, surplus []int, budget float64) (failed, open []int) {
	if failed = violated(job, point, polys, surplus, certified.TieBits); failed != nil || len(surplus) == 0 {
		return failed, nil
	}
	listed := func() (some []mpoly.Poly) {
		for _, i := range surplus {
			some = append(some, polys[i])
		}
		return some
	}
	rest := p.Unexplained(job, listed(), cost.SurplusBudget/16)
	if surplus = slices.DeleteFunc(slices.Clone(surplus), func(i int) bool { return !slices.ContainsFunc(rest, polys[i].Equal) }); len(surplus) == 0 {
		return nil, nil
	}
	isZero := boxset.PlainZeros(job, point)
	surplus = slices.DeleteFunc(surplus, func(i int) bool { return isZero(polys[i]) })
	if failed = violated(job, point, polys, surplus, boxset.PlainBits); failed != nil || len(surplus) == 0 {
		return failed, nil
	}
	if p.PlainlySatisfies(job, point, listed(), min(budget/8, p.RepresentationPrice())) {
		return nil, nil
	}
	size, byAlgebra := p.Terms(), p.RepresentationPrice()
	for _, i := range surplus {
		switch g := polys[i]; {
		case min(cost.Refinement(size, p.GapBits(g)), byAlgebra) > budget:
			open = append(open, i)
		case !point.Vanishes(job, g):
			return []int{i}, nil
		}
	}
	return nil, open
}

// Unexplained returns the polys that a search within the budget cannot write as combinations of the equations.
func (p *Problem) Unexplained(job *run.Job, polys []mpoly.Poly, budget float64) []mpoly.Poly {
	return p.prover(job).Unexplained(job, polys, budget)
}

// Satisfies decides whether all the polys vanish at a root of p, whatever that costs.
func (p *Problem) Satisfies(job *run.Job, point boxset.Point, polys []mpoly.Poly) bool {
	// Together they leave fewer roots to solve for than each alone.
	return p.PlainlySatisfies(job, point, polys, 0) ||
		!PlainlyViolates(job, point, polys, boxset.PlainBits) && (p.PlainlySatisfies(job, point, polys, p.twinPriceLeft(job)) ||
			!slices.ContainsFunc(polys, func(g mpoly.Poly) bool { return !point.Vanishes(job, g) }))
}

// PlainlySatisfies is Satisfies within a budget. False proves nothing.
func (p *Problem) PlainlySatisfies(job *run.Job, point boxset.Point, polys []mpoly.Poly, budget float64) bool {
	ties, root := certified.Behind(job, point)
	return proverOf(job, ties) == p.prover(job) && p.prover(job).Proves(job, root, polys, budget)
}

// PlainlyViolates reports whether balls of some accuracy show that one of the polys does not vanish at a point.
func PlainlyViolates(job *run.Job, point boxset.Point, polys []mpoly.Poly, bits int) bool {
	balls := point.Refine(job, bits).Balls()
	return slices.ContainsFunc(polys, func(g mpoly.Poly) bool { return !mpoly.Enclose(job, g, balls, 2*bits).ContainsZero() })
}

// Terms counts those of all equations.
func (p *Problem) Terms() (count int) {
	for _, f := range p.Polys {
		count += len(f)
	}
	return count
}

// RepresentationPrice goes by the degrees.
func (p *Problem) RepresentationPrice() float64 {
	conjugates, height := p.liouville()
	return cost.Representation(conjugates, p.Terms(), height)
}
