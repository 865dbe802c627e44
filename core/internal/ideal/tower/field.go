package tower

import (
	"lur/core/internal/poly/upoly"
)

// field computes modulo levels as if they defined a field (the D5 principle).
// When a zero divisor turns up, a level splits and the field keeps one factor, so
// each earlier answer stays true. No initial vanishes at the points it speaks of.
type field struct {
	intRing
	levels []intPoly
	guide  guide
}

// guide knows which points of the levels a field speaks of.
type guide interface {
	// isNonzero is a cheap proof that g vanishes at none of them. False proves nothing.
	isNonzero(f *field, g intPoly) bool
	// prefers reports whether to go on with a factor of a level, or else with its cofactor.
	prefers(f *field, factor, cofactor intPoly) bool
}

// isZero narrows the field until g vanishes at all of its points or at none, and says which.
func (f *field) isZero(g intPoly) bool {
	if g.isConstant() {
		return g.isZero()
	}
	if f.guide.isNonzero(f, g) {
		return false
	}
	if g.level == 0 {
		t := f.levels[0].leaf
		common := upoly.GCD(f.job, t, g.leaf)
		if len(common) == 1 || len(common) == len(t) {
			return len(common) > 1
		}
		factor := intPoly{leaf: common}
		return f.split(factor, f.cofactor(f.levels[0], factor)) || f.isZero(g)
	}
	level := g.level
	if g = f.trim(primitive(f.job, f.reduce(g, f.levels)), level); g.level < level {
		return f.isZero(g)
	}
	common := f.gcd(f.levels[level], g)
	if common.level < level {
		return false
	}
	return f.split(common, f.cofactor(f.levels[level], common)) || f.isZero(g)
}

// split replaces a level by one of two factors, and reports whether that is the first.
func (f *field) split(factor, cofactor intPoly) bool {
	first := f.guide.prefers(f, factor, cofactor)
	if f.levels[factor.level] = cofactor; first {
		f.levels[factor.level] = factor
	}
	return first
}

// withReducedCoefs reduces a multiple of a g above level 0 modulo the levels below its own.
func (f *field) withReducedCoefs(g intPoly) intPoly {
	lower := f.levels[:g.level]
	if f.areMonic(lower) {
		return primitive(f.job, g.mapCoefs(func(c intPoly) intPoly { return f.normalForm(c, lower) }))
	}
	for level := g.level - 1; level >= 0; level-- {
		g = f.prem(g, lower[level])
	}
	return primitive(f.job, g)
}

// trim drops the vanishing leading coefficients of g in the variable of a level
// above 0. A constant term that remains alone is not tested.
func (f *field) trim(g intPoly, level int) intPoly {
	for g.level == level && f.isZero(g.initial()) {
		g = join(level, g.coefs[:g.degree()])
	}
	return g
}

// tidy makes a trimmed polynomial above level 0 smaller, and keeps its roots.
func (f *field) tidy(g intPoly) intPoly {
	g = withoutCommonLeaf(f.intRing, g)
	return withoutCommonLeaf(f.intRing, f.withReducedCoefs(g))
}

// cofactor divides a by a divisor of its level and of lower degree, up to a nonzero factor.
func (f *field) cofactor(a, divisor intPoly) intPoly {
	if a.level == 0 {
		return f.Quo(a, divisor)
	}
	q, _, _ := f.pseudoDivide(a, divisor, true)
	return f.tidy(q)
}

// factor is a squarefree polynomial and the power to which it divides another.
type factor struct {
	poly         intPoly
	multiplicity int
}

// squarefree splits a trimmed p above level 0 by multiplicity. It takes gcds with
// the derivatives of p itself, whose coefficients do not grow from step to step.
func (f *field) squarefree(p intPoly) []factor {
	if factors, ok := univariateFactors(f.intRing, p); ok {
		return factors
	}
	var factors []factor
	derivative := f.derivative(p)
	if derivative.level < p.level {
		return []factor{{p, 1}}
	}
	repeated := f.gcd(p, derivative)
	if repeated.level < p.level {
		return []factor{{p, 1}}
	}
	// The roots of rest are those of at least the present multiplicity.
	rest := f.cofactor(p, repeated)
	for multiplicity := 1; ; multiplicity++ {
		higher := f.integer(1)
		if derivative.level == p.level {
			higher = f.gcd(rest, derivative)
		}
		if higher.level < p.level {
			return append(factors, factor{rest, multiplicity})
		}
		if higher.degree() < rest.degree() {
			factors = append(factors, factor{f.cofactor(rest, higher), multiplicity})
			rest = higher
		}
		derivative = f.derivative(derivative)
	}
}

// univariateFactors is squarefree for a p in one variable, and fails for any other.
func univariateFactors(r intRing, p intPoly) ([]factor, bool) {
	dense, ok := univariate(p)
	if !ok {
		return nil, false
	}
	var factors []factor
	for _, part := range upoly.Squarefree(r.job, dense) {
		factors = append(factors, factor{atLevel(p.level, part.Poly), part.Multiplicity})
	}
	return factors, true
}
