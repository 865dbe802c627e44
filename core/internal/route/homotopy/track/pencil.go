// Package track follows roots through a pencil of square systems, in floating
// point. It proves nothing. The end of a path depends on the path and the
// settings alone: not on its lane, its worker, or the paths beside it.
package track

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/machine"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// order is the degree of the Taylor series from which a step is predicted.
const order = 4

// bytesPerEntry is about the memory that compiling a term of the Jacobian takes.
const bytesPerEntry = 256

// Equation is a polynomial times 2^Shift.
type Equation struct {
	Poly  mpoly.Poly
	Shift int
}

// Member is the system Member[0] F + Member[1] G of a pencil.
type Member [2]complex128

// Pencil is the compiled step of a path through the members of a pencil. It is never modified.
//
// A path is x(u), with u falling from 1 to 0, so that floating point resolves its
// end. A step from u0 to u predicts by a Pade approximant, takes two Newton
// steps, and expands x(u (1 - s)) in powers of s for the next.
type Pencil struct {
	systems   [2][]Equation
	program   *machine.Program
	variables int

	// Inputs. The member at u is to + u slope.
	u0, u, floor machine.Slot
	to, slope    [2]machine.Slot
	// The series at u0 and at u: order+1 vectors each.
	kept, fresh machine.Slot
	// Outputs. Norms are relative to the sizes of the coordinates plus the floor.
	corrections  [2]machine.Slot
	norms        [order + 1]machine.Slot
	size, motion machine.Slot // plain norms of x and of u x'
}

// NewPencil compiles F and G. It returns nil if they are too large.
func NewPencil(job *run.Job, f, g []Equation) *Pencil { return newPencil(job, f, g, false) }

func newPencil(job *run.Job, f, g []Equation, isTemplate bool) *Pencil {
	n := len(f)
	p := &Pencil{systems: [2][]Equation{f, g}, program: machine.NewProgram(n), variables: n}
	c := compiler{Pencil: p, Program: p.program, job: job}
	var polys []mpoly.Poly
	entries := n * n
	for _, system := range p.systems {
		for _, e := range system {
			polys, c.shifts = append(polys, e.Poly), append(c.shifts, e.Shift)
			entries += len(e.Poly) * min(n, e.Poly.Degree())
		}
	}
	defer job.Release(job.Charge(int64(entries) * bytesPerEntry))
	c.source = krawczyk.NewProgram(polys, n)
	if (c.source.Nodes()+n*n)*(order+2) > machine.MaxSlots/2 {
		return nil
	}
	if isTemplate {
		c.openCoefficients()
	}
	c.allocate()
	c.predict()
	c.weigh()
	c.correct(0)
	c.advance()
	c.correct(1)
	c.expand()
	c.advance()
	return p
}

// TypicalSteps make a path.
const TypicalSteps = 40

// StepWork is the price of a step.
func (p *Pencil) StepWork(settings Settings) float64 {
	return cost.PathStep(p.program.Products(), machine.Slowdown(settings.Prec))
}

type (
	slot = machine.Slot
	pair = machine.Pair
)

func times(factor int64, s slot) machine.Multiple {
	return machine.Multiple{Coef: ball.FloatFromInt64(factor), Slot: s}
}
