package contract

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/graph"
	"lur/core/internal/route/interval/tape"
)

// program has HC4's revision of each constraint: a pass forward to its root, and one back to the variables.
// It then watches the root, and each variable in turn.
type program struct {
	revisions  [][]tape.Op
	prices     []float64
	sweepPrice float64     // of revising each constraint once
	repeats    []bool      // a revision uses something twice, so it may gain from its own result
	users      [][]setWord // the constraints of each variable
	constants  []outward.Interval
	variables  int
	slots      int
}

// setWord is a part of a set of constraints.
type setWord struct {
	index int
	bits  uint64
}

// The memory has each variable and its mark, a spare mark for the roots, the partial results, and last the constants.
func variableSlot(j int32) tape.Slot        { return tape.SlotAt(2 * int(j)) }
func markSlot(j int32) tape.Slot            { return tape.SlotAt(2*int(j) + 1) }
func (p *program) constant(k int) tape.Slot { return tape.SlotAt(p.slots - len(p.constants) + k) }

// worthwhile is the share of its width that a side must fall to before its constraints are revised again.
const worthwhile = 0.85

type compiler struct {
	program
	graph          *graph.Graph
	ofNode         []tape.Slot
	ofConstant     map[outward.Interval]tape.Slot
	firstConstant  int
	next           int
	ops            []tape.Op
	anything, zero tape.Slot
	leaves         []leaf
}

// leaf is a positive multiple of a slot.
type leaf struct {
	factor float64
	slot   tape.Slot
}

func compile(g *graph.Graph) program {
	c := &compiler{graph: g, ofNode: make([]tape.Slot, len(g.Nodes)), ofConstant: map[outward.Interval]tape.Slot{}}
	c.variables, c.users = g.Variables, make([][]setWord, g.Variables)
	for _, constraint := range g.Constraints {
		partials := 0
		for _, id := range constraint.Nodes {
			partials += 1 + len(g.Nodes[id].Terms)
		}
		c.firstConstant = max(c.firstConstant, partials)
	}
	c.firstConstant += 2*g.Variables + 1
	c.anything, c.zero = c.constantSlot(outward.Everything()), c.constantSlot(outward.Interval{})
	for j := range int32(g.Variables) {
		c.ofNode[j] = variableSlot(j)
	}
	for i := range g.Constraints {
		c.revision(i)
	}
	c.slots = c.firstConstant + len(c.constants)
	return c.program
}

func (c *compiler) constantSlot(a outward.Interval) tape.Slot {
	slot, ok := c.ofConstant[a]
	if !ok {
		slot = tape.SlotAt(c.firstConstant + len(c.constants))
		c.ofConstant[a], c.constants = slot, append(c.constants, a)
	}
	return slot
}

func (c *compiler) revision(i int) {
	constraint := &c.graph.Constraints[i]
	c.ops, c.next = c.ops[:0], 2*c.variables+1
	uses := 0
	for _, id := range constraint.Nodes {
		node := &c.graph.Nodes[id]
		node.Operands(func(int32) { uses++ })
		c.ofNode[id] = c.forward(node, id == constraint.Root)
	}
	// The constant of the root moves to the other side.
	allowed := c.graph.Nodes[constraint.Root].Constant.Neg()
	if constraint.IsInequality {
		allowed.Hi = math.Inf(1)
	}
	c.ops[len(c.ops)-1].Old = c.constantSlot(allowed)
	for _, op := range slices.Backward(c.ops) {
		c.backward(op)
	}
	c.ops = append(c.ops, tape.Op{Kind: tape.Watch, Dst: tape.SlotAt(2 * c.variables), A: c.ofNode[constraint.Root]})
	for _, j := range constraint.Variables {
		c.ops = append(c.ops, tape.Op{Kind: tape.Watch, P: worthwhile, Dst: markSlot(j), A: variableSlot(j)})
		if last := len(c.users[j]) - 1; last < 0 || c.users[j][last].index != i/64 {
			c.users[j] = append(c.users[j], setWord{index: i / 64})
		}
		c.users[j][len(c.users[j])-1].bits |= 1 << (i % 64)
	}
	c.revisions = append(c.revisions, slices.Clone(c.ops))
	price := 0.0
	for _, op := range c.ops {
		price += op.Kind.Price()
	}
	c.prices, c.sweepPrice = append(c.prices, price), c.sweepPrice+price
	c.repeats = append(c.repeats, uses >= len(constraint.Nodes)+len(constraint.Variables))
}

func (c *compiler) emit(op tape.Op) tape.Slot {
	op.Dst, op.Old = tape.SlotAt(c.next), c.anything
	c.next, c.ops = c.next+1, append(c.ops, op)
	return op.Dst
}

func (c *compiler) forward(node *graph.Node, isRoot bool) tape.Slot {
	switch node.Kind {
	case graph.Product:
		return c.emit(tape.Op{Kind: tape.Product, A: c.ofNode[node.A], B: c.ofNode[node.B]})
	case graph.Square:
		return c.emit(tape.Op{Kind: tape.Square, A: c.ofNode[node.A]})
	case graph.Cube:
		return c.emit(tape.Op{Kind: tape.Cube, A: c.ofNode[node.A]})
	}
	leaves := c.leaves[:0]
	for _, t := range node.Terms {
		if slot := c.ofNode[t.Node]; t.Factor < 0 {
			leaves = append(leaves, leaf{-t.Factor, slot.Neg()})
		} else {
			leaves = append(leaves, leaf{t.Factor, slot})
		}
	}
	if !isRoot && node.Constant != (outward.Interval{}) {
		leaves = append(leaves, leaf{1, c.constantSlot(node.Constant)})
	}
	for len(leaves) < 2 {
		leaves = append(leaves, leaf{1, c.zero})
	}
	// A balanced tree lets the processor work on several sums at once.
	for k := 0; k < len(leaves)-1; k += 2 {
		a, b := leaves[k], leaves[k+1]
		leaves = append(leaves, leaf{1, c.emit(tape.Op{Kind: tape.Linear, P: a.factor, A: a.slot, Q: b.factor, B: b.slot})})
	}
	c.leaves = leaves
	return leaves[len(leaves)-1].slot
}

// backward solves an operation for each operand. A quotient of two rounded factors has the 3 roundings that the tape allows.
func (c *compiler) backward(op tape.Op) {
	// Constants are shared by all revisions, and are never narrowed.
	narrow := func(operand tape.Slot, inverse tape.Op) {
		if inverse.Dst, inverse.Old, inverse.A = operand, operand, op.Dst; operand < tape.SlotAt(c.firstConstant) {
			c.ops = append(c.ops, inverse)
		}
	}
	switch op.Kind {
	case tape.Linear:
		narrow(op.A, tape.Op{Kind: tape.Linear, P: 1 / op.P, Q: op.Q / op.P, B: op.B.Neg()})
		narrow(op.B, tape.Op{Kind: tape.Linear, P: 1 / op.Q, Q: op.P / op.Q, B: op.A.Neg()})
	case tape.Product:
		narrow(op.A, tape.Op{Kind: tape.Quotient, B: op.B})
		narrow(op.B, tape.Op{Kind: tape.Quotient, B: op.A})
	case tape.Square:
		narrow(op.A, tape.Op{Kind: tape.SquareRoot})
	default:
		narrow(op.A, tape.Op{Kind: tape.CubeRoot})
	}
}
