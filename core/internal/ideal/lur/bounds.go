package lur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// branch is a distinct partial root (x_1, ..., x_i), given by its last coordinate.
type branch struct {
	x      ball.Complex
	parent int // in the level before
}

// bounds holds what the conditions ask about, for each variable.
type bounds struct {
	halfGap []*big.Rat // at most D_i; nil if no fibre has two points
	size    []*big.Rat // more than twice the max-norm of x_i at any root
}

// measure adds 2^-bits to the sizes, which makes their bounds strict and positive.
func measure(job *run.Job, levels [][]branch, bits int) bounds {
	s := bounds{make([]*big.Rat, len(levels)), make([]*big.Rat, len(levels))}
	job.Parallel(len(levels), func(i int) {
		if gap, ok := leastGap(job, levels[i]); ok {
			s.halfGap[i] = gap.Shift(-1).Rat()
		}
		s.size[i] = sizeBound(levels[i], bits).Rat()
	})
	return s
}

func sizeBound(level []branch, bits int) ball.Float {
	var size ball.Float
	for _, b := range level {
		for _, end := range []ball.Float{b.x.Re.Lo(), b.x.Re.Hi(), b.x.Im.Lo(), b.x.Im.Hi()} {
			if end.Abs().Cmp(size) > 0 {
				size = end.Abs()
			}
		}
	}
	return size.Add(ball.FloatPow2(-bits)).Shift(1)
}

// leastGap bounds from below the distance between branches with the same parent.
func leastGap(job *run.Job, level []branch) (gap ball.Float, found bool) {
	type corners struct {
		parent                 int
		reLo, reHi, imLo, imHi ball.Float
	}
	boxes := make([]corners, len(level))
	for k, b := range level {
		boxes[k] = corners{b.parent, b.x.Re.Lo(), b.x.Re.Hi(), b.x.Im.Lo(), b.x.Im.Hi()}
	}
	slices.SortFunc(boxes, func(a, b corners) int {
		if a.parent != b.parent {
			return a.parent - b.parent
		}
		return a.reLo.Cmp(b.reLo)
	})
	for k, a := range boxes {
		job.Poll()
		for _, b := range boxes[k+1:] {
			if b.parent != a.parent {
				break
			}
			across := b.reLo.Sub(a.reHi)
			if found && across.Cmp(gap) >= 0 {
				break
			}
			distance := slices.MaxFunc([]ball.Float{{}, across, b.imLo.Sub(a.imHi), a.imLo.Sub(b.imHi)}, ball.Float.Cmp)
			if !found || distance.Cmp(gap) < 0 {
				gap, found = distance, true
			}
		}
	}
	return gap, found
}
