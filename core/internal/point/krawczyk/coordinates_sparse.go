package krawczyk

import (
	"math/big"

	"lur/core/internal/arith/sparse"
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
	vanishing := make([][]int32, len(values)) // the equations of each variable with a value
	for j, v := range values {
		for _, k := range s.columns[j] {
			i := s.program.Jacobian[k].Row
			if poly, ok := specialized[i]; ok && len(poly) == 0 && v != nil {
				vanishing[j] = append(vanishing[j], int32(i))
			}
		}
	}
	variableOf := sparse.Matching(job, vanishing, len(values))
	known, doubtful := make([]*big.Rat, len(values)), []int(nil)
	for _, j := range variableOf {
		if j >= 0 {
			known[j] = values[j]
		}
	}
	for j, v := range values {
		if v != nil && known[j] == nil {
			doubtful = append(doubtful, j)
		}
	}
	// An equation that leans on a doubtful value proves nothing of its own variable.
	for next := 0; next < len(doubtful); next++ {
		for _, k := range s.columns[doubtful[next]] {
			if j := variableOf[s.program.Jacobian[k].Row]; j >= 0 && known[j] != nil {
				known[j], doubtful = nil, append(doubtful, int(j))
			}
		}
	}
	return known
}
