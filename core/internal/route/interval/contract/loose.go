package contract

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/run/cost"
)

// LooksLoose reports whether, in the last box that was split, the slack of some constraint was far
// above all that its values differ by at a few corners. Its terms then cancel, unknown to the graph.
func (w *Worker) LooksLoose() bool {
	const looseness = 32
	seen := make([]outward.Interval, len(w.Constraints))
	for corner, pattern := range [...]uint64{0, math.MaxUint64, 0x9e3779b97f4a7c15, 0x3c6ef372fe94f82a} {
		for j, a := range w.before {
			x := a.Lo
			if pattern>>(j%64)&1 == 1 {
				x = a.Hi
			}
			w.ranges[j] = outward.Interval{Lo: x, Hi: x}
		}
		for id := w.Variables; id < len(w.Nodes); id++ {
			w.ranges[id] = w.Nodes[id].Range(w.ranges)
		}
		for i, c := range w.Constraints {
			value, _ := w.ranges[c.Root].Ball()
			if point := (outward.Interval{Lo: value, Hi: value}); corner == 0 {
				seen[i] = point
			} else {
				seen[i] = seen[i].Hull(point)
			}
		}
	}
	w.Work += 2 * cost.Enclosure(w.Edges, 0)
	for i, r := range w.row {
		if r.isCurved && !w.Constraints[i].IsInequality && r.slack > looseness*seen[i].Width() {
			return true
		}
	}
	return false
}
