// Package dixon solves linear systems over the rationals: by LU factors modulo one prime, and by
// lifting to a power of it (Dixon). The prime only guides the work, and every answer is proved.
//
// The pivots modulo p pick a regular block of the matrix, so the rank is at least their number r. It is no
// more if r is the number of rows or of columns, or if each other column is exactly a combination of
// the pivots' columns; or the same for rows. Then the block's rows span all, and the system is
// consistent just if their solution, with zeros in the other columns, satisfies every equation.
package dixon

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Row lists the nonzero entries of a row, by rising column.
type Row struct {
	Columns []int32
	Values  []*big.Int
}

// Vector is rationals over one positive denominator.
type Vector struct {
	Numerators  []*big.Int
	Denominator *big.Int
}

// Solution describes the solutions of a system.
type Solution struct {
	Dimension int    // -1 if there is none
	Only      Vector // if the dimension is 0
}

// newPrimes gives the same primes for every input. One that is built against them costs only time, and its length grows with that.
func newPrimes() *modp.Primes { return modp.NewPrimes(rand.New(rand.NewPCG(1, 1))) }

var firstField = sync.OnceValue(func() *modp.Field { return newPrimes().Next() })

// Solve takes the rows of a matrix with so many columns, and the right side.
func Solve(job *run.Job, rows []Row, columns int, right []*big.Int) Solution {
	solution, ok := solveModulo(job, firstField(), rows, columns, right)
	for primes := sync.OnceValue(newPrimes); !ok; {
		solution, ok = solveModulo(job, primes().Next(), rows, columns, right)
	}
	return solution
}

// solveModulo fails if the prime lowers the rank.
func solveModulo(job *run.Job, field *modp.Field, rows []Row, columns int, right []*big.Int) (Solution, bool) {
	s := newSolver(job, field, rows, columns)
	defer s.account.Close()
	rank := len(s.lu.rows)
	switch {
	case rank == columns:
	case rank == len(rows):
		return Solution{Dimension: columns - rank}, true
	case columns <= len(rows):
		if !s.spansColumns() {
			return Solution{}, false
		}
	default: // the rows have fewer relations to prove
		flipped := newSolver(job, field, transposed(job, rows, columns), len(rows))
		defer flipped.account.Close()
		if !flipped.spansColumns() {
			return Solution{}, false
		}
	}
	job.Begin("lifting the solution", "", 0)
	x, isConsistent := s.solve(right)
	switch {
	case !isConsistent:
		return Solution{Dimension: -1}, true
	case rank < columns:
		return Solution{Dimension: columns - rank}, true
	}
	return Solution{Only: x}, true
}

func transposed(job *run.Job, rows []Row, columns int) []Row {
	result := make([]Row, columns)
	for i, row := range rows {
		job.Poll()
		for k, j := range row.Columns {
			result[j].Columns, result[j].Values = append(result[j].Columns, int32(i)), append(result[j].Values, row.Values[k])
		}
	}
	return result
}

var zero = new(big.Int)

// spansColumns decides whether each column is a combination of the pivots' columns.
func (s *solver) spansColumns() bool {
	isPivot := make([]bool, s.columns)
	for _, j := range s.lu.columns {
		isPivot[j] = true
	}
	s.job.Begin("proving the rank", "relations", s.columns-len(s.lu.columns))
	spans := make([]bool, s.columns)
	s.job.Parallel(s.columns, func(j int) {
		if spans[j] = isPivot[j]; spans[j] {
			return
		}
		column := slices.Repeat([]*big.Int{zero}, len(s.rows))
		for i, row := range s.rows {
			if k, ok := slices.BinarySearch(row.Columns, int32(j)); ok {
				column[i] = row.Values[k]
			}
		}
		_, spans[j] = s.solve(column)
		s.job.Advance(1)
	})
	return !slices.Contains(spans, false)
}

// satisfies checks some of the equations exactly.
func (s *solver) satisfies(x Vector, right []*big.Int, equations []int32) bool {
	var sum, product big.Int
	for _, i := range equations {
		s.job.Poll()
		bigint.MulInto(s.job, &sum, right[i], x.Denominator)
		for k, j := range s.rows[i].Columns {
			sum.Sub(&sum, bigint.MulInto(s.job, &product, x.Numerators[j], s.rows[i].Values[k]))
		}
		if sum.Sign() != 0 {
			return false
		}
	}
	return true
}
