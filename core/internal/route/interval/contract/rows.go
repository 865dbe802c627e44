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
	rounding float64 // bounds the relative error of any sum over the graph
	visits   int     // of nodes, in going through all constraints
	// column gives a place among the unknowns of the relaxation to the curved nodes
	// that most constraints share, and -1 to the others.
	column  []int32
	columns int
}

var sharing = tune("SHARE", 2)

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
	for _, id := range shared[:min(len(shared), int(sharing)*g.Variables)] {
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
	score          []float64 // of each variable: its share in the ranges of the constraints
	bounds         []float64 // of the derivatives by each node; zero between uses
}

type row struct {
	constant, own float64
	slack         float64 // own, and all that e can add
	curve         float64 // the part of that which is not rounding
	isUseful      bool
	isCurved      bool // more than rounding can hide
}

// flat says how far curvature must outweigh rounding before a cut is of more use than more precision.
var flat = tune("FLAT", 0x1p18)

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
	}
	// A linear constraint adds to the scores of variables that matter elsewhere.
	for i, r := range w.row {
		if index, values := w.linear.Row(i); r.isUseful && !r.isCurved {
			total := 0.0
			for _, x := range values {
				total += math.Abs(x)
			}
			for k, j := range index {
				if w.score[j] > 0 && total > 0 {
					w.score[j] *= 1 + linearShare*math.Abs(values[k])/total
				}
			}
		}
	}
}

func (w *Worker) fillRow(i int) {
	c := &w.Constraints[i]
	middle, reach := w.target(i)
	r, noise := row{constant: -middle, own: reach, slack: reach}, 0.0
	_, shared := w.shared.Row(i)
	w.weights[c.Root], w.bounds[c.Root] = 1, seed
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
	isSettled := c.IsInequality && w.ranges[c.Root].Lo >= 0
	r.isUseful, r.isCurved = r.slack <= math.MaxFloat64 && !isSettled, !(r.curve <= flat*noise && noise <= math.MaxFloat64) && !isSettled
	_, linear := w.linear.Row(i)
	total, swing := 0.0, r.slack
	for k, j := range c.Variables {
		if linear[k] = 0; r.isUseful {
			linear[k] = w.weights[j] * w.relations[j].radius
		}
		w.bounds[j] *= w.relations[j].radius
		total, swing = total+w.bounds[j], swing+math.Abs(linear[k])
	}
	importance := 1.0
	if r.isUseful {
		importance = math.Pow(r.curve/swing, alpha)
	}
	for _, j := range c.Variables {
		switch {
		case !r.isCurved:
		case total > 0 && total <= math.MaxFloat64:
			w.score[j] += importance * w.bounds[j] / total
		case isWide(w.box[j]):
			// Where numbers overflow, the side that starts nearest to the origin comes first.
			w.score[j] = max(w.score[j], float64(len(w.Constraints))*(1+1/(2+math.Log1p(w.box[j].Mignitude()))))
		}
		w.weights[j], w.bounds[j] = 0, 0
	}
	w.row[i] = r
}

// boundDown is passDown for the largest slopes in the box.
var seed, curving, alpha, linearShare = tune("SEED", 0), tune("CURVING", 1), tune("ALPHA", 0.25), tune("LINEAR", 1)

func (w *Worker) boundDown(id int32, weight float64) {
	weight *= curving
	node, bound := &w.Nodes[id], w.bounds[id]
	switch a := w.relations[node.A].size(); node.Kind {
	case graph.Sum:
		for _, t := range node.Terms {
			w.bounds[t.Node] += bound * math.Abs(t.Factor)
		}
	case graph.Product:
		w.bounds[node.A] += bound*w.relations[node.B].size() + weight*w.relations[node.B].radius
		w.bounds[node.B] += bound*a + weight*w.relations[node.A].radius
	case graph.Square:
		w.bounds[node.A] += bound*2*a + weight*w.relations[node.A].radius
	default:
		w.bounds[node.A] += bound*3*a*a + weight*3*a*w.relations[node.A].radius
	}
}
