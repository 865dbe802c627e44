package mpoly

import (
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// Derivative returns the partial derivative by a variable.
func (p Poly) Derivative(variable int) Poly {
	var derivative Poly
	for _, term := range p {
		e := term.Exp[variable]
		if e == 0 {
			continue
		}
		if e > 1 {
			term.Coef = new(big.Int).Mul(term.Coef, big.NewInt(int64(e)))
		}
		term.Exp = slices.Clone(term.Exp)
		term.Exp[variable]--
		derivative = append(derivative, term)
	}
	return derivative
}

// JacobianDeterminant takes a square system. It expands by minors, each computed
// once: that needs no division, and a sparse matrix has few of them.
func JacobianDeterminant(job *run.Job, system System) Poly {
	n := len(system.Vars)
	account := run.Account{Job: job}
	defer account.Close()
	minors := map[string]Poly{}
	taken := make([]byte, n)
	var minor func(row int) Poly
	minor = func(row int) Poly {
		if row == n {
			return Constant(big.NewInt(1), n)
		}
		if known, ok := minors[string(taken)]; ok {
			return known
		}
		var sum Poly
		isNegated := true
		for column := range n {
			if taken[column] == 1 {
				continue
			}
			isNegated = !isNegated
			if entry := system.Polys[row].Derivative(column); len(entry) > 0 {
				if isNegated {
					entry = entry.Neg()
				}
				taken[column] = 1
				sum = AddProduct(job, sum, entry, minor(row+1))
				taken[column] = 0
			}
		}
		account.Charge((len(sum) + 1) * int(TermBytes(n, sum.Bits())))
		minors[string(taken)] = sum
		return sum
	}
	return minor(0)
}
