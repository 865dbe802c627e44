package tower

import "slices"

// reduce returns g times a product of initials, modulo the levels, with a lower
// degree than each level in its variable.
func (r ring[E]) reduce(g poly[E], levels []poly[E]) poly[E] {
	if r.areMonic(levels[:g.level+1]) {
		return r.normalForm(g, levels)
	}
	for level := g.level; level >= 0; level = min(level-1, g.level) {
		g = r.prem(g, levels[level])
	}
	return g
}

func (r ring[E]) areMonic(levels []poly[E]) bool {
	return !slices.ContainsFunc(levels, func(t poly[E]) bool { return !r.isOne(t.initial()) })
}

// normalForm is reduce for monic levels, which lets each coefficient be reduced
// before it is multiplied.
func (r ring[E]) normalForm(g poly[E], levels []poly[E]) poly[E] {
	t := levels[g.level]
	if g.level == 0 {
		return r.prem(g, t)
	}
	rest, d := slices.Clone(g.coefs), t.degree()
	for top := g.degree(); top >= 0; top-- {
		rest[top] = r.normalForm(rest[top], levels)
		if top >= d {
			r.fit(rest[top : top+1])
			r.accumulate(rest[top-d:], rest[top], t.coefs[:d], r.sub)
			rest = rest[:top]
		}
	}
	return join(g.level, rest)
}

// subresultants returns, up to sign and by falling degree, the subresultants of a
// and b whose principal coefficient is not 0. Both have the same level, above 0,
// and a has at least the degree of b. The last one is the resultant if its level
// is lower; otherwise the resultant is 0.
func (r ring[E]) subresultants(a, b poly[E]) []poly[E] {
	var regular []poly[E]
	level := a.level
	principal := r.power(b.initial(), a.degree()-b.degree())
	a, b = b, r.prem(a, b)
	for !b.isZero() {
		coefs := b.in(level)
		gap := a.degree() - (len(coefs) - 1)
		c := b
		if gap > 1 {
			// Lazard: each of these quotients is exact, which keeps the powers small.
			lead := coefs[len(coefs)-1]
			factor := lead
			for range gap - 2 {
				factor = r.quo(r.mul(factor, lead), principal)
			}
			c = r.quo(r.mul(b, factor), principal)
		}
		regular = append(regular, c)
		if c.level < level {
			break
		}
		b = r.quo(r.prem(a, b), r.mul(r.power(principal, gap), a.initial()))
		a, principal = c, c.initial()
	}
	return regular
}

// resultant eliminates the variable of t, above level 0, from a g of the same
// level and at most its degree.
func (r ring[E]) resultant(t, g poly[E]) poly[E] {
	all := r.subresultants(t, g)
	if len(all) == 0 || all[len(all)-1].level == t.level {
		return poly[E]{}
	}
	return all[len(all)-1]
}
