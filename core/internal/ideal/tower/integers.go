package tower

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Effort limits exact arithmetic, by the prices of package cost.
type Effort int64

// Unlimited is an effort that is never spent.
const Unlimited Effort = 1 << 62

// integers is the leafRing over Z. It is for one goroutine.
type integers struct {
	job  *run.Job
	left Effort
}

type intRing = ring[*big.Int]

func newIntRing(job *run.Job) intRing { return intRing{job, &integers{job, Unlimited}} }

type effortSpent struct{}

// within runs work, and reports whether the effort sufficed to finish it.
func within(job *run.Job, effort Effort, work func(intRing)) (finished bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (effortSpent{}) {
			panic(cause)
		}
	}()
	work(intRing{job, &integers{job, effort}})
	return true
}

// spend books a product or quotient of two polynomials.
func (z *integers) spend(a, b upoly.Poly) {
	lengthA, lengthB := int64(len(a)), int64(len(b))
	wordsA, wordsB := int64(a.Bits()/64+1), int64(b.Bits()/64+1)
	z.job.Release(z.job.Charge(32 * (lengthA + lengthB) * (wordsA + wordsB)))
	z.book(Effort(cost.PolyProduct(lengthA, wordsA, lengthB, wordsB)))
}

func (z *integers) book(effort Effort) {
	if z.left -= effort; z.left < 0 {
		panic(effortSpent{})
	}
}

func (*integers) integer(n int) []*big.Int       { return upoly.New([]*big.Int{big.NewInt(int64(n))}) }
func (*integers) add(a, b []*big.Int) []*big.Int { return upoly.Add(a, b) }
func (*integers) sub(a, b []*big.Int) []*big.Int { return upoly.Sub(a, b) }
func (*integers) bytes(a []*big.Int) int64       { return int64(len(a)) * int64(40+upoly.Poly(a).Bits()/8) }

func (*integers) isOne(a []*big.Int) bool { return len(a) == 1 && a[0].IsInt64() && a[0].Int64() == 1 }

func (z *integers) mul(a, b []*big.Int) []*big.Int {
	z.spend(a, b)
	return upoly.Mul(z.job, a, b)
}

func (z *integers) quo(a, b []*big.Int) []*big.Int {
	z.spend(a, b)
	return upoly.Quo(z.job, a, b)
}

func (z *integers) rem(a, m []*big.Int, e int) []*big.Int {
	if len(a) == 0 {
		return nil
	}
	scale := intRing{z.job, z}.power(intPoly{leaf: m[len(m)-1:]}, e).leaf
	if !z.isOne(scale) {
		z.spend(a, scale)
	}
	return upoly.ScaledRemainder(z.job, a, m, scale[0], func(term upoly.Poly) { z.spend(term, m) })
}

// reducesToZero is reduce for when only that matters. Level 0 is primitive.
func reducesToZero(r intRing, g intPoly, levels []intPoly) bool {
	if r.areMonic(levels[:g.level+1]) {
		return r.normalForm(g, levels).isZero()
	}
	for level := g.level; level > 0; level = min(level-1, g.level) {
		g = r.prem(g, levels[level])
	}
	// A remainder by level 0 would be far longer than the exact quotient.
	for leaf := range g.leaves {
		r.base.(*integers).spend(leaf, levels[0].leaf)
		if _, divides := upoly.DivExact(r.job, leaf, levels[0].leaf); !divides {
			return false
		}
	}
	return true
}

// primitive divides by the content, and makes the leading number positive.
func primitive(job *run.Job, p intPoly) intPoly {
	if p.isZero() {
		return p
	}
	content := bigint.GCD(job.Poll, slices.Concat(slices.Collect(p.leaves)...))
	lead := p
	for !lead.isConstant() {
		lead = lead.initial()
	}
	if lead.leaf[0].Sign() < 0 {
		content.Neg(content)
	}
	return newIntRing(job).Quo(p, constant(content))
}

// withoutCommonLeaf divides a p above level 0 by the gcd of its polynomials of level 0.
func withoutCommonLeaf(r intRing, p intPoly) intPoly {
	var common upoly.Poly
	for leaf := range p.leaves {
		if common = upoly.GCD(r.job, common, leaf); common.Degree() == 0 {
			return p
		}
	}
	return r.Quo(p, intPoly{leaf: common})
}

func bits(p intPoly) int {
	most := 0
	for leaf := range p.leaves {
		most = max(most, upoly.Poly(leaf).Bits())
	}
	return most
}
