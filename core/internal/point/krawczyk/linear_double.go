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

var doubleDoubles = &arithmetic[double.Complex]{doubleEps, double.FromBall, double.Complex.Ball, double.Complex.Taxicab, doubleTimes}

func doubleTimes(columns, v []double.Complex) []double.Complex {
	sums := make([]double.Complex, len(v))
	for j, x := range v {
		for i, a := range columns[j*len(v):][:len(v)] {
			sums[i] = sums[i].AddProduct(a, x)
		}
	}
	return sums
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
	l := newFloatLinearization(s, doubleDoubles, base)
	if !l.invert(job, entries, linalg.InvertDoubles) {
		return nil
	}
	l.absInverse, l.defect = make([]float64, n*n), make([]float64, n*n)
	product := make([]double.Complex, n)
	for j, column := range s.columns {
		job.Poll()
		clear(product)
		product[j] = double.FromComplex(-1)
		for _, k := range column {
			for i, y := range l.inverse[program.Jacobian[k].Row*n:][:n] {
				product[i] = product[i].AddProduct(y, entries[k])
			}
		}
		for i := range n {
			l.absInverse[j*n+i], l.defect[j*n+i] = l.inverse[j*n+i].Taxicab(), product[i].Taxicab()
		}
		l.defect[j*n+j] += float64(n) * doubleEps // the share of the 1 in each rounding
	}
	return l
}
