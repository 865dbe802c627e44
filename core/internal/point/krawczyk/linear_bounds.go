package krawczyk

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// arithmetic is float64, complex128 or double-double.
type arithmetic[T any] struct {
	unit    float64 // eps or doubleEps
	round   func(ball.Complex) T
	exact   func(T) ball.Complex     // of a finite number
	taxicab func(T) float64          // at least the modulus, but for one rounding
	times   func(columns, v []T) []T // a square matrix times a vector
}

// floatLinearization works on the rows as roundedJacobian scales them. Its matrices are stored column after column.
type floatLinearization[T any] struct {
	*arithmetic[T]
	system     *System
	inverse    []T
	absInverse []float64 // the moduli of inverse, up to their signs
	defect     []float64 // those of I - Y J, as computed
	slack      []float64 // for each entry of J: its error, and its share of the error of Y J
	sizes      []float64 // for each node: at least its modulus, both true and computed
	changes    []float64 // scratch, for each node
}

// newFloatLinearization sets the sizes and the slack.
// Rounding a variable costs unit of its size and a product 2 unit,
// so a node of degree d is off by at most 3 d unit of its size.
func newFloatLinearization[T any](s *System, a *arithmetic[T], base []ball.Complex) *floatLinearization[T] {
	program := s.program
	l := &floatLinearization[T]{arithmetic: a, system: s, slack: make([]float64, len(program.Jacobian)), changes: make([]float64, program.Nodes())}
	size := func(z ball.Complex) float64 { return afterFew(upperFloat(z.Upper())) }
	l.sizes = monomials(program, base, 1, size, func(a, b float64) float64 { return afterFew(a * b) })
	for k := range program.Jacobian {
		entry := &program.Jacobian[k]
		roundings := 3*program.Degree + 1 + (len(entry.Nodes) + 3) + (len(s.columns[entry.Column]) + 3)
		l.slack[k] = afterMany(float64(roundings) * a.unit * l.majorant(k, l.sizes))
	}
	return l
}

// invert sets the inverse by dense elimination, which works on rows. It fails if the entries of J look singular.
func (l *floatLinearization[T]) invert(job *run.Job, entries []T, byRows func(*run.Job, []T, int) bool) bool {
	program := l.system.program
	n := program.Variables
	defer job.Release(job.Charge(int64(n*n) * 48))
	y := make([]T, n*n)
	for k := range program.Jacobian {
		y[program.Jacobian[k].Row*n+program.Jacobian[k].Column] = entries[k]
	}
	if !byRows(job, y, n) {
		return false
	}
	for i := range n {
		for j := range i {
			y[i*n+j], y[j*n+i] = y[j*n+i], y[i*n+j]
		}
	}
	l.inverse = y
	return true
}

func (l *floatLinearization[T]) apply(f []ball.Complex) ([]ball.Complex, []ball.Mag) {
	n, heights, exp := len(f), l.system.heights, ball.MinLog2
	step, err := make([]ball.Complex, n), make([]ball.Mag, n)
	for i, z := range f {
		exp = max(exp, z.CenterLog2()-heights[i]) // the largest of the scaled residuals becomes about 1
	}
	if allZero(f) {
		return step, err
	}
	scaled, errors := make([]T, n), make([]float64, n)
	for i, z := range f {
		scaled[i] = l.round(z.Shift(-heights[i] - exp))
		errors[i] = afterFew(float64(n+4) * l.unit * l.taxicab(scaled[i]))
	}
	errors = boundProduct(l.absInverse, errors)
	for i, sum := range l.times(l.inverse, scaled) {
		if l.taxicab(sum) < math.MaxFloat64 {
			step[i], err[i] = l.exact(sum).Shift(exp), ball.NewMag(errors[i], exp)
		} else {
			err[i] = ball.Inf()
		}
	}
	return step, err
}

// majorant evaluates entry k with the sizes of its coefficients.
func (l *floatLinearization[T]) majorant(k int, nodes []float64) float64 {
	sum, indices := 0.0, l.system.program.Jacobian[k].Nodes
	for t, size := range l.system.rounded.sizes[k] {
		sum += size * nodes[indices[t]]
	}
	return afterMany(sum)
}

func (l *floatLinearization[T]) amplify(v []ball.Mag) []ball.Mag {
	bounds := make([]ball.Mag, len(v))
	for i, m := range v {
		bounds[i] = m.Shift(-l.system.heights[i])
	}
	scaled, exp := normalize(bounds)
	if exp == ball.MinLog2 {
		return bounds
	}
	for i, bound := range boundProduct(l.absInverse, scaled) {
		bounds[i] = ball.NewMag(bound, exp)
	}
	return bounds
}

func (l *floatLinearization[T]) spread(reach, weights []ball.Mag) []ball.Mag {
	n, program := len(weights), l.system.program
	sizes, changes := l.sizes, l.changes
	for j, m := range reach {
		changes[1+j] = upperFloat(m)
	}
	for k, p := range program.Products {
		changes[1+n+k] = afterFew(sizes[p.A]*changes[p.B] + changes[p.A]*(sizes[p.B]+changes[p.B]))
	}
	scaled, exp := normalize(weights)
	rows := make([]float64, n)
	for k := range program.Jacobian {
		entry := &program.Jacobian[k]
		rows[entry.Row] += (l.slack[k] + l.majorant(k, changes)) * scaled[entry.Column]
	}
	for i := range rows {
		rows[i] = afterMany(rows[i])
	}
	bounds, defects := make([]ball.Mag, n), boundProduct(l.defect, scaled)
	for i, change := range boundProduct(l.absInverse, rows) {
		bounds[i] = ball.NewMag(afterFew(defects[i]+change), exp)
	}
	return bounds
}

// normalize returns scaled and exp with v <= scaled 2^exp, and scaled at most 1 if v is finite.
func normalize(v []ball.Mag) (scaled []float64, exp int) {
	exp = ball.MinLog2
	for _, m := range v {
		exp = max(exp, m.Log2())
	}
	scaled = make([]float64, len(v))
	for i, m := range v {
		scaled[i] = upperFloat(m.Shift(-exp))
	}
	return scaled, exp
}

// boundProduct bounds |A| v, for a square matrix that is stored by columns and a nonnegative v.
func boundProduct(columns, v []float64) []float64 {
	n, j := len(v), 0
	sums := make([]float64, n)
	for ; j+4 <= n; j += 4 {
		a, b, c, d := columns[j*n:][:n], columns[(j+1)*n:][:n], columns[(j+2)*n:][:n], columns[(j+3)*n:][:n]
		s, t, u, w := v[j], v[j+1], v[j+2], v[j+3]
		for i := range sums {
			sums[i] += (math.Abs(a[i])*s + math.Abs(b[i])*t) + (math.Abs(c[i])*u + math.Abs(d[i])*w)
		}
	}
	for ; j < n; j++ {
		for i, a := range columns[j*n:][:n] {
			sums[i] += math.Abs(a) * v[j]
		}
	}
	for i, sum := range sums {
		sums[i] = afterMany(sum)
	}
	return sums
}
