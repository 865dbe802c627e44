// Package curvepair finds the real roots of two small curves, with their multiplicities,
// from a resultant. It takes the tangencies that the filter cannot decide.
//
// After a shear x = u + t y, both curves have constant leading coefficients in y.
// The order of the resultant at u is then the sum of the multiplicities above u.
// Where the first subresultant s1(u) y + s0(u) keeps its degree, it is the gcd of the
// curves on that line, so just one root lies above u, and it is real if u is.
package curvepair

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Beyond these, elimination modulo primes is the better way.
const (
	maxDegree = 4
	maxBits   = 512
)

// The last shears are there for figures with many symmetries.
var shears = []int64{0, 1, -2, 7}

// QuickRoots returns all real roots of a system in one variable, or fails fast.
type QuickRoots func(*run.Job, mpoly.System) ([]boxset.Found, bool)

// Solve decides a request for real roots, or declines.
func (quick QuickRoots) Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	found, ok := intersect(job, p, quick)
	if !ok {
		return problem.Answer{}
	}
	return request.Answer(job, found, len(p.Vars), boxset.Proved)
}

// intersect returns all real roots, and proves that the complex ones are finitely many.
// False means only that another route must decide, as where both curves are singular.
func intersect(job *run.Job, system *problem.Problem, quick QuickRoots) ([]boxset.Found, bool) {
	if len(system.Vars) != 2 || len(system.Polys) != 2 {
		return nil, false
	}
	for _, p := range system.Polys {
		if p.Degree() < 1 || p.Degree() > maxDegree || p.Bits() > maxBits {
			return nil, false
		}
	}
	for _, shear := range shears {
		if p, ok := project(job, system, shear); ok {
			if found, ok := p.roots(job, quick); ok {
				return found, true
			}
		}
	}
	return nil, false
}

func (p *projection) roots(job *run.Job, quick QuickRoots) (found []boxset.Found, ok bool) {
	for _, factor := range upoly.Squarefree(job, p.resultant) {
		for _, u := range realRoots(job, factor.Poly, quick) {
			root := &point{projection: p, factor: factor.Poly, u: u}
			if root, ok = root.lifted(job); !ok {
				return nil, false
			}
			found = append(found, boxset.Found{Point: enclosed{certified.Point[*point]{Root: root, Source: p}}, Multiplicity: factor.Multiplicity})
		}
	}
	return found, true
}
