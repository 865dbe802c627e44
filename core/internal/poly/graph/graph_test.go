package graph

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/dev/sample"
	"lur/core/internal/poly/formula"
	"lur/core/internal/run"
)

// trial has a point u in a builder's box, and its image x.
type trial struct {
	*Builder
	u, x []*big.Rat
}

func newTrial(random *rand.Rand, variables int, draw func(*rand.Rand) float64) (t trial) {
	var images []Form
	var box []outward.Interval
	for j := range variables {
		u, centre, scale := draw(random), big.NewRat(int64(random.IntN(2)*(random.IntN(9)-4)), 2), rational.Pow2(random.IntN(3)-1)
		images, box = append(images, Affine(centre, scale, j)), append(box, sample.Around(random, u, draw))
		t.u, t.x = append(t.u, sample.Exact(u)), append(t.x, rational.Add(centre, rational.Mul(scale, sample.Exact(u))))
	}
	t.Builder = NewBuilder(run.Background(), images, box)
	return t
}

func (t trial) value(f Form) *big.Rat {
	sum := new(big.Rat)
	for _, term := range f {
		product := term.coef
		for _, factor := range t.monomials[term.monomial].factors {
			product = rational.Mul(product, sample.Raised(t.atomValue(int(factor.atom)), int(factor.power)))
		}
		sum = rational.Add(sum, product)
	}
	return sum
}

func (t trial) atomValue(atom int) *big.Rat {
	if atom < len(t.u) {
		return t.u[atom]
	}
	return t.value(t.brackets[atom-len(t.u)].form)
}

// rangeAtPoint returns that of the first constraint.
func (t trial) rangeAtPoint(g *Graph) outward.Interval {
	ranges := make([]outward.Interval, len(g.Nodes))
	c := g.Constraints[0]
	for _, j := range c.Variables {
		ranges[j] = outward.Between(t.u[j], t.u[j])
	}
	for _, id := range c.Nodes {
		ranges[id] = g.Nodes[id].Range(ranges)
	}
	return ranges[c.Root]
}

func (t trial) requireExact(test *testing.T, e formula.Expr, style Style) Form {
	test.Helper()
	f, ok := t.Read(e, style)
	if !ok {
		test.Fatalf("%v is refused", e)
	}
	want := sample.Value(e, t.x)
	for stage, g := range []Form{f, t.completed(f), t.factored(t.completed(f))} {
		for k, term := range g {
			if term.coef.Sign() == 0 || k > 0 && term.monomial <= g[k-1].monomial {
				test.Fatalf("style %d, stage %d: the terms %v are not collected", style, stage, g)
			}
		}
		if t.value(g).Cmp(want) != 0 {
			test.Fatalf("style %d, stage %d: the value of %v has changed", style, stage, e)
		}
	}
	return f
}

func short(random *rand.Rand) float64 { return float64(random.IntN(33)-16) / 4 }

func TestRewritingIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	large := func(random *rand.Rand) float64 { return short(random) * []float64{1, 0x1p40, 0x1p-40}[random.IntN(3)] }
	for k := range 600 {
		n := 1 + k%3
		e := sample.Formula(random, n, 1+random.IntN(3), []func(*rand.Rand) float64{short, large}[k%2])
		trial := newTrial(random, n, short)
		trial.requireExact(t, e, AsWritten)
		trial.requireExact(t, e, Expanded)
	}
}

func linearSum(variables, constant int) formula.Expr {
	sum := sample.Sum(sample.Integer(constant))
	for j := range variables {
		sum.Operands = append(sum.Operands, sample.Product(sample.Integer(j+constant), sample.Variable(j)))
	}
	return sum
}

func TestLargeExpansionsStayShortAndExact(t *testing.T) {
	const n = 30
	random := rand.New(rand.NewPCG(3, 4))
	long := sample.Sum()
	for k := range 200 {
		long.Operands = append(long.Operands, sample.Product(linearSum(6, k), linearSum(6, 1)))
	}
	for _, e := range []formula.Expr{
		sample.Product(linearSum(n, 1), linearSum(n, 2), linearSum(n, 3)), sample.Power(linearSum(n, 1), 21),
		sample.Power(linearSum(2, 1), maxExpandedPower+1), sample.Power(sample.Variable(0), 1000), long,
		sample.Product(sample.Power(sample.Integer(3), -2), sample.Power(sample.Sum(), 0), sample.Variable(1)),
	} {
		trial := newTrial(random, n, short)
		if f := trial.requireExact(t, e, Expanded); len(f) > maxExpansion {
			t.Errorf("an expansion has %d terms", len(f))
		}
	}
}

