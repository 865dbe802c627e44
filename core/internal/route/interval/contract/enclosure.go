package contract

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/graph"
	"lur/core/internal/run/cost"
)

// enclosure has a linear relation for each node, which holds all over the box. Let d be a
// node's value less its centre, so that |d| <= radius. Then
//
//	d = Σ slope (the operand's d) + offset ± slack.
//
// The slopes of a sum are its factors, and those of a product the other operand's centre.
type enclosure struct {
	ranges    []outward.Interval
	relations []relation
	weights   []float64 // of the nodes; zero between uses
	// Each variable's d is now within reach of middle. Both follow the box as it is narrowed.
	middle, reach []float64
	lastSpread    float64 // of the last combination, over its variable's radius; 0 if it gave no bounds
	rows
}

type relation struct {
	centre, radius, offset, slack float64
	slope                         float64 // of a power
	curve, noise                  float64 // the parts of the slack that come from curvature and from rounding
}

// largest bounds every number in a relation, or else its radius and slack are infinite, and so are
// those of all nodes that use it. So what underflow loses in a weight, times a radius, stays below outward.Tiny.
const largest = 0x1p500

func newEnclosure(s *System) enclosure {
	count := len(s.Nodes)
	return enclosure{
		ranges: make([]outward.Interval, count), relations: make([]relation, count), weights: make([]float64, count),
		middle: make([]float64, s.Variables), reach: make([]float64, s.Variables), rows: newRows(s),
	}
}

var unbounded = relation{radius: math.Inf(1), slack: math.Inf(1), curve: math.Inf(1)}

// enclose makes the relations for the present box, and then the rows.
func (w *Worker) enclose() {
	copy(w.ranges, w.box)
	for j, a := range w.box {
		r := &w.relations[j]
		if *r = (relation{}); a.Magnitude() <= largest {
			r.centre, r.radius = a.Ball()
		} else {
			*r = unbounded
		}
		w.middle[j], w.reach[j] = 0, r.radius
	}
	for id := w.Variables; id < len(w.Nodes); id++ {
		w.ranges[id] = w.Nodes[id].Range(w.ranges)
		w.relations[id] = w.relate(&w.Nodes[id], w.ranges[id])
	}
	w.fillRows()
	w.Work += cost.Enclosure(w.Edges, w.layout.visits)
}

// relate needs the relations of the operands, and the range of the node.
func (w *Worker) relate(node *graph.Node, within outward.Interval) (r relation) {
	// size bounds the sum of the moduli of all terms, and swing that of the linear ones.
	var value, size, swing float64
	// A cube has the most: about a dozen, in its value, slope, curve and slack.
	roundings := 32
	switch a, b := &w.relations[node.A], &w.relations[node.B]; node.Kind {
	case graph.Product:
		value, r.curve = a.centre*b.centre, a.radius*b.radius
		size, swing = a.size()*b.size(), math.Abs(b.centre)*a.radius+math.Abs(a.centre)*b.radius
	case graph.Square:
		// Within a radius s, d^2 = s^2/2 ± s^2/2.
		r.slope, r.curve = 2*a.centre, a.radius*a.radius/2
		value, size, swing = a.centre*a.centre+r.curve, a.size()*a.size(), math.Abs(r.slope)*a.radius
	case graph.Cube:
		// Chebyshev: d^3 = (3/4) s^2 d ± s^3/4.
		c, s := a.centre, a.radius
		r.slope, r.curve = 3*c*c+0.75*s*s, (1.5*math.Abs(c)+0.25*s)*s*s
		value, size, swing = c*c*c+1.5*c*s*s, a.size()*a.size()*a.size(), r.slope*s
	default:
		// One for each addition, and the rest for a factor, its product and the slack.
		value, r.noise = node.Constant.Ball()
		size, roundings = math.Abs(value)+r.noise, 8+len(node.Terms)
		for _, t := range node.Terms {
			operand, factor := &w.relations[t.Node], math.Abs(t.Factor)
			value, size, swing = value+t.Factor*operand.centre, size+factor*operand.size(), swing+factor*operand.radius
		}
	}
	if !(size <= largest) {
		return unbounded
	}
	r.centre, r.radius = within.Ball()
	r.offset = value - r.centre
	r.noise += float64(roundings)*0x1p-53*size + outward.Tiny
	r.slack = r.curve + r.noise + w.layout.rounding*(swing+math.Abs(r.offset))
	return r
}

