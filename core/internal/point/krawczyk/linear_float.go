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

// floatLinearization works on the rows as roundedJacobian scales them.
type floatLinearization[T floats.Scalar] struct {
	floatBounds
	inverse []T
}

func linearizeFloats[T floats.Scalar](job *run.Job, s *System, base []ball.Complex, coefs [][]T) linearization {
	n, program := len(base), s.program
	l := &floatLinearization[T]{s.newFloatBounds(base, eps), make([]T, n*n)}
	entries := l.evaluate(base, coefs)
	for k, entry := range program.Jacobian {
		l.inverse[entry.Row*n+entry.Column] = entries[k]
	}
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
			l.absInverse[i*n+j], l.defect[i*n+j] = taxicab(row[j]), taxicab(product[j])
		}
	}
	return l
}

// evaluate returns the entries of the Jacobian.
func (l *floatLinearization[T]) evaluate(base []ball.Complex, coefs [][]T) []T {
	n, program := len(base), l.system.program
	nodes := make([]T, program.Nodes())
	nodes[0] = 1
	for j, z := range base {
		nodes[1+j] = toScalar[T](z)
	}
	for k, p := range program.Products {
		nodes[1+n+k] = nodes[p.A] * nodes[p.B]
	}
	entries := make([]T, len(program.Jacobian))
	for k := range entries {
		var sum T
		indices := program.Jacobian[k].Nodes
		for t, coef := range coefs[k] {
			sum += coef * nodes[indices[t]]
		}
		entries[k] = sum
	}
	return entries
}

func (l *floatLinearization[T]) apply(f []ball.Complex) ([]ball.Complex, []ball.Mag) {
	n, heights, exp := len(f), l.system.heights, l.commonExponent(f)
	scaled, errors := make([]T, n), make([]float64, n)
	for i, z := range f {
		scaled[i] = toScalar[T](z.Shift(-heights[i] - exp))
		errors[i] = afterFew(float64(n+4) * eps * taxicab(scaled[i]))
	}
	step, err := make([]ball.Complex, n), make([]ball.Mag, n)
	if allZero(f) {
		return step, err
	}
	for i := range n {
		var sum T
		for j, y := range l.inverse[i*n:][:n] {
			sum += y * scaled[j]
		}
		if taxicab(sum) < math.MaxFloat64 {
			step[i], err[i] = fromScalar(sum).Shift(exp), ball.NewMag(dot(l.absInverse[i*n:], errors), exp)
		} else {
			err[i] = ball.Inf()
		}
	}
	return step, err
}
