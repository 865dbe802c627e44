// Package contract narrows a box around the points that meet the constraints of a graph, and says how
// to split what is left. No step loses such a point. None proves that there is one.
package contract

import (
	"math"
	"sync"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/graph"
	"lur/core/internal/run"
)

// Box has an interval for each variable of the graph.
type Box = []outward.Interval

// System is a graph, compiled. Workers may share it.
type System struct {
	*graph.Graph
	program program
	layout  layout
	workers sync.Pool
}

// Compile prepares a graph.
func Compile(g *graph.Graph) *System {
	return &System{Graph: g, program: compile(g), layout: newLayout(g)}
}

// Worker is the scratch space of one goroutine. Its results depend on its arguments alone.
type Worker struct {
	*System
	job *run.Job
	box Box
	propagator
	enclosure
	newton
	relaxation
	before Box     // as the round began
	order  []int32 // the variables to cut, the best first
	// Work is the price of all steps so far, in nominal nanoseconds.
	Work float64
}

// Worker returns one that has done no work. Release gives it back.
func (s *System) Worker(job *run.Job) *Worker {
	w, _ := s.workers.Get().(*Worker)
	if w == nil {
		w = &Worker{System: s, propagator: newPropagator(s), enclosure: newEnclosure(s), newton: newNewton(s)}
	}
	w.job, w.Work = job, 0
	return w
}

// Release ends the use of a worker.
func (w *Worker) Release() {
	w.job, w.box = nil, nil
	w.workers.Put(w)
}

// Fate is what became of a box.
type Fate int

// The fates.
const (
	Empty   Fate = iota // no point of it meets the constraints
	Split               // into two parts
	Stalled             // floats can learn no more of it
)

// Step narrows a nonempty box in place. If it is split, it becomes the lower part, and the upper one is new.
func (w *Worker) Step(box Box) (fate Fate, upper Box) {
	// Choices follow differences of the work, whose rounding must not depend on earlier steps.
	earlier := w.Work
	w.box, w.Work = box, 0
	fate, upper = w.decide()
	w.Work += earlier
	return fate, upper
}

// decide ends, since each further round gains a bit of volume, or keeps one slice of a side, or has fewer sides to cut.
func (w *Worker) decide() (Fate, Box) {
	// A split gains one bit of volume, at twice the work.
	const worthRepeating = 1.5
	if w.load(); !w.propagateAll() {
		return Empty, nil
	}
	for {
		w.job.Poll()
		w.before = append(w.before[:0], w.box...)
		if w.enclose(); !w.newtonStep() {
			return Empty, nil
		}
		if w.isConverging() {
			continue
		}
		if w.rank(); len(w.order) > 0 && (!w.relax() || !w.shaveAll()) {
			return Empty, nil
		}
		if w.gain() > worthRepeating {
			continue
		}
		if len(w.order) == 0 {
			return Stalled, nil
		}
		switch upper, isAlive := w.split(); {
		case !isAlive:
			return Empty, nil
		case upper != nil:
			return Split, upper
		}
	}
}

// gain is about the bits of volume that the box has lost since this round began.
func (w *Worker) gain() (bits float64) {
	for j, a := range w.box {
		bits += shrinkage(w.before[j], a)
	}
	return bits
}

// isConverging reports whether Newton's method alone is worth another round.
func (w *Worker) isConverging() bool {
	for j, a := range w.box {
		if isSplittable(a) && shrinkage(w.before[j], a) < 1 {
			return false
		}
	}
	return w.gain() >= 1
}

// shrinkage is about log2 of the ratio of two widths. Widths far below the floor count alike.
func shrinkage(before, after outward.Interval) float64 {
	if before == after {
		return 0
	}
	const negligible = floor / (1 << 20)
	return math.Log2((length(before) + negligible) / (length(after) + negligible))
}
