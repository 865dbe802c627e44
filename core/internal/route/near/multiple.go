package near

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// allRoots is nil unless the problem is small and has finitely many roots. Their number is proved, so each box holds only one.
func (s *Search) allRoots(job *run.Job, p *problem.Problem) []boxset.Root {
	const maxVariables = 32 // the price knows nothing of the way to a Groebner basis
	if len(p.Vars) > maxVariables || len(p.Nonzero()) < len(p.Vars) || p.RepresentationPrice() > cost.SurplusBudget {
		return nil
	}
	defer job.Begin(phase, "", 0)
	answer := s.solve(job, problem.New(p.System), problem.Request{Complex: s.isComplex(), Proof: true})
	if answer.Kind != problem.Finite {
		return nil
	}
	return answer.Boxes.Roots
}

// singular looks among all roots of a small system for the one that an iteration was closing in on.
// Krawczyk's test cannot prove a multiple root.
func (t *trail) singular(roots []boxset.Root, end []ball.Complex) *root {
	const closerBits = 10
	best, least := -1, ball.Inf()
	var point boxset.Point
	for k, candidate := range roots {
		refined := candidate.Point.Refine(t.job, t.bits)
		if candidate.Conjugate {
			refined = boxset.Conjugate(refined).Refine(t.job, t.bits)
		}
		if gap := separation(end, refined.Balls()); gap.Cmp(least) < 0 {
			best, least, point = k, gap, refined
		}
	}
	if best < 0 {
		return nil
	}
	size := separation(make([]ball.Complex, len(end)), point.Balls()).Max(ball.Pow2(0))
	if least.Cmp(separation(t.start, point.Balls()).Shift(-closerBits).Add(size.Shift(2*noiseBits-t.bits))) > 0 {
		return nil
	}
	return isolatedAmong(t.job, roots, best, point)
}

// isolatedAmong gives the point of root k a region that reaches no other box.
func isolatedAmong(job *run.Job, roots []boxset.Root, k int, point boxset.Point) *root {
	bits := 0 // the other boxes are at least 2^-bits away in some direction
	for other := range roots {
		if other != k {
			bits = max(bits, 1-rational.Log2(gap(roots[k].Box, roots[other].Box)))
		}
	}
	r := &root{point: point.Refine(job, bits+4), multiplicity: roots[k].Multiplicity}
	r.region = ball.Map(r.Box(), func(z ball.Complex) ball.Complex { return z.Center().Widen(ball.Pow2(-bits - 2)) })
	if r.IsReal() {
		r.region = ball.RealParts(r.region)
	}
	return r
}

// gap is positive for disjoint boxes.
func gap(a, b []boxset.Side) *big.Rat {
	widest := new(big.Rat)
	for j := range a {
		for _, ends := range [][2]*big.Rat{{a[j].Re.Lo, b[j].Re.Hi}, {b[j].Re.Lo, a[j].Re.Hi}, {a[j].Im.Lo, b[j].Im.Hi}, {b[j].Im.Lo, a[j].Im.Hi}} {
			if width := new(big.Rat).Sub(ends[0], ends[1]); width.Cmp(widest) > 0 {
				widest = width
			}
		}
	}
	return widest
}
