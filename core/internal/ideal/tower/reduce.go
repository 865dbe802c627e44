package tower

import (
	"slices"

	"lur/core/internal/poly/upoly"
)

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
	return !slices.ContainsFunc(levels, func(t poly[E]) bool { return !r.IsOne(t.initial()) })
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
			r.Fit(rest[top : top+1])
			r.accumulate(rest[top-d:], rest[top], t.coefs[:d], r.Sub)
			rest = rest[:top]
		}
	}
	return join(g.level, rest)
}

// subresultants is upoly.Subresultants in the variable of a and b, which is above level 0.
func (r ring[E]) subresultants(a, b poly[E]) (regular []poly[E]) {
	for _, coefs := range upoly.Subresultants(r, a.coefs, b.coefs) {
		regular = append(regular, join(a.level, coefs))
	}
	return regular
}

// resultant eliminates the variable of t, above level 0, from a g of the same
// level and at most its degree.
func (r ring[E]) resultant(t, g poly[E]) poly[E] {
	return upoly.Resultant(r, t.coefs, g.coefs)
}
