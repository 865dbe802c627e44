package graph

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
)

// lowering makes each node once.
type lowering struct {
	*Builder
	graph   *Graph
	ofAtom  map[int32]int32
	ofShape map[shape]int32
	visited []int // for each node, the last constraint that met it, from 1
}

type shape struct {
	kind Kind
	a, b int32
}

// Graph says that the equations are zero, and that the inequalities are not negative.
// Its constraints come in that order. Each is scaled by a power of two.
func (b *Builder) Graph(equations, inequalities []Form) *Graph {
	n := len(b.box)
	l := &lowering{Builder: b, graph: &Graph{Variables: n, Nodes: make([]Node, n)}, ofAtom: map[int32]int32{}, ofShape: map[shape]int32{}}
	for k, f := range slices.Concat(equations, inequalities) {
		c := Constraint{Root: l.sum(f, true), IsInequality: k >= len(equations)}
		l.visited = append(l.visited, make([]int, len(l.graph.Nodes)-len(l.visited))...)
		l.list(&c, c.Root, k+1)
		slices.Sort(c.Variables)
		slices.Sort(c.Nodes)
		l.graph.Constraints = append(l.graph.Constraints, c)
	}
	return l.graph
}

// list adds a node, and all that it needs, to a constraint.
func (l *lowering) list(c *Constraint, id int32, mark int) {
	if l.visited[id] == mark {
		return
	}
	if l.visited[id] = mark; int(id) < l.graph.Variables {
		c.Variables = append(c.Variables, id)
		return
	}
	c.Nodes = append(c.Nodes, id)
	l.graph.Nodes[id].Operands(func(operand int32) { l.list(c, operand, mark) })
}

func (l *lowering) add(node Node) int32 {
	node.Operands(func(int32) { l.graph.Edges++ })
	l.graph.Nodes = append(l.graph.Nodes, node)
	return int32(len(l.graph.Nodes) - 1)
}

// sum makes a new node. If it may scale the form, it brings the largest factor near 1.
func (l *lowering) sum(f Form, mayScale bool) int32 {
	constant, rest := l.factored(l.completed(f)).split()
	node, shift := Node{Kind: Sum, Terms: make([]Term, 0, len(rest))}, 0
	if mayScale {
		if shift = rest.Log2(); len(rest) == 0 {
			shift = constant.Log2()
		}
	}
	if len(constant) > 0 {
		node.Constant = enclosed(constant[0].coef, shift)
	}
	for _, t := range rest {
		operand := l.monomial(t.monomial)
		if size := rational.Log2(t.coef) - shift; max(size, -size) < MaxExponent {
			node.Terms = append(node.Terms, Term{rational.Float64(t.coef, -shift), operand})
			continue
		}
		// A coefficient that is too large or too small for a factor becomes a node.
		factor := l.add(Node{Kind: Sum, Constant: enclosed(t.coef, shift)})
		node.Terms = append(node.Terms, Term{1, l.shared(shape{Product, factor, operand})})
	}
	return l.add(node)
}

// enclosed returns 2^-shift x.
func enclosed(x *big.Rat, shift int) outward.Interval {
	nearest := rational.Float64(x, -shift)
	const huge = 0x1p1000 // a number that overflows keeps one finite end
	return outward.Interval{Lo: outward.Down(min(nearest, huge)), Hi: outward.Up(max(nearest, -huge))}
}

func (l *lowering) shared(s shape) int32 {
	id, ok := l.ofShape[s]
	if !ok {
		id = l.add(Node{Kind: s.kind, A: s.a, B: s.b})
		l.ofShape[s] = id
	}
	return id
}

func (l *lowering) monomial(id int32) (product int32) {
	for k, f := range l.monomials[id].factors {
		if power := l.raised(l.atom(f.atom), f.power); k == 0 {
			product = power
		} else {
			product = l.shared(shape{Product, product, power})
		}
	}
	return product
}

func (l *lowering) atom(atom int32) int32 {
	n := int32(len(l.box))
	if atom < n {
		return atom
	}
	id, ok := l.ofAtom[atom]
	if !ok {
		id = l.sum(l.brackets[atom-n].form, false)
		l.ofAtom[atom] = id
	}
	return id
}

func (l *lowering) raised(base, k int32) int32 {
	switch {
	case k == 1:
		return base
	case k%2 == 0:
		return l.shared(shape{Square, l.raised(base, k/2), 0})
	case k%3 == 0:
		return l.shared(shape{Cube, l.raised(base, k/3), 0})
	}
	return l.shared(shape{Product, base, l.raised(base, k-1)})
}
