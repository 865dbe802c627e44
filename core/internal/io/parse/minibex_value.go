package parse

import (
	"fmt"
	"math/big"
)

// item is a scalar of Minibex. Its top node enters the tree anew for each use, since a node knows its
// parent's next operand. What lies below that node is shared.
type item struct {
	node
	below       int32 // nodes, with shared ones counted each time
	height      int16
	hasVariable bool
	infinite    int8     // the sign of oo, which has no node
	ends        *[2]item // of an interval that is more than a point, which has none either
}

// shape is that of a matrix. An array of matrices has them one below the other.
type shape struct{ rows, columns, layers int }

// value is a scalar, a vector or a matrix.
type value struct {
	shape
	item           // if there is only one
	entries []item // otherwise, row by row
}

const (
	maxEntries  = 1 << 22 // of a vector or a matrix
	itemBytes   = 32
	checkShapes = "check the dimensions: (1; 2) is a column, (1, 2) is a row, and ' transposes"
)

func refuseEntries(at int) {
	refuse(at, fmt.Sprintf("the array has more entries than the limit of %d", maxEntries), "check its dimensions")
}

func shapeOf(lengths []int) shape {
	switch len(lengths) {
	case 0:
		return shape{rows: 1, columns: 1}
	case 1:
		return shape{rows: lengths[0], columns: 1}
	case 2:
		return shape{rows: lengths[0], columns: lengths[1]}
	}
	return shape{lengths[0] * lengths[1], lengths[2], lengths[0]}
}

func (s shape) count() int { return s.rows * s.columns }

func (s shape) String() string {
	switch {
	case s.layers > 0:
		return fmt.Sprintf("an array of %d by %d by %d", s.layers, s.rows/s.layers, s.columns)
	case s.count() == 1:
		return "a scalar"
	case s.columns == 1:
		return fmt.Sprintf("a column of %d", s.rows)
	case s.rows == 1:
		return fmt.Sprintf("a row of %d", s.columns)
	}
	return fmt.Sprintf("a matrix of %d by %d", s.rows, s.columns)
}

func scalar(it item) value { return value{shape: shape{rows: 1, columns: 1}, item: it} }

func integer(at, n int) item {
	return item{node: node{kind: integerNode, at: int32(at), value: int32(n)}}
}

func (v *value) entry(k int) item {
	if v.entries == nil {
		return v.item
	}
	return v.entries[k]
}

func (m *minibex) build(s shape, entry func(k int) item) value {
	if s.count() == 1 {
		return value{shape: s, item: entry(0)}
	}
	if s.count() > maxEntries {
		refuseEntries(m.budget.at)
	}
	m.budget.spend(20 * s.count())
	m.budget.hold(itemBytes * s.count())
	entries := make([]item, s.count())
	for k := range entries {
		entries[k] = entry(k)
	}
	return value{shape: s, entries: entries}
}

func (m *minibex) mapped(v value, image func(item) item) value {
	return m.build(v.shape, func(k int) item { return image(v.entry(k)) })
}

func (m *minibex) single(at int, v value, role string) item {
	if v.count() > 1 {
		refuse(at, fmt.Sprintf("%s must be a scalar, but this is %v", role, v.shape), "pick an entry, as in x(1); x'*x is the sum of the squares")
	}
	return v.item
}

// fitted gives a value the shape that it must have. A scalar stands for every entry.
func (m *minibex) fitted(at int, v value, s shape) value {
	switch {
	case v.rows == s.rows && v.columns == s.columns:
		v.shape = s
	case v.count() == 1:
		return m.build(s, func(int) item { return v.item })
	default:
		refuse(at, fmt.Sprintf("%v stands where %v is needed", v.shape, s), checkShapes)
	}
	return v
}

func (m *minibex) checkMatrix(at int, v value) {
	if v.layers > 0 {
		refuse(at, fmt.Sprintf("%v is no matrix", v.shape), "pick one of its matrices, as in x(1)")
	}
}

func (m *minibex) transposed(at int, v value) value {
	m.checkMatrix(at, v)
	return m.build(shape{rows: v.columns, columns: v.rows}, func(k int) item { return v.entry(k%v.rows*v.columns + k/v.rows) })
}

// joined puts values side by side, or one below the other.
func (m *minibex) joined(at int, parts []value, sideBySide bool) value {
	if len(parts) == 1 {
		return parts[0]
	}
	var entries []item
	width := 0
	for i, part := range parts {
		if sideBySide {
			part = m.transposed(at, part)
		}
		if i > 0 && part.columns != width {
			refuse(at, fmt.Sprintf("%v and %v do not fit together", parts[0].shape, parts[i].shape), checkShapes)
		}
		if width = part.columns; len(entries)+part.count() > maxEntries {
			refuseEntries(at)
		}
		for k := range part.count() {
			entries = append(entries, part.entry(k))
		}
	}
	stack := m.build(shape{rows: len(entries) / width, columns: width}, func(k int) item { return entries[k] })
	if sideBySide {
		return m.transposed(at, stack)
	}
	return stack
}

