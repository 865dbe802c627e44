package contract

import (
	"math"

	"lur/core/internal/arith/simplex"
	"lur/core/internal/run/cost"
)

// relaxation is the scratch space of the linear programs over the rows.
type relaxation struct {
	lp     simplex.Program
	used   []int     // the constraint of each of its rows
	scales []float64 // by which that was multiplied
	duals  []float64
}

// maxTableau bounds the entries of a program.
const maxTableau = 1 << 16

// relax narrows each side to what the rows allow together. It returns false if they allow nothing.
func (w *Worker) relax() bool {
	if len(w.Constraints)*w.layout.columns > maxTableau {
		return true
	}
	defer func() { w.Work += cost.SimplexProduct * float64(w.lp.Work) }()
	if w.fillProgram(); len(w.used) < 2 {
		return true
	}
	switch w.lp.Start(w.duals) {
	case simplex.Bounded:
		return w.narrowByDuals(-1)
	case simplex.GivenUp:
		return true
	case simplex.Reached:
	}
	// An end is left alone once a feasible point is so near it, and else bounded to within the gap.
	const enough, gap = 0.8, 0.05
	for _, sign := range [2]float64{1, -1} {
		for _, j := range w.order {
			if max(sign*w.lp.Most[j], sign*w.lp.Least[j]) >= enough {
				continue
			}
			if w.job.Poll(); w.lp.Push(int(j), sign, enough, gap, w.duals) == simplex.Bounded && !w.narrowByDuals(int(j)) {
				return false
			}
		}
	}
	return true
}

// fillProgram scales each row to the size that the simplex expects. It leaves out those that say nothing.
func (w *Worker) fillProgram() {
	w.lp.Work, w.used, w.scales = 0, w.used[:0], w.scales[:0]
	w.lp.Reset(w.layout.columns, len(w.Constraints))
	for i, r := range w.row {
		index, linear := w.linear.Row(i)
		sharedIndex, shared := w.shared.Row(i)
		size := r.slack - r.own
		for _, x := range linear {
			size += math.Abs(x)
		}
		if !r.isUseful || size+math.Abs(r.constant) <= r.own || size < 0x1p-900 {
			continue
		}
		scale := 1 / size
		w.used, w.scales = append(w.used, i), append(w.scales, scale)
		entries := w.lp.AddRow(scale*(-r.constant-r.own), scale*(-r.constant+r.own))
		for k, j := range index {
			entries[j] = scale * linear[k]
		}
		for k, j := range sharedIndex {
			entries[j] = scale * shared[k]
		}
	}
	w.duals = w.byRow[:len(w.used)]
}

func (w *Worker) narrowByDuals(variable int) bool {
	clear(w.multipliers)
	for k, i := range w.used {
		w.multipliers[i] = w.duals[k] * w.scales[k]
	}
	return w.narrowBy(w.multipliers, variable)
}
