package parse

import (
	"maps"
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
)

// fraction is a polynomial without inverses or a denominator, times a monomial in the inverses.
type fraction struct {
	num      polynomial
	inverses monomial
}

// split gathers the terms by their inverses.
func (e *expander) split(p polynomial) (fractions []fraction) {
	groups := map[monomial][]term{}
	for _, t := range p.terms {
		e.spend(100)
		inverses := t.exp
		for id := range t.exp.pairs {
			if id < firstInverse {
				inverses = inverses[pairBytes:]
			}
		}
		groups[inverses] = append(groups[inverses], term{t.coef, t.exp[:len(t.exp)-len(inverses)]})
	}
	for _, inverses := range slices.Sorted(maps.Keys(groups)) {
		fractions = append(fractions, fraction{polynomial{groups[inverses], one}, inverses})
	}
	return fractions
}

// added puts fractions over their least common product of divisors. It gives up once a numerator has more terms than the limit.
func (e *expander) added(fractions []fraction, limit int) (total fraction, ok bool) {
	if len(fractions) == 1 {
		return fractions[0], true
	}
	mark, middle := e.held, len(fractions)/2
	var halves [2]fraction
	for k, half := range [][]fraction{fractions[:middle], fractions[middle:]} {
		if halves[k], ok = e.added(half, limit); !ok {
			return total, false
		}
	}
	var lacking [2][]byte
	for k := range halves {
		f, before := &halves[k], e.held
		e.spend(len(halves[0].inverses) * len(halves[1].inverses) / 8)
		for id, count := range halves[1-k].inverses.pairs {
			if count -= f.inverses.of(id); count <= 0 {
				continue
			}
			if f.num = e.keep(before, e.times(f.num, e.power(e.divisors[id-firstInverse], count))); len(f.num.terms) > limit {
				return total, false
			}
			lacking[k] = appendPair(lacking[k], id, count)
		}
	}
	total.inverses = monomial(appendProduct(nil, halves[0].inverses, monomial(lacking[0])))
	total.num = e.keep(mark, e.plus(halves[0].num, halves[1].num, false))
	return total, true
}

// withoutInverses multiplies p by the powers of divisors that clear it, and reports each.
func (e *expander) withoutInverses(p polynomial, report func(divisor polynomial, count int)) polynomial {
	if len(e.divisors) == 0 || len(p.terms) == 0 {
		return p
	}
	total, _ := e.added(e.split(p), math.MaxInt)
	for id, count := range total.inverses.pairs {
		report(e.divisors[id-firstInverse], count)
	}
	return polynomial{total.num.terms, p.den}
}

// hugeNumerator is the number of terms from which a numerator is not made, if the fractions are far shorter.
const hugeNumerator = 20_000

// equation returns the numerator of the equation at a place. It also keeps the fractions, if those are
// shorter. Two variables always get a numerator, which is short enough, and which a picture needs.
func (e *expander) equation(place int, p polynomial) mpoly.Poly {
	if len(e.divisors) == 0 || len(p.terms) == 0 {
		return e.primitive(p.terms)
	}
	fractions, short, seen := e.split(p), len(p.terms), map[int]bool{}
	for _, f := range fractions {
		for id := range f.inverses.pairs {
			if !seen[id] {
				seen[id], short = true, short+len(e.divisors[id-firstInverse].terms)
			}
		}
	}
	short *= 2
	limit := max(hugeNumerator, 8*short)
	switch {
	case e.variables <= 2:
		limit = math.MaxInt
	case e.lacksNumerator:
		limit = short
	}
	total, ok := e.added(fractions, limit)
	if !ok || e.variables > 1 && len(total.num.terms) > short {
		e.keepFractions(place, fractions)
	}
	if !ok {
		e.lacksNumerator = true
		return nil
	}
	return e.primitive(total.num.terms)
}

func (e *expander) keepFractions(place int, fractions []fraction) {
	if e.sums == nil {
		e.sums = map[int][]radical.Fraction{}
	}
	for _, f := range fractions {
		kept := radical.Fraction{Num: e.unscaled(f.num.terms)}
		for id, count := range f.inverses.pairs {
			kept.Den = append(kept.Den, mpoly.Power{Variable: int32(id - firstInverse), Exponent: uint32(count)})
		}
		e.sums[place] = append(e.sums[place], kept)
	}
}
