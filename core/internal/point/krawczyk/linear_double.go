package krawczyk

import (
	"math"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// doubleEps takes the place of eps in every bound of double-double arithmetic.
const doubleEps = 0x1p-99

// doubleLinearization is floatLinearization in double-double.
type doubleLinearization struct {
	floatBounds
	inverse []double.Complex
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

func (s *System) linearizeDoubles(job *run.Job, base []ball.Complex) linearization {
	n, program := len(base), s.program
	l := &doubleLinearization{s.newFloatBounds(base, doubleEps), make([]double.Complex, n*n)}
	entries := s.doubleEntries(job, base)
	for k, entry := range program.Jacobian {
		l.inverse[entry.Row*n+entry.Column] = entries[k]
	}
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

func (s *System) doubleEntries(job *run.Job, base []ball.Complex) []double.Complex {
	program := s.program
	nodes := append(make([]double.Complex, 0, program.Nodes()), double.FromComplex(1))
	for _, z := range base {
		nodes = append(nodes, double.FromBall(z))
	}
	for _, p := range program.Products {
		nodes = append(nodes, nodes[p.A].Mul(nodes[p.B]))
	}
	entries := make([]double.Complex, len(program.Jacobian))
	for k, coefs := range s.doubles() {
		job.Poll()
		for t, node := range program.Jacobian[k].Nodes {
			entries[k] = entries[k].AddMultiple(coefs[t], nodes[node])
		}
	}
	return entries
}

func (l *doubleLinearization) apply(f []ball.Complex) ([]ball.Complex, []ball.Mag) {
	n, exp := len(f), l.commonExponent(f)
	step, err := make([]ball.Complex, n), make([]ball.Mag, n)
	if allZero(f) {
		return step, err
	}
	scaled, errors := make([]double.Complex, n), make([]float64, n)
	for i, z := range f {
		scaled[i] = double.FromBall(z.Shift(-l.system.heights[i] - exp))
		errors[i] = afterFew(float64(n+4) * doubleEps * scaled[i].Taxicab())
	}
	for i := range n {
		var sum double.Complex
		for j, y := range l.inverse[i*n:][:n] {
			sum = sum.AddProduct(y, scaled[j])
		}
		if sum.Taxicab() < math.MaxFloat64 {
			step[i], err[i] = sum.Ball().Shift(exp), ball.NewMag(dot(l.absInverse[i*n:], errors), exp)
		} else {
			err[i] = ball.Inf()
		}
	}
	return step, err
}
