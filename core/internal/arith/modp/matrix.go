package modp

import "lur/core/internal/arith/words"

// Matrix is a matrix laid out for many products with vectors: in aligned panels
// of rows, each stored by columns, so that a product reads memory in order and
// needs no sums across lanes. It skips the zeros in which all rows of a panel end.
// Apply may be called from several goroutines at once.
type Matrix struct {
	field      *Field
	rows, cols int
	heights    []int // of the panels; the last may include padding
	widths     []int // of the panels, without their last columns of zeros
	panels     []uint64
}

// NewMatrix copies row-major data. It takes 8 (rows + 7) cols bytes at most, which the caller charges.
func (f *Field) NewMatrix(rows, cols int, data []uint64) *Matrix {
	m := f.ZeroMatrix(rows, cols)
	m.Reset(f, data)
	return m
}

// ZeroMatrix is NewMatrix for entries that come later.
func (f *Field) ZeroMatrix(rows, cols int) *Matrix {
	m := &Matrix{field: f, rows: rows, cols: cols}
	padded := 0
	for padded < rows {
		height := kernelShapes[f.kernels].panel(rows - padded)
		m.heights = append(m.heights, height)
		padded += height
	}
	m.widths, m.panels = make([]int, len(m.heights)), words.Aligned[uint64](padded*cols+overrun)
	return m
}

// Reset replaces the field and the entries, and keeps the shape.
func (m *Matrix) Reset(field *Field, data []uint64) {
	m.SetRows(field, func(i int) []uint64 { return data[i*m.cols:] })
}

// SetRows is Reset for rows that come one at a time.
func (m *Matrix) SetRows(field *Field, row func(i int) []uint64) {
	m.field = field
	top := 0
	for k, height := range m.heights {
		panel, width := m.panels[top*m.cols:][:height*m.cols], 0
		clear(panel)
		for i := range min(height, m.rows-top) {
			entries := Trim(row(top + i)[:m.cols])
			for j, entry := range entries {
				panel[j*height+i] = entry
			}
			width = max(width, len(entries))
		}
		field.prepare(panel, panel[:width*height])
		m.widths[k] = width
		top += height
	}
}

// Apply writes the matrix times x to the start of dst, which does not overlap x.
func (m *Matrix) Apply(dst, x []uint64) {
	dst, x = dst[:m.rows], x[:m.cols]
	clear(dst)
	top := 0
	for k, height := range m.heights {
		m.field.combine(dst[top:min(top+height, m.rows)], x[:m.widths[k]], m.panels, top*m.cols, height)
		top += height
	}
}
