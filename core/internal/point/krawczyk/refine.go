package krawczyk

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// guardBits keeps the error of a residual well below the radius that it is to prove.
const guardBits = 8

// Refine returns the same root in a box within the present one, with radii at most 2^-bits.
func (r *Root) Refine(job *run.Job, bits int) *Root {
	switch {
	case r.radius.Cmp(ball.Pow2(-bits)) <= 0:
		return r
	case r.finer != nil:
		return r.finer.get(job, r, bits)
	}
	return r.expanded().refineAll(job, bits)
}

func (r *Root) refineAll(job *run.Job, bits int) *Root {
	return r.refine(job, slices.Repeat([]ball.Mag{ball.Pow2(-bits)}, len(r.box)))
}

// refine is Refine with a positive radius for each coordinate.
func (r *Root) refine(job *run.Job, wanted []ball.Mag) *Root {
	if reached(r.box, wanted) {
		return r
	}
	// The root is in the inner halves of the box and of the region, so a ball
	// around it with a quarter of their radius lies within them.
	goal := make([]ball.Mag, len(wanted))
	for i, z := range r.box {
		goal[i] = r.region[i].Radius().Shift(-2)
		if z.Radius().Cmp(wanted[i]) > 0 {
			goal[i] = goal[i].Min(wanted[i].Min(z.Radius().Shift(-2)))
		}
	}
	if refined := r.narrowedTo(r.polishSparse(job, goal)); refined != nil && reached(refined.box, wanted) {
		return refined
	}
	for prec := r.prec; ; prec = nextPrec(prec) {
		p := r.system.newNewton(job, nil, prec, r.real).polish(&probe{box: r.box, scale: r.scale}, goal)
		if refined := r.narrowedTo(p); refined != nil && reached(refined.box, wanted) {
			return refined
		}
	}
}

// narrowedTo takes the sides of a new box that lie within the old ones, or returns nil.
// The new box holds some root. Within the region, it can only be this one.
func (r *Root) narrowedTo(p *probe) *Root {
	if p == nil || !ball.BoxContains(r.region, p.box) {
		return nil
	}
	refined, box := *r, slices.Clone(r.box)
	for i, z := range p.box {
		if r.box[i].Contains(z) {
			box[i] = z
		}
	}
	refined.scale = p.scale
	refined.setBox(box)
	return &refined
}

func reached(box []ball.Complex, goal []ball.Mag) bool {
	for i, z := range box {
		if z.Radius().Cmp(goal[i]) > 0 {
			return false
		}
	}
	return true
}

// missingBits returns about how many bits the box is short of the goal.
func missingBits(box []ball.Complex, goal []ball.Mag) int {
	bits := ball.MinLog2
	for i, z := range box {
		bits = max(bits, z.Radius().Log2()-goal[i].Log2()+1)
	}
	return bits
}

// polish steps from the box of p until one reaches the goal. It returns nil if
// the precision that it started with is too low.
func (n *newton) polish(p *probe, goal []ball.Mag) *probe {
	const leastGain = 8 // bits a step
	gain := n.prec
	for {
		missing := missingBits(p.box, goal)
		n.x = ball.Centers(p.box)
		prec := n.residualPrec(p, goal)
		switch known := p.knownBits(); n.bestStride(known, missing, gain) {
		case doubleSteps:
			n.prec, n.linear = doublePrec, nil
			prec = n.residualPrec(p, goal)
		case oneLeap:
			prec = max(prec, excess(p.scale, goal)+guardBits)
			n.leap(p.scale, known, prec)
			n.linear = nil
		}
		if n.linear == nil && !n.linearize() {
			return nil
		}
		next := n.probe(prec)
		if !n.test(next) {
			if next = n.search(prec, n.prec); next == nil {
				return nil
			}
		}
		if p = next; reached(p.box, goal) {
			return p
		}
		if gain = missing - missingBits(p.box, goal); gain < leastGain {
			n.prec, n.linear = nextPrec(n.prec), nil
			gain = n.prec
		}
		gain = min(gain, n.prec)
	}
}

// residualPrec returns the precision at which the next residual does not hold a step back.
func (n *newton) residualPrec(p *probe, goal []ball.Mag) int {
	prec := n.prec
	for i, z := range p.box {
		hoped := max(goal[i].Log2(), z.Radius().Log2()-n.prec)
		prec = max(prec, p.scale[i].Log2()-hoped)
	}
	return prec + guardBits
}

// knownBits returns about how far below the scale the radii of p's box are.
func (p *probe) knownBits() int {
	known := 0
	for i, z := range p.box {
		if !z.Radius().IsZero() {
			known = max(known, p.scale[i].Log2()-z.Radius().Log2())
		}
	}
	return known
}
