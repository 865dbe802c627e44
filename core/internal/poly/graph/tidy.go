package graph

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/rational"
)

// Intervals take each use of a variable for a new one, so a form with fewer uses has a narrower range.

// completed gathers the terms in one variable up to degree 3, and completes their square or cube.
func (b *Builder) completed(f Form) Form {
	type group struct{ uses, degree int32 }
	var groups map[int32]group
	isLow := func(m *monomial) bool { return m.variable != several && m.degree > 0 && m.degree <= 3 }
	for _, t := range f {
		if m := &b.monomials[t.monomial]; isLow(m) && m.degree > 1 {
			if groups == nil {
				groups = map[int32]group{}
			}
			g := groups[m.variable]
			groups[m.variable] = group{g.uses + int32(len(m.factors)), max(g.degree, m.degree)}
		}
	}
	if groups == nil {
		return f
	}
	for _, t := range f {
		if m := &b.monomials[t.monomial]; isLow(m) && m.degree == 1 && groups[m.variable].uses > 0 {
			groups[m.variable] = group{2, groups[m.variable].degree}
		}
	}
	var rest Form
	var order []int32
	gathered := map[int32]Form{}
	for _, t := range f {
		m := b.monomials[t.monomial]
		if !isLow(&m) || groups[m.variable].uses < 2 {
			rest = append(rest, t)
			continue
		}
		if _, ok := gathered[m.variable]; !ok {
			order = append(order, m.variable)
		}
		gathered[m.variable] = append(gathered[m.variable], t)
	}
	for _, variable := range order {
		rest = append(rest, b.complete(gathered[variable], variable)...)
	}
	return b.collected(rest)
}

// complete writes terms in x by powers of x + s, with the second highest missing.
func (b *Builder) complete(f Form, variable int32) Form {
	var coefs [4]*big.Rat
	degree := 0
	expanded := b.withoutBrackets(f)
	for _, t := range expanded {
		k := int(b.monomials[t.monomial].degree)
		coefs[k], degree = t.coef, max(degree, k)
	}
	if degree < 2 || coefs[degree-1] == nil {
		return expanded
	}
	s := new(big.Rat).Quo(coefs[degree-1], b.times(coefs[degree], big.NewRat(int64(degree), 1)))
	// Far from the box, the powers of x + s would be large and cancel.
	if _, size := math.Frexp(min(b.box[variable].Magnitude(), 1<<17)); rational.Log2(s) > size+2 {
		return f
	}
	shifted := Form{b.bracketed(Form{{0, s}, {variable + 1, one}})}
	leading := b.Scaled(b.power(shifted, degree, AsWritten), coefs[degree])
	return b.Sum(leading, expanded, b.Scaled(b.withoutBrackets(leading), minusOne))
}

// withoutBrackets is for short forms of low degree.
func (b *Builder) withoutBrackets(f Form) Form {
	var terms Form
	for _, t := range f {
		product := Form{{0, t.coef}}
		for _, factor := range b.monomials[t.monomial].factors {
			base := Form{{factor.atom + 1, one}}
			if n := int32(len(b.box)); factor.atom >= n {
				base = b.withoutBrackets(b.brackets[factor.atom-n].form)
			}
			product = b.distributed(product, b.power(base, int(factor.power), Expanded))
		}
		terms = append(terms, product...)
	}
	return b.collected(terms)
}

// factored takes out the power that most terms share, as long as two do.
func (b *Builder) factored(f Form) Form {
	if !slices.ContainsFunc(f, func(t term) bool { return len(b.monomials[t.monomial].factors) > 1 }) {
		return f
	}
	uses := map[factor]int{}
	for _, t := range f {
		for _, factor := range b.monomials[t.monomial].factors {
			uses[factor]++
		}
	}
	var done Form
	var best factor
	most := len(f)
	for f = slices.Clone(f); ; {
		b.job.Poll()
		if best, most = b.mostUsed(f, uses, most); most == 1 {
			return b.Sum(done, f)
		}
		var cofactor Form
		f = slices.DeleteFunc(f, func(t term) bool {
			factors := b.monomials[t.monomial].factors
			at := slices.Index(factors, best)
			if at < 0 {
				return false
			}
			for _, factor := range factors {
				uses[factor]--
			}
			cofactor = append(cofactor, term{b.monomialOf(slices.Concat(factors[:at], factors[at+1:])), t.coef})
			return true
		})
		done = append(done, b.product(Form{{b.monomialOf([]factor{best}), one}}, b.collected(cofactor), AsWritten)...)
	}
}

// mostUsed returns the first power with the most uses, which are known not to be above a limit.
func (b *Builder) mostUsed(f Form, uses map[factor]int, limit int) (best factor, most int) {
	most = 1
	for k := 0; k < len(f) && most < limit; k++ {
		for _, factor := range b.monomials[f[k].monomial].factors {
			if count := uses[factor]; count > most {
				best, most = factor, count
			}
		}
	}
	return best, most
}
