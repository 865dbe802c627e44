package sparse

import "math"

// Solve sets x so that the regular part times x is b. The matrix's rows index b, and its columns x,
// which is 0 in skipped columns. The two may be the same slice.
func (f *LU) Solve(x, b []float64) {
	vector := f.vector
	for i, scale := range f.scale {
		vector[i] = b[i] * scale
	}
	for k, i := range f.rows {
		vector[i] = flushed(vector[i])
		f.lower.subtractRow(vector, k, vector[i])
	}
	clear(x)
	for k := len(f.rows) - 1; k >= 0; k-- {
		v := flushed(vector[f.rows[k]] * f.reciprocal[k])
		x[f.columns[k]] = v
		f.upper.subtractRow(vector, k, v)
	}
}

// SolveTransposed sets y so that y times the regular part is b. The matrix's columns index b, and its rows y,
// which is 0 in unused rows. The two may be the same slice.
func (f *LU) SolveTransposed(y, b []float64) {
	vector := f.vector
	clear(vector)
	for k, i := range f.rows {
		vector[i] = flushed((b[f.columns[k]] - f.upper.rowTimes(k, vector)) * f.reciprocal[k])
	}
	for k := len(f.rows) - 1; k >= 0; k-- {
		i := f.rows[k]
		vector[i] = flushed(vector[i] - f.lower.rowTimes(k, vector))
	}
	for i, scale := range f.scale {
		y[i] = flushed(vector[i] * scale)
	}
}

// subtractRow takes factor times row k from the vector.
func (a *Matrix) subtractRow(vector []float64, k int, factor float64) {
	if factor == 0 {
		return
	}
	for e := a.Start[k]; e < a.Start[k+1]; e++ {
		vector[a.Index[e]] -= float64(factor * a.Value[e])
	}
}

func (a *Matrix) rowTimes(k int, vector []float64) (sum float64) {
	for e := a.Start[k]; e < a.Start[k+1]; e++ {
		sum += float64(a.Value[e] * vector[a.Index[e]])
	}
	return sum
}

func flushed(x float64) float64 {
	if math.Abs(x) < negligible {
		return 0
	}
	return x
}
