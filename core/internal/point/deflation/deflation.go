// Package deflation finds a singular root to any accuracy, from a rough guess. It proves nothing.
//
// Newton's method is slow there, and stalls early. But the Jacobian has a kernel, so the equations also vanish
// on a jet x + e v with e^2 = 0. Those are more equations, in x and v, at whose root the multiplicity is lower
// (Leykin, Verschelde and Zhao). Repeating that ends in a regular root, unless the first lies on a curve.
// Each round doubles the unknowns. While the kernel is a line, one more term of a power series does instead.
package deflation

import (
	"math"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/floats"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/scaling"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// System is a compiled system with a budget. It is for one goroutine.
type System struct {
	// Budget is the work that is left, in the prices of run/cost.
	Budget float64

	job     *run.Job
	scales  []int // the variables here are x_j / 2^scales[j]
	program *krawczyk.Program
	heights []int // the equations here are divided by 2 to these powers
	terms   int   // of the equations and the Jacobian

	equations, moduli, jacobian [][]float64 // coefficients
}

// Compile takes nonzero equations, at least as many as variables.
func Compile(job *run.Job, polys []mpoly.Poly, variables int, budget float64) *System {
	s := &System{Budget: budget, job: job, scales: scaling.Reweighted(job, polys, variables)}
	scaled := make([]mpoly.Poly, len(polys))
	for i, f := range polys {
		scaled[i] = scaling.Apply(job, f, s.scales)
		s.heights = append(s.heights, scaled[i].Bits())
	}
	s.program = krawczyk.NewProgram(scaled, variables)
	for i, sum := range s.program.Equations {
		s.equations = append(s.equations, s.rounded(sum, i))
		s.moduli = append(s.moduli, slices.Clone(s.equations[i]))
		for k, c := range s.moduli[i] {
			s.moduli[i][k] = math.Abs(c)
		}
	}
	for _, entry := range s.program.Jacobian {
		s.jacobian = append(s.jacobian, s.rounded(entry.Sum, entry.Row))
	}
	return s
}

func (s *System) rounded(sum krawczyk.Sum, equation int) []float64 {
	coefs := make([]float64, len(sum.Coefs))
	for k, c := range sum.Coefs {
		coefs[k] = extended.FromInt(c).In(s.heights[equation])
	}
	s.terms += len(coefs)
	return coefs
}

// Distances are relative to the size of a coordinate.
const (
	clustered = 0.2  // guesses so close may belong to one root
	same      = 1e-4 // an iteration so close to a known root leads to it
)

// guess is a point, and how many guesses are near it, itself included.
type guess struct {
	x    []complex128
	near int
}

// Roots returns the singular roots to which the guesses lead, without their conjugates. The paths of a
// homotopy bring about as many guesses to a root as its multiplicity, and that limits the effort on each.
func (s *System) Roots(points [][]complex128) (roots []*Root) {
	const patience = 8 // guesses in a row that seem to lie on curves
	endless := 0
	for _, g := range s.guesses(points) {
		if s.Budget <= 0 || endless >= patience*min(g.near, 4) {
			break
		}
		if root, isEndless := s.deflate(g, roots); root != nil {
			root.Guesses = g.near
			roots, endless = append(roots, root), 0
		} else if isEndless {
			endless++
		}
	}
	return roots
}

// guesses scales the finite points, and puts the largest clusters first.
func (s *System) guesses(points [][]complex128) (guesses []guess) {
	for _, point := range points {
		x := make([]complex128, len(point))
		for j, z := range point {
			x[j] = floats.Ldexp(z, -s.scales[j])
		}
		if !slices.ContainsFunc(x, func(z complex128) bool { return cmplx.IsNaN(z) || cmplx.IsInf(z) }) {
			guesses = append(guesses, guess{x, 1})
		}
	}
	// Counting may take a quarter of the budget.
	for i, allowed := 0, s.Budget/4; i < len(guesses) && allowed > 0; i++ {
		s.job.Poll()
		for k := range i {
			if s.isWithin(guesses[i].x, guesses[k].x, clustered) {
				guesses[i].near++
				guesses[k].near++
			}
		}
		allowed, s.Budget = allowed-cost.CompareGuesses*float64(i), s.Budget-cost.CompareGuesses*float64(i)
	}
	slices.SortStableFunc(guesses, func(a, b guess) int { return b.near - a.near })
	return guesses
}

// magnitude is the size of a coordinate, but for small ones: there the terms of low degree decide.
func (s *System) magnitude(z complex128) float64 {
	return max(floats.MaxNorm(z), 1/float64(s.program.Degree+1))
}

func (s *System) isWithin(x, y []complex128, distance float64) bool {
	for j, z := range x {
		if !(floats.MaxNorm(z-y[j]) <= distance*s.magnitude(z)) {
			return false
		}
	}
	return true
}

func conjugate(x []complex128) []complex128 {
	y := make([]complex128, len(x))
	for j, z := range x {
		y[j] = cmplx.Conj(z)
	}
	return y
}

// deflate returns a new root, or else whether the guess seems to lie on a curve.
func (s *System) deflate(g guess, roots []*Root) (root *Root, isEndless bool) {
	stages, last := s.descend(g, roots)
	switch last {
	case known:
		return nil, false
	case regular:
		if root = stages[len(stages)-1].root(); root != nil {
			return root, false
		}
		stages = stages[:len(stages)-1]
	}
	// Where terms cancel, a small singular value may have been taken for zero.
	for _, earlier := range stages {
		if earlier.size > 1 && earlier.settle(negligible, roots) == regular {
			if root = earlier.root(); root != nil {
				return root, false
			}
		}
	}
	return nil, last == singular
}

// descend deflates until the root is regular, or the depth is more than the guesses near it suggest. It returns the stages that settled.
func (s *System) descend(g guess, roots []*Root) (stages []*stage, last outcome) {
	const maxUnknowns = 400
	random := s.job.Random("deflation")
	for current, isSeries := s.newStage(g.x), true; ; {
		last = current.settle(frozen, roots)
		if last == regular && current.size == 1 {
			return stages, lost // a simple root is not wanted
		}
		if last == regular || last == singular {
			stages = append(stages, current)
		}
		if isSeries && current.size > 2 && (last == lost || last == singular && current.corank() > 1) {
			// The kernel is wider than it seemed from further away.
			current, isSeries = s.newStage(stages[len(stages)-1].point()), false
			continue
		}
		if last != singular {
			return stages, last
		}
		isSeries = isSeries && current.corank() == 1
		switch unknowns := len(current.x); {
		case isSeries && current.size < g.near+4 && unknowns < maxUnknowns:
			current = current.lengthened()
		case !isSeries && current.depth() < g.near+2 && 2*unknowns <= maxUnknowns:
			current = current.doubled(random)
		default:
			return stages, singular
		}
	}
}
