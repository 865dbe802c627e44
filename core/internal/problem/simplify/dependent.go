package simplify

import (
	"cmp"
	"slices"

	"lur/core/internal/ideal/cofactor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Reduced returns a problem with the same ideal, and so the same roots and multiplicities, or p itself. It lacks the equations
// that were found to follow from simpler ones. If it may, it also combines equations whose terms of highest degree cancel.
func Reduced(job *run.Job, p *problem.Problem, mayLower bool) *problem.Problem {
	equations := equationsOf(p)
	sharesLeads, isOverdetermined := hasSharedLead(equations), len(equations) > len(p.Vars)
	if !sharesLeads && !isOverdetermined && len(equations) == len(p.Polys) || len(equations) == 0 {
		return p
	}
	r := reduction{job: job, variables: len(p.Vars)}
	for k, e := range equations {
		r.members = append(r.members, member{e, newRow(e.Poly), k, e.Degree()})
	}
	r.sort()
	r.budget = r.worth(p)
	if sharesLeads {
		r.dropRepeated()
		r.dropCombinations()
	}
	if len(r.members) > r.variables {
		r.dropConsequences()
	}
	r.budget = r.worth(p)
	if isLowered := mayLower && sharesLeads && r.lower(hasFewRoots(p)); !isLowered && len(r.members) == len(p.Polys) {
		return p
	}
	slices.SortFunc(r.members, func(a, b member) int { return a.position - b.position })
	equations = equations[:0]
	for _, m := range r.members {
		equations = append(equations, m.equation)
	}
	return derived(p.Written, p.Vars, equations, nil)
}

// hasSharedLead is false only if no linear combination cancels a leading term.
func hasSharedLead(equations []equation) bool {
	leads := make([]uint64, len(equations))
	for k, e := range equations {
		leads[k] = weight(e.Poly[0].Exp)
	}
	slices.Sort(leads)
	return len(slices.Compact(leads)) < len(equations)
}

type reduction struct {
	job       *run.Job
	variables int
	members   []member // the simplest first
	budget    float64
}

type member struct {
	equation
	row              row
	position, degree int
}

func (r *reduction) sort() {
	slices.SortStableFunc(r.members, func(a, b member) int {
		return cmp.Or(a.degree-b.degree, len(a.Poly)-len(b.Poly))
	})
}

// worth is about what the simplest square system among the equations would cost, within limits.
func (r *reduction) worth(p *problem.Problem) float64 {
	roots := 1.0
	for _, m := range r.members[:min(len(r.members), r.variables)] {
		roots *= float64(max(1, m.degree))
	}
	return min(cost.AllRoots(roots, r.variables, p.Terms()), cost.SimplifyBudget) + 4*cost.RelationTerm*float64(p.Terms())
}

func (r *reduction) dropRepeated() {
	byLead := map[uint64][]mpoly.Poly{}
	r.members = slices.DeleteFunc(r.members, func(m member) bool {
		lead := m.row.weights[0]
		if slices.ContainsFunc(byLead[lead], func(f mpoly.Poly) bool { return mpoly.Proportional(r.job, f, m.Poly) }) {
			return true
		}
		const compared = 8 // linear algebra finds the rest
		byLead[lead] = append(byLead[lead][max(0, len(byLead[lead])-compared):], m.Poly)
		return false
	})
}

// dropCombinations drops the equations that are linear combinations of earlier ones.
func (r *reduction) dropCombinations() {
	rows := make([]row, len(r.members))
	for k, m := range r.members {
		rows[k] = m.row
	}
	s, kept := newSpan(r.job, firstField(), rows, &r.budget), r.members[:0]
	for k, m := range r.members {
		if !s.follows(k) {
			kept = append(kept, m)
		}
	}
	r.members = kept
}

// follows adds a row, and proves that it is a combination of the earlier ones. False proves nothing.
func (s *span) follows(i int) bool {
	steps, isDependent := s.add(i)
	if !isDependent {
		return false
	}
	relation, ok := s.relation(i, steps)
	return ok && len(relation.sum(s.job, s.rows)) == 0
}

// dropConsequences drops equations that are sums of multiples of the others, while they outnumber the variables.
func (r *reduction) dropConsequences() {
	polys := make([]mpoly.Poly, len(r.members))
	for k, m := range r.members {
		polys[k] = m.Poly
	}
	kept := cofactor.Pruned(r.job, polys, r.variables, r.budget)
	r.members = slices.DeleteFunc(r.members, func(m member) bool {
		if len(kept) == 0 || !kept[0].Equal(m.Poly) {
			return true
		}
		kept = kept[1:]
		return false
	})
}

// lower replaces equations by combinations of lower degree, unless those are far longer. New monomials may raise the mixed volume.
func (r *reduction) lower(mayWiden bool) (isLowered bool) {
	for end := len(r.members); end > 0 && r.members[end-1].degree > 1; {
		degree := r.members[end-1].degree
		start := slices.IndexFunc(r.members, func(m member) bool { return m.degree == degree })
		group := r.members[start:end]
		whole, tops := make([]row, len(group)), make([]row, len(group))
		for k, m := range group {
			top := m.TopForm()
			whole[k], tops[k] = m.row, row{poly: top, weights: m.row.weights[:len(top)]}
		}
		s := newSpan(r.job, firstField(), tops, &r.budget)
		for k, m := range group {
			steps, isDependent := s.add(k)
			if !isDependent {
				continue
			}
			// The relation uses only rows that stay, so the old equation is a combination of the new ones.
			relation, ok := s.relation(k, steps)
			if !ok {
				continue
			}
			f := relation.sum(r.job, whole).Primitive()
			if len(f) > 0 && f.Degree() < degree && len(f) <= 2*len(m.Poly)+r.variables && (mayWiden || !widens(r.job, f, m.Poly)) {
				group[k], isLowered = member{equation{f, rewritten}, newRow(f), m.position, f.Degree()}, true
				start++
			}
		}
		r.sort()
		end = start
	}
	return isLowered
}

// widens reports whether f has a monomial of degree above 1 that divides none of old.
func widens(job *run.Job, f, old mpoly.Poly) bool {
	support := map[uint64]bool{}
	for _, w := range newRow(old).weights {
		support[w] = true
	}
	return slices.ContainsFunc(f, func(term mpoly.Term) bool {
		job.Poll()
		return term.Exp.Degree() > 1 && !support[weight(term.Exp)] && !slices.ContainsFunc(old, func(t mpoly.Term) bool { return term.Exp.Divides(t.Exp) })
	})
}
