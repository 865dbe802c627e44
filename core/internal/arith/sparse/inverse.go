package sparse

import "lur/core/internal/run"

// Inverse returns the inverse of a square matrix of full rank, column after column.
// It is SolveTransposed for all unit vectors at once, which turns each step into a sweep over a whole column.
func (f *LU) Inverse(job *run.Job) []float64 {
	n := len(f.rows)
	inverse := make([]float64, n*n)
	column := func(i int32) []float64 { return inverse[int(i)*n:][:n] }
	for k, i := range f.rows {
		job.Poll()
		y := column(i)
		y[f.columns[k]] = 1
		index, value := f.upper.Row(k)
		for e, earlier := range index {
			subtractMultiple(y, column(earlier), value[e])
		}
		scaleAll(y, f.reciprocal[k])
	}
	for k := n - 1; k >= 0; k-- {
		job.Poll()
		y := column(f.rows[k])
		index, value := f.lower.Row(k)
		for e, later := range index {
			subtractMultiple(y, column(later), value[e]/f.scale[later]) // that column is finished, and so scaled
		}
		scaleAll(y, f.scale[f.rows[k]])
	}
	return inverse
}

func scaleAll(y []float64, scale float64) {
	for j, v := range y {
		y[j] = flushed(v * scale)
	}
}
