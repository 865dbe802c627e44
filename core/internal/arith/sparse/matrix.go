// Package sparse is approximate linear algebra on sparse matrices of float64.
// No proof rests on its results.
package sparse

import "slices"

// Matrix is stored by rows. Row i has the entries from Start[i] to Start[i+1], whose columns rise.
type Matrix struct {
	Columns int
	Start   []int32
	Index   []int32 // the column of each entry
	Value   []float64
}

// Rows returns the number of rows.
func (a *Matrix) Rows() int { return max(len(a.Start)-1, 0) }

// Row returns the columns and the values of row i.
func (a *Matrix) Row(i int) ([]int32, []float64) {
	from, to := a.Start[i], a.Start[i+1]
	return a.Index[from:to], a.Value[from:to]
}

// clearRows leaves a matrix without rows, and keeps its buffers.
func (a *Matrix) clearRows() {
	a.Start, a.Index, a.Value = append(a.Start[:0], 0), a.Index[:0], a.Value[:0]
}

// add appends an entry to the row that endRow will end.
func (a *Matrix) add(index int32, value float64) {
	a.Index = append(a.Index, index)
	a.Value = append(a.Value, value)
}

func (a *Matrix) endRow() { a.Start = append(a.Start, int32(len(a.Index))) }

// setTransposed sets t to the transpose of a, after row i of a was multiplied by scale[i].
func (a *Matrix) setTransposed(t *Matrix, scale []float64) {
	entries := int(a.Start[a.Rows()])
	t.Columns, t.Start = a.Rows(), zeros(t.Start, a.Columns+2)
	t.Index, t.Value = zeros(t.Index, entries), zeros(t.Value, entries)
	for _, j := range a.Index[:entries] {
		t.Start[j+2]++
	}
	for j := range a.Columns {
		t.Start[j+2] += t.Start[j+1]
	}
	for i := range scale {
		index, value := a.Row(i)
		for e, j := range index {
			at := t.Start[j+1]
			t.Index[at], t.Value[at] = int32(i), scaled(value[e], scale[i])
			t.Start[j+1]++
		}
	}
	t.Start = t.Start[:a.Columns+1]
}

// scaled returns x*scale, where the scale 0 also wipes out what is not finite.
func scaled(x, scale float64) float64 {
	if scale == 0 {
		return 0
	}
	return x * scale
}

// zeros returns n zeros, in the buffer if they fit.
func zeros[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
