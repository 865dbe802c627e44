package sparse

import (
	"math"
	"slices"

	"lur/core/internal/run"
)

// factorDense is Factor for a matrix so full that following its pattern would cost more than it saves.
func (f *LU) factorDense(job *run.Job, a *Matrix, tolerance float64) {
	m, n := a.Rows(), a.Columns
	defer job.Release(job.Charge(int64((8 + entryBytes) * m * n)))
	f.dense, f.candidates = zeros(f.dense, m*n), f.candidates[:0]
	for i := range m {
		index, value := a.Row(i)
		for e, j := range index {
			f.dense[i*n+int(j)] = scaled(value[e], f.scale[i])
		}
		f.candidates = append(f.candidates, int32(i))
	}
	for j := range n {
		job.Poll()
		at, best := none, 0.0
		for c, i := range f.candidates {
			if size := math.Abs(f.dense[int(i)*n+j]); size > best && size <= math.MaxFloat64 {
				at, best = c, size
			}
		}
		if best < tolerance {
			continue
		}
		pivot := f.candidates[at]
		f.candidates = slices.Delete(f.candidates, at, at+1)
		for _, i := range f.rows {
			if x := f.dense[int(i)*n+j]; math.Abs(x) >= negligible {
				f.upper.add(i, x)
			}
		}
		reciprocal, rest := 1/f.dense[int(pivot)*n+j], f.dense[int(pivot)*n+j+1:int(pivot+1)*n]
		for _, i := range f.candidates {
			if x := f.dense[int(i)*n+j] * reciprocal; math.Abs(x) >= negligible {
				f.lower.add(i, x)
				subtractMultiple(f.dense[int(i)*n+j+1:], rest, x)
				f.work += len(rest)
			}
		}
		f.endStep(pivot, int32(j), reciprocal)
	}
}

// subtractMultiple takes factor*x from the start of y.
func subtractMultiple(y, x []float64, factor float64) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] -= float64(factor * v)
	}
}
