package contract

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/dev/sample"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/graph"
)

// requireRelations checks them at a random point of the box, with constants and factors that the graph may stand for.
func requireRelations(t *testing.T, random *rand.Rand, w *Worker) {
	t.Helper()
	values := make([]*big.Rat, len(w.Nodes))
	for id, node := range w.Nodes {
		r, linear := w.relations[id], new(big.Rat)
		isBounded := !math.IsInf(r.radius, 1)
		if !isBounded {
			if r != unbounded {
				t.Fatalf("node %d has %+v", id, r)
			}
			continue
		}
		add := func(slope float64, operand int32) {
			linear = rational.Add(linear, rational.Mul(sample.Exact(slope), minus(values[operand], w.relations[operand].centre)))
		}
		switch node.Kind {
		case graph.Variable:
			values[id] = sample.Point(random, w.box[id])
		case graph.Sum:
			values[id] = sample.Point(random, node.Constant)
			for _, term := range node.Terms {
				factor := sample.Off(random, term.Factor, 1)
				values[id] = rational.Add(values[id], rational.Mul(factor, values[term.Node]))
				add(term.Factor, term.Node)
			}
		case graph.Product:
			values[id] = rational.Mul(values[node.A], values[node.B])
			add(w.relations[node.B].centre, node.A)
			add(w.relations[node.A].centre, node.B)
		case graph.Square, graph.Cube:
			values[id] = sample.Raised(values[node.A], 2+int(node.Kind-graph.Square))
			add(r.slope, node.A)
		}
		d := minus(values[id], r.centre)
		if !sample.Holds(outward.Interval{Lo: -r.radius, Hi: r.radius}, d) || r.size() > 2*largest {
			t.Fatalf("%+v is not within %+v", node, r)
		}
		rest := minus(rational.Add(d, linear.Neg(linear)), r.offset)
		if node.Kind != graph.Variable && !sample.Holds(outward.Interval{Lo: -r.slack, Hi: r.slack}, rest) {
			t.Fatalf("%+v breaks %+v in %v", node, r, w.box)
		}
	}
}

func TestRelationsHoldAllOverTheBox(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		p := plant(random)
		w := p.enclosing(p.box)
		for range 3 {
			requireRelations(t, random, w)
		}
	}
}

// Each small term is lost when it is added to the first.
func TestLongSumsAllowForEachAddition(t *testing.T) {
	const n = 200
	box, sum := slices.Repeat(Box{{Lo: 0x1p-53, Hi: 0x1p-53}}, n), sample.Sum()
	box[0] = outward.Interval{Lo: 1, Hi: 1}
	for j := range n {
		sum.Operands = append(sum.Operands, sample.Variable(j))
	}
	requireRelations(t, rand.New(rand.NewPCG(3, 4)), compiled(box, graph.AsWritten, []formula.Expr{sum}, 0).enclosing(box))
}

func TestWideConstantsAreInTheSlack(t *testing.T) {
	box := Box{{Lo: 1, Hi: 2}}
	s := compiled(box, graph.AsWritten, []formula.Expr{sample.Variable(0)}, 0)
	s.Nodes[1].Constant = outward.Interval{Lo: 1, Hi: 2}
	requireRelations(t, rand.New(rand.NewPCG(3, 4)), s.enclosing(box))
}

func TestAnyMultipliersKeepTheRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	narrowed := 0
	for trial := range 800 {
		p := plant(random)
		w := p.enclosing(p.box)
		for range 12 {
			multipliers := make([]float64, len(p.Constraints))
			scale := []float64{1, 1, 1, 0x1p-1070, 0x1p1020, sample.Float(random)}[random.IntN(6)]
			for i := range multipliers {
				multipliers[i] = scale * sample.Modest(random) * float64(random.IntN(2))
				if random.IntN(50) == 0 {
					multipliers[i] = []float64{math.NaN(), math.Inf(1), sample.Float(random)}[random.IntN(3)]
				}
			}
			variable := random.IntN(p.Variables+1) - 1
			if !w.narrowBy(multipliers, variable) || !p.isIn(w.box) {
				t.Fatalf("trial %d: %v for variable %d narrow %v to %v", trial, multipliers, variable, p.box, w.box)
			}
			if slices.ContainsFunc(w.weights, func(x float64) bool { return x != 0 }) {
				t.Fatalf("trial %d leaves the weights %v", trial, w.weights)
			}
		}
		if !slices.Equal(w.box, p.box) {
			narrowed++
		}
	}
	if narrowed < 80 {
		t.Errorf("only %d boxes were narrowed", narrowed)
	}
}

// The small multiples of x are lost beside a large one that cancels later. Their constants are not.
func TestCombinationsAllowForLostWeights(t *testing.T) {
	const count = 1000
	x, y := sample.Variable(0), sample.Variable(1)
	box := Box{{Lo: -1, Hi: 1}, {Lo: -1, Hi: 1}}
	formulas := slices.Repeat([]formula.Expr{sample.Sum(x, sample.Integer(-1))}, count)
	multipliers := slices.Repeat([]float64{0x1p-53}, count)
	formulas[0], formulas[count-1] = sample.Sum(x, sample.Inverted(y)), sample.Sum(x, sample.Inverted(y))
	multipliers[0], multipliers[count-1] = -1, 1
	if !compiled(box, graph.AsWritten, formulas, 0).enclosing(box).narrowBy(multipliers, -1) {
		t.Error("the root (1, 1) is lost")
	}
}

func TestCombinationsNarrowAndRefute(t *testing.T) {
	x, y := sample.Variable(0), sample.Variable(1)
	box := Box{{Lo: -9, Hi: 9}, {Lo: -9, Hi: 9}}
	w := compiled(box, graph.AsWritten, []formula.Expr{
		sample.Sum(x, y, sample.Integer(-3)), sample.Sum(x, sample.Inverted(y), sample.Integer(-1)), sample.Sum(y, sample.Integer(-2)),
	}, 1).enclosing(box)
	if w.narrowBy([]float64{1, -1, -2}, -1) {
		t.Error("y = 1 and y >= 2 are not refuted")
	}
	if !w.narrowBy([]float64{1, 1, 0}, 0) || w.box[0].Width() > 1e-11 || !sample.Holds(w.box[0], big.NewRat(2, 1)) {
		t.Errorf("x is in %v", w.box[0])
	}
	if !w.narrowBy([]float64{1, 0, 0}, 1) || w.box[1].Width() > 1e-11 || !sample.Holds(w.box[1], big.NewRat(1, 1)) {
		t.Errorf("y is in %v", w.box[1])
	}
	// Newton's next row is chosen by the spread, so one that is left from another box would change the result.
	if w.narrowBy([]float64{0, 0, 0}, 0); w.lastSpread != 0 {
		t.Errorf("a combination without bounds leaves the spread %v", w.lastSpread)
	}
}
