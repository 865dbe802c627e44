package problem

import (
	"math/big"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// violated lists the equations that balls of some accuracy prove false at a point.
func violated(job *run.Job, point boxset.Point, polys []mpoly.Poly, equations []int, bits int) (failed []int) {
	if len(equations) == 0 {
		return nil
	}
	balls := point.Refine(job, bits).Balls()
	for _, i := range equations {
		if !mpoly.Enclose(job, polys[i], balls, 2*bits).ContainsZero() {
			failed = append(failed, i)
		}
	}
	return failed
}

// DecideSurplus sorts out some of the polys at a root of p, which is square. Those that are in neither list are proved to hold.
// The relatives are equations of p, from which the others may follow. Algebra may spend the budget on each.
func (p *Problem) DecideSurplus(job *run.Job, point boxset.Point, polys []mpoly.Poly, surplus []int, relatives []mpoly.Poly, budget float64) (failed, open []int) {
	const quickBits = 128
	if failed = violated(job, point, polys, surplus, quickBits); failed != nil || len(surplus) == 0 {
		return failed, nil
	}
	known := newReducer(job, relatives)
	surplus = slices.DeleteFunc(slices.Clone(surplus), func(i int) bool { return len(known.reduced(polys[i])) == 0 })
	if len(surplus) == 0 {
		return nil, nil
	}
	isZero := boxset.PlainZeros(job, point)
	surplus = slices.DeleteFunc(surplus, func(i int) bool { return isZero(polys[i]) })
	if failed = violated(job, point, polys, surplus, boxset.PlainBits); failed != nil || len(surplus) == 0 {
		return failed, nil
	}
	size, byAlgebra := p.Terms(), p.RepresentationPrice()
	for _, i := range surplus {
		switch g := polys[i]; {
		case min(cost.Refinement(size, p.GapBits(g)), byAlgebra) > budget:
			open = append(open, i)
		case !point.Vanishes(job, g):
			return []int{i}, nil
		}
	}
	return nil, open
}

// Terms counts those of all equations.
func (p *Problem) Terms() (count int) {
	for _, f := range p.Polys {
		count += len(f)
	}
	return count
}

// RepresentationPrice goes by the degrees.
func (p *Problem) RepresentationPrice() float64 {
	conjugates, height := p.liouville()
	return cost.Representation(conjugates, p.Terms(), height)
}

// reducer divides by polynomials that vanish at a root, so what leaves no remainder vanishes there too.
// This shows at any size that an equation is a repetition, a sum or a multiple of others.
type reducer struct {
	job      *run.Job
	divisors []mpoly.Poly
	work     float64 // left, in words of exponents and coefficients
}

func newReducer(job *run.Job, polys []mpoly.Poly) *reducer {
	r := &reducer{job: job, work: cost.SurplusBudget / 4}
	for _, f := range polys {
		if f = r.reduced(f); len(f) > 0 {
			r.divisors = append(r.divisors, f)
		}
	}
	return r
}

// reduced cancels leading terms for as long as it can, and the work allows.
func (r *reducer) reduced(g mpoly.Poly) mpoly.Poly {
	const termOverhead = 100
	for len(g) > 0 && r.work > 0 {
		r.job.Poll()
		k := slices.IndexFunc(r.divisors, func(f mpoly.Poly) bool { return f[0].Exp.Divides(g[0].Exp) })
		if k < 0 {
			break
		}
		f, quotient := r.divisors[k], slices.Clone(g[0].Exp)
		for j, e := range f[0].Exp {
			quotient[j] -= e
		}
		words := float64(f.Bits()+g.Bits()) / 64
		r.work -= float64(len(f)+len(g)+len(r.divisors)/8) * (float64(len(quotient)) + termOverhead + words*words)
		g = mpoly.Add(g.Scale(f[0].Coef), f.MulMonomial(quotient).Scale(new(big.Int).Neg(g[0].Coef))).Primitive()
	}
	return g
}
