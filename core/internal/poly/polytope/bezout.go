package polytope

import (
	"math/bits"
	"slices"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// mostSubsetVariables keeps a table of all sets of variables within 4 MB.
const mostSubsetVariables = 20

// AttainsBezout reports that the mixed volume of supports with constant terms is the product of their degrees.
// Then neither cells nor a partition can save a path. It takes far less time than the cells, but may say no
// wrongly if the equations are many, or nearly all linear.
//
// A generic system has that many roots if it has none at infinity. Its forms of top degree have no common
// root if, on each coordinate subspace, at least as many are not zero as the subspace has dimensions.
func AttainsBezout(job *run.Job, supports [][]mpoly.Monomial) bool {
	n := len(supports)
	if hasPurePowers(job, supports) {
		return true
	}
	paths := 1
	for _, support := range supports {
		paths = addSaturating(0, paths, totalDegree(support))
	}
	if n > mostSubsetVariables || 1<<n/64 > paths {
		return false
	}
	defer job.Release(job.Charge(4 << n))
	forms := make([]uint32, 1<<n) // for each set of variables, the equations with a top monomial in it
	for i, support := range supports {
		degree := totalDegree(support)
		for _, p := range support {
			if p.Degree() == degree {
				set := 0
				for v, e := range p {
					set |= int(min(e, 1)) << v
				}
				forms[set] |= 1 << i
			}
		}
	}
	for set := range forms {
		if set%4096 == 0 {
			job.Poll()
		}
		for rest := set; rest != 0; rest &= rest - 1 {
			forms[set] |= forms[set&^(rest&-rest)]
		}
		if bits.OnesCount32(forms[set]) < bits.OnesCount(uint(set)) {
			return false
		}
	}
	return true
}

// hasPurePowers reports whether each equation can have a variable of its own, in which it has its full degree.
func hasPurePowers(job *run.Job, supports [][]mpoly.Monomial) bool {
	pattern := make([][]int32, len(supports))
	for i, support := range supports {
		job.Poll()
		degree := totalDegree(support)
		for _, p := range support {
			for v, e := range p {
				if e > 0 && int(e) == degree {
					pattern[i] = append(pattern[i], int32(v))
				}
			}
		}
	}
	return !slices.Contains(sparse.Matching(job, pattern, len(supports)), -1)
}

func totalDegree(support []mpoly.Monomial) (degree int) {
	for _, p := range support {
		degree = max(degree, p.Degree())
	}
	return degree
}
