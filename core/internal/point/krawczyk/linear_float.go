package krawczyk

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// roundedJacobian lists the coefficients of each entry of the Jacobian, with
// row i divided by 2^heights[i]. Each is within eps times its size of the true one.
type roundedJacobian struct {
	reals     [][]float64
	complexes [][]complex128
	sizes     [][]float64
}

func roundJacobian(program *Program, heights []int) roundedJacobian {
	var r roundedJacobian
	for _, entry := range program.Jacobian {
		count := len(entry.Coefs)
		reals, complexes, sizes := make([]float64, count), make([]complex128, count), make([]float64, count)
		for k, coef := range entry.Coefs {
			reals[k] = ball.NewFloat(coef, -heights[entry.Row]).Float64()
			complexes[k] = complex(reals[k], 0)
			sizes[k] = afterFew(math.Abs(reals[k]))
		}
		r.reals, r.complexes, r.sizes = append(r.reals, reals), append(r.complexes, complexes), append(r.sizes, sizes)
	}
	return r
}

var (
	realFloats    = &arithmetic[float64]{eps, func(z ball.Complex) float64 { return z.Re.Mid.Float64() }, fromScalar[float64], math.Abs, floatDot[float64]}
	complexFloats = &arithmetic[complex128]{eps, ball.Complex.Complex128, ball.FromComplex128, floats.Taxicab, floatDot[complex128]}
)

func floatDot[T floats.Scalar](a, b []T) (sum T) {
	for j, x := range a {
		sum += x * b[j]
	}
	return sum
}

// linearizeFloats takes a real base if T is real.
func linearizeFloats[T floats.Scalar](job *run.Job, s *System, a *arithmetic[T], base []ball.Complex, coefs [][]T) linearization {
	n, program := len(base), s.program
	nodes, entries := monomials(program, base, 1, a.round, func(x, y T) T { return x * y }), make([]T, len(program.Jacobian))
	for k := range entries {
		var sum T
		indices := program.Jacobian[k].Nodes
		for t, coef := range coefs[k] {
			sum += coef * nodes[indices[t]]
		}
		entries[k] = sum
	}
	l := newFloatLinearization(s, a, base, entries)
	if !linalg.Invert(job, l.inverse, n) {
		return nil
	}
	product := make([]T, n)
	for i := range n {
		job.Poll()
		row := l.inverse[i*n:][:n]
		clear(product)
		for k := range program.Jacobian {
			entry := &program.Jacobian[k]
			product[entry.Column] += row[entry.Row] * entries[k]
		}
		product[i]--
		for j := range n {
			l.absInverse[i*n+j], l.defect[i*n+j] = a.taxicab(row[j]), a.taxicab(product[j])
		}
	}
	return l
}
