// Package local proves that roots are isolated, and finds their multiplicities, without regard to any other root.
//
// The multiplicity of a root is the dimension of its dual space: the combinations of derivatives there that
// vanish on the whole ideal. It is finite exactly if the root is isolated. The dual space modulo a prime
// bounds it from above. A basis that is lifted from several primes, and checked exactly, bounds it from below.
package local

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Prover is a system of any number of equations, with a budget. It is for one goroutine.
type Prover struct {
	// Budget is the work that is left, in the prices of run/cost. It may be infinite.
	Budget float64

	job    *run.Job
	tree   *tree
	primes interface{ Next() *modp.Field }
}

// NewProver prepares a system.
func NewProver(job *run.Job, system mpoly.System, budget float64) *Prover {
	return &Prover{Budget: budget, job: job, tree: newTree(job, system), primes: modp.NewPrimes(job.Random("dual space"))}
}

// Multiplicities divides the points of a part, whose own Multiplicity is ignored, by the irreducible factors of T.
// Where a result has a positive Multiplicity, its points are proved to be isolated roots with exactly that.
// Zero proves nothing. It comes of points that are no roots, a spent budget, or a dual space larger than most, as on a curve.
func (p *Prover) Multiplicities(part *rur.Part, most int) []*rur.Part {
	orbits := part.Orbits(p.job)
	for _, orbit := range orbits {
		orbit.Multiplicity = p.Multiplicity(orbit, most)
	}
	return orbits
}

// Multiplicity is Multiplicities for a part whose T is irreducible.
func (p *Prover) Multiplicity(orbit *rur.Part, most int) int {
	var first basis[modp.Poly]
	lifted := lift.NewVector(p.job, 0)
	defer func() { lifted.Close() }()
	for p.Budget > 0 {
		field := p.primes.Next()
		p.Budget -= cost.Replay(0)
		coordinates, ok := orbit.Coordinates(p.job, field)
		if !ok {
			continue
		}
		space := p.newDualSpace(field, coordinates)
		image, outcome := space.integrate(most)
		switch {
		case outcome == unlucky:
			continue
		case outcome == failed:
			return 0
		case !image.hasShapeOf(first): // this is the first prime, or one of the two is unlucky
			lifted.Close()
			first, lifted = image, lift.NewVector(p.job, image.entries()*orbit.T.Degree())
		}
		lifted.Add(field, space.numerators(image, orbit.T))
		if numerators, scale, ok := lifted.Rationals(); ok {
			if p.holds(orbit, liftedBasis(first, numerators, orbit.T.Degree()), scale) {
				return len(first)
			}
			first = nil // or the lift would take the later images for the wrong ones
		}
	}
	return 0
}

// basis spans a dual space at a point ξ. It starts with the value at ξ.
type basis[T any] []functional[T]

// functional is a linear form L on polynomials. Unless it is the first of its basis, L(1) = 0, and for each
// variable, g -> L((x - ξ) g) is a combination of the earlier ones. The entries are the nonzero coefficients.
// The last is 1, at a place where no earlier functional has an entry, so the functionals are independent.
type functional[T any] []entry[T]

type entry[T any] struct {
	place
	value T
}

type place struct{ variable, functional int }

func (b basis[T]) entries() (count int) {
	for _, f := range b {
		count += len(f)
	}
	return count
}

func (b basis[T]) hasShapeOf(other basis[T]) bool {
	return slices.EqualFunc(b, other, func(f, g functional[T]) bool {
		return slices.EqualFunc(f, g, func(x, y entry[T]) bool { return x.place == y.place })
	})
}

// numerators lists the coefficients of each entry times T', which makes them far shorter over the rationals.
func (s *dualSpace) numerators(b basis[modp.Poly], t upoly.Poly) []uint64 {
	slope, degree := t.Derivative().Mod(s.field), t.Degree()
	residues := make([]uint64, b.entries()*degree)
	rest := residues
	for _, f := range b {
		for _, e := range f {
			copy(rest, s.mul(e.value, slope))
			rest = rest[degree:]
		}
	}
	return residues
}

func liftedBasis(shape basis[modp.Poly], numerators []*big.Int, degree int) basis[upoly.Poly] {
	b := make(basis[upoly.Poly], len(shape))
	for i, f := range shape {
		for _, e := range f {
			b[i] = append(b[i], entry[upoly.Poly]{e.place, upoly.New(numerators[:degree:degree])})
			numerators = numerators[degree:]
		}
	}
	return b
}
