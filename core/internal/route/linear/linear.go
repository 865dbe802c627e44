// Package linear solves systems of degree one by exact linear algebra.
package linear

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/dixon"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Suits reports whether no equation has a degree above one.
func Suits(p *problem.Problem, _ problem.Request) bool {
	return !slices.ContainsFunc(p.Polys, func(f mpoly.Poly) bool { return f.Degree() > 1 })
}

// Solve needs a problem that it Suits. It never declines, and its answers are proved.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	var rows []dixon.Row
	var right []*big.Int
	for _, f := range p.Nonzero() {
		job.Poll()
		row, constant := rowOf(f)
		rows, right = append(rows, row), append(right, new(big.Int).Neg(constant))
	}
	solution := dixon.Solve(job, rows, len(p.Vars), right)
	if solution.Dimension > 0 && !request.Isolated {
		return problem.Answer{Kind: problem.Infinite, Dimension: solution.Dimension, Completeness: boxset.Proved}
	}
	var found []boxset.Found
	if solution.Dimension == 0 {
		found = []boxset.Found{{Point: point{Vector: solution.Only}, Multiplicity: 1}}
	}
	answer := request.Answer(job, found, len(p.Vars), boxset.Proved)
	answer.Dimension = max(solution.Dimension, 0)
	return answer
}

// rowOf reads each column once, since the variables rise along the terms.
func rowOf(f mpoly.Poly) (row dixon.Row, constant *big.Int) {
	row = dixon.Row{Columns: make([]int32, 0, len(f)), Values: make([]*big.Int, 0, len(f))}
	column := 0
	for _, term := range f {
		gap := slices.Index(term.Exp[column:], 1)
		if gap < 0 {
			return row, term.Coef
		}
		column += gap
		row.Columns, row.Values = append(row.Columns, int32(column)), append(row.Values, term.Coef)
	}
	return row, new(big.Int)
}
