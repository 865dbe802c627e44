package realroot

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const (
	marginBits    = 64  // bits that a model keeps below its level
	minMarginBits = 28  // with fewer it is built anew
	maxGrowthBits = 200 // see expansionPlan.growth
)

// searcher finds the positive roots of a polynomial that does not vanish at 0.
type searcher struct {
	job    *run.Job
	poly   upoly.Poly
	values *pointValues
	coefs  []ball.Float
	sizes  []ball.Mag
}

func newSearcher(job *run.Job, p upoly.Poly) *searcher {
	s := &searcher{job: job, poly: p, values: newPointValues(p), coefs: make([]ball.Float, len(p)), sizes: make([]ball.Mag, len(p))}
	for k, c := range p {
		s.coefs[k] = ball.NewFloat(c, 0)
		s.sizes[k] = s.coefs[k].Mag()
	}
	return s
}

func positiveRoots(job *run.Job, p upoly.Poly) []Root {
	if !slices.ContainsFunc(p, func(c *big.Int) bool { return c.Sign() == -p.Lead().Sign() }) {
		return nil
	}
	defer job.Release(job.Charge(int64(len(p)) * int64(p.Bits()) / 4))
	return newSearcher(job, p).octaves(-p.Reversed(p.Degree()).RootBoundLog2(), p.RootBoundLog2())
}

// both joins the roots of a left part and a right part.
func (s *searcher) both(part func(side int) []Root) []Root {
	var parts [2][]Root
	s.job.Parallel(2, func(side int) { parts[side] = part(side) })
	return append(parts[0], parts[1]...)
}

// octaves returns the roots in (2^lo, 2^hi].
func (s *searcher) octaves(lo, hi int) []Root {
	switch {
	case s.oneSigned(lo, hi):
		return nil
	case hi-lo == 1:
		return s.build(interval{ball.FloatFromInt64(3).Shift(lo - 1), lo - 1}, 0)
	}
	ends := [3]int{lo, (lo + hi) >> 1, hi}
	return s.both(func(side int) []Root { return s.octaves(ends[side], ends[side+1]) })
}

// oneSigned reports whether one term outweighs all of the other sign from 2^lo to 2^hi.
func (s *searcher) oneSigned(lo, hi int) bool {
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
	return dominates(s.coefs[largest], largest, opposed, lo) && dominates(s.coefs[largest], largest, opposed, hi)
}

// build returns the roots in a span that has no model yet. Where little cancels,
// several narrow models of low precision are cheaper than a wide one.
func (s *searcher) build(span interval, extra int) []Root {
	plan := s.plan(span, extra)
	if plan.growth > maxGrowthBits+4*plan.cancellation {
		return s.both(func(side int) []Root { return s.build(span.half(side), 0) })
	}
	model := s.expand(span, plan)
	return s.solve(span, model, model.level(s.job))
}

// descend returns the roots in a span whose model comes from a wider one.
func (s *searcher) descend(span interval, model *taylorModel) []Root {
	level := model.level(s.job)
	if level < model.err.Log2()+minMarginBits {
		// A cluster is the likely cause, and a first Newton step needs a few bits for each of its roots.
		return s.build(span, 4*len(model.coefs))
	}
	return s.solve(span, model, level)
}

func (s *searcher) solve(span interval, model *taylorModel, level int) []Root {
	spread := max(bigint.MaxBits(model.coefs)-level, 0)
	if inner, extra, ok := model.cluster(s.job, span); ok {
		return s.build(inner, extra)
	}
	if spread <= descartesMaxSpread {
		if pieces, ok := descartesPieces(model); ok {
			return s.collect(span, model, pieces)
		}
	}
	model.trim(level - marginBits - spread/4)
	defer s.job.Release(s.job.Charge(int64(len(model.coefs)) * int64(bigint.MaxBits(model.coefs)+len(model.coefs)) / 4))
	return s.both(func(side int) []Root { return s.descend(span.half(side), model.half(s.job, side)) })
}

// collect keeps the pieces that hold a root, evaluating exactly where the model left a sign open.
func (s *searcher) collect(span interval, model *taylorModel, pieces []descartesPiece) []Root {
	var roots []Root
	var known ball.Float // neighbours share an end, so the last sign is kept
	sign := 0
	for _, piece := range pieces {
		root := Root{poly: s.values, lo: span.at(piece.lo), hi: span.at(piece.hi), rising: piece.rising, gain: piece.gain}
		root.slopeLog2 = piece.slopeLog2 + model.unit - span.radiusLog2 + int(float64(model.power)*extended.FromFloat(root.hi).Log2())
		// past is positive beyond the root, and negative before it.
		past := func(x ball.Float) int {
			if x.Cmp(known) != 0 {
				known, sign = x, s.values.at(s.job, x, 1, root.slopeLog2+span.radiusLog2-marginBits).Mid.Sign()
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
