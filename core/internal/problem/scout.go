package problem

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Scout ends a subdivision of real space that would only run into its limits,
// which takes seconds even for a toy system. It waits until the search has cost as
// much as elimination, and then looks for what no subdivision can decide. No answer
// rests on what it finds.
type Scout struct {
	job     *run.Job
	problem *Problem
	region  []boxset.Side // nil for all of real space

	looked       bool
	dimension    int
	hasMultiple  bool // a real root in the domain
	meetsHorizon bool
}

// Scout returns one for a search of the request's domain.
func (p *Problem) Scout(job *run.Job, request Request) *Scout {
	return &Scout{job: job, problem: p, region: request.Region}
}

// IsFutile takes the work so far, one open cell's part of the domain or nil, and
// whether cells at infinity have stayed open for unusually long.
func (s *Scout) IsFutile(work float64, sample []boxset.Interval, atInfinity bool) bool {
	if work < s.problem.EliminationCost(mpoly.BezoutUpTo(s.problem.Polys, math.MaxInt32)) {
		return false
	}
	if !s.looked {
		s.look()
	}
	if s.dimension > 0 {
		// Nothing else can solve a domain beside a curve, so only a curve within it ends that search.
		return s.region == nil || s.curvePassesNear(sample)
	}
	return s.hasMultiple || s.meetsHorizon && atInfinity
}

func (s *Scout) look() {
	s.looked = true
	rational, infinite := s.problem.Representation(s.job, false)
	if infinite != nil {
		s.dimension = infinite.Dimension
		return
	}
	s.meetsHorizon = !rootcount.AvoidsInfinity(s.job, s.problem.System)
	if slices.ContainsFunc(rational.Parts, func(part *rur.Part) bool { return part.Multiplicity > 1 }) {
		s.hasMultiple = s.hasRoot(rational, 2)
	}
}

// hasRoot looks for a real root in the domain with at least that multiplicity.
func (s *Scout) hasRoot(rational *rur.RUR, multiplicity int) bool {
	found, _ := rational.Roots(s.job, false)
	return slices.ContainsFunc(found, func(root boxset.Found) bool {
		return root.Multiplicity >= multiplicity && algebraic.Root{Point: root.Point}.InRegion(s.job, s.region, algebraic.Re)
	})
}

// curvePassesNear cuts the roots down to points, by random planes through a box. Those miss the isolated roots.
func (s *Scout) curvePassesNear(box []boxset.Interval) bool {
	if box == nil {
		return false
	}
	random := s.job.Random("planes through a cell")
	sliced := s.problem.System
	for range s.dimension {
		sliced = sliced.WithEquations(planeThrough(random, box))
	}
	rational, infinite := rur.Compute(s.job, sliced)
	return infinite == nil && s.hasRoot(rational, 1)
}

func planeThrough(random *rand.Rand, box []boxset.Interval) mpoly.Poly {
	const spread = 1 << 16
	constant := new(big.Rat)
	coefs, exps := []*big.Rat{constant}, []mpoly.Monomial{make(mpoly.Monomial, len(box))}
	for k, side := range box {
		weight, exp := big.NewRat(2*random.Int64N(spread)-spread+1, 1), mpoly.PurePower(k, 1, len(box))
		// Steep across a narrow side, the plane stays in the cell for longer.
		if side.IsBounded() && side.Lo.Cmp(side.Hi) < 0 {
			weight.Quo(weight, new(big.Rat).Sub(side.Hi, side.Lo))
		}
		coefs, exps = append(coefs, weight), append(exps, exp)
		x := pointOf(side, big.NewRat(1+random.Int64N(spread), spread+1))
		constant.Sub(constant, x.Mul(x, weight))
	}
	return mpoly.FromRationals(coefs, exps)
}

// pointOf lies a share of the way along an interval, or that far from its only end.
func pointOf(side boxset.Interval, share *big.Rat) *big.Rat {
	switch {
	case side.IsBounded():
		return share.Add(side.Lo, share.Mul(share, new(big.Rat).Sub(side.Hi, side.Lo)))
	case side.Lo != nil:
		return share.Add(side.Lo, share)
	case side.Hi != nil:
		return share.Sub(side.Hi, share)
	}
	return share
}
