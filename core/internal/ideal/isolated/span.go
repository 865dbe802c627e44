package isolated

import (
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// span is a space of vectors in echelon form. A row is 1 at its pivot, and 0 at those of earlier rows.
// Entries beyond the width only record how a row was combined.
type span struct {
	account *run.Account
	field   *modp.Field
	width   int
	rows    [][]uint64
	pivots  []int
}

// add reduces a vector, which is as long as any row, and keeps it unless it lay in the space.
func (s *span) add(v []uint64) (isNew bool) {
	for i, row := range s.rows {
		if x := v[s.pivots[i]]; x != 0 {
			s.account.Job.Poll()
			s.field.Axpy(v[s.pivots[i]:], s.field.Neg(x), row[s.pivots[i]:])
		}
	}
	pivot := slices.IndexFunc(v[:s.width], func(x uint64) bool { return x != 0 })
	if pivot < 0 {
		return false
	}
	s.account.Charge(8*len(v) + 32)
	s.field.Scale(v, s.field.Inv(v[pivot]), v)
	s.rows, s.pivots = append(s.rows, v), append(s.pivots, pivot)
	return true
}

// orthogonal draws uniformly from the vectors that every row sends to zero.
func (s *span) orthogonal(random *rand.Rand) []uint64 {
	v := make([]uint64, s.width)
	for i := range v {
		v[i] = s.field.Random(random)
	}
	for i, row := range slices.Backward(s.rows) {
		s.account.Job.Poll()
		v[s.pivots[i]] = s.field.Sub(v[s.pivots[i]], s.field.Dot(v, row))
	}
	return v
}
