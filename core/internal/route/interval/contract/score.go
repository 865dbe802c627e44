package contract

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/poly/graph"
)

// Only curvature keeps the linear rows from deciding a box. So each constraint gives out points to the
// variables whose widths cause its curve. It has fewer to give if it is nearly linear anyway.

// boundDown passes a node's bound to its operands, and adds what its own curve owes to each.
func (w *Worker) boundDown(id int32, weight float64) {
	node, bound := &w.Nodes[id], w.bounds[id]
	switch a, b := &w.relations[node.A], &w.relations[node.B]; node.Kind {
	case graph.Sum:
		for _, t := range node.Terms {
			w.bounds[t.Node] += bound * math.Abs(t.Factor)
		}
	case graph.Product:
		w.bounds[node.A] += bound*b.size() + weight*b.radius
		w.bounds[node.B] += bound*a.size() + weight*a.radius
	case graph.Square:
		w.bounds[node.A] += 2*bound*a.size() + weight*a.radius
	default:
		w.bounds[node.A] += 3 * a.size() * (bound*a.size() + weight*a.radius)
	}
}

func (w *Worker) scoreRow(i int) {
	r := &w.row[i]
	variables, linear := w.linear.Row(i)
	total, swing := 0.0, r.slack
	for k, j := range variables {
		w.bounds[j] *= w.relations[j].radius
		total, swing = total+w.bounds[j], swing+math.Abs(linear[k])
	}
	points := math.Sqrt(math.Sqrt(r.curve/swing)) / total
	for _, j := range variables {
		switch a := w.box[j]; {
		case !r.isCurved:
		case r.isUseful && total > 0 && total <= math.MaxFloat64:
			w.score[j] += points * w.bounds[j]
		case isWide(a):
			// Where numbers overflow, the side that starts nearest to the origin comes first.
			w.score[j] = max(w.score[j], float64(len(w.Constraints))*(1+1/(2+math.Log1p(a.Mignitude()))))
		default:
			w.score[j] += a.Width() / (1 + a.Magnitude()) / wideness
		}
		w.bounds[j] = 0
	}
}

// scoreFlatRows raises the score of a variable whose cut would pass through a linear constraint to others.
func (w *Worker) scoreFlatRows() {
	for i, r := range w.row {
		if !r.isUseful || r.isCurved {
			continue
		}
		variables, linear := w.linear.Row(i)
		total := math.SmallestNonzeroFloat64
		for _, x := range linear {
			total += math.Abs(x)
		}
		for k, j := range variables {
			w.score[j] *= 1 + math.Abs(linear[k])/total
		}
	}
}

// rank lists the variables that are worth cutting, the best first.
func (w *Worker) rank() {
	w.order = w.order[:0]
	for j, a := range w.box {
		if w.score[j] > 0 && isSplittable(a) {
			w.order = append(w.order, int32(j))
		}
	}
	slices.SortFunc(w.order, func(i, j int32) int { return cmp.Or(cmp.Compare(w.score[j], w.score[i]), cmp.Compare(i, j)) })
}
