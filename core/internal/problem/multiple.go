package problem

// Multiple roots without a representation of all roots. Floats or primes suggest a small
// representation of these alone, and their dual spaces prove it. docs/proofs.md has the argument.

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/local"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/deflation"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// MultipleRoots takes the rough ends of paths that seemed singular, which may be anything. It returns distinct roots, each
// proved to be isolated with exactly its multiplicity, which is at least 2: real ones, and one of each conjugate pair.
// The total is the sum of their multiplicities, conjugates included. Some may be missing. It spends about the budget at most.
func (p *Problem) MultipleRoots(job *run.Job, ends [][]complex128, budget float64) (found []boxset.Found, total int) {
	found, total, _ = p.multipleRoots(job, ends, budget)
	return found, total
}

func (p *Problem) multipleRoots(job *run.Job, ends [][]complex128, budget float64) (found []boxset.Found, total int, left float64) {
	polys := p.Nonzero()
	if len(ends) == 0 || len(polys) < len(p.Vars) || mpoly.HasConstant(polys) {
		return nil, 0, budget
	}
	job.Begin("deflating multiple roots", "", 0)
	// Half is kept for the proofs, so that junk among the ends cannot starve them.
	system := deflation.Compile(job, polys, len(p.Vars), budget/2)
	roots := system.Roots(ends)
	if system.Budget += budget / 2; len(roots) == 0 {
		return nil, 0, system.Budget
	}
	r := recognition{multiples: p.newMultiples(job, separatingForm(job, roots)), system: system, roots: roots}
	// Longer representations are quicker to lift than to refine.
	for bits := 80; len(r.roots) > 0 && system.Budget > 0 && bits < 2048+8*mpoly.MaxBits(polys); bits += bits / 2 {
		r.attempt(bits)
	}
	return r.found, r.total, system.Budget
}

// MultipleRootsByPrimes is MultipleRoots without ends. If the roots are finitely many, it most likely finds all multiple ones,
// unless elimination would be cheaper. It replays the trace of F4, which it takes from p.Traces if it is there.
func (p *Problem) MultipleRootsByPrimes(job *run.Job) (found []boxset.Found, total int) {
	system := mpoly.System{Vars: p.Vars, Polys: p.Nonzero()}
	learned := p.Traces.Learn(job, system, &rootcount.Tally{Source: rootcount.Primes(job)})
	if learned.Dimension != 0 {
		return nil, 0
	}
	// A dual space of hundreds of dimensions can cost far more than elimination.
	budget := cost.DeflationBudget + p.EliminationCost(learned.Counted(job).Count)
	for _, generic := range []bool{false, true} {
		form, parts, ok := rur.Repeated(job, learned, generic)
		if !ok {
			continue
		}
		m, expected := p.newMultiples(job, form), 0
		m.prover.Budget = budget
		for _, part := range parts {
			m.prove(part, part.Multiplicity)
			expected += part.Multiplicity * part.T.Degree()
		}
		if found, total = m.found, m.total; total == expected || m.prover.Budget <= 0 {
			break
		}
	}
	return found, total
}

// multiples collects proved multiple roots. One form serves them all, so distinct irreducible T have distinct roots.
type multiples struct {
	job    *run.Job
	system mpoly.System
	prover *local.Prover
	form   []*big.Int
	orbits []upoly.Poly
	found  []boxset.Found
	total  int
}

func (p *Problem) newMultiples(job *run.Job, form []*big.Int) *multiples {
	return &multiples{job: job, system: p.System, prover: local.NewProver(job, p.System, math.Inf(1)), form: form}
}

// prove keeps those points of a suggested part that are new, and multiple roots. Its T must be squarefree.
func (m *multiples) prove(part *rur.Part, most int) {
	for _, orbit := range m.prover.Multiplicities(part, most) {
		if orbit.Multiplicity < 2 || slices.ContainsFunc(m.orbits, orbit.T.Equal) {
			continue
		}
		if found := orbit.Found(m.job, m.system, m.form); found != nil {
			m.orbits, m.found, m.total = append(m.orbits, orbit.T), append(m.found, found...), m.total+orbit.Multiplicity*orbit.T.Degree()
		}
	}
}

// withConjugates returns the boxes of the roots, and of their complex conjugates.
func withConjugates(roots []*deflation.Root) (boxes [][]ball.Complex) {
	for _, root := range roots {
		if boxes = append(boxes, root.Box()); !root.IsReal() {
			boxes = append(boxes, ball.Conjugates(root.Box()))
		}
	}
	return boxes
}

// separatingForm gives up after a while, as two boxes may hold one root. The proofs do not count on it.
func separatingForm(job *run.Job, roots []*deflation.Root) []*big.Int {
	boxes, tries := withConjugates(roots), 0
	return rur.SmallForm(len(boxes[0]), func(form []*big.Int) bool {
		weights, values := (&rur.RUR{Form: form}).Weights(), make([][]ball.Complex, len(boxes))
		for k, box := range boxes {
			values[k] = []ball.Complex{ball.Combine(weights, box, ball.FinestBits(box))}
		}
		tries++
		return tries > len(form)+100 || !slices.ContainsFunc(boxset.Clusters(job, values), func(cluster []int) bool { return len(cluster) > 1 })
	})
}

// recognition looks for sets of deflated roots that hold all their conjugates over the rationals.
type recognition struct {
	*multiples
	system *deflation.System
	roots  []*deflation.Root // not yet in such a set
}

// attempt tries each root alone, then those of each kind, and then all that are left.
func (r *recognition) attempt(bits int) {
	r.roots = slices.DeleteFunc(r.roots, func(root *deflation.Root) bool { return !root.Refine(bits) })
	r.roots = slices.DeleteFunc(r.roots, func(root *deflation.Root) bool { return r.recognise([]*deflation.Root{root}, bits) })
	var kinds []string
	for _, root := range r.roots {
		kinds = append(kinds, root.Kind)
	}
	kinds = slices.Compact(slices.Sorted(slices.Values(kinds)))
	for _, kind := range kinds {
		alike := slices.DeleteFunc(slices.Clone(r.roots), func(root *deflation.Root) bool { return root.Kind != kind })
		if len(alike) > 1 && r.recognise(alike, bits) {
			r.roots = slices.DeleteFunc(r.roots, func(root *deflation.Root) bool { return root.Kind == kind })
		}
	}
	if len(r.roots) > 1 && len(kinds) > 1 && r.recognise(r.roots, bits) {
		r.roots = nil
	}
}

// recognise reports whether the roots have a representation, whatever comes of its proof.
func (r *recognition) recognise(roots []*deflation.Root, bits int) bool {
	boxes := withConjugates(roots)
	if r.system.Budget -= cost.Recognition(len(boxes), 1, bits); r.system.Budget <= 0 {
		return false
	}
	part := rur.Recognise(r.job, boxes, r.form, bits+64)
	if part == nil {
		return false
	}
	guesses := 0
	for _, root := range roots {
		guesses = max(guesses, root.Guesses)
	}
	r.prover.Budget = r.system.Budget - cost.Recognition(len(boxes), len(r.form), bits)
	r.prove(part, 4*guesses+16) // the limit ends the work at a singular point of a curve
	r.system.Budget = r.prover.Budget
	return true
}
