package boxset

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

type ordered[T any] interface{ Cmp(T) int }

// Clusters partitions boxes so that boxes of different parts are disjoint.
// Boxes around distinct points end up alone once they are small enough.
func Clusters(job *run.Job, boxes [][]ball.Complex) [][]int {
	if len(boxes) == 0 {
		return nil
	}
	return Partition(job, len(boxes), 2*len(boxes[0]), func(box, axis int) (lo, hi ball.Float) {
		x := boxes[box][axis/2].Re
		if axis%2 == 1 {
			x = boxes[box][axis/2].Im
		}
		return x.Lo(), x.Hi()
	})
}

// Partition is Clusters for boxes whose ends have any ordered type.
func Partition[T ordered[T]](job *run.Job, count, axes int, ends func(box, axis int) (lo, hi T)) [][]int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	type pending struct {
		boxes     []int
		axis      int
		fruitless int // axes tried since the last split
	}
	var parts [][]int
	for stack := []pending{{boxes: all}}; len(stack) > 0; {
		job.Poll()
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if len(top.boxes) <= 1 || top.fruitless == axes {
			parts = append(parts, top.boxes)
			continue
		}
		runs := splitAtGaps(top.boxes, func(box int) (lo, hi T) { return ends(box, top.axis) })
		if len(runs) > 1 {
			top.fruitless = 0
		}
		for _, boxes := range slices.Backward(runs) {
			stack = append(stack, pending{boxes, (top.axis + 1) % axes, top.fruitless + 1})
		}
	}
	return parts
}

// splitAtGaps sorts boxes along an axis and cuts the list wherever their shadows leave a gap.
func splitAtGaps[T ordered[T]](boxes []int, ends func(box int) (lo, hi T)) [][]int {
	type shadow struct {
		lo, hi T
		box    int
	}
	shadows := make([]shadow, len(boxes))
	for i, box := range boxes {
		shadows[i].lo, shadows[i].hi = ends(box)
		shadows[i].box = box
	}
	slices.SortFunc(shadows, func(a, b shadow) int { return a.lo.Cmp(b.lo) })
	var runs [][]int
	start, reach := 0, shadows[0].hi
	for i, s := range shadows {
		boxes[i] = s.box
		if s.lo.Cmp(reach) > 0 {
			runs = append(runs, boxes[start:i])
			start = i
		}
		if s.hi.Cmp(reach) > 0 {
			reach = s.hi
		}
	}
	return append(runs, boxes[start:])
}
