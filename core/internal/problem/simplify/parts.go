package simplify

import (
	"cmp"
	"slices"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Part is a problem in some of the variables of another.
type Part struct {
	*problem.Problem
	Variables    []int // their rising positions among all
	Inequalities []mpoly.Poly
}

// Request restricts one for the whole problem.
func (part Part) Request(whole problem.Request) problem.Request {
	whole.Region, whole.Inequalities = pick(whole.Region, part.Variables), part.Inequalities
	return whole
}

func (part Part) lacking() int { return max(0, len(part.Vars)-len(part.Nonzero())) }

// Split is a problem whose roots are all tuples of the roots of its parts.
type Split struct {
	Parts []Part // the smallest first, and last those with fewer equations than variables
	Free  int    // the variables that are in no equation, and in no part
	*algebraic.Product
}

// Separated returns nil unless the variables fall into groups that no equation links. Inequalities
// link them too if they must all be kept. Otherwise a part gets those that have only its variables.
func Separated(job *run.Job, p *problem.Problem, inequalities []mpoly.Poly, keepsAll bool) *Split {
	equations, n := equationsOf(p), len(p.Vars)
	forest := sparse.NewForest(n)
	find := forest.Root
	groups := n
	link := func(f mpoly.Poly) (first int32) {
		job.Poll()
		variables := variablesOf(f)
		for _, j := range variables {
			if first = variables[0]; forest.Join(j, first) {
				groups--
			}
		}
		return first
	}
	links := p.Nonzero()
	if keepsAll {
		links = slices.Concat(links, inequalities)
	}
	var firsts []int32
	for _, f := range links {
		if firsts = append(firsts, link(f)); groups == 1 {
			return nil
		}
	}
	variables, members, bounds := make([][]int, n), make([][]equation, n), make([][]mpoly.Poly, n)
	for j := range int32(n) {
		variables[find(j)] = append(variables[find(j)], int(j))
	}
	for k, e := range equations {
		members[find(firsts[k])] = append(members[find(firsts[k])], e)
	}
	for _, f := range inequalities {
		job.Poll()
		own, g := variablesOf(f), find(0)
		if own != nil {
			g = find(own[0])
		}
		if keepsAll || members[g] != nil && !slices.ContainsFunc(own, func(j int32) bool { return find(j) != g }) {
			bounds[g] = append(bounds[g], f)
		}
	}
	s, written := &Split{}, remembered(p.Written)
	for g := range n {
		if members[g] == nil && bounds[g] == nil {
			s.Free += len(variables[g])
		} else {
			s.Parts = append(s.Parts, newPart(job, p.Vars, written, variables[g], members[g], bounds[g]))
		}
	}
	slices.SortStableFunc(s.Parts, func(a, b Part) int {
		return cmp.Or(min(1, a.lacking())-min(1, b.lacking()), cmp.Compare(mpoly.Bezout(a.Polys), mpoly.Bezout(b.Polys)))
	})
	places := make([][]int, len(s.Parts))
	for k, part := range s.Parts {
		places[k] = part.Variables
	}
	s.Product = algebraic.NewProduct(places, n, s.gapBits)
	return s
}

// remembered lets many parts share one reading of the formulas.
func remembered(written formula.Equations) formula.Equations {
	if written == nil {
		return nil
	}
	var known run.Lazy[[]formula.Expr]
	return func(job *run.Job) []formula.Expr {
		return known.Get(job, func() []formula.Expr { return written(job) })
	}
}

func newPart(job *run.Job, vars []string, written formula.Equations, variables []int, equations []equation, inequalities []mpoly.Poly) Part {
	part := Part{Variables: variables}
	for k, e := range equations {
		job.Poll()
		equations[k].Poly = e.Restricted(variables)
	}
	for _, g := range inequalities {
		part.Inequalities = append(part.Inequalities, g.Restricted(variables))
	}
	part.Problem = derived(written, pick(vars, variables), equations, func() []formula.Expr {
		// Another variable can only be written where it cancels, so any value will do.
		images := slices.Repeat([]formula.Expr{{Value: zero}}, len(vars))
		for k, j := range variables {
			images[j] = formula.Expr{Op: formula.Variable, Index: k}
		}
		return images
	})
	return part
}

// gapBits is Liouville's bound from the equations of some parts alone. It reads only the degree and the coefficients of g.
func (s *Split) gapBits(parts []int, g mpoly.Poly) float64 {
	var joined mpoly.System
	for _, k := range parts {
		joined.Vars = append(joined.Vars, s.Parts[k].Vars...)
	}
	offset := 0
	for _, k := range parts {
		joined.Polys = append(joined.Polys, mpoly.AllPlaced(s.Parts[k].Polys, offset, len(joined.Vars))...)
		offset += len(s.Parts[k].Vars)
	}
	return problem.New(joined).GapBits(g)
}

// FirstBlocks lists the smallest square subsystems of a square problem that have no other variables, unless that is the whole.
func FirstBlocks(job *run.Job, p *problem.Problem) (parts []Part) {
	if len(p.Polys) != len(p.Vars) {
		return nil
	}
	pattern := make([][]int32, len(p.Polys))
	for k, f := range p.Polys {
		job.Poll()
		pattern[k] = variablesOf(f)
	}
	blocks, written := sparse.Blocks(job, pattern), remembered(p.Written)
	for _, block := range blocks {
		if len(block.Needs) > 0 || len(blocks) == 1 {
			continue
		}
		var variables []int
		var equations []equation
		for k, i := range block.Rows {
			variables, equations = append(variables, int(block.Columns[k])), append(equations, equation{p.Polys[i], int(i)})
		}
		parts = append(parts, newPart(job, p.Vars, written, variables, equations, nil))
	}
	return parts
}

// Fibre returns the problem of the roots above one of a first block, or nil unless that is found to be rational.
// The multiplicity of a root of p is that in the fibre times that in the block.
func Fibre(job *run.Job, p *problem.Problem, block Part, root boxset.Point) *problem.Problem {
	root = root.Refine(job, boxset.RationalLookBits)
	values, count := boxset.GuessRationals(root.Balls())
	if count < len(values) || !root.Has(job, values, false) {
		return nil
	}
	equations := slices.DeleteFunc(equationsOf(p), func(e equation) bool {
		return !slices.ContainsFunc(variablesOf(e.Poly), func(j int32) bool { return !slices.Contains(block.Variables, int(j)) })
	})
	for k, j := range block.Variables {
		equations = append(equations, equation{mpoly.VariableMinus(j, values[k], len(p.Vars)), rewritten})
	}
	return derived(p.Written, p.Vars, equations, nil)
}
