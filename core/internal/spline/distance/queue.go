package distance

import "sync"

// task is a pair of nodes of the two trees, or a cell in a pair of spans.
type task struct {
	bound   float64 // of its distance from below; it may be negative
	isCell  bool
	isFresh bool // whole spans, in which the pair has no parameters yet
	isLow   bool // the pair is a local minimum already, as in one part of a cell that was cut
	pair    pair // where Newton's method is to start; for nodes, spans has their indices
	cell    region
}

// maxTasks bounds the memory of a queue, at some 10 MB.
const maxTasks = 1 << 16

// queue hands out the task with the least bound, and of equal ones rather the latest. Once it is
// full it works as a stack, so that the search goes depth first and needs no more memory.
type queue struct {
	heap  []entry
	tasks []task
	free  []int32 // places in tasks
	stack []task
}

type entry struct {
	bound float64
	index int32
}

var queues = sync.Pool{New: func() any { return new(queue) }}

// newQueue takes one from the pool, to which the caller gives it back.
func newQueue(first task) *queue {
	q := queues.Get().(*queue)
	q.heap, q.tasks, q.free, q.stack = q.heap[:0], q.tasks[:0], q.free[:0], q.stack[:0]
	q.push(&first)
	return q
}

func (q *queue) push(t *task) {
	if len(q.heap) == maxTasks {
		q.stack = append(q.stack, *t)
		return
	}
	e := entry{t.bound, int32(len(q.tasks))}
	if last := len(q.free) - 1; last >= 0 {
		e.index, q.free = q.free[last], q.free[:last]
		q.tasks[e.index] = *t
	} else {
		q.tasks = append(q.tasks, *t)
	}
	at := len(q.heap)
	q.heap = append(q.heap, e)
	for ; at > 0 && e.bound <= q.heap[(at-1)/2].bound; at = (at - 1) / 2 {
		q.heap[at] = q.heap[(at-1)/2]
	}
	q.heap[at] = e
}

// pop reports whether there was a task.
func (q *queue) pop(t *task) bool {
	if last := len(q.stack) - 1; last >= 0 {
		*t, q.stack = q.stack[last], q.stack[:last]
		return true
	}
	last := len(q.heap) - 1
	if last < 0 {
		return false
	}
	*t, q.free = q.tasks[q.heap[0].index], append(q.free, q.heap[0].index)
	e, at := q.heap[last], 0
	for child := 1; child < last; child = 2*at + 1 {
		if child+1 < last && q.heap[child+1].bound < q.heap[child].bound {
			child++
		}
		if e.bound < q.heap[child].bound {
			break
		}
		q.heap[at], at = q.heap[child], child
	}
	q.heap[at] = e
	q.heap = q.heap[:last]
	return true
}