func plainBuilder(job *run.Job, variables int, centre *big.Rat) *Builder {
	var images []Form
	for j := range variables {
		images = append(images, Affine(centre, one, j))
	}
	return NewBuilder(job, images, slices.Repeat([]outward.Interval{{Lo: -4, Hi: 4}}, variables))
}

func TestSlopesSurviveLargeExpansions(t *testing.T) {
	const n = 30
	b := plainBuilder(run.Background(), n, new(big.Rat))
	f, _ := b.Read(sample.Power(linearSum(n, 1), 5), Expanded)
	count := 0
	b.Slopes(f, func(j int, coef *big.Rat) {
		if count++; coef.Cmp(big.NewRat(int64(5*(j+1)), 1)) != 0 {
			t.Errorf("slope %d is %v", j, coef)
		}
	})
	if count != n {
		t.Errorf("there are %d slopes", count)
	}
}

func TestReadRefusesWhatItCannotHold(t *testing.T) {
	x := sample.Variable(0)
	high := sample.Power(x, maxPower)
	for name, e := range map[string]formula.Expr{
		"a radical":                 {Op: formula.SquareRoot, Operands: []formula.Expr{x}},
		"a quotient":                sample.Product(sample.Inverted(x)),
		"a division by zero":        sample.Product(x, sample.Inverted(sample.Integer(0))),
		"a negative power":          sample.Power(x, -1),
		"a negative power of zero":  sample.Power(sample.Integer(0), -1),
		"a broken power":            {Op: formula.Power, Operands: []formula.Expr{x, sample.Number(big.NewRat(1, 2))}},
		"a variable power":          {Op: formula.Power, Operands: []formula.Expr{x, x}},
		"a power beyond a word":     {Op: formula.Power, Operands: []formula.Expr{x, sample.Number(rational.Pow2(64))}},
		"a power of a high power":   sample.Power(high, 1<<12),
		"a product of high powers":  sample.Product(slices.Repeat([]formula.Expr{high}, 1<<12)...),
		"a long power of a number":  sample.Power(sample.Power(sample.Integer(2), 1<<12), 1<<12),
		"a sum with a refused term": sample.Sum(x, sample.Power(x, -1)),
	} {
		for _, style := range []Style{AsWritten, Expanded} {
			if _, ok := plainBuilder(run.Background(), 1, new(big.Rat)).Read(e, style); ok {
				t.Errorf("%s is read in style %d", name, style)
			}
		}
	}
}

func TestTowersOfPowersHaveSmallGraphs(t *testing.T) {
	e := sample.Variable(0)
	for range 20 {
		e = sample.Power(sample.Sum(e, sample.Variable(1)), maxPower-1)
	}
	b := plainBuilder(run.Background(), 2, new(big.Rat))
	f, ok := b.Read(e, Expanded)
	if nodes := len(b.Graph([]Form{f}, nil).Nodes); !ok || nodes > 1000 {
		t.Errorf("read: %v, with %d nodes", ok, nodes)
	}
}

func TestPowersOfLongExpansionsStayWhole(t *testing.T) {
	inner := sample.Power(sample.Sum(sample.Variable(0), sample.Integer(1)), 200)
	f, ok := plainBuilder(run.Background(), 1, new(big.Rat)).Read(sample.Power(inner, maxExpandedPower), Expanded)
	if !ok || len(f) != 1 {
		t.Errorf("read: %v, with %d terms", ok, len(f))
	}
}

func TestLongNumbersAreCharged(t *testing.T) {
	x := sample.Variable(0)
	for _, e := range []formula.Expr{sample.Power(x, 128), sample.Product(sample.Power(x, 40), sample.Power(x, 40))} {
		err := run.Do(context.Background(), run.Config{MaxMemory: 8 << 20}, func(job *run.Job) error {
			plainBuilder(job, 1, rational.Pow2(2000)).Read(e, Expanded)
			return nil
		})
		if !errors.Is(err, run.ErrMemory) {
			t.Errorf("the expansion ends with %v", err)
		}
	}
}

