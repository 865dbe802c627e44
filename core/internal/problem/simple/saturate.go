package simple

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

// saturated adds a last variable that is the inverse of the Jacobian determinant.
// Exactly the simple roots remain, and they are finitely many.
func saturated(job *run.Job, system mpoly.System) mpoly.System {
	n := len(system.Vars)
	result := mpoly.System{Vars: append(slices.Clone(system.Vars), "1/det")}
	for _, p := range system.Polys {
		result.Polys = append(result.Polys, mpoly.Placed(p, 0, n+1))
	}
	equation := mpoly.Placed(jacobianDeterminant(job, system).Primitive(), 0, n+1)
	for _, term := range equation {
		term.Exp[n] = 1
	}
	result.Polys = append(result.Polys, append(equation, mpoly.Term{Coef: big.NewInt(-1), Exp: make(mpoly.Monomial, n+1)}))
	return result
}

// jacobianDeterminant expands by minors, each computed once. That needs no
// division, and a sparse matrix has few of them.
func jacobianDeterminant(job *run.Job, system mpoly.System) mpoly.Poly {
	n := len(system.Vars)
	var charged int64
	defer func() { job.Release(charged) }()
	minors := map[string]mpoly.Poly{}
	taken := make([]byte, n)
	var minor func(row int) mpoly.Poly
	minor = func(row int) mpoly.Poly {
		if row == n {
			return mpoly.Poly{{Coef: big.NewInt(1), Exp: make(mpoly.Monomial, n)}}
		}
		if known, ok := minors[string(taken)]; ok {
			return known
		}
		var sum mpoly.Poly
		isNegated := true
		for column := range n {
			if taken[column] == 1 {
				continue
			}
			isNegated = !isNegated
			if entry := system.Polys[row].Derivative(column); len(entry) > 0 {
				if isNegated {
					entry = radical.Negated(entry)
				}
				taken[column] = 1
				sum = mpoly.AddProduct(job, sum, entry, minor(row+1))
				taken[column] = 0
			}
		}
		charged += job.Charge(int64(len(sum)+1) * mpoly.TermBytes(n, sum.Bits()))
		minors[string(taken)] = sum
		return sum
	}
	return minor(0)
}