// matrixProduct is for factors that are not both scalars.
func (m *minibex) matrixProduct(at int, a, b value, divides bool) value {
	times := func(x, y item) item {
		product := m.start(productNode, at, x)
		m.add(&product, y, divides)
		return product.item
	}
	switch {
	case divides || b.count() == 1:
		factor := m.single(at, b, "a divisor")
		return m.mapped(a, func(x item) item { return times(x, factor) })
	case a.count() == 1:
		return m.mapped(b, func(y item) item { return times(a.item, y) })
	case a.columns != b.rows || a.layers+b.layers > 0:
		refuse(at, fmt.Sprintf("%v cannot be multiplied by %v", a.shape, b.shape), checkShapes)
	}
	return m.build(shape{rows: a.rows, columns: b.columns}, func(k int) item {
		row, column := k/b.columns*a.columns, k%b.columns
		sum := m.start(sumNode, at, times(a.entry(row), b.entry(column)))
		for j := 1; j < a.columns; j++ {
			m.add(&sum, times(a.entry(row+j), b.entry(j*b.columns+column)), false)
		}
		return sum.item
	})
}

// chain is an operation that is taking its operands.
type chain struct {
	item
	last nodeID
}

func (m *minibex) start(kind nodeKind, at int, first item) chain {
	c := chain{item{node: node{kind: kind, at: int32(at)}}, none}
	m.add(&c, first, false)
	return c
}

func (m *minibex) add(c *chain, operand item, inverted bool) {
	id := m.place(operand)
	if m.nodes[id].inverted = inverted; c.last == none {
		c.value = id
	} else {
		m.nodes[c.last].next = id
	}
	c.last, c.hasVariable = id, c.hasVariable || operand.hasVariable
	if c.below += operand.below + 1; c.below > maxNodes {
		refuseNodes(int(c.at))
	}
	if c.height = max(c.height, operand.height+1); c.height > MaxNesting {
		refuseNesting(int(c.at))
	}
}

func (m *minibex) place(it item) nodeID {
	switch {
	case it.infinite != 0:
		refuse(int(it.at), "oo is no number", "use it only as an end of an interval, as in [0, oo]")
	case it.ends != nil:
		refuse(int(it.at), "this interval is used as a number, but lur's numbers are exact",
			"write one number, or declare a variable with this domain and give it an equation")
	}
	return m.newNode(it.kind, int(it.at), it.value)
}

func (m *minibex) negated(at int, it item) item {
	switch {
	case it.infinite != 0:
		it.infinite = -it.infinite
		return it
	case it.ends != nil:
		it.ends = &[2]item{m.negated(at, it.ends[1]), m.negated(at, it.ends[0])}
		return it
	}
	c := m.start(sumNode, at, it)
	m.nodes[c.last].inverted = true
	return c.item
}

// interval returns a point as the number that it is.
func (m *minibex) interval(at int, lo, hi item) item {
	const role = "an end of an interval"
	order := -1
	switch {
	case lo.infinite > 0 || hi.infinite < 0:
		order = 1
	case lo.infinite == 0 && hi.infinite == 0:
		m.checkConstant(lo, role)
		m.checkConstant(hi, role)
		difference := m.start(sumNode, at, lo)
		m.add(&difference, hi, true)
		if exact := m.rational(difference.item, role); exact != nil {
			order = exact.Sign()
		}
	case lo.infinite == 0:
		m.checkConstant(lo, role)
	case hi.infinite == 0:
		m.checkConstant(hi, role)
	}
	switch order {
	case 0:
		return lo
	case 1:
		refuse(at, "the interval is empty", "put the lower end first")
	}
	return item{node: node{at: int32(at)}, ends: &[2]item{m.folded(lo), m.folded(hi)}}
}

func (m *minibex) checkConstant(it item, role string) {
	if it.hasVariable {
		cure := "use numbers, constants and the counters of loops"
		if role == "an index" {
			cure += ", and write a product with *"
		}
		refuse(int(it.at), role+" cannot depend on a variable", cure)
	}
}

// rational is nil for a constant that is irrational.
func (m *minibex) rational(it item, role string) *big.Rat {
	m.checkConstant(it, role)
	id := m.place(it)
	mark := m.budget.held
	p := m.numbers.expand(id)
	m.nodes, m.budget.held = m.nodes[:id], mark
	if !p.isConstant() {
		return nil
	}
	return m.budget.fraction(p)
}

// whole reads an expression whose value is a small integer.
func (m *minibex) whole(role string) int {
	at, mark := m.token.start, len(m.nodes)
	it := m.single(at, m.sum(), role)
	if it.kind == integerNode {
		return int(it.value)
	}
	exact := m.rational(it, role)
	m.nodes = m.nodes[:mark]
	if exact == nil || !exact.IsInt() || exact.Num().BitLen() > 30 {
		refuse(at, role+" must be a whole number of at most nine digits", "check it")
	}
	return int(exact.Num().Int64())
}

// folded computes a constant that may be used often, if it is rational.
func (m *minibex) folded(it item) item {
	if it.below == 0 {
		return it
	}
	if exact := m.rational(it, "a constant"); exact != nil {
		return m.number(int(it.at), exact)
	}
	return it
}

func (m *minibex) number(at int, exact *big.Rat) item {
	if n := exact.Num(); exact.IsInt() && n.BitLen() < 32 {
		return integer(at, int(n.Int64()))
	}
	bytes := (exact.Num().BitLen() + exact.Denom().BitLen()) / 8
	m.budget.hold(termBytes + bytes)
	m.fractions = append(m.fractions, exact)
	// A long number weighs as much as the nodes that would hold it.
	return item{node: node{kind: fractionNode, at: int32(at), value: int32(len(m.fractions) - 1)}, below: int32(bytes / nodeBytes)}
}
