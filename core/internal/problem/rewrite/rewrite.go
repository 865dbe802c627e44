// Package rewrite turns systems with constants, divisors and conditions into plain
// problems in more variables: one for each constant, and one for the inverse of each
// polynomial that must not vanish. It gives back the user's roots in the user's variables.
//
// The equations of the constants generate a prime ideal, so each other value of the
// constants gives an image of the user's roots under an automorphism of the complex
// numbers. The dimension and the multiplicities are therefore the user's. An inverse
// changes neither at the points that remain.
package rewrite

import (
	"fmt"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// System is a system and the conditions on its roots.
type System struct {
	radical.System
	Conditions []radical.Condition
	Constants  radical.Tower    // of the conditions; it starts with the system's Tower
	Plain      *problem.Problem // has the system's constants, and no inverses
}

// New takes the problem of a system that is plain already, and else nil.
func New(system radical.System, plain *problem.Problem, conditions []radical.Condition, constants radical.Tower) *System {
	s := &System{system, conditions, constants, plain}
	if plain == nil {
		s.Plain = s.embedded(s.Tower, nil)
	}
	return s
}

// NeedsInverses reports whether WithInverses has any, and whether they are likely to remove a whole component.
func (s *System) NeedsInverses() (hasAny, isLikely bool) {
	excluded, isLikely := s.exclusions()
	return len(excluded) > 0, isLikely
}

// WithInverses returns the problem that has all constants, and lacks the points where something must not vanish.
func (s *System) WithInverses() *problem.Problem {
	excluded, _ := s.exclusions()
	return s.embedded(s.Constants, excluded)
}

// exclusions lists the polynomials that cannot vanish at a wanted root. People
// divide, and write !=, where they expect a whole component to go.
func (s *System) exclusions() (excluded []mpoly.Poly, isLikelyNeeded bool) {
	excluded, isLikelyNeeded = slices.Clone(s.Divisors), len(s.Divisors) > 0
	for _, c := range s.Conditions {
		excluded = append(excluded, c.Divisors...)
		if !c.Relation.Allows(0) && c.Num.Degree() != 0 {
			excluded, isLikelyNeeded = append(excluded, c.Num.Primitive()), isLikelyNeeded || c.Relation == radical.NotEqual
		}
	}
	return excluded, isLikelyNeeded
}

func isZero(g mpoly.Poly) bool { return len(g) == 0 }

// embedded returns the plain system in the user's variables, the constants, and the inverses.
func (s *System) embedded(tower radical.Tower, excluded []mpoly.Poly) *problem.Problem {
	n := len(s.Vars)
	system := mpoly.System{Vars: s.Vars, Polys: s.Polys}
	var constants []string
	for k := range tower {
		constants = append(constants, fmt.Sprintf("#%d", n+k))
	}
	system = system.WithVariables(constants...).WithEquations(tower.Equations(n, n+len(tower))...)
	for _, g := range excluded {
		system = system.WithInverse(fmt.Sprintf("#%d", len(system.Vars)), g)
	}
	return &problem.Problem{System: system, Written: s.Written}
}

// Widened asks for the roots of Plain or of WithInverses. It bounds the constants only if it may.
func (s *System) Widened(job *run.Job, p *problem.Problem, request problem.Request, mayBound bool) problem.Request {
	tower := s.Constants
	if p == s.Plain {
		tower = s.Tower
	}
	request.Complex = request.Complex || tower.Unit() >= 0
	if !request.Complex {
		request.Inequalities = s.inequalities(job, len(s.Vars)+len(tower), len(p.Vars))
	}
	if !mayBound || len(tower) == 0 {
		return request
	}
	// A search should not meet the roots, or the curves, of the conjugate systems.
	region := make([]boxset.Side, len(s.Vars))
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

// inequalities returns what the conditions imply at real roots, as polynomials in so many variables that are
// not negative. It leaves out the conditions that use a variable beyond the known ones.
func (s *System) inequalities(job *run.Job, known, variables int) (polys []mpoly.Poly) {
	for _, c := range s.Conditions {
		if c.Relation == radical.NotEqual || max(c.Num.LastVariable(), c.Den.LastVariable()) >= known {
			continue
		}
		g := mpoly.Mul(job, c.Num, c.Den).MapMonomials(func(m mpoly.Monomial) mpoly.Monomial {
			return slices.Concat(m[:known], make(mpoly.Monomial, variables-known))
		})
		if c.Relation.Allows(-1) {
			g = g.Neg()
		}
		polys = append(polys, g)
	}
	return polys
}
