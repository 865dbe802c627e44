// Package krawczyk proves that a square system has a simple root near a guess,
// and refines that root to any width.
//
// Let Y be an approximate inverse of the Jacobian. If x - Y f(x) maps a polydisc
// into itself and contracts it, the polydisc holds exactly one root, and that
// root is simple (Krawczyk). Residuals f(x) are computed at whatever precision
// the width needs. Y and the bound of the contraction need only outweigh the
// condition number, so float64 usually serves for them, and else double-double
// or balls of any precision.
//
// A Batch tests many good guesses at once, in vector lanes and without long numbers.
//
// For a real root of a sparse system, Y comes from sparse LU factors. It is dense, but
// only the first proof needs it: after that, the residual alone bounds the distance to the root.
package krawczyk

import (
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/sparse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// System is a compiled system. It may be shared between goroutines and jobs.
type System struct {
	polys   []mpoly.Sparse
	program *Program
	columns [][]int32     // of the program
	pattern sparse.Matrix // of the Jacobian, without values
	heights []int         // for each equation, the bit length of its largest coefficient
	rounded roundedJacobian
	doubles func() [][]double.Real
	short   shortEquations
	scratch sync.Pool // of *evaluator
	factors sync.Pool // of *sparse.LU
}

// Compile prepares a system. Unless it is square, Root always fails.
func Compile(polys []mpoly.Poly, variables int) *System { return compile(allSparse(polys), variables) }

func compile(polys []mpoly.Sparse, variables int) *System {
	s := &System{polys: polys, program: newProgram(polys, variables)}
	for _, poly := range polys {
		s.heights = append(s.heights, poly.Bits())
	}
	s.columns, s.pattern = s.program.columns(), patternOf(s.program)
	s.rounded, s.short = roundJacobian(s.program, s.heights), shortenEquations(s.program)
	s.doubles = doubleJacobian(s.program, s.heights)
	s.scratch.New = func() any { return &evaluator{program: s.program} }
	s.factors.New = func() any { return new(sparse.LU) }
	return s
}

// Products returns the number of monomials that the equations and their Jacobian need.
func (s *System) Products() int { return len(s.program.Products) }

// Root proves a simple root that Newton's method reaches from the centres of
// the guess. A guess whose every Im is exactly 0 gives a real root. The Jacobian
// is taken at up to maxPrec bits, and residuals at about twice that. A real guess for a sparse
// system of hundreds of variables gets fewer bits. Failure proves nothing.
func (s *System) Root(job *run.Job, guess []ball.Complex, maxPrec int) (*Root, bool) {
	if len(s.polys) != s.program.Variables || len(guess) != len(s.polys) {
		return nil, false
	}
	n := s.newNewton(job, ball.Centers(guess), floatPrec, allReal(guess))
	maxPrec = min(maxPrec, s.usefulPrec(guess))
	if n.real && s.isSparse() {
		maxPrec = min(maxPrec, s.affordablePrec())
	}
	found := n.search(min(accuracy(guess), maxPrec), maxPrec)
	if found == nil {
		return nil, false
	}
	radii, weights := n.widen(found)
	root := &Root{system: s, real: n.real, region: n.region(found, radii), scale: found.scale, prec: n.prec}
	if root.setBox(found.box); n.real && s.isSparse() {
		root.sparse, root.finer = n.newSparseRoot(root, weights), new(refinements)
	}
	return root.classified(job), true
}

// usefulPrec estimates generously the precision beyond which a Jacobian that
// still looks singular is so. A simple root can only be as ill-conditioned as
// the coefficients allow, or as the guess must be long to tell it from its neighbours.
func (s *System) usefulPrec(guess []ball.Complex) int {
	lowest, highest := 0, 0
	for _, z := range guess {
		lowest, highest = min(lowest, z.Re.Mid.LowBit(), z.Im.Mid.LowBit()), max(highest, z.CenterLog2())
	}
	prec := 256 + 4*(highest-lowest)
	for i, poly := range s.polys {
		prec += 2 * (s.heights[i] + poly.Degree())
	}
	return prec
}

// accuracy returns the most bits that a coordinate of the guess claims.
func accuracy(guess []ball.Complex) int {
	bits := 0
	for _, z := range guess {
		length := 0
		for _, x := range [2]ball.Float{z.Re.Mid, z.Im.Mid} {
			if x.Sign() != 0 {
				length = max(length, x.Log2()-x.LowBit())
			}
		}
		bits = max(bits, min(length, z.CenterLog2()-z.Radius().Log2()))
	}
	return bits
}

// inRange reports whether the powers of a number of size 2^log that the program
// forms stay far from the ends of the range of exponents.
func (s *System) inRange(log int) bool {
	return log == ball.MinLog2 || max(log, -log) < ball.MaxLog2/(4*(s.program.Degree+1))
}

func (s *System) allInRange(v []ball.Mag) bool {
	return !slices.ContainsFunc(v, func(m ball.Mag) bool { return !s.inRange(m.Log2()) })
}

func (s *System) pointInRange(x []ball.Complex) bool {
	return !slices.ContainsFunc(x, func(z ball.Complex) bool { return !s.inRange(z.CenterLog2()) })
}
