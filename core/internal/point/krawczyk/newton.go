package krawczyk

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// newton is the state of one iteration towards a root.
type newton struct {
	job    *run.Job
	system *System
	real   bool
	x      []ball.Complex // exact; a step replaces the slice
	prec   int            // of the linearization
	base   []ball.Complex // where it was taken
	linear linearization
}

func (s *System) newNewton(job *run.Job, x []ball.Complex, prec int, real bool) *newton {
	return &newton{job: job, system: s, real: real, x: x, prec: prec}
}

func (n *newton) linearize() bool {
	n.base, n.linear = n.x, n.system.linearize(n.job, n.x, n.prec, n.real)
	return n.linear != nil
}

// search takes Newton steps until the test passes. It returns nil if they do not
// converge quadratically, as at a multiple root, or if maxPrec is not enough.
// The start is believed to have the given number of good bits.
func (n *newton) search(accuracy, maxPrec int) *probe {
	const (
		slowSteps = 5 // a rough guess may need a few
		allSteps  = 40
	)
	var unit []ball.Mag
	steps, slow, lastSize := 0, 0, ball.MaxLog2
	for n.system.pointInRange(n.x) {
		var p *probe
		if n.linearize() {
			prec := max(n.prec, accuracy) + n.prec + guardBits
			if n.real {
				prec = max(prec, cheapPrec) // far from the origin, the terms of a residual cancel
			}
			if p = n.probe(prec); n.test(p) {
				return p
			}
		}
		if p == nil || !n.trusts(p) {
			if n.prec+n.prec/8 >= maxPrec { // a few more bits are not worth a dearer arithmetic
				return nil
			}
			n.prec = min(nextPrec(n.prec), maxPrec)
			continue
		}
		if unit == nil {
			for i, z := range n.x {
				unit = append(unit, z.Upper().Add(p.bound[i]).Add(p.scale[i]))
			}
		}
		size := excess(p.bound, unit)
		if size > lastSize-3 {
			slow++
		}
		if steps++; slow > slowSteps || steps > allSteps {
			return nil
		}
		lastSize = size
		n.advance(p)
	}
	return nil
}

// trusts reports whether the step of p is worth taking. It must stand out from
// the rounding errors. And what the inexact Y adds to it must be too small to
// lead from a good guess to a neighbouring root: in each coordinate, either small
// beside the step, or within a distance over which the Jacobian barely changes.
func (n *newton) trusts(p *probe) bool {
	visible := false
	for i, step := range p.step {
		visible = visible || step.Upper().Cmp(p.err[i].Shift(2)) > 0
	}
	if !visible || !n.system.allInRange(p.bound) {
		return false
	}
	stray := n.linear.spread(make([]ball.Mag, len(p.x)), p.bound)
	for i, m := range stray {
		if m.Cmp(p.bound[i].Shift(-2)) <= 0 {
			stray[i] = ball.Mag{}
		}
	}
	weights := slices.Clone(p.bound)
	return n.system.allInRange(stray) && n.balance(weights, func() []ball.Mag { return n.linear.spread(stray, weights) }) != nil
}

func (n *newton) advance(p *probe) {
	n.x = make([]ball.Complex, len(p.x))
	for i, x := range p.x {
		n.x[i] = subtract(x, p.step[i], p.err[i]).Center()
	}
}
