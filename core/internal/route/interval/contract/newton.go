package contract

import (
	"math"
	"math/bits"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/run/cost"
)

// newton is the scratch space of interval Newton steps.
type newton struct {
	equations          sparse.Matrix // the first rows
	lu                 sparse.LU
	pivots             int
	byRow, multipliers []float64
	step, spread, unit []float64
}

func newNewton(s *System) newton {
	m, n := len(s.Constraints), s.Variables
	return newton{
		byRow: make([]float64, m), multipliers: make([]float64, m),
		step: make([]float64, n), spread: make([]float64, n), unit: make([]float64, n),
	}
}

// newtonStep narrows each side by its row of the inverse of the linear parts (Hansen and Sengupta).
// The inverse is never stored: a row costs one solve with sparse factors, and is made only if it looks useful.
func (w *Worker) newtonStep() bool {
	const useful = 0.9 // the share of its radius that an end must come within
	const decay = 0.9  // of the doubt, at each row that is left out
	m := 0
	for m < len(w.Constraints) && !w.Constraints[m].IsInequality {
		m++
	}
	w.equations = w.linear
	w.equations.Start = w.linear.Start[:m+1]
	w.pivots = w.lu.Factor(w.job, &w.equations, 0)
	solve := cost.SparseSolve(w.lu.Entries())
	w.Work += cost.SparseFactor(w.lu.Work(), w.lu.Entries()) + 3*solve
	w.solveFor(w.step, func(r *row) float64 { return -r.constant })
	w.estimateSpread(func(r *row) float64 { return r.slack })
	_, columns := w.lu.Pivots()
	// The side that the step leaves furthest comes first, since it may be empty.
	first, furthest := -1, 0.0
	for k, j := range columns {
		if beyond := math.Abs(w.step[j]) - 2*w.spread[j]; beyond > furthest {
			first, furthest = k, beyond
		}
	}
	clear(w.multipliers)
	// The spreads are too low, by a factor that each row shows afresh.
	doubt := 1.0
	for k := range columns {
		j := columns[(k+max(first, 0))%len(columns)]
		if !(doubt*w.spread[j] < math.Abs(w.step[j])+useful) {
			doubt = 1 + (doubt-1)*decay
			continue
		}
		w.job.Poll()
		w.unit[j] = 1
		w.lu.SolveTransposed(w.multipliers[:m], w.unit)
		w.unit[j] = 0
		if w.Work += solve; !w.narrowBy(w.multipliers, int(j)) {
			return false
		}
		if ratio := w.lastSpread / w.spread[j]; ratio > 1 {
			doubt = min(ratio, 2*doubt)
		} else {
			doubt = 1
		}
	}
	return true
}

// solveFor solves the linear parts of the equations for a right side.
func (w *Worker) solveFor(x []float64, right func(*row) float64) {
	b := w.byRow[:w.equations.Rows()]
	for i := range b {
		if b[i] = 0; w.row[i].isUseful {
			b[i] = right(&w.row[i])
		}
	}
	w.lu.Solve(x, b)
}

// estimateSpread bounds from below how far errors of those sizes in the rows can move each variable.
func (w *Worker) estimateSpread(size func(*row) float64) {
	w.solveFor(w.spread, size)
	// A second solve, with mixed signs, shows errors that cancel in the first.
	signs := uint64(0x9e3779b97f4a7c15)
	w.solveFor(w.unit, func(r *row) float64 {
		signs = bits.RotateLeft64(signs, 1)
		return size(r) * float64(int(signs&2)-1)
	})
	for j, x := range w.unit {
		w.spread[j], w.unit[j] = max(math.Abs(w.spread[j]), math.Abs(x)), 0
	}
}

// LooksRegular reports whether the last box that stalled looks like that of a simple root.
// If so, it lists as many independent equations as there are variables.
func (w *Worker) LooksRegular() ([]int32, bool) {
	if w.pivots < w.Variables {
		return nil, false
	}
	w.estimateSpread(func(r *row) float64 { return r.curve })
	for _, x := range w.spread {
		if !(x < 1.0/16) {
			return nil, false
		}
	}
	rows, _ := w.lu.Pivots()
	return rows, true
}
