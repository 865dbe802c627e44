package sparse

import (
	"math"
	"slices"

	"lur/core/internal/run"
)

// ordering finds an order of the columns that keeps the factors sparse whichever rows become pivots.
// It plays the elimination through on patterns: the rows that hold the pivot column merge into one.
// The next column is one of least degree, which estimates the length of that merged row.
// Long rows are left out, since they would join all columns, and long columns go last.
type ordering struct {
	order []int32

	knownStart, knownIndex []int32 // the pattern for which the order was found

	rows, columns  []span  // the columns of each row in pool, and the rows of each column in holders
	pool, holders  []int32 // a row that was merged has length 0
	outside        []int32 // for each row, its columns that the latest merged row lacks
	rowSeen, seen  []int32 // the last step that met each row, and each column
	degree         []int32
	first          []int32 // a doubly linked list of the columns of each degree
	next, previous []int32
	least          int32 // no column has a smaller degree
}

type span struct{ from, length int32 }

func (s span) of(list []int32) []int32 { return list[s.from : s.from+s.length] }

const none = -1

// isLong reports whether a row or column with so many entries out of n counts as dense.
func isLong(entries, n int) bool { return entries > 12 && float64(entries) > 2*math.Sqrt(float64(n)) }

// of returns the order for a, whose transpose is t. Newton's method repeats a pattern, so the last is remembered.
func (o *ordering) of(job *run.Job, a, t *Matrix) []int32 {
	index := a.Index[:len(t.Index)]
	if len(o.order) == a.Columns && slices.Equal(o.knownStart, a.Start) && slices.Equal(o.knownIndex, index) {
		return o.order
	}
	o.knownStart, o.order = o.knownStart[:0], o.order[:0]
	for left := o.load(a, t); left > 0; left-- {
		job.Poll()
		for o.first[o.least] == none {
			o.least++
		}
		o.eliminate(o.first[o.least], int32(left))
	}
	for j := range a.Columns {
		if o.degree[j] == none {
			o.order = append(o.order, int32(j))
		}
	}
	o.knownStart, o.knownIndex = append(o.knownStart, a.Start...), append(o.knownIndex[:0], index...)
	return o.order
}

// load copies the pattern without its long rows and columns, and returns the number of columns left.
func (o *ordering) load(a, t *Matrix) (left int) {
	m, n := a.Rows(), a.Columns
	o.rows, o.columns, o.pool, o.holders = zeros(o.rows, m), zeros(o.columns, n), o.pool[:0], o.holders[:0]
	o.outside, o.rowSeen, o.seen = zeros(o.outside, m), zeros(o.rowSeen, m), zeros(o.seen, n)
	o.degree, o.first, o.next, o.previous = zeros(o.degree, n), zeros(o.first, n+1), zeros(o.next, n), zeros(o.previous, n)
	for d := range o.first {
		o.first[d] = none
	}
	for j := range n {
		if isLong(int(t.Start[j+1]-t.Start[j]), m) {
			o.degree[j] = none
		}
	}
	for i := range m {
		from := len(o.pool)
		if index, _ := a.Row(i); !isLong(len(index), n) {
			for _, j := range index {
				if o.degree[j] != none {
					o.pool = append(o.pool, j)
				}
			}
		}
		o.rows[i] = span{int32(from), int32(len(o.pool) - from)}
	}
	o.least = 0
	for j := n - 1; j >= 0; j-- {
		if o.degree[j] == none {
			continue
		}
		from, degree := len(o.holders), 0
		index, _ := t.Row(j)
		for _, i := range index {
			if length := o.rows[i].length; length > 0 {
				o.holders, degree = append(o.holders, i), degree+int(length)-1
			}
		}
		o.columns[j] = span{int32(from), int32(len(o.holders) - from)}
		o.link(int32(j), int32(min(degree, n)))
		left++
	}
	return left
}

// eliminate takes the column next, when so many are left.
func (o *ordering) eliminate(pivot, left int32) {
	o.unlink(pivot)
	o.order = append(o.order, pivot)
	step, from, holders := int32(len(o.order)), int32(len(o.pool)), o.columns[pivot].of(o.holders)
	o.seen[pivot] = step
	for _, i := range holders {
		for _, j := range o.rows[i].of(o.pool) {
			if o.seen[j] != step {
				o.seen[j], o.pool = step, append(o.pool, j)
			}
		}
		o.rows[i].length = 0
	}
	merged := span{from, int32(len(o.pool)) - from}
	for _, j := range merged.of(o.pool) {
		for _, i := range o.columns[j].of(o.holders) {
			if o.rowSeen[i] != step {
				o.rowSeen[i], o.outside[i] = step, o.rows[i].length
			}
			o.outside[i]--
		}
	}
	for _, j := range merged.of(o.pool) {
		kept, degree := o.columns[j].of(o.holders)[:0], int(merged.length)-1
		for _, i := range o.columns[j].of(o.holders) {
			if o.outside[i] > 0 {
				kept, degree = append(kept, i), degree+int(o.outside[i])
			} else {
				o.rows[i].length = 0 // it was merged, or the merged row covers it
			}
		}
		// The merged row takes the name of one of its parts, and the place of one that was just dropped.
		o.columns[j].length = int32(len(append(kept, holders[0])))
		o.unlink(j)
		o.link(j, int32(min(degree, int(left))))
	}
	if merged.length > 0 {
		o.rows[holders[0]] = merged
	}
}

func (o *ordering) link(j, degree int32) {
	head := o.first[degree]
	o.degree[j], o.next[j], o.previous[j], o.first[degree] = degree, head, none, j
	if head != none {
		o.previous[head] = j
	}
	o.least = min(o.least, degree)
}

func (o *ordering) unlink(j int32) {
	before, after := o.previous[j], o.next[j]
	if before == none {
		o.first[o.degree[j]] = after
	} else {
		o.next[before] = after
	}
	if after != none {
		o.previous[after] = before
	}
}
