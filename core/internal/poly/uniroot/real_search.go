package uniroot

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const (
	realMargin    = 64  // bits that a model keeps below its level
	realMinMargin = 28  // with fewer it is built anew
	realMaxGrowth = 200 // see realPlan.growth
)

// realSearch finds the positive roots of a polynomial that does not vanish at 0.
type realSearch struct {
	job    *run.Job
	poly   upoly.Poly
	values *realValues
	coefs  []ball.Float
	sizes  []ball.Mag
}

func realNewSearch(job *run.Job, p upoly.Poly) *realSearch {
	s := &realSearch{job: job, poly: p, values: realNewValues(p), coefs: make([]ball.Float, len(p)), sizes: make([]ball.Mag, len(p))}
	for k, c := range p {
		s.coefs[k] = ball.NewFloat(c, 0)
		s.sizes[k] = s.coefs[k].Mag()
	}
	return s
}

func realPositiveRoots(job *run.Job, p upoly.Poly) []Real {
	if !slices.ContainsFunc(p, func(c *big.Int) bool { return c.Sign() == -p.Lead().Sign() }) {
		return nil
	}
	defer job.Release(job.Charge(int64(len(p)) * int64(p.Bits()) / 4))
	return realNewSearch(job, p).octaves(-p.Reversed(p.Degree()).RootBoundLog2(), p.RootBoundLog2())
}

// both joins the roots of a left part and a right part.
func (s *realSearch) both(part func(side int) []Real) []Real {
	var parts [2][]Real
	s.job.Parallel(2, func(side int) { parts[side] = part(side) })
	return append(parts[0], parts[1]...)
}

// octaves returns the roots in (2^lo, 2^hi].
func (s *realSearch) octaves(lo, hi int) []Real {
	switch {
	case s.oneSigned(lo, hi):
		return nil
	case hi-lo == 1:
		return s.build(realSpan{ball.FloatFromInt64(3).Shift(lo - 1), lo - 1}, 0)
	}
	ends := [3]int{lo, (lo + hi) >> 1, hi}
	return s.both(func(side int) []Real { return s.octaves(ends[side], ends[side+1]) })
}

// oneSigned reports whether one term outweighs all of the other sign from 2^lo to 2^hi.
func (s *realSearch) oneSigned(lo, hi int) bool {
	largest, size := 0, math.MinInt
	for k, c := range s.poly {
		if here := 2*c.BitLen() + k*(lo+hi); c.Sign() != 0 && here > size {
			largest, size = k, here
		}
	}
	opposed := make([]ball.Mag, len(s.poly))
	for k, c := range s.poly {
		if c.Sign() != s.poly[largest].Sign() {
			opposed[k] = s.sizes[k]
		}
	}
	return realDominates(s.coefs[largest], largest, opposed, lo) && realDominates(s.coefs[largest], largest, opposed, hi)
}

// build returns the roots in a span that has no model yet. Where little cancels,
// several narrow models of low precision are cheaper than a wide one.
func (s *realSearch) build(span realSpan, extra int) []Real {
	plan := s.plan(span, extra)
	if plan.growth > realMaxGrowth+4*plan.cancellation {
		return s.both(func(side int) []Real { return s.build(span.half(side), 0) })
	}
	model := s.expand(span, plan)
	return s.solve(span, model, model.level(s.job))
}

// descend returns the roots in a span whose model comes from a wider one.
func (s *realSearch) descend(span realSpan, model *realModel) []Real {
	level := model.level(s.job)
	if level < model.err.Log2()+realMinMargin {
		// A cluster is the likely cause, and a first Newton step needs a few bits for each of its roots.
		return s.build(span, 4*len(model.coefs))
	}
	return s.solve(span, model, level)
}

func (s *realSearch) solve(span realSpan, model *realModel, level int) []Real {
	spread := max(model.bits()-level, 0)
	if inner, extra, ok := model.cluster(s.job, span); ok {
		return s.build(inner, extra)
	}
	if spread <= descartesMaxSpread {
		if pieces, ok := descartesPieces(model); ok {
			return s.collect(span, model, pieces)
		}
	}
	model.trim(level - realMargin - spread/4)
	defer s.job.Release(s.job.Charge(int64(len(model.coefs)) * int64(model.bits()+len(model.coefs)) / 4))
	return s.both(func(side int) []Real { return s.descend(span.half(side), model.half(s.job, side)) })
}

// collect keeps the pieces that hold a root, evaluating exactly where the model left a sign open.
func (s *realSearch) collect(span realSpan, model *realModel, pieces []descartesPiece) []Real {
	var roots []Real
	var known ball.Float // neighbours share an end, so the last sign is kept
	sign := 0
	for _, piece := range pieces {
		root := Real{poly: s.values, lo: span.at(piece.lo), hi: span.at(piece.hi), rising: piece.rising, gain: piece.gain}
		root.slopeLog2 = piece.slopeLog2 + model.unit - span.radiusLog2 + int(float64(model.power)*extended.FromFloat(root.hi).Log2())
		// past is positive beyond the root, and negative before it.
		past := func(x ball.Float) int {
			if x.Cmp(known) != 0 {
				known, sign = x, s.values.at(s.job, x, 1, root.slopeLog2+span.radiusLog2-realMargin).Mid.Sign()
			}
			if piece.rising {
				return sign
			}
			return -sign
		}
		if piece.openLo && past(root.lo) >= 0 {
			continue
		}
		if piece.openHi {
			switch past(root.hi) {
			case -1:
				continue
			case 0:
				root.lo = root.hi
			}
		}
		roots = append(roots, root)
	}
	if len(roots) > 0 {
		s.job.Advance(len(roots))
	}
	return roots
}
