package contract

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/sample"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/graph"
	"lur/core/internal/run"
)

func isWithin(inner, outer Box) bool {
	for j, a := range inner {
		if !(outer[j].Lo <= a.Lo && a.Lo <= a.Hi && a.Hi <= outer[j].Hi) {
			return false
		}
	}
	return true
}

// follow takes so many steps at most toward the root. It returns the last box, and whether that has stalled.
func (p planted) follow(t *testing.T, w *Worker, steps int) (Box, bool) {
	t.Helper()
	box := slices.Clone(p.box)
	for range steps {
		before := slices.Clone(box)
		fate, upper := w.Step(box)
		if fate == Empty || !p.isIn(box) && !p.isIn(upper) || !isWithin(box, before) || !isWithin(upper, before) {
			t.Fatalf("%v has fate %d, as %v and %v", before, fate, box, upper)
		}
		if fate == Stalled {
			return box, true
		}
		if slices.Equal(box, before) || slices.Equal(upper, before) {
			t.Fatalf("%v is split into %v and %v", before, box, upper)
		}
		if !p.isIn(box) {
			box = upper
		}
	}
	return box, false
}

func TestStepsKeepTheRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 600 {
		p := plant(random)
		p.follow(t, p.Worker(run.Background()), 12)
	}
}

func TestStepsShrinkOntoARegularRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for trial := range 40 {
		p := plantQuadrics(random, 1+trial%7, 3)
		if trial%2 == 0 {
			p.box[0] = outward.Everything()
		}
		w := p.Worker(run.Background())
		box, hasStalled := p.follow(t, w, 200)
		rows, isRegular := w.LooksRegular()
		if !hasStalled || !isRegular || len(rows) != len(box) || slices.ContainsFunc(box, func(a outward.Interval) bool { return a.Width() > 1e-8 }) {
			t.Errorf("trial %d ends at %v; stalled: %v, regular: %v", trial, box, hasStalled, isRegular)
		}
	}
}

func TestDoubleRootDoesNotLookRegular(t *testing.T) {
	x, y := sample.Variable(0), sample.Variable(1)
	p := planted{root: []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 1)}, box: Box{{Hi: 3}, {Hi: 3}}}
	p.System = compiled(p.box, graph.AsWritten, []formula.Expr{vanishingAt(sample.Product(x, y), p.root), vanishingAt(sample.Sum(x, y), p.root)}, 0)
	w := p.Worker(run.Background())
	box, hasStalled := p.follow(t, w, 200)
	if _, isRegular := w.LooksRegular(); !hasStalled || isRegular {
		t.Errorf("%v stalled: %v, regular: %v", box, hasStalled, isRegular)
	}
}

func TestPlainCasesTakeOneStep(t *testing.T) {
	x := sample.Variable(0)
	positive := sample.Sum(sample.Power(x, 2), sample.Integer(1))
	for k, c := range []struct {
		formulas     []formula.Expr
		inequalities int
		want         Fate
	}{
		{nil, 0, Stalled},
		{[]formula.Expr{sample.Integer(0), sample.Integer(0)}, 1, Stalled},
		{[]formula.Expr{sample.Number(sample.Exact(5e-324))}, 0, Empty},
		{[]formula.Expr{sample.Integer(-1)}, 1, Empty},
		{[]formula.Expr{sample.Integer(1), positive}, 2, Stalled},
		{[]formula.Expr{positive}, 0, Empty},
		{[]formula.Expr{sample.Sum(sample.Power(x, 2), sample.Integer(-2))}, 0, Split},
	} {
		box := Box{outward.Everything()}
		if fate, _ := compiled(box, graph.AsWritten, c.formulas, c.inequalities).Worker(run.Background()).Step(box); fate != c.want {
			t.Errorf("case %d has fate %d", k, fate)
		}
	}
}

func TestSlicesCoverTheSide(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	w := compiled(Box{{}}, graph.AsWritten, nil, 0).Worker(run.Background())
	for range 3000 {
		side := sample.Interval(random)
		if !isSplittable(side) {
			continue
		}
		w.box = Box{side}
		w.load()
		w.slice(0)
		from := side.Lo
		for lane := range 8 {
			a := w.machine.Hull(variableSlot(0), 1<<lane)
			if a.Lo != from || !(a.Lo < a.Hi) {
				t.Fatalf("slice %d of %v is %v", lane, side, a)
			}
			from = a.Hi
		}
		if from != side.Hi {
			t.Fatalf("the slices of %v end at %v", side, from)
		}
	}
}

