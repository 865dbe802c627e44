package interval

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// decideByAlgebra takes each hopeless cell by itself. Only the few equations that make its root
// multiple are solved exactly, so the system may be of any size. It stops at a cell that it cannot decide.
func (s *search) decideByAlgebra(job *run.Job) {
	if len(s.polys) != len(s.domain) {
		return
	}
	polys, blocks := blocksOf(job, s.polys)
	// With one block, that would be the whole elimination.
	for s.hopeless = clusters(s.hopeless); len(blocks) > 1 && len(s.hopeless) > 0 && s.hopeless[0].isBounded(); s.hopeless = s.hopeless[1:] {
		part := findSingularPart(job, polys, blocks, s.hopeless[0].sides())
		if part == nil {
			return
		}
		roots, ok := s.rootsAbove(job, part)
		if !ok {
			return
		}
		s.roots, s.hasEliminated = append(s.roots, roots...), true
	}
}

// rootsAbove returns the new roots that searches of the deflated systems find, unless one of those fails.
func (s *search) rootsAbove(job *run.Job, p *singularPart) (roots []root, ok bool) {
	n := len(s.domain)
	for _, part := range p.solved.rational.Parts {
		if !slices.ContainsFunc(p.solved.inCell, func(root boxset.Found) bool { return root.Multiplicity == part.Multiplicity }) {
			continue
		}
		system, sides := p.deflated(s.polys, part)
		var request problem.Request
		for _, side := range sides {
			request.Region = append(request.Region, boxset.Side{Re: side})
		}
		inner := newSearch(job, problem.New(system), request)
		if inner.hasTriedAlgebra = true; !inner.run(job, s.work+cost.DeflationBudget) || !inner.isDone() {
			return nil, false
		}
		s.work += inner.work
		for _, r := range inner.roots {
			r = root{Found: boxset.Found{Point: boxset.Project(r.Point, n, n+1, true), Multiplicity: part.Multiplicity}, around: r.around[:n]}
			switch isKnown, isSure := s.knows(job, r); {
			case !isSure:
				return nil, false
			case !isKnown:
				roots = append(roots, r)
			}
		}
	}
	return roots, true
}

// knows compares a root that has no proof on the system itself with those found. Two such roots can only be shown to differ.
func (s *search) knows(job *run.Job, r root) (isKnown, isSure bool) {
	isSure = true
	for _, other := range s.roots {
		switch {
		case other.Multiplicity != r.Multiplicity || !other.isNear(r):
		case other.proof == nil:
			a, b := r.Point.Refine(job, boxset.PlainBits), other.Point.Refine(job, boxset.PlainBits)
			isSure = isSure && !ball.BoxesOverlap(a.Balls(), b.Balls())
		case other.is(job, r):
			return true, true
		}
	}
	return false, isSure
}
