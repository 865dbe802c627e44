package polytope

import (
	"cmp"
	"iter"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

const largestTable = 1 << 21

// BestPartition looks for a partition with few roots. It starts from one group, and from groups of variables
// that do not raise each other's degrees, and then merges groups and moves variables while that helps.
// It stops at the budget, or sooner if there are few paths to save. The result is never worse than one group.
func BestPartition(job *run.Job, supports [][]mpoly.Monomial, budget float64) Partition {
	best, _ := bestPartition(job, supports, budget)
	return best
}

// bestPartition also returns the price of its search.
func bestPartition(job *run.Job, supports [][]mpoly.Monomial, budget float64) (Partition, float64) {
	n, points := len(supports), 0
	all, degrees := make([]int, n), make([][]int, n)
	for i, support := range supports {
		all[i], degrees[i], points = i, []int{totalDegree(support)}, points+len(support)
	}
	s := grouping{job: job, budget: budget, best: newPartition(job, [][]int{all}, degrees)}
	if n < 2 || hasPurePowers(job, supports) || !s.affords(float64(2*n*points)) {
		return s.best, s.spent
	}
	defer job.Release(job.Charge(int64(8 * (n + 1) * (points + n))))
	s.transpose(supports, points)
	starts := []Partition{s.best}
	apart := s.apartPairs()
	for _, areAlike := range []bool{true, false} {
		groups := s.cliques(apart, areAlike)
		if slices.ContainsFunc(starts, func(p Partition) bool { return slices.EqualFunc(p.Groups, groups, slices.Equal) }) {
			continue
		}
		if p, ok := s.count(groups, Partition{}); ok {
			starts = append(starts, p)
		}
	}
	slices.SortStableFunc(starts, func(a, b Partition) int { return cmp.Compare(a.Roots, b.Roots) })
	for _, p := range starts {
		for isBetter := true; isBetter; {
			p, isBetter = s.improve(p)
		}
	}
	return s.best, s.spent
}

// grouping is a search for a partition.
type grouping struct {
	job           *run.Job
	exponents     [][]int // of each variable, in the monomials of one equation after the other
	ends          []int   // of the equations there
	degrees       [][]int // of each variable, in each equation
	sums          []int
	best          Partition
	spent, budget float64
}

// affords books some steps, unless they are too many.
func (s *grouping) affords(steps float64) bool {
	s.job.Poll()
	if s.spent+cost.PartitionStep*steps > min(s.budget, cost.PartitionShare*float64(s.best.Roots)) {
		return false
	}
	s.spent += cost.PartitionStep * steps
	return true
}

func (s *grouping) transpose(supports [][]mpoly.Monomial, points int) {
	s.sums = make([]int, points)
	end := 0
	for _, support := range supports {
		end += len(support)
		s.ends = append(s.ends, end)
	}
	for v := range supports {
		s.job.Poll()
		exponents := make([]int, 0, points)
		for _, support := range supports {
			for _, p := range support {
				exponents = append(exponents, int(p[v]))
			}
		}
		s.exponents = append(s.exponents, exponents)
		s.degrees = append(s.degrees, s.degreesIn([]int{v}))
	}
}

// degreesIn returns each equation's degree in a group.
func (s *grouping) degreesIn(group []int) []int {
	sums := s.sums
	clear(sums)
	for _, v := range group {
		for k, e := range s.exponents[v][:len(sums)] {
			sums[k] += e
		}
	}
	degrees, first := make([]int, len(s.ends)), 0
	for i, end := range s.ends {
		degree := 0
		for _, sum := range sums[first:end] {
			degree = max(degree, sum)
		}
		degrees[i], first = degree, end
	}
	return degrees
}

// areApart reports whether no equation has a higher degree in some variables together than in one of them.
func (s *grouping) areApart(group ...int) bool {
	if !s.affords(float64(len(group)*len(s.sums) + 50)) {
		return false
	}
	for i, degree := range s.degreesIn(group) {
		if !slices.ContainsFunc(group, func(v int) bool { return s.degrees[v][i] == degree }) {
			return false
		}
	}
	return true
}

func (s *grouping) apartPairs() [][]bool {
	apart := make([][]bool, len(s.ends))
	for v := range apart {
		apart[v] = make([]bool, len(apart))
		for w := range v {
			apart[v][w] = s.areApart(v, w)
			apart[w][v] = apart[v][w]
		}
	}
	return apart
}

// cliques makes large groups of variables that are apart, and if asked also alike in their degrees.
// In a determinant those are both the rows and the columns, so each next variable is the one that leaves most choice.
func (s *grouping) cliques(apart [][]bool, areAlike bool) (groups [][]int) {
	isTaken := make([]bool, len(apart))
	for first := range apart {
		if isTaken[first] {
			continue
		}
		group := []int{first}
		var candidates []int
		for v := first + 1; v < len(apart); v++ {
			if !isTaken[v] && apart[first][v] && (!areAlike || slices.Equal(s.degrees[first], s.degrees[v])) {
				candidates = append(candidates, v)
			}
		}
		for len(candidates) > 0 && s.affords(float64(len(candidates)*len(candidates))) {
			next := bestConnected(apart, candidates)
			fits := s.areApart(append(group, next)...)
			if fits {
				group, isTaken[next] = append(group, next), true
			}
			candidates = slices.DeleteFunc(candidates, func(v int) bool { return v == next || fits && !apart[next][v] })
		}
		slices.Sort(group)
		groups = append(groups, group)
	}
	return groups
}

func bestConnected(apart [][]bool, candidates []int) (best int) {
	most := -1
	for _, v := range candidates {
		links := 0
		for _, w := range candidates {
			if apart[v][w] {
				links++
			}
		}
		if links > most {
			best, most = v, links
		}
	}
	return best
}

// count makes a partition, if it can afford to, and keeps the best. It reuses the degrees of a similar one.
func (s *grouping) count(groups [][]int, similar Partition) (Partition, bool) {
	n, size := len(s.ends), tableSize(groups)
	known, steps := make([]int, len(groups)), size*float64(2*len(groups)+2)+200
	for g, group := range groups {
		known[g] = slices.IndexFunc(similar.Groups, func(other []int) bool { return slices.Equal(group, other) })
		if steps += float64(4 * n); known[g] < 0 {
			steps += float64((len(group) + 1) * len(s.sums))
		}
	}
	if size > largestTable || !s.affords(steps) {
		return Partition{}, false
	}
	defer s.job.Release(s.job.Charge(8 * int64(size)))
	degrees, entries := make([][]int, n), make([]int, n*len(groups))
	for i := range degrees {
		degrees[i] = entries[i*len(groups):][:len(groups)]
	}
	for g, group := range groups {
		if known[g] >= 0 {
			for i, row := range similar.Degrees {
				degrees[i][g] = row[known[g]]
			}
			continue
		}
		for i, degree := range s.degreesIn(group) {
			degrees[i][g] = degree
		}
	}
	p := newPartition(s.job, groups, degrees)
	if p.Roots < s.best.Roots {
		s.best = p
	}
	return p, true
}

// improve returns the first neighbour with fewer roots. It ends at one that it cannot afford.
func (s *grouping) improve(p Partition) (Partition, bool) {
	for groups := range neighbours(p.Groups) {
		if next, ok := s.count(groups, p); !ok || next.Roots < p.Roots {
			return next, ok
		}
	}
	return p, false
}

// neighbours merges two groups, or moves one variable.
func neighbours(groups [][]int) iter.Seq[[][]int] {
	return func(yield func([][]int) bool) {
		for from, group := range groups {
			for to := range from {
				if !yield(moved(groups, group, from, to)) {
					return
				}
			}
		}
		for from, group := range groups {
			for k := range group {
				for to := range len(groups) + 1 {
					if len(group) > 1 && to != from && !yield(moved(groups, group[k:k+1], from, to)) {
						return
					}
				}
			}
		}
	}
}

// moved takes variables from one group to another, which is new if it is one past the last.
func moved(groups [][]int, variables []int, from, to int) [][]int {
	groups = append(slices.Clip(groups), nil)
	groups[to] = slices.Concat(groups[to], variables)
	slices.Sort(groups[to])
	groups[from] = slices.DeleteFunc(slices.Clone(groups[from]), func(v int) bool { return slices.Contains(variables, v) })
	return slices.DeleteFunc(groups, func(group []int) bool { return len(group) == 0 })
}
