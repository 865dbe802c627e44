package groebner

import "lur/core/internal/run/cost"

// row is a monomial times an element.
type row struct {
	element uint32
	group   uint32
	lead    uint32 // a column, or noLead
	length  uint32 // the tail lies on this many columns of the group
}

// reducer is a row that clears its lead column. The next reducer of its group
// has the columns before from, and both are subtracted there in one pass.
type reducer struct {
	row
	from uint32
}

// matrix is the shape of a Macaulay matrix. The free columns, which no reducer
// clears, come first; either kind is in ascending order of monomials.
//
// A group is a monomial times a family. Its rows share their columns, so they
// are a dense block, and the kernels add up their products in registers.
type matrix struct {
	free     int
	groups   [][]uint32 // columns, in ascending order of monomials
	starts   []uint32   // the reducers in all earlier groups
	reducers []reducer  // descending
	rows     []row
}

func (m *matrix) columns() int { return m.free + len(m.reducers) }

// reducerSize returns the number of coefficients in the tails of the reducers.
func (m *matrix) reducerSize() (size int) {
	for _, r := range m.reducers {
		size += int(r.length)
	}
	return size
}

// price is that of making and reducing the matrix.
func (l *Learner) price(m *matrix) float64 {
	product := cost.BasisProduct
	if l.wouldSample(m) {
		product = cost.SampledProduct
	}
	eachRow := m.free*min(len(m.rows), m.free)/2 + m.reducerSize()
	return cost.BasisColumn(l.variables)*float64(m.columns()) + product*float64(len(m.rows))*float64(eachRow)
}

func (m *matrix) bytes() int {
	bytes := 28*len(m.groups) + 20*len(m.reducers) + 16*len(m.rows)
	for _, group := range m.groups {
		bytes += 4 * len(group)
	}
	return bytes
}

// link derives starts and from.
func (m *matrix) link() {
	m.starts = make([]uint32, len(m.groups))
	reach := make([]uint32, len(m.groups))
	for i := len(m.reducers) - 1; i >= 0; i-- {
		r := &m.reducers[i]
		r.from, reach[r.group] = reach[r.group], r.length
		m.starts[r.group]++
	}
	var total uint32
	for g, count := range m.starts {
		m.starts[g] = total
		total += count
	}
}

// restrict returns the matrix of some rows and of the reducers that they can
// reach, and the new number of each column that it keeps.
func (m *matrix) restrict(rows []row) (*matrix, []uint32) {
	reached := make([]bool, m.columns())
	reach := make([]uint32, len(m.groups))
	size := 0
	visit := func(r row) {
		if r.lead != noLead {
			reached[r.lead] = true
		}
		if from := reach[r.group]; from < r.length {
			for _, c := range m.groups[r.group][from:r.length] {
				reached[c] = true
			}
			reach[r.group] = r.length
			size += int(r.length - from)
		}
	}
	for _, r := range rows {
		visit(r)
	}
	reducers := 0
	for _, r := range m.reducers {
		if reached[r.lead] {
			visit(r.row)
			reducers++
		}
	}

	renumbered, columns := make([]uint32, m.columns()), uint32(0)
	for c, kept := range reached {
		if kept {
			renumbered[c] = columns
			columns++
		}
	}
	small := &matrix{
		free:     int(columns) - reducers,
		groups:   [][]uint32{nil}, // for all rows with no tail
		reducers: make([]reducer, 0, reducers),
		rows:     make([]row, 0, len(rows)),
	}
	groups, store := make([]uint32, len(m.groups)), make([]uint32, 0, size)
	for g, length := range reach {
		if length > 0 {
			for _, c := range m.groups[g][:length] {
				store = append(store, renumbered[c])
			}
			groups[g] = uint32(len(small.groups))
			small.groups = append(small.groups, store[len(store)-int(length):])
		}
	}
	move := func(r row) row {
		if r.group = groups[r.group]; r.lead != noLead {
			r.lead = renumbered[r.lead]
		}
		return r
	}
	for _, r := range rows {
		small.rows = append(small.rows, move(r))
	}
	for _, r := range m.reducers {
		if reached[r.lead] {
			small.reducers = append(small.reducers, reducer{row: move(r.row)})
		}
	}
	small.link()
	return small, renumbered
}
