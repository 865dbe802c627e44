package polytope

import (
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// mostPaired is the most points among which all pairs are tried for a midpoint.
const mostPaired = 400

// outerPoints returns the indices of some distinct points, among which are all vertices of the convex hull.
// It drops only what is plainly inside, since a point too many costs little. It also counts its steps.
func outerPoints(job *run.Job, points []mpoly.Monomial) (kept []int, steps int) {
	n := len(points[0])
	most, powers := make(mpoly.Monomial, n), make([]int, n)
	hasOrigin := false
	for _, p := range points {
		degree := p.Degree()
		hasOrigin = hasOrigin || degree == 0
		for v, e := range p {
			most[v] = max(most[v], e)
			if int(e) == degree {
				powers[v] = max(powers[v], degree)
			}
		}
	}
	set := pointSet{points, make(map[uint64]int, len(points)), make([]uint64, len(points))}
	for i, p := range points {
		job.Poll()
		if isInside := hasOrigin && isUnderPowers(p, powers); !isInside && set.add(i) {
			kept = append(kept, i)
		}
	}
	// Dense supports have most of their points between two neighbours along an axis.
	kept = slices.DeleteFunc(kept, func(i int) bool {
		job.Poll()
		for v, e := range points[i] {
			if 0 < e && e < most[v] {
				if j, ok := set.index[set.hashes[i]+hashWeight(v)]; ok && set.hasMirror(i, j) {
					return true
				}
			}
		}
		return false
	})
	steps = len(points) * n
	if len(kept) > mostPaired {
		return kept, steps
	}
	others := slices.Clone(kept)
	kept = slices.DeleteFunc(kept, func(i int) bool {
		if isCorner(points[i], most) {
			return false
		}
		steps += len(others)
		return slices.ContainsFunc(others, func(j int) bool { return set.hasMirror(i, j) })
	})
	return kept, steps
}

// isUnderPowers reports whether p lies in the simplex of the origin and the given pure powers, and is no vertex of it.
func isUnderPowers(p mpoly.Monomial, powers []int) bool {
	degree := p.Degree()
	for v, e := range p {
		if e > 0 && (powers[v] < degree || int(e) == powers[v]) {
			return false
		}
	}
	return degree > 0
}

// isCorner reports whether p is a corner of the box from the origin to most.
func isCorner(p, most mpoly.Monomial) bool {
	for v, e := range p {
		if 0 < e && e < most[v] {
			return false
		}
	}
	return true
}

// pointSet finds points by a linear hash. A collision can only hide one.
type pointSet struct {
	points []mpoly.Monomial
	index  map[uint64]int
	hashes []uint64
}

func hashWeight(variable int) uint64 {
	x := uint64(variable+1) * 0x9e3779b97f4a7c15
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9
}

// add reports whether point i is new.
func (s pointSet) add(i int) bool {
	for v, e := range s.points[i] {
		s.hashes[i] += uint64(e) * hashWeight(v)
	}
	if j, ok := s.index[s.hashes[i]]; ok {
		return !slices.Equal(s.points[i], s.points[j])
	}
	s.index[s.hashes[i]] = i
	return true
}

// hasMirror reports whether point i is midway between point j and a third.
func (s pointSet) hasMirror(i, j int) bool {
	k, ok := s.index[2*s.hashes[i]-s.hashes[j]]
	if !ok || k == j {
		return false
	}
	for v, e := range s.points[i] {
		if 2*uint64(e) != uint64(s.points[j][v])+uint64(s.points[k][v]) {
			return false
		}
	}
	return true
}
