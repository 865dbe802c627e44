package simplify

import (
	"slices"

	"lur/core/internal/arith/words"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// power is a factor of an equation. It need not be irreducible, nor prime to the others.
type power struct {
	base     mpoly.Poly
	exponent int
}

// Factored has the equations of a problem as products.
type Factored struct {
	p         *problem.Problem
	equations []equation
	factors   [][]power
}

// Factor finds the factors that are cheap to see. It returns nil if there are none. No equation may be constant.
func Factor(job *run.Job, p *problem.Problem) *Factored {
	f := &Factored{p: p, equations: equationsOf(p)}
	var written []formula.Expr
	if p.Written != nil {
		written = p.Written(job)
	}
	for _, e := range f.equations {
		job.Poll()
		factors := []power{{e.Poly, 1}}
		if e.Degree() > 1 && e.origin < len(written) {
			factors = asWritten(job, e.Poly, written[e.origin])
		}
		f.factors = append(f.factors, withoutMonomials(factors))
	}
	splitByGCDs(job, f.factors, len(p.Vars))
	for k, factors := range f.factors {
		f.factors[k] = collected(job, factors)
	}
	if !slices.ContainsFunc(f.factors, func(factors []power) bool { return len(factors) > 1 || factors[0].exponent > 1 }) {
		return nil
	}
	return f
}

func asWritten(job *run.Job, f mpoly.Poly, e formula.Expr) (factors []power) {
	written := writtenFactors(e, 1)
	if len(written) == 0 || len(written) == 1 && written[0].exponent == 1 || !isPolynomial(e) {
		return []power{{f, 1}}
	}
	for _, w := range written {
		if base := expanded(job, w.base, len(f[0].Exp)).num.Primitive(); base.Degree() > 0 {
			factors = append(factors, power{base, w.exponent})
		}
	}
	return factors
}

// withoutMonomials makes a factor of each variable that divides one.
func withoutMonomials(factors []power) (result []power) {
	for _, f := range factors {
		if f.base[len(f.base)-1].Exp.Degree() == 0 {
			result = append(result, f)
			continue
		}
		common := slices.Clone(f.base[0].Exp)
		for j := range common {
			for k := 1; k < len(f.base) && common[j] > 0; k++ {
				common[j] = min(common[j], f.base[k].Exp[j])
			}
			if common[j] > 0 {
				result = append(result, power{mpoly.Variable(j, len(common)), f.exponent * int(common[j])})
			}
		}
		if common.Degree() > 0 {
			f.base = f.base.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial { return m.Quo(common) })
		}
		if len(f.base) > 1 {
			result = append(result, f)
		}
	}
	return result
}

// collected joins the powers of proportional factors.
func collected(job *run.Job, factors []power) (result []power) {
	for _, f := range factors {
		if k := slices.IndexFunc(result, func(g power) bool { return mpoly.Proportional(job, f.base, g.base) }); k >= 0 {
			result[k].exponent += f.exponent
		} else {
			result = append(result, f)
		}
	}
	return result
}

// Branch is a problem with some of the roots of another.
type Branch struct {
	*problem.Problem
	// In square systems the multiplicity of an isolated root is the sum, over the branches that have it, of its multiplicity there times this.
	Weight int
	// Factor vanishes at just those roots of the whole that the branch has. It is nil if there is no other branch, or they are disjoint.
	Factor mpoly.Poly
}

// IsSame reports whether a root of the whole is a given one of the branch. If that is simple, one tie
// and its region decide, which costs far less than to compare the coordinates as algebraic numbers.
func (b Branch) IsSame(job *run.Job, own, other boxset.Point) bool {
	if root := b.ProveAgain(job, own); root != nil {
		return certified.IsSame(job, root, other) && other.Vanishes(job, b.Factor)
	}
	return algebraic.Coincide(job, own, other)
}

// Roots returns the problem in which each equation that is a power is replaced by its root, or false if there is none.
func (f *Factored) Roots(job *run.Job) (Branch, bool) {
	equations, total := slices.Clone(f.equations), 1
	for k, factors := range f.factors {
		common := 0
		for _, factor := range factors {
			common = words.GCD(common, factor.exponent)
		}
		if common > 1 && total <= maxWeight/common {
			equations[k], total = equation{product(job, factors, func(e int) int { return e / common }), rewritten}, total*common
		}
	}
	return Branch{Problem: derived(f.p.Written, f.p.Vars, equations, nil), Weight: total}, total > 1
}

// maxWeight keeps one step's multiplicities far from overflow.
const maxWeight = 1 << 40

// Radical returns a problem with the same set of roots whose equations lack the repeated factors, or nil if they have none.
func (f *Factored) Radical(job *run.Job) *problem.Problem {
	equations, isChanged := slices.Clone(f.equations), false
	for k, factors := range f.factors {
		if hasRepeated(factors) {
			equations[k], isChanged = equation{product(job, factors, func(int) int { return 1 }), rewritten}, true
		}
	}
	if !isChanged {
		return nil
	}
	return derived(f.p.Written, f.p.Vars, equations, nil)
}

func hasRepeated(factors []power) bool {
	return slices.ContainsFunc(factors, func(f power) bool { return f.exponent > 1 })
}

func product(job *run.Job, factors []power, exponent func(int) int) mpoly.Poly {
	result := fraction{mpoly.Constant(one, len(factors[0].base[0].Exp)), one}
	for _, f := range factors {
		if e := exponent(f.exponent); e > 0 {
			result = result.times(job, fraction{f.base, one}.power(job, e))
		}
	}
	return result.num
}

// Branches splits one equation, if splitting all of them gives at most so many branches. Failing
// that, it parts only the factors of different exponents, up to another limit. It may return nil.
func (f *Factored) Branches(job *run.Job, limit, repeatedLimit float64) []Branch {
	if branches := f.branches(f.factors, limit); branches != nil {
		return branches
	}
	grouped := make([][]power, len(f.factors))
	for k, factors := range f.factors {
		if !hasRepeated(factors) {
			continue
		}
		for _, factor := range factors {
			if !slices.ContainsFunc(grouped[k], func(g power) bool { return g.exponent == factor.exponent }) {
				alike := slices.DeleteFunc(slices.Clone(factors), func(g power) bool { return g.exponent != factor.exponent })
				grouped[k] = append(grouped[k], power{product(job, alike, func(int) int { return 1 }), factor.exponent})
			}
		}
	}
	return f.branches(grouped, repeatedLimit)
}

func (f *Factored) branches(factors [][]power, limit float64) (branches []Branch) {
	count := 1.0
	for _, list := range factors {
		count *= float64(max(1, len(list)))
	}
	k := slices.IndexFunc(factors, func(list []power) bool { return len(list) > 1 })
	if k < 0 || count > limit {
		return nil
	}
	written := remembered(f.p.Written)
	for _, factor := range factors[k] {
		equations := slices.Clone(f.equations)
		equations[k] = equation{factor.base, rewritten}
		branches = append(branches, Branch{derived(written, f.p.Vars, equations, nil), factor.exponent, factor.base})
	}
	return branches
}