func (r *relation) size() float64 { return math.Abs(r.centre) + r.radius }

// passDown adds a node's weight, times each slope, to the weights of its operands.
func (w *Worker) passDown(id int32, weight float64) {
	switch node := &w.Nodes[id]; node.Kind {
	case graph.Sum:
		for _, t := range node.Terms {
			w.weights[t.Node] += weight * t.Factor
		}
	case graph.Product:
		w.weights[node.A] += weight * w.relations[node.B].centre
		w.weights[node.B] += weight * w.relations[node.A].centre
	default:
		w.weights[node.A] += weight * w.relations[id].slope
	}
}

// target returns where the d of a constraint's root lies at a root of the system.
func (w *Worker) target(i int) (middle, reach float64) {
	c := &w.Constraints[i]
	r := &w.relations[c.Root]
	if !c.IsInequality {
		return -r.centre, 0
	}
	return outward.Interval{Lo: -r.centre, Hi: max(r.radius, -r.centre)}.Ball()
}

// narrowBy solves a combination of the constraints for one variable, or for none if that is -1.
// It returns false if the combination has no zero in the box. Any multipliers are sound, so
// this is both a row of the preconditioned Gauss-Seidel step and the check of a dual solution.
//
// Each node gets the weight with which its d would appear. Adding up the weighted relations then leaves
//
//	Σ weight d over the variables + Σ weight (offset ± slack) = Σ multiplier target.
//
// Rounding leaves a trace of each d, and errs in the sums. Both are below the share
// layout.rounding of terms that the slacks and the reaches have been charged for.
func (w *Worker) narrowBy(multipliers []float64, variable int) bool {
	rounding := w.layout.rounding
	w.lastSpread = 0
	var sum, spread float64
	for i, y := range multipliers {
		if y != 0 {
			middle, reach := w.target(i)
			w.weights[w.Constraints[i].Root] = y
			sum, spread = sum-y*middle, spread+math.Abs(y)*(reach+rounding*math.Abs(middle))
		}
	}
	visited := 0
	for id := int32(len(w.Nodes) - 1); int(id) >= w.Variables; id-- {
		if weight := w.weights[id]; weight != 0 {
			r := &w.relations[id]
			sum, spread, w.weights[id] = sum+weight*r.offset, spread+math.Abs(weight)*r.slack, 0
			w.passDown(id, weight)
			visited++
		}
	}
	own := 0.0
	for j, weight := range w.weights[:w.Variables] {
		if j == variable {
			own = weight
		} else if weight != 0 {
			sum, spread = sum+weight*w.middle[j], spread+math.Abs(weight)*w.reach[j]
		}
		w.weights[j] = 0
	}
	w.Work += cost.Combination(len(w.Nodes), w.Edges*visited/len(w.Nodes))
	const underflow = 0x1p100 * outward.Tiny // for more edges than any graph has
	spread = spread*(1+rounding) + underflow
	switch {
	case !(spread+math.Abs(sum)+math.Abs(own) <= math.MaxFloat64):
		return true
	case own == 0:
		return math.Abs(sum) <= spread
	case own < 0:
		own, sum = -own, -sum
	}
	w.lastSpread = spread / (own * w.relations[variable].radius)
	return w.narrowSide(variable, outward.Interval{Lo: outward.Down((-sum - spread) / own), Hi: outward.Up((-sum + spread) / own)})
}

// narrowSide takes new bounds on a variable's d.
func (w *Worker) narrowSide(j int, d outward.Interval) bool {
	centre := outward.Interval{Lo: w.relations[j].centre, Hi: w.relations[j].centre}
	if w.box[j] = w.box[j].Intersection(centre.Add(d)); w.box[j].IsEmpty() {
		return false
	}
	middle, reach := w.box[j].Add(centre.Neg()).Ball()
	w.middle[j], w.reach[j] = middle, reach+w.layout.rounding*math.Abs(middle)
	return true
}
