package tie

import (
	"math"

	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// outcome is that of an elimination within a budget.
type outcome struct {
	roots *rur.RUR // some roots, perhaps with a further variable
	price float64  // without roots: no smaller budget is worth another try
}

// find looks for the root, or its conjugate, among those of the system with further equations. It returns it, or nil.
func (p *Prover) find(job *run.Job, cache *run.Cache, root certified.Isolated, further []mpoly.Poly, r rung) boxset.Point {
	roots := p.eliminated(job, cache, further, mpoly.Key(further...), r).roots
	if roots == nil {
		return nil
	}
	for _, point := range roots.Points(job, !root.IsReal()) {
		if point.IsReal() != root.IsReal() || !mayBe(root, point) {
			continue
		}
		if certified.IsSame(job, root, point) || !root.IsReal() && certified.IsSame(job, root, boxset.Conjugate(point)) {
			return boxset.Project(point, len(root.Box()), len(roots.Form), root.IsReal())
		}
	}
	return nil
}

// mayBe is a quick look at the real parts, which conjugates share.
func mayBe(root certified.Isolated, point boxset.Point) bool {
	balls := point.Balls()
	for j, z := range root.Box() {
		if !z.Re.Overlaps(balls[j].Re) {
			return false
		}
	}
	return true
}

func (p *Prover) eliminated(job *run.Job, cache *run.Cache, further []mpoly.Poly, name string, r rung) outcome {
	type key struct {
		further string
		rung
	}
	return run.Cached(job, cache, key{name, r}, func() outcome {
		if r > 0 {
			if below := p.eliminated(job, cache, further, name, r-1); below.roots != nil || below.price > r.budget() {
				return below
			}
		}
		system := p.system.WithEquations(further...)
		found, hasCurves := p.eliminate(job, system, r.budget())
		if hasCurves {
			// The determinant vanishes on every curve of roots, and at no simple root.
			if found.price = p.determinantPrice(); found.price <= r.budget() {
				found, _ = p.eliminate(job, system.WithInverse("1/det", mpoly.JacobianDeterminant(job, p.system).Primitive()), r.budget())
			}
		}
		return found
	})
}

// eliminate counts the roots modulo a prime, and lifts them if the budget allows.
func (p *Prover) eliminate(job *run.Job, system mpoly.System, budget float64) (found outcome, hasCurves bool) {
	var memo rootcount.Memo
	defer memo.Close()
	n, bits := len(system.Vars), mpoly.MaxBits(system.Polys)
	system.Polys = mpoly.Distinct(job, system.Polys, len(system.Polys))
	leads, ok := memo.LeadsWithin(job, system, &rootcount.Tally{Source: rootcount.Primes(job)}, budget)
	if !ok {
		p.spent.Add(int64(budget))
		return outcome{}, false
	}
	count, isFinite := groebner.CountUpTo(job, leads, n, 1+int(min(1e7, budget/cost.CountedRoot(n, len(leads)))))
	if !isFinite || count == 0 {
		return outcome{price: math.Inf(1)}, !isFinite
	}
	price := cost.Elimination(count, n, bits)
	if price-cost.Elimination(0, n, bits) > budget {
		return outcome{price: price}, false
	}
	p.spent.Add(int64(price))
	return outcome{roots: rur.Unconfirmed(job, system, &memo)}, false
}

func (p *Prover) determinantPrice() float64 {
	n, degree, terms := len(p.system.Vars), 0, 0
	if len(p.system.Polys) != n {
		return math.Inf(1)
	}
	for _, f := range p.system.Polys {
		degree, terms = degree+max(f.Degree()-1, 0), terms+len(f)
	}
	return cost.Determinant(n, terms, mpoly.CountMonomials(n, degree))
}
