package groebner

import (
	"math"
	"slices"

	"lur/core/internal/run"
)

// builder does the symbolic preprocessing of F4 (Faugere 1999), one matrix after another.
// Until finish, columns are numbered in the order in which they were met.
type builder struct {
	*basis
	account    *run.Account // for what does not outlive the builder
	numbers    []uint32     // for each monomial, its column plus one, or zero
	met        []column
	groupOf    map[groupKey]uint32
	groups     [][]uint32
	rows       []row
	maxColumns int // finish pauses beyond them

	chunks [][]uint32 // hold the groups, and serve the next matrix again
	chunk  int
	spare  []uint32
}

type column struct {
	monomial monomial
	reduced  bool
	reducer  row
}

type groupKey struct {
	multiplier monomial
	family     uint32
}

func newBuilder(b *basis, scratch *run.Account) *builder {
	return &builder{basis: b, account: scratch, groupOf: map[groupKey]uint32{}, maxColumns: math.MaxInt}
}

func (b *builder) column(m monomial) uint32 {
	if int(m) >= len(b.numbers) {
		b.account.Charge(4 * (cap(b.masks) - len(b.numbers)))
		b.numbers = append(b.numbers, make([]uint32, cap(b.masks)-len(b.numbers))...)
	}
	if b.numbers[m] == 0 {
		if len(b.met) == cap(b.met) {
			// A column also costs a reducer, a group and their copies in the trace.
			b.account.Charge(160 * (len(b.met) + 16))
			b.met = append(make([]column, 0, 2*len(b.met)+16), b.met...)
		}
		b.met = append(b.met, column{monomial: m})
		b.numbers[m] = uint32(len(b.met))
	}
	return b.numbers[m] - 1
}

// reserve returns an empty list with room for size columns.
func (b *builder) reserve(size int) []uint32 {
	for len(b.spare) < size {
		if b.chunk == len(b.chunks) {
			length := max(size, 128<<min(b.chunk, 10))
			b.account.Charge(4 * length)
			b.chunks = append(b.chunks, make([]uint32, length))
		}
		b.spare = b.chunks[b.chunk]
		b.chunk++
	}
	list := b.spare[:0:size]
	b.spare = b.spare[size:]
	return list
}

// multiple returns the multiple of an element that has the given lead, or an input itself.
func (b *builder) multiple(e uint32, lead monomial) row {
	b.account.Job.Poll()
	shape := b.elements[e]
	r := row{element: e, lead: noLead, length: shape.length}
	key := groupKey{one, shape.family}
	if shape.lead != noLead {
		key.multiplier, r.lead = b.quotient(lead, shape.lead), b.column(lead)
	}
	support := b.supports[shape.family]
	var known bool
	if r.group, known = b.groupOf[key]; !known {
		r.group = uint32(len(b.groups))
		b.groupOf[key] = r.group
		b.groups = append(b.groups, b.reserve(len(support)))
	}
	group := b.groups[r.group]
	if b.order != Grevlex && len(group) < int(shape.length) {
		b.allowProducts(key.multiplier, support[len(group):shape.length])
	}
	for len(group) < int(shape.length) {
		m := b.product(key.multiplier, support[len(group)])
		if int(m) >= len(b.numbers) || b.numbers[m] == 0 {
			b.column(m)
		}
		group = append(group, b.numbers[m]-1)
	}
	b.groups[r.group] = group
	return r
}

func (b *builder) addRow(e uint32, lead monomial) { b.rows = append(b.rows, b.multiple(e, lead)) }

func (b *builder) addReducer(e uint32, lead monomial) {
	r := b.multiple(e, lead)
	b.met[r.lead].reduced, b.met[r.lead].reducer = true, r
}

// finish adds a reducer for every column that has one. It returns the matrix,
// valid until the builder is used again, and the monomials of its free columns. Both are nil if it pauses.
func (b *builder) finish() (*matrix, []monomial) {
	for c := 0; c < len(b.met); c++ {
		if b.account.Job.Poll(); len(b.met) > b.maxColumns {
			return nil, nil
		}
		if m := b.met[c].monomial; !b.met[c].reduced {
			if e, ok := b.reducerOf(m); ok {
				b.addReducer(e, m)
			}
		}
	}
	order, free := make([]monomial, 0, len(b.met)), 0
	for _, reduced := range []bool{false, true} {
		free = len(order)
		for _, c := range b.met {
			if c.reduced == reduced {
				order = append(order, c.monomial)
			}
		}
		slices.SortFunc(order[free:], func(x, y monomial) int {
			b.account.Job.Poll()
			return b.compare(x, y)
		})
	}

	m := &matrix{free: free, groups: b.groups, rows: b.rows, reducers: make([]reducer, len(order)-free)}
	renumbered := make([]uint32, len(order))
	for c, monomial := range order {
		old := b.numbers[monomial] - 1
		renumbered[old], b.numbers[monomial] = uint32(c), 0
		if c >= free {
			r := &m.reducers[len(order)-1-c]
			r.row = b.met[old].reducer
			r.lead = uint32(c)
		}
	}
	for _, group := range m.groups {
		b.account.Job.Poll()
		for j, c := range group {
			group[j] = renumbered[c]
		}
	}
	for i, r := range m.rows {
		if r.lead != noLead {
			m.rows[i].lead = renumbered[r.lead]
		}
	}
	m.link()

	clear(b.groupOf)
	b.met, b.groups, b.rows, b.chunk, b.spare = b.met[:0], b.groups[:0], b.rows[:0], 0, nil
	return m, order[:free]
}
