package krawczyk

import "lur/core/internal/arith/ball"

// floatBounds is what linearizations in float64 and in double-double share.
type floatBounds struct {
	system     *System
	absInverse []float64
	defect     []float64 // |I - Y J|, as computed
	slack      []float64 // for each entry of J: its error, and its share of the error of Y J
	sizes      []float64 // for each node: at least its modulus, both true and computed
	changes    []float64 // scratch, for each node
}

// newFloatBounds sets the sizes and the slack. Rounding a variable costs unit of
// its size and a product 2 unit, so a node of degree d is off by at most 3 d unit of its size.
func (s *System) newFloatBounds(base []ball.Complex, unit float64) floatBounds {
	n, program := len(base), s.program
	l := floatBounds{
		system: s, absInverse: make([]float64, n*n), defect: make([]float64, n*n), slack: make([]float64, len(program.Jacobian)),
		sizes: make([]float64, program.Nodes()), changes: make([]float64, program.Nodes()),
	}
	l.sizes[0] = 1
	for j, z := range base {
		l.sizes[1+j] = afterFew(upperFloat(z.Upper()))
	}
	for k, p := range program.Products {
		l.sizes[1+n+k] = afterFew(l.sizes[p.A] * l.sizes[p.B])
	}
	for k := range l.slack {
		roundings := 3*program.Degree + 1 + (len(program.Jacobian[k].Nodes) + 3) + (n + 3)
		l.slack[k] = afterMany(float64(roundings) * unit * l.majorant(k, l.sizes))
	}
	return l
}

// commonExponent returns the logarithm of the largest of the scaled residuals.
func (l *floatBounds) commonExponent(f []ball.Complex) int {
	exp := ball.MinLog2
	for i, z := range f {
		exp = max(exp, z.CenterLog2()-l.system.heights[i])
	}
	return exp
}

// majorant evaluates entry k with the sizes of its coefficients.
func (l *floatBounds) majorant(k int, nodes []float64) float64 {
	sum, indices := 0.0, l.system.program.Jacobian[k].Nodes
	for t, size := range l.system.rounded.sizes[k] {
		sum += size * nodes[indices[t]]
	}
	return afterMany(sum)
}

func (l *floatBounds) amplify(v []ball.Mag) []ball.Mag {
	bounds := make([]ball.Mag, len(v))
	for i, m := range v {
		bounds[i] = m.Shift(-l.system.heights[i])
	}
	scaled, exp := normalize(bounds)
	if exp == ball.MinLog2 {
		return bounds
	}
	for i := range bounds {
		bounds[i] = ball.NewMag(dot(l.absInverse[i*len(v):], scaled), exp)
	}
	return bounds
}

func (l *floatBounds) spread(reach, weights []ball.Mag) []ball.Mag {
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
	bounds := make([]ball.Mag, n)
	for i := range bounds {
		bounds[i] = ball.NewMag(afterFew(dot(l.defect[i*n:], scaled)+dot(l.absInverse[i*n:], rows)), exp)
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

// dot bounds the product of v with the start of row, both nonnegative.
func dot(row, v []float64) float64 {
	sum := 0.0
	for j, x := range v {
		sum += row[j] * x
	}
	return afterMany(sum)
}
