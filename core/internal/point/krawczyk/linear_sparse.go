package krawczyk

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/sparse"
	"lur/core/internal/run"
)

// isSparse reports whether sparse factors beat dense elimination.
func (s *System) isSparse() bool {
	n := s.program.Variables
	return n >= 32 && 4*len(s.program.Jacobian) <= n*n
}

// affordablePrec limits the search for a root of a sparse system. Beyond float64
// the inverse is dense work, so that a guess near a singular root would take minutes to fail.
func (s *System) affordablePrec() int {
	switch n := s.program.Variables; {
	case n > 600:
		return floatPrec
	case n > 250:
		return doublePrec
	}
	return math.MaxInt
}

func patternOf(program *Program) sparse.Matrix {
	a := sparse.Matrix{Columns: program.Variables, Start: make([]int32, len(program.Equations)+1), Index: make([]int32, len(program.Jacobian))}
	for k := range program.Jacobian {
		a.Index[k] = int32(program.Jacobian[k].Column)
		a.Start[program.Jacobian[k].Row+1]++
	}
	for i := range program.Equations {
		a.Start[i+1] += a.Start[i]
	}
	return a
}

// linearizeSparse is linearizeFloats for a real base, at the cost of a sparse solve for each variable.
// Y is formed in full: a bound of |Y| from the moduli of the factors would be exponentially too large.
func (s *System) linearizeSparse(job *run.Job, base []ball.Complex) linearization {
	n := len(base)
	defer job.Release(job.Charge(16 * int64(n*n)))
	l, jacobian := s.sparseJacobian(job, base)
	factors := s.factors.Get().(*sparse.LU)
	defer s.factors.Put(factors)
	if factors.Factor(job, jacobian, 0) < n {
		return nil
	}
	l.inverse = factors.Inverse(job)
	measureDefect(job, l, jacobian.Value)
	return l
}

// sparseJacobian returns J at a real base, and a linearization that has only its sizes and its slack.
func (s *System) sparseJacobian(job *run.Job, base []ball.Complex) (*floatLinearization[float64], *sparse.Matrix) {
	l, jacobian := newFloatLinearization(s, realFloats, base), s.pattern
	jacobian.Value = floatEntries(s.program, realFloats, base, s.rounded.reals)
	if cancels(&jacobian, l.slack) {
		// A higher precision would make the inverse dense work. Only the entries need it.
		const prec = 128
		for k, v := range s.jacobian(job, base, prec) {
			entry := &s.program.Jacobian[k]
			x := v.center.Re.Mid.Shift(-s.heights[entry.Row]).Float64()
			roundings := 1 + (len(s.columns[entry.Column]) + 3)
			jacobian.Value[k] = x
			l.slack[k] = afterMany(float64(roundings)*eps*math.Abs(x) + upperFloat(v.size.Shift(-prec-s.heights[entry.Row])))
		}
	}
	return l, &jacobian
}

// cancels reports whether some row has lost many bits, as the rows of a model far from the origin do.
func cancels(jacobian *sparse.Matrix, slack []float64) bool {
	for i := range jacobian.Rows() {
		size, lost := 0.0, 0.0
		for k := jacobian.Start[i]; k < jacobian.Start[i+1]; k++ {
			size, lost = size+math.Abs(jacobian.Value[k]), lost+slack[k]
		}
		if lost > 0x1p-38*size {
			return true
		}
	}
	return false
}
