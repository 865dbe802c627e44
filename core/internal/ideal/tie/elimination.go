package tie

import (
	"math"

	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/isolated"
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
	roots     *rur.RUR // some of them, checked exactly
	price     float64  // without roots: no smaller budget is worth another try
	hasCurves bool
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
			return point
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
		var below outcome
		if r > 0 {
			if below = p.eliminated(job, cache, further, name, r-1); below.roots != nil || below.price > r.budget() {
				return below
			}
		}
		system := p.system.WithEquations(further...)
		system.Polys = mpoly.Distinct(job, system.Polys, len(system.Polys))
		if below.hasCurves {
			return p.besideCurves(job, system, r.budget())
		}
		return p.eliminate(job, system, r.budget())
	})
}

// eliminate counts the roots modulo a prime, and lifts them if the budget allows.
func (p *Prover) eliminate(job *run.Job, system mpoly.System, budget float64) outcome {
	var memo rootcount.Memo
	defer memo.Close()
	leads, ok := memo.LeadsWithin(job, system, &rootcount.Tally{Source: rootcount.Primes(job)}, budget)
	if !ok {
		p.spent.Add(int64(budget))
		return outcome{}
	}
	n := len(system.Vars)
	count, isFinite := groebner.CountUpTo(job, leads, n, 1+int(min(1e7, budget/cost.CountedRoot(n, len(leads)))))
	if !isFinite {
		return outcome{price: cost.CensusFactor * budget, hasCurves: true}
	}
	return p.lifted(system, count, budget, func() *rur.RUR { return rur.Unconfirmed(job, system, &memo) })
}

// besideCurves lifts only the isolated roots. One of the system's stays isolated with further equations.
func (p *Prover) besideCurves(job *run.Job, system mpoly.System, budget float64) outcome {
	census := isolated.Count(job, system)
	found := p.lifted(system, census.Roots, budget, func() *rur.RUR { return census.Unconfirmed(job) })
	found.hasCurves = true
	return found
}

func (p *Prover) lifted(system mpoly.System, count int, budget float64, lift func() *rur.RUR) outcome {
	if count == 0 {
		return outcome{price: math.Inf(1)}
	}
	n, bits := len(system.Vars), mpoly.MaxBits(system.Polys)
	price := cost.Elimination(count, n, bits)
	if beyondLeast := price - cost.Elimination(0, n, bits); beyondLeast > budget {
		return outcome{price: beyondLeast}
	}
	p.spent.Add(int64(price))
	return outcome{roots: lift(), price: math.Inf(1)}
}