func TestGraphsHoldTheExactValues(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for k := range 1000 {
		n, style := 1+k%3, Style(random.IntN(2))
		draws := []func(*rand.Rand) float64{sample.Modest, sample.Float}
		trial := newTrial(random, n, draws[k%4/3])
		e := sample.Formula(random, n, 1+random.IntN(2), draws[k%2])
		value := sample.Value(e, trial.x)
		f, _ := trial.Read(e, style)
		if a := trial.Range(f, 3); !sample.Holds(a, rational.Mul(value, rational.Pow2(-3))) {
			t.Fatalf("trial %d: the range %v misses a value", k, a)
		}
		// The scale of a constraint is not known, but its sign is.
		if a := trial.rangeAtPoint(trial.Graph(nil, []Form{f})); value.Sign() >= 0 && !(a.Hi >= 0) || value.Sign() <= 0 && !(a.Lo <= 0) {
			t.Fatalf("trial %d: %v has the wrong sign", k, a)
		}
		g := trial.Graph([]Form{trial.Sum(f, Constant(new(big.Rat).Neg(value)))}, nil)
		if a := trial.rangeAtPoint(g); !sample.Holds(a, new(big.Rat)) || k%2 == 0 && a.Width() > 1e-3*(1+trial.Range(f, f.Log2()).Magnitude()) {
			t.Fatalf("trial %d: the range at a zero is %v", k, a)
		}
		requireWellFormed(t, g)
	}
}

func requireWellFormed(t *testing.T, g *Graph) {
	t.Helper()
	edges := 0
	for id, node := range g.Nodes {
		node.Operands(func(operand int32) {
			if edges++; int(operand) >= id {
				t.Fatalf("node %d uses node %d", id, operand)
			}
		})
		for _, term := range node.Terms {
			if size := max(term.Factor, -term.Factor); size < 1.0/(1<<MaxExponent) || size > 1<<MaxExponent {
				t.Fatalf("node %d has the factor %v", id, term.Factor)
			}
		}
	}
	if c := g.Constraints[0]; edges != g.Edges || c.Nodes[len(c.Nodes)-1] != c.Root {
		t.Fatalf("%d edges are counted as %d, in %+v", edges, g.Edges, c)
	}
}

func TestNumbersAndMultiplesAreEnclosed(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 2000 {
		x := rational.Mul(big.NewRat(random.Int64()-1<<62, 3), rational.Pow2(random.IntN(2600)-1300))
		if a := enclosed(x, 0); !sample.Holds(a, x) {
			t.Fatalf("%v is not in %v", x, a)
		}
		// The constant cancels a term, so that only the term's own allowance is left.
		factor, y := 1+random.Float64(), sample.Modest(random)
		constant := -float64(factor * y)
		node := Node{Kind: Sum, Constant: outward.Interval{Lo: constant, Hi: constant}, Terms: []Term{{factor, 0}}}
		value := rational.Add(sample.Exact(constant), rational.Mul(sample.Off(random, factor, 1), sample.Exact(y)))
		if a := node.Range([]outward.Interval{{Lo: y, Hi: y}}); !sample.Holds(a, value) {
			t.Fatalf("%+v at %v is not in %v", node, y, a)
		}
	}
}

func TestTidyFormsUseEachVariableOnce(t *testing.T) {
	x, y, z := sample.Variable(0), sample.Variable(1), sample.Variable(2)
	thrice := func(e formula.Expr) formula.Expr { return sample.Product(sample.Integer(3), e) }
	for k, e := range []formula.Expr{
		sample.Sum(sample.Power(x, 2), thrice(x), y),
		sample.Sum(sample.Power(x, 3), thrice(sample.Power(x, 2)), thrice(x)),
		sample.Sum(sample.Product(x, y), sample.Product(x, z), thrice(x)),
	} {
		b := plainBuilder(run.Background(), 3, new(big.Rat))
		f, _ := b.Read(e, Expanded)
		uses := 0
		for _, node := range b.Graph([]Form{f}, nil).Nodes {
			node.Operands(func(operand int32) {
				if operand == 0 {
					uses++
				}
			})
		}
		if uses != 1 {
			t.Errorf("formula %d uses x %d times", k, uses)
		}
	}
}
