package contract

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/poly/graph"
)

// layout is the shape of the rows.
type layout struct {
	rounding float64 // 4 times the relative error of any sum over the graph
	visits   int     // of nodes, in going through all constraints
	// column gives a place among the unknowns of the relaxation to the curved nodes
	// that most constraints share, and -1 to the others.
	column  []int32
	columns int
}

func newLayout(g *graph.Graph) layout {
	l := layout{rounding: 0x1p-51 * float64(g.Edges+len(g.Nodes)+len(g.Constraints)+8), columns: g.Variables}
	uses := make([]int, len(g.Nodes))
	var shared []int32
	for _, c := range g.Constraints {
		l.visits += len(c.Nodes) + len(c.Variables)
		for _, id := range c.Nodes {
			if uses[id]++; uses[id] == 2 && g.Nodes[id].Kind != graph.Sum {
				shared = append(shared, id)
			}
		}
	}
	slices.SortStableFunc(shared, func(a, b int32) int { return cmp.Compare(uses[b], uses[a]) })
	l.column = slices.Repeat([]int32{-1}, len(g.Nodes))
	for _, id := range shared[:min(len(shared), 2*g.Variables)] {
		l.column[id] = int32(l.columns)
		l.columns++
	}
	return l
}

// rows has each constraint as a linear one, in variables u that make the box [-1, 1]^n:
//
//	linear u + shared e + constant = ± own, for some e in [-1, 1]^k.
//
// They are not rounded outward, and only suggest multipliers and cuts.
type rows struct {
	linear, shared sparse.Matrix
	row            []row
	score          []float64 // of each variable: its share in the curvature of the constraints
	bounds         []float64 // on how a constraint's curve grows with each node's radius; zero between uses
}

type row struct {
	constant, own float64
	slack         float64 // own, and all that e can add
	curve         float64 // the part of that which is not rounding
	isUseful      bool
	isCurved      bool // more than rounding can hide
}

// flat says how far curvature must outweigh rounding before a cut is of more use than more precision.
const flat = 0x1p18

func newRows(s *System) rows {
	r := rows{row: make([]row, len(s.Constraints)), score: make([]float64, s.Variables), bounds: make([]float64, len(s.Nodes))}
	r.linear.Columns, r.linear.Start, r.shared.Start = s.Variables, []int32{0}, []int32{0}
	for _, c := range s.Constraints {
		r.linear.Index = append(r.linear.Index, c.Variables...)
		for _, id := range slices.Backward(c.Nodes) {
			if k := s.layout.column[id]; k >= 0 {
				r.shared.Index = append(r.shared.Index, k)
			}
		}
		r.linear.Start, r.shared.Start = append(r.linear.Start, int32(len(r.linear.Index))), append(r.shared.Start, int32(len(r.shared.Index)))
	}
	r.linear.Value, r.shared.Value = make([]float64, len(r.linear.Index)), make([]float64, len(r.shared.Index))
	return r
}

func (w *Worker) fillRows() {
	clear(w.score)
	for i := range w.Constraints {
		w.fillRow(i)
		w.scoreRow(i)
	}
	w.scoreFlatRows()
}

// fillRow leaves the bounds of the variables for scoreRow.
func (w *Worker) fillRow(i int) {
	c := &w.Constraints[i]
	middle, reach := w.target(i)
	r, noise := row{constant: -middle, own: reach, slack: reach}, 0.0
	_, shared := w.shared.Row(i)
	w.weights[c.Root] = 1
	for _, id := range slices.Backward(c.Nodes) {
		weight, relation := w.weights[id], &w.relations[id]
		size := math.Abs(weight)
		r.constant, r.slack = r.constant+weight*relation.offset, r.slack+size*relation.slack
		r.curve, noise = r.curve+size*relation.curve, noise+size*relation.noise
		if w.layout.column[id] >= 0 {
			shared[0], shared = weight*relation.slack, shared[1:]
		} else {
			r.own += size * relation.slack
		}
		w.passDown(id, weight)
		w.boundDown(id, size)
		w.weights[id], w.bounds[id] = 0, 0
	}
	if isMet := c.IsInequality && w.ranges[c.Root].Lo >= 0; !isMet {
		r.isUseful = r.slack <= math.MaxFloat64
		r.isCurved = !r.isUseful || r.curve > flat*noise
	}
	_, linear := w.linear.Row(i)
	for k, j := range c.Variables {
		if linear[k] = 0; r.isUseful {
			linear[k] = w.weights[j] * w.relations[j].radius
		}
		w.weights[j] = 0
	}
	w.row[i] = r
}
