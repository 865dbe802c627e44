package nurbs

import "lur/core/internal/arith/outward"

// Node is a rectangle of spans in a spline's tree. The children of an inner node are the next node and Second.
type Node struct {
	Box      Box      // encloses the spans, in the user's coordinates
	From, To [2]int32 // the spans along each axis, To excluded
	Second   int32    // 0 at a leaf
	Span     int32    // the index of a leaf's span
}

// IsLeaf reports whether the node is one span.
func (n *Node) IsLeaf() bool { return n.Second == 0 }

// Range returns the parameters under a node.
func (s *Spline) Range(n *Node) (r [2]outward.Interval) {
	for axis := range r {
		r[axis] = outward.Interval{Lo: s.Axes[axis].Breaks[n.From[axis]], Hi: s.Axes[axis].Breaks[n.To[axis]]}
	}
	return r
}

// grow appends the tree of a rectangle of spans. Neighbours in the parameters are neighbours in space, so it halves indices.
func (s *Spline) grow(tree []Node, from, to [2]int) []Node {
	at := len(tree)
	tree = append(tree, Node{From: [2]int32{int32(from[0]), int32(from[1])}, To: [2]int32{int32(to[0]), int32(to[1])}})
	axis := 0
	if to[1]-from[1] > to[0]-from[0] {
		axis = 1
	}
	if to[axis]-from[axis] == 1 {
		span := s.Index(from[0], from[1])
		tree[at].Span, tree[at].Box = int32(span), s.Spans[span].Bounds().Moved(s.Origin)
		return tree
	}
	firstTo, secondFrom := to, from
	firstTo[axis] = (from[axis] + to[axis]) / 2
	secondFrom[axis] = firstTo[axis]
	tree = s.grow(tree, from, firstTo)
	second := len(tree)
	tree = s.grow(tree, secondFrom, to)
	tree[at].Second, tree[at].Box = int32(second), tree[at+1].Box.Hull(tree[second].Box)
	return tree
}

// Pairs descends two trees together. It visits each pair of nodes whose boxes may be within
// gap of each other, and goes below an inner pair if the visit returns true.
func Pairs(a, b *Spline, gap float64, visit func(x, y *Node) bool) {
	pairs(a.Tree, b.Tree, 0, 0, gap, visit)
}

func pairs(a, b []Node, i, j int32, gap float64, visit func(x, y *Node) bool) {
	x, y := &a[i], &b[j]
	switch {
	case x.Box.IsBeyond(y.Box, gap) || !visit(x, y) || x.IsLeaf() && y.IsLeaf():
	case y.IsLeaf() || !x.IsLeaf() && x.Box.Size().Taxicab() >= y.Box.Size().Taxicab():
		pairs(a, b, i+1, j, gap, visit)
		pairs(a, b, x.Second, j, gap, visit)
	default:
		pairs(a, b, i, j+1, gap, visit)
		pairs(a, b, i, y.Second, gap, visit)
	}
}
