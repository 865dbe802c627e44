// Package extend solves systems with constants, divisors and conditions by way of plain
// systems in more variables: one for each constant, and one for the inverse of each
// polynomial that must not vanish. It gives back the user's roots in the user's variables.
//
// The equations of the constants generate a prime ideal, so each other value of the
// constants gives an image of the user's roots under an automorphism of the complex
// numbers. The dimension and the multiplicities are therefore the user's. An inverse
// changes neither at the points that remain.
package extend

import (
	"fmt"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

// Problem is a system and the conditions on its roots.
type Problem struct {
	System     radical.System
	Conditions []radical.Condition
	Tower      radical.Tower // of the conditions; it starts with the system's
}

// Solve leaves it to the request's Select, which must be the problem's, to keep the wanted roots.
func (p *Problem) Solve(job *run.Job, request solve.Request) solve.Answer {
	excluded, isLikelyNeeded := p.exclusions()
	plain := p.embedded(p.System.Tower, nil)
	// Subdivision gives no verdict on a curve.
	isLikelyNeeded = isLikelyNeeded || len(excluded) > 0 && request.Method == solve.Subdivision
	if !isLikelyNeeded || seemsFinite(job, plain) {
		first, hasReported := p.widened(job, request, p.System.Tower), false
		if request.Proved != nil {
			first.Proved = func(found []boxset.Found) {
				hasReported = hasReported || len(found) > 0
				request.Proved(found)
			}
		}
		answer := p.solved(job, plain, first)
		if answer.Boxes != nil || len(excluded) == 0 {
			return answer
		}
		if hasReported {
			request.Proved = nil // no root may come twice
		}
	}
	return p.solved(job, p.embedded(p.Tower, excluded), p.widened(job, request, p.Tower))
}

// solved leaves out a certificate that would speak of variables which the user does not have.
func (p *Problem) solved(job *run.Job, system mpoly.System, request solve.Request) solve.Answer {
	answer := solve.System(job, system, request)
	if len(system.Vars) > len(p.System.Vars) {
		answer.Certificate = nil
	}
	return answer
}

// exclusions lists the polynomials that cannot vanish at a wanted root. People
// divide, and write !=, where they expect a whole component to go.
func (p *Problem) exclusions() (excluded []mpoly.Poly, isLikelyNeeded bool) {
	excluded, isLikelyNeeded = slices.Clone(p.System.Divisors), len(p.System.Divisors) > 0
	for _, c := range p.Conditions {
		excluded = append(excluded, c.Divisors...)
		if !c.Relation.Allows(0) && c.Num.Degree() != 0 {
			excluded, isLikelyNeeded = append(excluded, c.Num.Primitive()), isLikelyNeeded || c.Relation == radical.NotEqual
		}
	}
	return excluded, isLikelyNeeded
}

// seemsFinite only chooses what to try first, by one prime.
func seemsFinite(job *run.Job, system mpoly.System) bool {
	if len(system.Vars) == 1 {
		return true
	}
	if _, ok := chains.Triangular(job, system); ok {
		return true
	}
	job.Begin("looking for infinitely many roots", "", 0)
	polys := slices.DeleteFunc(slices.Clone(system.Polys), isZero)
	if len(polys) < len(system.Vars) {
		return false
	}
	trace := groebner.Learn(job, polys, len(system.Vars), modp.NewPrimes(job.Random("exclusions")).Next())
	defer trace.Close()
	return groebner.Dimension(job, trace.Leading(), len(system.Vars)) <= 0
}

func isZero(g mpoly.Poly) bool { return len(g) == 0 }

// embedded returns the plain system in the user's variables, the constants, and the inverses.
func (p *Problem) embedded(tower radical.Tower, excluded []mpoly.Poly) mpoly.System {
	n := len(p.System.Vars)
	system := mpoly.System{Vars: p.System.Vars, Polys: p.System.Polys}
	var constants []string
	for k := range tower {
		constants = append(constants, fmt.Sprintf("#%d", n+k))
	}
	system = system.WithVariables(constants...).WithEquations(tower.Equations(n, n+len(tower))...)
	for _, g := range excluded {
		system = system.WithInverse(fmt.Sprintf("#%d", len(system.Vars)), g)
	}
	return system
}

// widened asks for the roots of a system with these constants among its variables.
func (p *Problem) widened(job *run.Job, request solve.Request, tower radical.Tower) solve.Request {
	request.Complex = request.Complex || tower.Unit() >= 0
	// To the other routes, a domain would mean that a curve outside it is no obstacle.
	if request.Region == nil && request.Method != solve.Subdivision || len(tower) == 0 {
		return request
	}
	// A search should not meet the roots, or the curves, of the conjugate systems.
	region := make([]boxset.Side, len(p.System.Vars))
	copy(region, request.Region)
	for _, z := range tower.Balls(job, 0) {
		region = append(region, boxset.Side{Re: around(z.Re), Im: around(z.Im)})
	}
	request.Region = region
	return request
}

// around takes a ball that is positive, or exactly zero.
func around(x ball.Real) boxset.Interval {
	return boxset.Interval{Lo: x.Lo().Round(8).Shift(-1).Rat(), Hi: x.Hi().Round(8).Shift(1).Rat()}
}
