package krawczyk

import (
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// doubleEps takes the place of eps in every bound of double-double arithmetic.
const doubleEps = 0x1p-99

var doubleDoubles = &arithmetic[double.Complex]{doubleEps, double.FromBall, double.Complex.Ball, double.Complex.Taxicab, doubleDot}

func doubleDot(a, b []double.Complex) (sum double.Complex) {
	for j, x := range a {
		sum = sum.AddProduct(x, b[j])
	}
	return sum
}

// doubleJacobian rounds the coefficients as roundJacobian does, when they are first needed.
func doubleJacobian(program *Program, heights []int) func() [][]double.Real {
	return sync.OnceValue(func() [][]double.Real {
		coefs := make([][]double.Real, len(program.Jacobian))
		for k, entry := range program.Jacobian {
			for _, coef := range entry.Coefs {
				coefs[k] = append(coefs[k], double.FromFloat(ball.NewFloat(coef, -heights[entry.Row])))
			}
		}
		return coefs
	})
}

// linearizeDoubles is linearizeFloats in double-double, which has methods in the place of operators.
func (s *System) linearizeDoubles(job *run.Job, base []ball.Complex) linearization {
	n, program := len(base), s.program
	nodes := monomials(program, base, double.FromComplex(1), double.FromBall, double.Complex.Mul)
	entries := make([]double.Complex, len(program.Jacobian))
	for k, coefs := range s.doubles() {
		job.Poll()
		for t, node := range program.Jacobian[k].Nodes {
			entries[k] = entries[k].AddMultiple(coefs[t], nodes[node])
		}
	}
	l := newFloatLinearization(s, doubleDoubles, base, entries)
	if !linalg.InvertDoubles(job, l.inverse, n) {
		return nil
	}
	product := make([]double.Complex, n)
	for i := range n {
		job.Poll()
		row := l.inverse[i*n:][:n]
		clear(product)
		product[i] = double.FromComplex(-1)
		for k := range program.Jacobian {
			entry := &program.Jacobian[k]
			product[entry.Column] = product[entry.Column].AddProduct(row[entry.Row], entries[k])
		}
		for j := range n {
			l.absInverse[i*n+j], l.defect[i*n+j] = row[j].Taxicab(), product[j].Taxicab()
		}
		l.defect[i*n+i] += float64(n) * doubleEps // the share of the 1 in each rounding
	}
	return l
}
