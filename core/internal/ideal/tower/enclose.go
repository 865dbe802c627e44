package tower

import (
	"errors"
	"math/big"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// ErrMagnitude is the cause of a stop when repeated powers leave the range of exponents.
var ErrMagnitude = errors.New("a coordinate is too large or too small to be written down: its binary exponent is beyond 2^30")

const (
	maxExponent = 1 << 30
	// Enclosures are made at the precisions firstPrec * 2^tier only. Each depends on
	// nothing but its node and tier, so all roots above a node can share them.
	firstPrec = 128
	// longLeaf is the length from which upoly's evaluator beats Horner's rule on balls.
	longLeaf = 12
)

func precision(tier int) int { return firstPrec << tier }

// node is a root of the first levels of a tower; nil is the root of no level.
type node struct {
	parent *node
	// The last coordinate is a simple root of poly above the parent, where its initial does not vanish.
	poly    intPoly
	value   *big.Rat // the last coordinate, if it is known to be rational
	isReal  bool     // in every coordinate
	maxBits int      // of the coefficients of this level and those below

	lock  sync.Mutex
	first locator
	tiers []locator
}

// locator encloses the last coordinate of a node. Its balls shrink to a point as the tier grows.
type locator interface {
	ball() ball.Complex
	narrowed(job *run.Job, n *node, tier int) locator
}

func newNode(parent *node, p intPoly, isReal bool, first locator) *node {
	n := &node{parent: parent, poly: p, isReal: isReal, maxBits: bits(p), first: first}
	if parent != nil {
		n.isReal, n.maxBits = isReal && parent.isReal, max(n.maxBits, parent.maxBits)
	}
	return n
}

func (n *node) at(level int) *node {
	for n.poly.level > level {
		n = n.parent
	}
	return n
}

func (n *node) levels() []intPoly {
	levels := make([]intPoly, n.poly.level+1)
	for ; n != nil; n = n.parent {
		levels[n.poly.level] = n.poly
	}
	return levels
}

// enclose returns a ball around the last coordinate, perhaps an infinite one.
// It refines only the lower coordinates that the last depends on.
func (n *node) enclose(job *run.Job, tier int) ball.Complex {
	job.Lock(&n.lock)
	defer n.lock.Unlock()
	for len(n.tiers) <= tier {
		job.Release(job.Charge(int64(precision(len(n.tiers))) * int64(n.poly.level+n.poly.degree()+8) / 2))
		last := n.first
		if len(n.tiers) > 0 {
			last = n.tiers[len(n.tiers)-1]
		}
		next := last.narrowed(job, n, len(n.tiers))
		if x := next.ball(); !x.ContainsZero() {
			checkExponent(job, x.Upper().Log2())
		}
		n.tiers = append(n.tiers, next)
	}
	return n.tiers[tier].ball()
}

func checkExponent(job *run.Job, exponent int) {
	if exponent > maxExponent || exponent < -maxExponent {
		job.Stop(ErrMagnitude)
	}
}

// evaluate encloses the value of a polynomial in the node's variables.
func (n *node) evaluate(job *run.Job, p intPoly, tier int) ball.Complex {
	if p.isZero() {
		return ball.Complex{}
	}
	prec := precision(tier)
	if p.isConstant() {
		return ball.Complex{Re: ball.FromInt(p.leaf[0]).Round(prec)}
	}
	n = n.at(p.level)
	x := n.enclose(job, tier)
	switch {
	case x.Radius().IsInf():
		return x
	case p.level > 0:
		return n.parent.specialize(job, p, tier).At(job, x, prec)
	case len(p.leaf) >= longLeaf && !x.Center().IsZero():
		evaluator := upoly.NewEvaluator(p.leaf)
		return evaluator.At(job, x, evaluator.TermLog2(x)-prec)
	}
	var terms upoly.Terms
	for e, c := range p.leaf {
		if c.Sign() != 0 {
			terms = append(terms, upoly.Term{Exp: e, Coef: ball.Complex{Re: ball.FromInt(c).Round(prec)}})
		}
	}
	return terms.At(job, x, prec)
}

// specialize puts the node's coordinates into a polynomial of the next level.
func (n *node) specialize(job *run.Job, p intPoly, tier int) sleeve {
	var terms upoly.Terms
	for e, c := range p.coefs {
		if !c.isZero() {
			terms = append(terms, upoly.Term{Exp: e, Coef: n.evaluate(job, c, tier)})
		}
	}
	return sleeve{terms}
}

// sleeve is a level above one root of the levels below, known only through balls around its
// coefficients. Its graph lies in a band, whence the name. What is proved of
// every polynomial within the balls holds for the true one.
type sleeve struct{ upoly.Terms }

func (s sleeve) lead() upoly.Term { return s.Terms[len(s.Terms)-1] }
func (s sleeve) degree() int      { return s.lead().Exp }

// isUsable reports whether every coefficient is bounded and the degree is certain.
func (s sleeve) isUsable() bool {
	for _, t := range s.Terms {
		if t.Coef.Radius().IsInf() {
			return false
		}
	}
	return !s.lead().Coef.ContainsZero()
}

// sign is that of a real ball, or 0 if it holds zero.
func sign(x ball.Real) int {
	if x.ContainsZero() {
		return 0
	}
	return x.Mid.Sign()
}
