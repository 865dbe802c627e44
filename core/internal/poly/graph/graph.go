// Package graph turns equations, as they were written, into a graph of shared expressions for interval
// arithmetic. All rewriting is exact. Numbers are rounded once, at the end.
package graph

import "lur/core/internal/arith/outward"

// Kind is the operation of a node.
type Kind uint8

// The kinds.
const (
	Variable Kind = iota
	Sum           // of Constant and Terms
	Product       // of A and B
	Square        // of A
	Cube          // of A
)

// Node comes after its operands.
type Node struct {
	Kind     Kind
	A, B     int32
	Constant outward.Interval
	Terms    []Term
}

// Term is a multiple of a node. The factor is the float64 nearest to the true one, and within 2^±MaxExponent.
type Term struct {
	Factor float64
	Node   int32
}

// MaxExponent keeps the quotients of factors far from overflow and underflow.
const MaxExponent = 300

// Constraint says that a sum is zero, or that it is not negative. No other node uses that sum.
type Constraint struct {
	Root         int32
	IsInequality bool
	Variables    []int32 // those that it has, rising
	Nodes        []int32 // the others that it needs, rising, with Root last
}

// Graph has a node for each variable, and then the others. It is never modified.
type Graph struct {
	Variables   int
	Nodes       []Node
	Constraints []Constraint
	Edges       int // the uses of a node as an operand
}

// Operands calls visit for each.
func (n *Node) Operands(visit func(int32)) {
	switch n.Kind {
	case Variable:
	case Sum:
		for _, t := range n.Terms {
			visit(t.Node)
		}
	case Product:
		visit(n.A)
		visit(n.B)
	default:
		visit(n.A)
	}
}

// Range encloses a node other than a variable, given the ranges of those before it.
func (n *Node) Range(ranges []outward.Interval) outward.Interval {
	switch n.Kind {
	case Product:
		return ranges[n.A].Mul(ranges[n.B])
	case Square:
		return ranges[n.A].Square()
	case Cube:
		return ranges[n.A].Cube()
	}
	sum := n.Constant
	for _, t := range n.Terms {
		a := ranges[t.Node]
		if t.Factor < 0 {
			a.Lo, a.Hi = a.Hi, a.Lo
		}
		sum = sum.Add(outward.Interval{Lo: outward.Down(float64(t.Factor * a.Lo)), Hi: outward.Up(float64(t.Factor * a.Hi))})
	}
	return sum
}
