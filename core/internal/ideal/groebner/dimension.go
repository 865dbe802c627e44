package groebner

import (
	"cmp"
	"slices"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Dimension returns the dimension of an ideal with the given leading monomials, or -1 for the unit ideal.
//
// The codimension is the size of a smallest cover: a set of variables that meets
// every monomial. That problem is NP-hard, so it is solved by branch and bound.
func Dimension(job *run.Job, leading []mpoly.Monomial, variables int) int {
	sets := make([][]int32, len(leading))
	for i, m := range leading {
		job.Poll()
		for v, e := range m {
			if e > 0 {
				sets[i] = append(sets[i], int32(v))
			}
		}
		if len(sets[i]) == 0 {
			return -1
		}
	}
	return variables - coverSearch{job, variables}.least(sets, variables)
}

// coverSearch works on lists of nonempty, ascending sets of variables. It may
// overwrite a list, but never a set.
type coverSearch struct {
	job       *run.Job
	variables int
}

// least returns the size of a smallest cover, or limit if none is smaller than that.
func (s coverSearch) least(sets [][]int32, limit int) int {
	size := 0
	for changed := true; changed; {
		s.job.Poll()
		var forced int
		if sets, forced = s.takeSingletons(sets); forced == 0 {
			sets = s.dropSupersets(sets)
			changed = s.dropDominated(sets)
		}
		size += forced
	}
	parts := s.components(sets)
	bounds := make([]int, len(parts))
	for i, part := range parts {
		bounds[i] = s.disjointSets(part)
		size += bounds[i]
	}
	for i, part := range parts {
		if size >= limit {
			break
		}
		size -= bounds[i]
		size += s.branch(part, limit-size)
	}
	return min(size, limit)
}

// branch tries the covers with the most frequent variable, then those without it.
func (s coverSearch) branch(sets [][]int32, limit int) int {
	counts := make([]int, s.variables)
	for _, set := range sets {
		for _, v := range set {
			counts[v]++
		}
	}
	chosen := int32(slices.Index(counts, slices.Max(counts)))
	defer s.job.Release(s.job.Charge(64 * int64(len(sets))))
	rest := slices.DeleteFunc(slices.Clone(sets), func(set []int32) bool { return slices.Contains(set, chosen) })
	limit = 1 + s.least(rest, limit-1)
	// No set is a singleton here, so none becomes empty.
	removeVariables(sets, func(v int32) bool { return v == chosen })
	return s.least(sets, limit)
}

func removeVariables(sets [][]int32, gone func(int32) bool) {
	for i, set := range sets {
		if slices.ContainsFunc(set, gone) {
			sets[i] = slices.DeleteFunc(slices.Clone(set), gone)
		}
	}
}

// takeSingletons returns the sets that the variables of the singletons leave, and how many those are.
func (s coverSearch) takeSingletons(sets [][]int32) (rest [][]int32, count int) {
	taken := make([]bool, s.variables)
	for _, set := range sets {
		if len(set) == 1 && !taken[set[0]] {
			taken[set[0]] = true
			count++
		}
	}
	return slices.DeleteFunc(sets, func(set []int32) bool { return meets(set, taken) }), count
}

func meets(set []int32, marked []bool) bool {
	return slices.ContainsFunc(set, func(v int32) bool { return marked[v] })
}

// dropSupersets returns the minimal sets, smallest first.
func (s coverSearch) dropSupersets(sets [][]int32) [][]int32 {
	slices.SortFunc(sets, func(a, b []int32) int { return cmp.Or(cmp.Compare(len(a), len(b)), slices.Compare(a, b)) })
	sets = slices.CompactFunc(sets, slices.Equal)
	minimal, outside := sets[:0], slices.Repeat([]bool{true}, s.variables)
	smaller := 0
	for _, set := range sets {
		s.job.Poll()
		for smaller < len(minimal) && len(minimal[smaller]) < len(set) {
			smaller++
		}
		for _, v := range set {
			outside[v] = false
		}
		if !slices.ContainsFunc(minimal[:smaller], func(other []int32) bool { return !meets(other, outside) }) {
			minimal = append(minimal, set)
		}
		for _, v := range set {
			outside[v] = true
		}
	}
	return minimal
}

// dropDominated removes each variable whose sets all hold one other variable, which covers at least as much.
func (s coverSearch) dropDominated(sets [][]int32) (changed bool) {
	companions := make([][]int32, s.variables)
	for _, set := range sets {
		s.job.Poll()
		for _, v := range set {
			if companions[v] == nil {
				companions[v] = slices.Clone(set)
			} else if len(companions[v]) > 1 {
				companions[v] = slices.DeleteFunc(companions[v], func(u int32) bool { return !slices.Contains(set, u) })
			}
		}
	}
	gone := make([]bool, s.variables)
	for v, others := range companions {
		gone[v] = slices.ContainsFunc(others, func(u int32) bool { return int(u) != v && !gone[u] })
		changed = changed || gone[v]
	}
	removeVariables(sets, func(v int32) bool { return gone[v] })
	return changed
}

// components splits the sets into parts that share no variable.
func (s coverSearch) components(sets [][]int32) (parts [][][]int32) {
	groups := sparse.NewForest(s.variables)
	for _, set := range sets {
		for _, v := range set[1:] {
			groups.Join(v, set[0])
		}
	}
	partOf := make([]int, s.variables) // plus one
	for _, set := range sets {
		part := &partOf[groups.Root(set[0])]
		if *part == 0 {
			parts = append(parts, nil)
			*part = len(parts)
		}
		parts[*part-1] = append(parts[*part-1], set)
	}
	return parts
}

// disjointSets returns a lower bound on the size of a cover.
func (s coverSearch) disjointSets(sets [][]int32) (count int) {
	used := make([]bool, s.variables)
	for _, set := range sets {
		if !meets(set, used) {
			count++
			for _, v := range set {
				used[v] = true
			}
		}
	}
	return count
}
