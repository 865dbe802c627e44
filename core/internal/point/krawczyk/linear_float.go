package krawczyk

import (
	"math"
	"math/big"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// roundedJacobian lists the coefficients of each entry of the Jacobian, with
// row i divided by 2^heights[i]. Each is within eps times its size of the true one.
type roundedJacobian struct {
	reals     [][]float64
	complexes func() [][]complex128
	sizes     [][]float64
}

func roundJacobian(program *Program, heights []int) roundedJacobian {
	entries, terms := len(program.Jacobian), 0
	for k := range program.Jacobian {
		terms += len(program.Jacobian[k].Coefs)
	}
	r := roundedJacobian{reals: make([][]float64, entries), sizes: make([][]float64, entries)}
	reals, sizes := make([]float64, 0, terms), make([]float64, 0, terms)
	for k := range program.Jacobian {
		entry, from := &program.Jacobian[k], len(reals)
		for _, coef := range entry.Coefs {
			x := roundCoefficient(coef, -heights[entry.Row])
			reals, sizes = append(reals, x), append(sizes, afterFew(math.Abs(x)))
		}
		r.reals[k], r.sizes[k] = reals[from:], sizes[from:]
	}
	r.complexes = sync.OnceValue(func() [][]complex128 {
		complexes, all := make([][]complex128, entries), make([]complex128, 0, terms)
		for k, coefs := range r.reals {
			from := len(all)
			for _, x := range coefs {
				all = append(all, complex(x, 0))
			}
			complexes[k] = all[from:]
		}
		return complexes
	})
	return r
}

// roundCoefficient returns the float64 nearest to coef 2^exp, for exp <= 0.
func roundCoefficient(coef *big.Int, exp int) float64 {
	if coef.IsInt64() && exp > -1000 {
		return float64(coef.Int64()) * floats.Pow2(exp)
	}
	return ball.NewFloat(coef, exp).Float64()
}

var (
	realFloats    = &arithmetic[float64]{eps, func(z ball.Complex) float64 { return z.Re.Mid.Float64() }, fromScalar[float64], math.Abs, floatTimes[float64]}
	complexFloats = &arithmetic[complex128]{eps, ball.Complex.Complex128, ball.FromComplex128, floats.Taxicab, floatTimes[complex128]}
)

func floatTimes[T floats.Scalar](columns, v []T) []T {
	sums := make([]T, len(v))
	for j, x := range v {
		addMultiple(sums, columns[j*len(v):], x)
	}
	return sums
}

// addMultiple adds x times the start of the column to the sums.
func addMultiple[T floats.Scalar](sums, column []T, x T) {
	for i, a := range column[:len(sums)] {
		sums[i] += a * x
	}
}

// floatEntries evaluates the entries of the Jacobian. It takes a real base if T is real.
func floatEntries[T floats.Scalar](program *Program, a *arithmetic[T], base []ball.Complex, coefs [][]T) []T {
	nodes, entries := monomials(program, base, 1, a.round, func(x, y T) T { return x * y }), make([]T, len(program.Jacobian))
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

func linearizeFloats[T floats.Scalar](job *run.Job, s *System, a *arithmetic[T], base []ball.Complex, coefs [][]T) linearization {
	l, entries := newFloatLinearization(s, a, base), floatEntries(s.program, a, base, coefs)
	if !l.invert(job, entries, linalg.Invert[T]) {
		return nil
	}
	measureDefect(job, l, entries)
	return l
}

// measureDefect sets absInverse and defect.
func measureDefect[T floats.Scalar](job *run.Job, l *floatLinearization[T], entries []T) {
	s := l.system
	n := len(s.columns)
	defect := make([]T, n*n)
	for j, column := range s.columns {
		job.Poll()
		product := defect[j*n:][:n]
		for _, k := range column {
			addMultiple(product, l.inverse[s.program.Jacobian[k].Row*n:], entries[k])
		}
		product[j]--
	}
	l.absInverse, l.defect = moduli(l.inverse), moduli(defect)
}

// moduli returns bounds of the moduli up to their signs, so a real matrix serves as it is.
func moduli[T floats.Scalar](a []T) []float64 {
	if reals, ok := any(a).([]float64); ok {
		return reals
	}
	sizes := make([]float64, len(a))
	for i, z := range any(a).([]complex128) {
		sizes[i] = floats.Taxicab(z)
	}
	return sizes
}
