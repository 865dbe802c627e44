package tower

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run/cost"
)

// gcd takes trimmed polynomials of one level above 0. Coprime ones give 1.
//
// Subresultants keep sparse polynomials sparse, whatever the number of points. But
// they cannot be reduced on the way, so over few points primes are far cheaper.
func (f *field) gcd(a, b intPoly) intPoly {
	if a.degree() <= b.degree() {
		a, b = b, a
	}
	var all []intPoly
	if !within(f.job, cost.SubresultantBudget, func(r intRing) { all = r.subresultants(a, b) }) {
		if f.denseProduct(a, b) <= cost.TowerProductBudget {
			return f.modularGCD(a, b)
		}
		all = f.subresultants(a, b)
	}
	// The gcd is the subresultant of least degree whose principal coefficient does not vanish.
	for _, s := range slices.Backward(all) {
		if s.level < a.level {
			if !f.isZero(s) {
				return f.integer(1)
			}
		} else if !f.isZero(s.initial()) {
			return f.tidy(s)
		}
	}
	return b
}

// neededLevels lists, from the lowest, the levels that the polynomials depend on.
func neededLevels(levels []intPoly, polys ...intPoly) []int {
	var list []int
	needed := make([]bool, len(levels)+1)
	for _, p := range polys {
		p.mark(needed)
	}
	for level, t := range slices.Backward(levels) {
		if needed[level] {
			t.mark(needed)
			list = append(list, level)
		}
	}
	slices.Reverse(list)
	return list
}

// denseProduct estimates the effort to multiply two coefficients of a and b modulo a prime.
func (f *field) denseProduct(a, b intPoly) float64 {
	lowest, others := 0, []int(nil)
	for _, level := range neededLevels(f.levels[:a.level], a, b) {
		if d := f.levels[level].degree(); level == 0 {
			lowest = d
		} else {
			others = append(others, d)
		}
	}
	return cost.TowerProduct(lowest, others)
}

// modularGCD lifts what Euclid's algorithm ends with modulo primes: the monic gcd,
// or a factor of a lower level, by which the field splits before it tries again.
//
// One prime without zero divisors bounds the degree of the gcd at every point. So a
// common divisor of that degree is the gcd, however it was found.
func (f *field) modularGCD(a, b intPoly) intPoly {
	type shape struct{ level, degree int }
	vectors := map[shape]*lift.Vector{}
	lower := f.levels[:a.level]
	needed := neededLevels(lower, a, b)
	primes := modp.NewPrimes(f.job.Random("gcds over towers"))
	for {
		f.base.(*integers).book(Effort(f.denseProduct(a, b)) * Effort(a.degree()*b.degree()+8))
		prime := primes.Next()
		m := newImage(f.job, prime)
		g := m.euclid(lower, needed, a, b)
		switch {
		case g.isZero():
			continue
		case g.isConstant():
			return f.integer(1)
		case g.level == b.level && g.degree() == b.degree():
			if f.divides(b, a) {
				return b
			}
			continue
		}
		key, widths := shape{g.level, g.degree()}, make([]int, g.level+1)
		for level, t := range m.levels[:g.level] {
			widths[level] = t.degree()
		}
		widths[g.level] = g.degree() + 1
		row := flatten(nil, g, widths)
		if vectors[key] == nil {
			vectors[key] = lift.NewVector(f.job, len(row))
			defer vectors[key].Close()
		}
		vectors[key].Add(prime, row)
		numerators, _, ok := vectors[key].Rationals()
		if !ok {
			continue
		}
		candidate := primitive(f.job, unflatten(numerators, widths))
		switch {
		case candidate.level != g.level || candidate.degree() != g.degree() || !candidate.initial().isConstant():
		case g.level == a.level:
			if f.divides(candidate, b) && f.divides(candidate, a) {
				return candidate
			}
		case f.divides(candidate, lower[g.level]):
			f.split(candidate, f.cofactor(lower[g.level], candidate))
			return f.gcd(a, b)
		}
	}
}

// divides reports whether a is a multiple of a divisor of its level, modulo the levels below.
func (f *field) divides(divisor, a intPoly) bool {
	if a.level == 0 {
		_, divides := upoly.DivExact(f.job, a.leaf, divisor.leaf)
		return divides
	}
	_, remainder, _ := f.pseudoDivide(a, divisor, false)
	return !slices.ContainsFunc(remainder.in(a.level), func(c intPoly) bool { return !reducesToZero(f.intRing, c, f.levels) })
}

// euclid fills an empty image with the needed levels, made monic, and returns the
// monic gcd of a and b. At a zero divisor it returns a factor of a level instead,
// and 0 if the prime is plainly unlucky.
func (m *image) euclid(levels []intPoly, needed []int, a, b intPoly) modPoly {
	for level, t := range levels {
		if !slices.Contains(needed, level) {
			t = atLevel(level, upoly.VanishingAt(new(big.Rat)))
		}
		if level == 0 {
			if !m.cover([]intPoly{t}) {
				return modPoly{}
			}
			continue
		}
		monic, ok := m.monicImage(t)
		if !ok {
			return monic
		}
		m.levels = append(m.levels, monic)
	}
	x, ok := m.monicImage(a)
	if !ok {
		return x
	}
	y, ok := m.monicImage(b)
	for ok {
		_, remainder, _ := m.pseudoDivide(x, y, false)
		if remainder = m.withNormalCoefs(remainder); remainder.isZero() {
			break
		}
		if remainder.level < a.level {
			if factor, ok := m.inverse(remainder); !ok {
				return factor
			}
			return m.integer(1)
		}
		x = y
		y, ok = m.overInitial(remainder)
	}
	return y
}

// withNormalCoefs takes a polynomial of at most the level above those of the image.
func (m *image) withNormalCoefs(p modPoly) modPoly {
	if p.level < len(m.levels) {
		return m.normalForm(p, m.levels)
	}
	return p.mapCoefs(func(c modPoly) modPoly { return m.normalForm(c, m.levels) })
}

// monicImage takes a polynomial of the level above those of the image. It fails as inverse does.
func (m *image) monicImage(p intPoly) (modPoly, bool) {
	reduced := m.withNormalCoefs(m.of(p))
	if reduced.level != p.level || reduced.degree() != p.degree() {
		return modPoly{}, false
	}
	return m.overInitial(reduced)
}

func (m *image) overInitial(p modPoly) (modPoly, bool) {
	unit, ok := m.inverse(p.initial())
	if !ok {
		return unit, false
	}
	return p.mapCoefs(func(c modPoly) modPoly { return m.times(c, unit) }), true
}

// flatten appends the coefficients of p densely: widths[k] of them in the variable of level k.
func flatten(row []uint64, p modPoly, widths []int) []uint64 {
	level := len(widths) - 1
	if level == 0 {
		return append(append(row, p.leaf...), make([]uint64, widths[0]-len(p.leaf))...)
	}
	coefs := p.in(level)
	for i := range widths[level] {
		var c modPoly
		if i < len(coefs) {
			c = coefs[i]
		}
		row = flatten(row, c, widths[:level])
	}
	return row
}

func unflatten(row []*big.Int, widths []int) intPoly {
	level := len(widths) - 1
	if level == 0 {
		return intPoly{leaf: upoly.New(row)}
	}
	var coefs []intPoly
	for block := range slices.Chunk(row, len(row)/widths[level]) {
		coefs = append(coefs, unflatten(block, widths[:level]))
	}
	return join(level, coefs)
}
