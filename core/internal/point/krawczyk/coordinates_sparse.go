package krawczyk

import (
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// rationalCoordinates returns those small rational coordinates that are cheap to prove, and nil for the others.
// They are found together and once, since one alone is often no easier to prove than all.
func (r *sparseRoot) rationalCoordinates(job *run.Job) []*big.Rat {
	return r.rationals.Get(job, func() []*big.Rat {
		root := r.first.Refine(job, boxset.RationalLookBits)
		guesses, _ := boxset.GuessRationals(root.box)
		specialized := root.system.specialize(job, guesses)
		known := root.system.determined(job, specialized, guesses)
		if !covers(known, guesses) && root.solvesRest(job, specialized, guesses) {
			return guesses
		}
		return known
	})
}

// determined returns those of the values that are proved by equations that they make vanish, and nil for the others.
// The values must lie in the region of a root z.
//
// Let k equations vanish whenever k variables have their values, whatever the others are. Put those values into z,
// to get x. Take the mean of the Jacobian from z to x in those k columns, and its value at x in the others.
// That matrix is regular, as g contracts in the region. Its k rows are zero outside the k columns,
// so their block is regular too. It maps x - z to f(x) - f(z), which is zero in those rows. So x = z.
func (s *System) determined(job *run.Job, specialized map[int]mpoly.Sparse, values []*big.Rat) []*big.Rat {
	m := matching{system: s, variable: map[int]int{}, seen: map[int]int{}}
	for i, poly := range specialized {
		if len(poly) == 0 {
			m.variable[i] = unmatched
		}
	}
	known, doubtful := make([]*big.Rat, len(values)), []int(nil)
	for j, v := range values {
		if v == nil {
			continue
		}
		if job.Poll(); m.augment(j, j+1) {
			known[j] = v
		} else {
			doubtful = append(doubtful, j)
		}
	}
	// An equation that leans on a doubtful value proves nothing of its own variable.
	for next := 0; next < len(doubtful); next++ {
		for _, k := range s.columns[doubtful[next]] {
			if j, ok := m.variable[s.program.Jacobian[k].Row]; ok && j != unmatched && known[j] != nil {
				known[j], doubtful = nil, append(doubtful, j)
			}
		}
	}
	return known
}

// matching gives variables distinct equations, among those that vanish.
type matching struct {
	system   *System
	variable map[int]int // of each equation that vanishes
	seen     map[int]int // the last search that met each equation
}

const unmatched = -1

// augment finds an equation for variable j, and moves other variables to make room.
func (m *matching) augment(j, search int) bool {
	for _, isMoving := range [2]bool{false, true} {
		for _, k := range m.system.columns[j] {
			i := m.system.program.Jacobian[k].Row
			owner, vanishes := m.variable[i]
			if !vanishes || m.seen[i] == search || owner != unmatched && !isMoving {
				continue
			}
			if m.seen[i] = search; owner == unmatched || m.augment(owner, search) {
				m.variable[i] = j
				return true
			}
		}
	}
	return false
}
