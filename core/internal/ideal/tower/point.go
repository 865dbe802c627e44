package tower

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// point is a root of a whole tower.
type point struct {
	order []int
	node  *node
	balls []ball.Complex
}

func (p point) IsReal() bool          { return p.node.isReal }
func (p point) Balls() []ball.Complex { return p.balls }

func (p point) Refine(job *run.Job, bits int) boxset.Point {
	balls := make([]ball.Complex, len(p.order))
	for n := p.node; n != nil; n = n.parent {
		variable := p.order[n.poly.level]
		if p.balls != nil && p.balls[variable].Radius().Log2() <= -bits {
			balls[variable] = p.balls[variable]
			continue
		}
		for tier := 0; ; tier++ {
			if balls[variable] = n.enclose(job, tier); balls[variable].Radius().Log2() <= -bits {
				break
			}
		}
	}
	p.balls = balls
	return p
}

func (p point) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	var open []intPoly
	for n := p.node; n != nil; n = n.parent {
		switch x := values[p.order[n.poly.level]]; {
		case x == nil:
		case n.value == nil:
			open = append(open, atLevel(n.poly.level, upoly.VanishingAt(x)))
		case n.value.Cmp(x) != 0:
			return false
		}
	}
	if len(open) == 0 {
		return true
	}
	// Coordinates can approach a rational geometrically from level to level.
	if slices.ContainsFunc(open, func(g intPoly) bool { return p.node.excludesZero(job, g, tierOf(16*g.level)) }) {
		return false
	}
	effort, has := Effort(cost.ChainBudget), false
	if insist {
		effort = Unlimited
	}
	within(job, effort, func(r intRing) {
		// Each coordinate that is settled makes its level linear, which helps those above.
		slices.Reverse(open)
		exact := p.node.field(r)
		has = !slices.ContainsFunc(open, func(g intPoly) bool { return !exact.isZero(g) })
	})
	return has
}

func (p point) Vanishes(job *run.Job, g mpoly.Poly) bool {
	return p.node.field(newIntRing(job)).isZero(fromTerms(job, g, p.order))
}

// tierOf returns the first tier with at least that precision.
func tierOf(prec int) int {
	tier := 0
	for precision(tier) < prec {
		tier++
	}
	return tier
}

// giveUpTier is the tier at which balls have had their chance to settle a question
// about g: it outweighs the cancellation that coefficients of this size can cause.
func (n *node) giveUpTier(g intPoly) int { return tierOf(192 + 2*(n.maxBits+bits(g))) }

func (n *node) excludesZero(job *run.Job, g intPoly, lastTier int) bool {
	for tier := range lastTier + 1 {
		if value := n.evaluate(job, g, tier); !value.ContainsZero() || value.IsZero() {
			return !value.IsZero()
		}
	}
	return false
}

// field returns the field of the node's coordinates.
func (n *node) field(r intRing) *field { return &field{r, n.levels(), onePoint{n}} }

// onePoint guides a field that speaks of one root alone.
type onePoint struct{ node *node }

func (o onePoint) isNonzero(f *field, g intPoly) bool {
	n := o.node.at(g.level)
	// The numbers of g itself are left out: in resultants they are long, and seldom cancel.
	return n.excludesZero(f.job, g, n.giveUpTier(intPoly{}))
}

// prefers finds the factor that vanishes. The root is simple, so the other does not.
func (o onePoint) prefers(f *field, factor, cofactor intPoly) bool {
	for tier := 0; ; tier++ {
		if !o.node.evaluate(f.job, cofactor, tier).ContainsZero() {
			return true
		}
		if !o.node.evaluate(f.job, factor, tier).ContainsZero() {
			return false
		}
	}
}
