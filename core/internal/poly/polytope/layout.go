package polytope

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// layout has the points of all stages, in one numbering. Each support is moved to touch the coordinate planes.
type layout struct {
	stages  []stage
	settled int // so many first stages have one free variable, and need no walk
	points  []point
	terms   [][]term // of each point
	given   []int    // each point's index in its support, or -1 for those of simplices
	nodes   []node
	degree  int64 // bounds that of every point, also of dropped ones
	steps   int   // taken to make it
}

// stage is one support. Its points are numbered: the unit simplex, the scaled one, and its own.
// The first two points of a simplex are its pair in the linear system.
type stage struct {
	support, variable      int // they are matched
	unit, scaled, own, end int
	degree                 int64 // in the free variables; it scales the simplex
	nodes                  int   // so many serve the stages up to this one
}

type point struct {
	lift int64
	node int
}

// node is a point in a tree that evaluates a linear form on all points: its parent plus a multiple of a unit vector.
// Node 0 is the origin, and the unit vectors follow.
type node struct {
	parent, variable int32
	exponent         int64
}

// outline is what a stage needs of its support.
type outline struct {
	support, variable, block int
	least                    mpoly.Monomial
	free                     []int // its variables, but those that earlier stages have settled
	kept                     []int
	degree                   int64
}

// newLayout returns nil if the supports cannot be matched with variables, which makes the mixed volume 0.
func newLayout(job *run.Job, supports [][]mpoly.Monomial) *layout {
	n := len(supports)
	l := &layout{degree: 1}
	least, pattern := make([]mpoly.Monomial, n), make([][]int32, n)
	for i, support := range supports {
		job.Poll()
		least[i], pattern[i] = extent(support)
		l.degree = max(l.degree, int64(totalDegree(support)-least[i].Degree()))
		l.steps += len(support) * n / 8
	}
	blocks := sparse.Blocks(job, pattern)
	if blocks == nil && n > 0 {
		return nil
	}
	// An equation in one variable, such as i^2 + 1, has one cell, whose normal can be 0. Then the
	// others do not see that variable, and the next may be left with one too.
	isSettled := make([]bool, n)
	var first, rest []outline
	for b, block := range blocks {
		for k, i := range block.Rows {
			o := outline{support: int(i), variable: int(block.Columns[k]), block: b, least: least[i]}
			o.free = []int{o.variable}
			for _, v := range pattern[i] {
				if !isSettled[v] && int(v) != o.variable {
					o.free = append(o.free, int(v))
				}
			}
			l.steps += o.choosePoints(job, supports[i])
			if len(o.free) == 1 {
				isSettled[o.variable], first = true, append(first, o)
			} else {
				rest = append(rest, o)
			}
		}
	}
	// Any order is right. Low degrees and few points multiply the cells least, so they come first.
	growth := func(o outline) int64 { return o.degree * int64(len(o.kept)-2) }
	slices.SortStableFunc(rest, func(a, b outline) int { return cmp.Or(a.block-b.block, cmp.Compare(growth(a), growth(b))) })
	l.settled = len(first)
	tree := map[node]int{}
	l.nodes = []node{{}}
	for v := range n {
		l.nodeOf(tree, []term{{v, 1}})
	}
	for _, o := range append(first, rest...) {
		job.Poll()
		l.addStage(tree, o, supports[o.support])
	}
	return l
}

// extent returns the least exponent of each variable, and the variables that have more than one.
func extent(support []mpoly.Monomial) (least mpoly.Monomial, variables []int32) {
	if len(support) == 0 {
		return nil, nil
	}
	least, most := slices.Clone(support[0]), slices.Clone(support[0])
	for _, p := range support {
		for v, e := range p {
			least[v], most[v] = min(least[v], e), max(most[v], e)
		}
	}
	for v := range least {
		if least[v] < most[v] {
			variables = append(variables, int32(v))
		}
	}
	return least, variables
}

// choosePoints sets the degree and the points to keep, as seen in the free variables. It counts its steps.
func (o *outline) choosePoints(job *run.Job, support []mpoly.Monomial) (steps int) {
	points, exponents := make([]mpoly.Monomial, len(support)), make([]uint32, len(support)*len(o.free))
	lowest, highest := 0, 0
	for i, p := range support {
		points[i] = exponents[i*len(o.free):][:len(o.free)]
		for k, v := range o.free {
			points[i][k] = p[v] - o.least[v]
		}
		if degree := int64(points[i].Degree()); degree > o.degree {
			o.degree, highest = degree, i
		} else if degree == 0 {
			lowest = i
		}
	}
	if len(o.free) == 1 {
		o.kept = []int{lowest, highest}
		return len(support)
	}
	o.kept, steps = outerPoints(job, points)
	return steps
}

func (l *layout) addStage(tree map[node]int, o outline, support []mpoly.Monomial) {
	add := func(given int, terms []term) {
		l.points = append(l.points, point{node: l.nodeOf(tree, terms)})
		l.terms, l.given = append(l.terms, terms), append(l.given, given)
		l.steps += 4 + len(terms)
	}
	addSimplex := func(scale int64) (first int) {
		first = len(l.points)
		add(-1, nil)
		for _, v := range o.free {
			add(-1, []term{{v, scale}})
		}
		return first
	}
	s := stage{support: o.support, variable: o.variable, degree: o.degree}
	s.unit = addSimplex(1)
	s.scaled = addSimplex(o.degree)
	s.own = len(l.points)
	for _, i := range o.kept {
		var terms []term
		for v, e := range support[i] {
			if e > o.least[v] {
				terms = append(terms, term{v, int64(e - o.least[v])})
			}
		}
		add(i, terms)
	}
	s.end, s.nodes = len(l.points), len(l.nodes)
	l.stages = append(l.stages, s)
}

// evaluate sets the values of the first nodes, for a normal that moves along a direction or, with the sign -1, against it.
func (l *layout) evaluate(values []value, normal, direction []int64, sign int64) {
	for v, level := range normal {
		values[1+v] = value{level, sign * direction[v]}
	}
	rest := values[1+len(normal):]
	for i, node := range l.nodes[1+len(normal) : len(values)] {
		parent, unit := values[node.parent], values[1+node.variable]
		rest[i] = value{parent.level + node.exponent*unit.level, parent.slope + node.exponent*unit.slope}
	}
}

// nodeOf finds a point in the tree, or adds it.
func (l *layout) nodeOf(tree map[node]int, terms []term) (at int) {
	for _, t := range terms {
		child := node{int32(at), int32(t.variable), t.value}
		if at = tree[child]; at == 0 {
			at = len(l.nodes)
			tree[child], l.nodes = at, append(l.nodes, child)
		}
	}
	return at
}

// lift draws lifts of at most span for the supports and the unit simplices. It returns the limits that go with them.
func (l *layout) lift(random *rand.Rand, span int64) limits {
	highest := 2 * span // of a dropped point
	for _, s := range l.stages[l.settled:] {
		for p := s.unit + 2; p < s.scaled; p++ {
			l.points[p].lift = 1 + random.Int64N(span)
			l.points[p-s.unit+s.scaled].lift = s.degree * l.points[p].lift
		}
		for p := s.own; p < s.end; p++ {
			l.points[p].lift = random.Int64N(span)
		}
		highest = max(highest, s.degree*span)
	}
	return limits{entry: uint64(largest / l.degree), determinant: largest / highest}
}
