package modp

import "lur/core/internal/arith/words"

// Matrix is a matrix laid out for many products with vectors: in aligned panels
// of rows, each stored by columns, so that a product reads memory in order and
// needs no sums across lanes. Apply may be called from several goroutines at once.
type Matrix struct {
	field      *Field
	rows, cols int
	heights    []int // of the panels; the last may include padding
	panels     []uint64
}

// NewMatrix copies row-major data. It takes 8 (rows + 7) cols bytes at most, which the caller charges.
func (f *Field) NewMatrix(rows, cols int, data []uint64) *Matrix {
	m := &Matrix{rows: rows, cols: cols}
	padded := 0
	for padded < rows {
		height := kernelShapes[f.kernels].panel(rows - padded)
		m.heights = append(m.heights, height)
		padded += height
	}
	m.panels = words.Aligned[uint64](padded * cols)
	m.Reset(f, data)
	return m
}

// Reset replaces the field and the entries, and keeps the shape.
func (m *Matrix) Reset(field *Field, data []uint64) {
	m.field = field
	const tile = 32 // columns, so that the part of a panel being written stays in the first cache
	top := 0
	for _, height := range m.heights {
		for left := 0; left < m.cols; left += tile {
			for i := top; i < min(top+height, m.rows); i++ {
				at := top*m.cols + left*height + i - top
				for _, entry := range data[i*m.cols+left : i*m.cols+min(left+tile, m.cols)] {
					m.panels[at] = entry
					at += height
				}
			}
		}
		top += height
	}
}

// Apply writes the matrix times x to the start of dst, which does not overlap x.
func (m *Matrix) Apply(dst, x []uint64) {
	dst, x = dst[:m.rows], x[:m.cols]
	clear(dst)
	top := 0
	for _, height := range m.heights {
		m.field.combine(dst[top:min(top+height, m.rows)], x, m.panels, top*m.cols, height)
		top += height
	}
}
