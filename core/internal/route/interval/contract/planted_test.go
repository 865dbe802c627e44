package contract

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/dev/sample"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/graph"
	"lur/core/internal/run"
)

// compiled takes the last so many formulas for inequalities.
func compiled(box Box, style graph.Style, formulas []formula.Expr, inequalities int) *System {
	var images, forms []graph.Form
	for j := range box {
		images = append(images, graph.Affine(new(big.Rat), big.NewRat(1, 1), j))
	}
	b := graph.NewBuilder(run.Background(), images, box)
	for _, e := range formulas {
		f, _ := b.Read(e, style)
		forms = append(forms, f)
	}
	equations := len(forms) - inequalities
	return Compile(b.Graph(forms[:equations], forms[equations:]))
}

// planted is a system with a known point that meets its constraints, in a box.
type planted struct {
	*System
	root []*big.Rat
	box  Box
}

func vanishingAt(e formula.Expr, root []*big.Rat) formula.Expr {
	return sample.Sum(e, sample.Inverted(sample.Number(sample.Value(e, root))))
}

// plant has any number of constraints, which may be constant or share a part. Half of its systems have numbers of all sizes.
func plant(random *rand.Rand) (p planted) {
	draws := [...]func(*rand.Rand) float64{sample.Modest, sample.Modest, sample.Modest, sample.Float}
	coordinate, reach, coefficient := draws[random.IntN(4)], draws[random.IntN(4)], draws[random.IntN(4)]
	n := 1 + random.IntN(4)
	for range n {
		x := coordinate(random)
		side := sample.Around(random, x, reach)
		root := sample.Exact(x)
		if side.IsBounded() {
			root = sample.Point(random, side)
		}
		p.root, p.box = append(p.root, root), append(p.box, side)
	}
	formulas, shared := make([]formula.Expr, random.IntN(n+3)), sample.Formula(random, n, 1, coefficient)
	inequalities := random.IntN(len(formulas)+1) * random.IntN(2)
	for i := range formulas {
		e := sample.Formula(random, n, 1+random.IntN(2), coefficient)
		if random.IntN(3) == 0 {
			e = sample.Sum(e, sample.Power(shared, 2))
		}
		if formulas[i] = vanishingAt(e, p.root); i >= len(formulas)-inequalities {
			formulas[i] = sample.Sum(formulas[i], sample.Integer(random.IntN(2)))
		}
	}
	p.System = compiled(p.box, graph.Style(random.IntN(2)), formulas, inequalities)
	return p
}

// plantQuadrics has a regular root, and so many curved terms in each equation.
func plantQuadrics(random *rand.Rand, n, terms int) (p planted) {
	for range n {
		p.root, p.box = append(p.root, big.NewRat(random.Int64N(2000)-1000, 999)), append(p.box, outward.Interval{Lo: -2, Hi: 2})
	}
	var formulas []formula.Expr
	for i := range n {
		e := sample.Sum(sample.Variable(i))
		for range terms {
			coef := sample.Number(sample.Exact(random.NormFloat64()))
			e.Operands = append(e.Operands, sample.Product(coef, sample.Variable(random.IntN(n)), sample.Variable(random.IntN(n))))
		}
		formulas = append(formulas, vanishingAt(e, p.root))
	}
	p.System = compiled(p.box, graph.AsWritten, formulas, 0)
	return p
}

func (p planted) isIn(box Box) bool {
	for j, a := range box {
		if !sample.Holds(a, p.root[j]) {
			return false
		}
	}
	return box != nil
}

// enclosing returns a worker with the relations of a copy of the box.
func (s *System) enclosing(box Box) *Worker {
	w := s.Worker(run.Background())
	w.box = slices.Clone(box)
	w.enclose()
	return w
}

func minus(x *big.Rat, y float64) *big.Rat { return rational.Add(x, sample.Exact(-y)) }
