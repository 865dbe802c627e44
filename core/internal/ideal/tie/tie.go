// Package tie proves that polynomials vanish at an isolated root, without a description of all roots.
//
// A root comes with a region that holds no other. So it is enough to show any common root of the system and
// the polynomials in that region. How that was found does not matter, and guesses may narrow the search.
// Nothing here proves that a value is not zero: balls do that.
package tie

import (
	"slices"
	"sync/atomic"

	"lur/core/internal/ideal/cofactor"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Prover serves all roots of one square system, from any goroutine. Its answers do not depend on earlier questions.
type Prover struct {
	system mpoly.System
	// One question may meet many patterns, which must not push out what all roots share.
	shared, byPattern run.Cache
	doubled           run.Lazy[*Prover]
	spent             atomic.Int64
}

// New does no work yet.
func New(system mpoly.System) *Prover { return &Prover{system: system} }

// Spent is about the work of all eliminations so far.
func (p *Prover) Spent() float64 { return float64(p.spent.Load()) }

// A rung is a budget for each way to a proof. Nobody knows which will be quickest, so all climb together.
type rung int

func (r rung) budget() float64 { return cost.FirstTieBudget * float64(int64(1)<<(2*r)) }

// isWithin always allows the first rung.
func (r rung) isWithin(budget float64) bool {
	const last = 12
	return r == 0 || r <= last && r.budget() <= budget
}

// Follows proves, for little work, that g vanishes at every root.
func (p *Prover) Follows(job *run.Job, g mpoly.Poly) bool {
	return len(p.unexplained(job, []mpoly.Poly{g}, 0)) == 0
}

// Proves shows that all the polys vanish at a root, whose box should have certified.TieBits. False proves nothing.
func (p *Prover) Proves(job *run.Job, root certified.Isolated, polys []mpoly.Poly, budget float64) bool {
	if polys = p.unexplained(job, polys, 0); len(polys) == 0 {
		return true
	}
	if p.holdsOnSubspace(job, root, pattern{}, polys) {
		return true
	}
	seen := patternOf(root.Box())
	if !seen.isEmpty() && p.holdsOnSubspace(job, root, seen, polys) {
		return true
	}
	if budget < cost.FirstTieBudget {
		return false
	}
	relations := seen.relations(root.Box())
	for r := rung(0); r.isWithin(budget); r++ {
		// The system without the guesses serves all roots at once, but with them it is far smaller.
		if polys = p.unexplained(job, polys, r); len(polys) == 0 || p.find(job, &p.shared, root, polys, r) != nil ||
			len(relations) > 0 && p.find(job, &p.byPattern, root, slices.Concat(relations, polys), r) != nil {
			return true
		}
	}
	return false
}

// Unexplained returns the polys for which no cofactors are found within a budget. The others vanish at every root.
func (p *Prover) Unexplained(job *run.Job, polys []mpoly.Poly, budget float64) []mpoly.Poly {
	for r := rung(0); r.isWithin(budget) && len(polys) > 0; r++ {
		polys = p.unexplained(job, polys, r)
	}
	return polys
}

func (p *Prover) unexplained(job *run.Job, polys []mpoly.Poly, r rung) []mpoly.Poly {
	type key struct {
		polys string
		rung
	}
	if r.budget() > cost.CofactorLimit {
		return polys
	}
	return run.Cached(job, &p.shared, key{mpoly.Key(polys...), r}, func() (rest []mpoly.Poly) {
		for k, follows := range cofactor.Combinations(job, polys, p.system.Polys, r.budget()) {
			if !follows {
				rest = append(rest, polys[k])
			}
		}
		return rest
	})
}

// Twin returns the root or its conjugate from a representation of the few roots whose coordinates are related like its own, or nil.
func (p *Prover) Twin(job *run.Job, root certified.Isolated, budget float64) boxset.Point {
	if budget < cost.FirstTieBudget {
		return nil
	}
	relations := patternOf(root.Box()).relations(root.Box())
	for r := rung(0); r.isWithin(budget) && len(relations) > 0; r++ {
		if twin := p.find(job, &p.byPattern, root, relations, r); twin != nil {
			return twin
		}
	}
	return nil
}
