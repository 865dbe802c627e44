package tower

import (
	"math/big"
	"slices"
	"sync/atomic"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/complexroot"
	"lur/core/internal/poly/realroot"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const (
	// nodeBytes estimates a node with its first enclosures.
	nodeBytes = 1024
	// A root of an integer polynomial is tried as a rational with a denominator of this many bits.
	denominatorBits = 48
)

// partial is a root of the first levels.
type partial struct {
	node         *node
	multiplicity int
}

// RootsNear returns the real roots of a tower with finite fibres, and with all set one
// of each conjugate pair as well. It looks at no root that it does not extend, so
// the tower need be neither regular nor squarefree.
//
// It leaves out the branches that plainly leave a domain, which bounds the real
// part of each variable. A missing end is nil, and so is no domain at all.
func (t *Tower) RootsNear(job *run.Job, all bool, domain []boxset.Interval) []boxset.Found {
	var charged atomic.Int64
	defer func() { job.Release(charged.Load()) }()
	roots := []partial{{nil, 1}}
	job.Begin("isolating the roots of a chain", "variables", len(t.levels))
	for _, p := range t.levels {
		above := make([][]partial, len(roots))
		job.Parallel(len(roots), func(i int) {
			above[i] = t.above(job, roots[i].node, p, all, domain)
			charged.Add(job.Charge(int64(len(above[i])) * nodeBytes))
			for j := range above[i] {
				above[i][j].multiplicity = timesMultiplicity(job, roots[i].multiplicity, above[i][j].multiplicity)
			}
		})
		roots = slices.Concat(above...)
		job.Advance(1)
	}
	found := make([]boxset.Found, len(roots))
	for i, root := range roots {
		found[i] = boxset.Found{Point: point{order: t.order, node: root.node}, Multiplicity: root.multiplicity}
	}
	return found
}

// above extends a root by the next level.
func (t *Tower) above(job *run.Job, base *node, p intPoly, all bool, domain []boxset.Interval) []partial {
	roots := fibre{job, base, p.level, all, t.isChain}.roots(p)
	if domain == nil {
		return roots
	}
	bounds := domain[t.order[p.level]]
	return slices.DeleteFunc(roots, func(root partial) bool {
		return root.node.sideOf(job, bounds.Lo) < 0 || root.node.sideOf(job, bounds.Hi) > 0
	})
}

// sideOf compares the real part of the last coordinate with an end. It returns 0 in doubt.
func (n *node) sideOf(job *run.Job, end *big.Rat) int {
	if end == nil {
		return 0
	}
	return sign(n.enclose(job, 0).Re.Sub(ball.FromRat(end, firstPrec), firstPrec))
}

// fibre finds the roots of one level above a root of those below.
type fibre struct {
	job     *run.Job
	base    *node
	level   int
	all     bool
	isChain bool
}

func (f fibre) baseIsReal() bool { return f.base == nil || f.base.isReal }

func (f fibre) roots(p intPoly) []partial {
	r := newIntRing(f.job)
	if f.level == 0 {
		return f.integerRoots(p)
	}
	p = f.base.withRationals(r, p)
	exact := f.base.field(r)
	if !f.isChain {
		p = exact.trim(p, f.level)
	}
	if p.level < f.level {
		return nil
	}
	if _, ok := univariate(p); ok {
		return f.integerRoots(p)
	}
	if f.isChain {
		return f.simpleRoots(factor{p, 1})
	}
	if roots, ok := f.attempt(factor{p, 1}, 0); ok {
		return roots
	}
	factors, ok := visiblePowers(r, p)
	if !ok {
		if roots, ok := f.attempt(factor{p, 1}, f.base.giveUpTier(p)); ok {
			return roots
		}
	}
	if !ok || !f.haveSimpleRoots(r, factors) {
		factors = exact.squarefree(p)
	}
	var roots []partial
	for _, factor := range factors {
		roots = append(roots, f.simpleRoots(factor)...)
	}
	return roots
}

// haveSimpleRoots proves that no wanted root is shared by two factors or repeated in one.
func (f fibre) haveSimpleRoots(r intRing, factors []factor) bool {
	product := r.integer(1)
	for _, factor := range factors {
		product = r.Mul(product, factor.poly)
	}
	_, ok := f.attempt(factor{product, 1}, f.base.giveUpTier(product))
	return ok
}

// withRationals substitutes the coordinates that are known to be rational.
func (n *node) withRationals(r intRing, p intPoly) intPoly {
	for ; n != nil; n = n.parent {
		if n.value != nil && p.degreeIn(n.poly.level) > 0 {
			p = primitive(r.job, r.prem(p, n.poly))
		}
	}
	return p
}

// simpleRoots takes a factor whose wanted roots above the base are simple, so some
// tier succeeds. One in a single variable is squarefree.
func (f fibre) simpleRoots(p factor) []partial {
	if dense, ok := univariate(p.poly); ok {
		return f.isolateIntegers(dense.Primitive(), p.multiplicity)
	}
	roots, _ := f.attempt(p, -1)
	return roots
}

// attempt isolates with balls alone, which proves the roots simple. It gives up
// after the last tier, unless that is negative.
func (f fibre) attempt(p factor, lastTier int) ([]partial, bool) {
	if p.poly.degree() == 1 {
		return []partial{{newNode(f.base, p.poly, true, solved{}), p.multiplicity}}, true
	}
	for tier := 0; lastTier < 0 || tier <= lastTier; tier++ {
		s := f.base.specialize(f.job, p.poly, tier)
		if !s.isUsable() {
			continue
		}
		var locators []locator
		var ok bool
		if f.all {
			locators, ok = s.complexRoots(f.job, f.baseIsReal(), precision(tier))
		} else {
			locators, ok = s.realRoots(f.job, precision(tier))
		}
		if ok {
			roots := make([]partial, len(locators))
			for i, l := range locators {
				roots[i] = partial{newNode(f.base, p.poly, l.ball().Im.IsZero(), l), p.multiplicity}
			}
			return roots, true
		}
	}
	return nil, false
}

// integerRoots takes a polynomial in the level's variable alone.
func (f fibre) integerRoots(p intPoly) []partial {
	dense, _ := univariate(p)
	if f.isChain {
		return f.isolateIntegers(dense.Primitive(), 1)
	}
	var roots []partial
	for _, factor := range upoly.Squarefree(f.job, dense) {
		roots = append(roots, f.isolateIntegers(factor.Poly, factor.Multiplicity)...)
	}
	return roots
}

func (f fibre) isolateIntegers(p upoly.Poly, multiplicity int) []partial {
	if p.Degree() == 1 {
		return []partial{{f.rational(new(big.Rat).SetFrac(new(big.Int).Neg(p[0]), p[1])), multiplicity}}
	}
	var locators []locator
	if f.all {
		for _, root := range complexroot.Refine(f.job, complexroot.Isolate(f.job, p, nil), firstPrec) {
			if locators = append(locators, complexRoot{root, false}); !f.baseIsReal() && !root.IsReal() {
				locators = append(locators, complexRoot{root, true})
			}
		}
	} else {
		for _, root := range realroot.Isolate(f.job, p) {
			locators = append(locators, realRoot{root})
		}
	}
	roots, level := make([]partial, len(locators)), atLevel(f.level, p)
	f.job.Parallel(len(roots), func(i int) {
		isReal := locators[i].ball().Im.IsZero()
		roots[i] = partial{newNode(f.base, level, isReal, locators[i]), multiplicity}
		if isReal {
			if x := rationalRoot(f.job, p, roots[i].node); x != nil {
				roots[i].node = f.rational(x)
			}
		}
	})
	return roots
}

// rationalRoot returns the node's last coordinate, a real root of p, if it is a small rational.
func rationalRoot(job *run.Job, p upoly.Poly, n *node) *big.Rat {
	x := n.enclose(job, 0).Re
	guess := boxset.Simplest(boxset.IntervalOf(x), denominatorBits)
	if guess == nil || new(big.Int).Rem(p.Lead(), guess.Denom()).Sign() != 0 {
		return nil
	}
	// The ball holds no other root of p.
	if _, divides := upoly.DivExact(job, p, upoly.VanishingAt(guess)); !divides {
		return nil
	}
	return guess
}

func (f fibre) rational(x *big.Rat) *node {
	n := newNode(f.base, atLevel(f.level, upoly.VanishingAt(x)), true, solved{})
	n.value = x
	return n
}
