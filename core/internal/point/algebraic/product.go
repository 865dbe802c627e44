package algebraic

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Product makes points of tuples of points, each of which has some of the variables.
type Product struct {
	Places  [][]int // for each part, the rising positions of its variables among all
	partOf  []int
	gapBits func(parts []int, g mpoly.Poly) float64
}

// NewProduct takes a bound on -log2 |g| at the tuples where a polynomial in the variables of some parts does not vanish.
func NewProduct(places [][]int, variables int, gapBits func(parts []int, g mpoly.Poly) float64) *Product {
	p := &Product{places, make([]int, variables), gapBits}
	for k, positions := range places {
		for _, j := range positions {
			p.partOf[j] = k
		}
	}
	return p
}

// Point takes over a slice with a point of each part. Its balls are valid if theirs are.
func (p *Product) Point(parts []boxset.Point) boxset.Point { return tuple{p, parts} }

type tuple struct {
	*Product
	parts []boxset.Point
}

func (t tuple) IsReal() bool {
	return !slices.ContainsFunc(t.parts, func(part boxset.Point) bool { return !part.IsReal() })
}

func (t tuple) Refine(job *run.Job, bits int) boxset.Point {
	parts := make([]boxset.Point, len(t.parts))
	for k, part := range t.parts {
		parts[k] = part.Refine(job, bits)
	}
	return tuple{t.Product, parts}
}

func (t tuple) Balls() []ball.Complex {
	balls := make([]ball.Complex, len(t.partOf))
	for k, part := range t.parts {
		isReal := part.IsReal()
		for i, z := range part.Balls() {
			if balls[t.Places[k][i]] = z; isReal {
				balls[t.Places[k][i]] = ball.Complex{Re: z.Re}
			}
		}
	}
	return balls
}

func (t tuple) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	for k, part := range t.parts {
		own, isAsked := make([]*big.Rat, len(t.Places[k])), false
		for i, j := range t.Places[k] {
			own[i], isAsked = values[j], isAsked || values[j] != nil
		}
		if isAsked && !part.Has(job, own, insist) {
			return false
		}
	}
	return true
}

// partsOf lists those whose variables occur in g.
func (t tuple) partsOf(g mpoly.Poly) (parts []int) {
	for j, degree := range g.Degrees(len(t.partOf)) {
		if degree > 0 {
			parts = append(parts, t.partOf[j])
		}
	}
	slices.Sort(parts)
	return slices.Compact(parts)
}

// Underlying makes it a boxset.Derived.
func (t tuple) Underlying(_ *run.Job, g mpoly.Poly) (boxset.Origin, bool) {
	parts := t.partsOf(g)
	if len(parts) != 1 {
		return boxset.Origin{}, false
	}
	return boxset.Origin{Point: t.parts[parts[0]], Num: g.Restricted(t.Places[parts[0]]), Den: big.NewInt(1)}, true
}

// Refining a tuple to so many bits is still cheaper than annihilators of long sums.
const affordableGapBits = 1 << 20

func (t tuple) Vanishes(job *run.Job, g mpoly.Poly) bool {
	parts := t.partsOf(g)
	switch {
	case len(parts) == 0:
		return len(g) == 0
	case len(parts) == 1:
		return t.parts[parts[0]].Vanishes(job, g.Restricted(t.Places[parts[0]]).Primitive())
	case boxset.IsPlainlyNonzero(job, t, g):
		return false
	}
	summands := slices.DeleteFunc(t.separated(job, g, parts), func(s separable) bool { return t.Vanishes(job, s.left) || t.Vanishes(job, s.right) })
	if len(summands) < 2 {
		return len(summands) == 0
	}
	if len(summands) > 2 {
		if boxset.IsPlainlyZero(job, t, g) {
			return true
		}
		if gap := t.gapBits(parts, g); gap <= affordableGapBits {
			return boxset.StaysNearZero(job, t, g, gap)
		}
	}
	half := len(summands) / 2
	return equal(job, t.number(job, total(job, summands[:half])), t.number(job, total(job, summands[half:]).Neg()))
}

// separable is a product of polynomials in different parts.
type separable struct{ left, right mpoly.Poly }

func total(job *run.Job, summands []separable) (sum mpoly.Poly) {
	for _, s := range summands {
		sum = mpoly.AddProduct(job, sum, s.left, s.right)
	}
	return sum
}

// separated writes g as a short sum of products, whose left factors have the first half of its parts.
func (t tuple) separated(job *run.Job, g mpoly.Poly, parts []int) (summands []separable) {
	positions := map[string]int{}
	var grouped []separable // each right factor is a monomial
	for _, term := range g {
		job.Poll()
		left, right := slices.Clone(term.Exp), slices.Clone(term.Exp)
		for j := range left {
			if t.partOf[j] < parts[len(parts)/2] {
				right[j] = 0
			} else {
				left[j] = 0
			}
		}
		k, isKnown := positions[right.Key()]
		if !isKnown {
			k, positions[right.Key()] = len(grouped), len(grouped)
			grouped = append(grouped, separable{right: mpoly.Poly{{Coef: big.NewInt(1), Exp: right}}})
		}
		grouped[k].left = append(grouped[k].left, mpoly.Term{Coef: term.Coef, Exp: left})
	}
	for _, s := range grouped {
		left := s.left.Primitive()
		if left[0].Coef.Sign() < 0 {
			left = left.Neg()
		}
		right := s.right.Scale(new(big.Int).Quo(s.left[0].Coef, left[0].Coef))
		if k := slices.IndexFunc(summands, func(s separable) bool { return s.left.Equal(left) }); k >= 0 {
			summands[k].right = mpoly.Add(summands[k].right, right)
		} else {
			summands = append(summands, separable{left, right})
		}
	}
	return summands
}

func (t tuple) number(job *run.Job, g mpoly.Poly) number {
	var point boxset.Point = t
	enclose := func(bits int) (value ball.Complex) {
		value, point = boxset.Value(job, point, g, bits)
		return value
	}
	return Root{Point: t}.valueOf(job, enclose, func() mpoly.Poly { return g })
}

func (t tuple) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	parts := t.partsOf(g)
	switch {
	case len(g) == 0:
		return upoly.VanishingAt(new(big.Rat))
	case len(parts) == 0:
		return upoly.VanishingAt(new(big.Rat).SetInt(g[0].Coef))
	case len(parts) == 1:
		return t.parts[parts[0]].Annihilator(job, g.Restricted(t.Places[parts[0]]))
	}
	minimal := func(g mpoly.Poly) upoly.Poly { return t.number(job, g).minimalPolynomial(job) }
	summands := t.separated(job, g, parts)
	if half := len(summands) / 2; half > 0 {
		return upoly.SumsOfRoots(job, minimal(total(job, summands[:half])), minimal(total(job, summands[half:])))
	}
	return upoly.ProductsOfRoots(job, minimal(summands[0].left), minimal(summands[0].right))
}

func (t tuple) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	if parts := t.partsOf(g); len(parts) == 1 {
		return t.parts[parts[0]].Factors(job, g.Restricted(t.Places[parts[0]]))
	}
	return newNumber(job, nil, func() upoly.Poly { return t.Annihilator(job, g).Primitive() }).factors()
}
