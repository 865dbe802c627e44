package contract

import (
	"math/bits"

	"lur/core/internal/route/interval/tape"
	"lur/core/internal/run/cost"
)

// propagator revises constraints in eight boxes at once. Between two runs each lane holds the worker's box.
type propagator struct {
	machine   *tape.Machine
	pending   []uint64 // the set of constraints to revise
	reports   []tape.Mask
	touched   []int32 // the variables whose lanes may differ from the box
	isTouched []bool
	loaded    Box // what the lanes of the others hold
}

const allLanes = 1<<tape.Lanes - 1

func newPropagator(s *System) propagator {
	p := propagator{
		machine: tape.New(s.program.slots), pending: make([]uint64, (len(s.Constraints)+63)/64),
		reports: make([]tape.Mask, s.Variables+1), isTouched: make([]bool, s.Variables), loaded: make(Box, s.Variables),
	}
	for k, a := range s.program.constants {
		p.machine.Fill(s.program.constant(k), a)
	}
	return p
}

func (w *Worker) loadSide(j int32) {
	w.loaded[j] = w.box[j]
	w.machine.Fill(variableSlot(j), w.box[j])
	w.machine.Mark(markSlot(j), w.box[j], worthwhile)
}

// load forgets all that the lanes held.
func (w *Worker) load() {
	clear(w.pending)
	clear(w.isTouched)
	w.touched = w.touched[:0]
	for j := range int32(len(w.box)) {
		w.loadSide(j)
	}
	w.Work += cost.LoadSide * float64(len(w.box))
}

// reload takes in what other contractors have done to the box.
func (w *Worker) reload() {
	for j, a := range w.box {
		if a != w.loaded[j] {
			if a.Width() < worthwhile*w.loaded[j].Width() {
				w.wake(int32(j))
			}
			w.loadSide(int32(j))
		}
	}
}

// wake makes the constraints of a variable pending.
func (w *Worker) wake(j int32) {
	for _, word := range w.program.users[j] {
		w.pending[word.index] |= word.bits
	}
}

func (w *Worker) touch(j int32) {
	if !w.isTouched[j] {
		w.isTouched[j], w.touched = true, append(w.touched, j)
	}
}

func (w *Worker) propagateAll() bool {
	for i := range w.Constraints {
		w.pending[i/64] |= 1 << (i % 64)
	}
	return w.keep(w.propagate())
}

// propagate revises the pending constraints, and those of each side that shrinks. It returns the lanes that may hold a root.
func (w *Worker) propagate() (alive tape.Mask) {
	const sweeps = 8 // near a root the sides may go on shrinking for ever
	alive = allLanes
	for i, left := -1, sweeps*len(w.Constraints); left > 0 && alive != 0; left-- {
		if i = w.nextPending(i + 1); i < 0 {
			break
		}
		revision := w.program.revisions[i]
		alive &^= w.machine.Run(revision, w.reports)
		for k, j := range w.Constraints[i].Variables {
			if w.touch(j); w.reports[k+1]&alive != 0 {
				w.wake(j)
			}
		}
		if !w.program.repeats[i] {
			w.pending[i/64] &^= 1 << (i % 64)
		}
		if w.Work += w.program.prices[i]; left%64 == 0 {
			w.job.Poll()
		}
	}
	clear(w.pending)
	return alive
}

// nextPending takes the first from a place on, going round. It returns -1 if there is none.
func (w *Worker) nextPending(from int) int {
	for range len(w.pending) + 1 {
		if from >= 64*len(w.pending) {
			from = 0
		}
		if rest := w.pending[from/64] >> (from % 64); rest != 0 {
			from += bits.TrailingZeros64(rest)
			w.pending[from/64] &^= 1 << (from % 64)
			return from
		}
		from += 64 - from%64
	}
	return -1
}

// keep narrows the box to the hull of some lanes, and reports whether there are any.
func (w *Worker) keep(lanes tape.Mask) bool {
	if lanes == 0 {
		return false
	}
	w.hull(w.box, lanes)
	for _, j := range w.touched {
		w.loadSide(j)
		w.isTouched[j] = false
	}
	w.touched = w.touched[:0]
	return true
}

// hull sets a box, which equals the worker's, to the hull of some lanes.
func (w *Worker) hull(box Box, lanes tape.Mask) {
	for _, j := range w.touched {
		box[j] = w.machine.Hull(variableSlot(j), lanes)
	}
	w.Work += 2 * cost.LoadSide * float64(len(w.touched))
}