// More than 64 constraints need several words in the set of pending ones.
func TestPropagationFollowsALongChain(t *testing.T) {
	const n = 150
	box := slices.Repeat(Box{outward.Everything()}, n)
	formulas := []formula.Expr{sample.Variable(0)}
	for j := 1; j < n; j++ {
		formulas = append(formulas, sample.Sum(sample.Variable(j), sample.Inverted(sample.Variable(j-1)), sample.Integer(-1)))
	}
	w := compiled(box, graph.AsWritten, append(formulas[1:], formulas[0]), 0).Worker(run.Background())
	w.box = box
	if w.load(); !w.propagateAll() || box[n-1].Width() > 1e-9 || !sample.Holds(box[n-1], big.NewRat(n-1, 1)) {
		t.Errorf("the last side is %v", box[n-1])
	}
}

func TestCancellingTermsLookLoose(t *testing.T) {
	x, y := sample.Variable(0), sample.Variable(1)
	flat := sample.Power(sample.Sum(x, sample.Inverted(y)), 6)
	for _, style := range []graph.Style{graph.AsWritten, graph.Expanded} {
		box := Box{{Lo: 10, Hi: 11}, {Lo: 10, Hi: 11}}
		w := compiled(box, style, []formula.Expr{sample.Sum(flat, sample.Number(big.NewRat(-1, 64)))}, 0).Worker(run.Background())
		if fate, _ := w.Step(box); fate != Split || w.LooksLoose() != (style == graph.Expanded) {
			t.Errorf("style %d has fate %d; loose: %v", style, fate, w.LooksLoose())
		}
	}
}

func TestWorkersForgetTheirPast(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	outcome := func(w *Worker, box Box) string {
		box = slices.Clone(box)
		switch fate, upper := w.Step(box); fate {
		case Split:
			return fmt.Sprint(box, upper, w.LooksLoose())
		case Stalled:
			rows, isRegular := w.LooksRegular()
			return fmt.Sprint(box, rows, isRegular)
		default:
			return "empty"
		}
	}
	for trial := range 150 {
		p := plant(random)
		if trial%3 == 0 {
			p = plantQuadrics(random, 5, 3)
		}
		used := p.Worker(run.Background())
		for range 8 {
			box := slices.Clone(p.box)
			box[random.IntN(len(box))] = sample.Interval(random)
			// After so much work, the price of a small step is lost in rounding.
			used.Work = math.Ldexp(1, 70)
			if got, want := outcome(used, box), outcome(Compile(p.Graph).Worker(run.Background()), box); got != want {
				t.Fatalf("trial %d: %v becomes %s, but with a new worker %s", trial, box, got, want)
			}
		}
	}
}

func BenchmarkStepPrice(b *testing.B) {
	for _, size := range [][2]int{{3, 3}, {10, 4}, {10, 30}, {60, 2}} {
		p := plantQuadrics(rand.New(rand.NewPCG(1, 2)), size[0], size[1])
		w := p.enclosing(p.box)
		measure := func(name string, work func()) {
			calibrate.Run(b, fmt.Sprintf("%s/%dx%d", name, size[0], size[1]), func() float64 {
				w.Work = 0
				work()
				return w.Work
			})
		}
		// Each part starts from a box that is small enough for the rows to narrow it.
		var near Box
		for _, x := range p.root {
			near = append(near, outward.Between(minus(x, 0.01), minus(x, -0.02)))
		}
		restart := func() { w.box = append(w.box[:0], near...) }
		measure("propagate", func() { restart(); w.load(); w.propagateAll() })
		measure("enclose", func() { restart(); w.enclose() })
		measure("newton", func() { restart(); w.enclose(); w.newtonStep() })
		measure("relax", func() { restart(); w.enclose(); w.rank(); w.relax() })
		var open []Box
		measure("search", func() {
			if len(open) == 0 {
				open = append(open, slices.Clone(p.box))
			}
			last := len(open) - 1
			if fate, upper := w.Step(open[last]); fate == Split {
				open = append(open, upper)
			} else {
				open = open[:last]
			}
		})
	}
}
