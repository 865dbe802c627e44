package simplify

import (
	"maps"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Elimination is a problem in the variables that are left once linear equations have given the others.
type Elimination struct {
	Part
	region   []boxset.Side // holds the wanted roots
	places   []int         // of each variable among those that are left, or -1
	solution solution
	images   map[int]fraction // the solution again, in the variables that are left
	lostBits int              // of accuracy, in the images
}

// newElimination returns nil if a search could see at once that the region has no root.
func newElimination(job *run.Job, p *problem.Problem, request problem.Request, s solution, isSearch bool) *Elimination {
	e := &Elimination{places: slices.Repeat([]int{-1}, len(p.Vars)), solution: s, images: map[int]fraction{}}
	for j := range p.Vars {
		if _, isSolved := s[j]; !isSolved {
			e.places[j], e.Variables = len(e.Variables), append(e.Variables, j)
		}
	}
	if e.region = pick(request.Region, e.Variables); isSearch && !e.carryBounds(request.Region) {
		return nil
	}
	for j, image := range s {
		var summands []fraction
		norm := new(big.Rat).SetInt64(1)
		for i, c := range image {
			term := mpoly.Term{Coef: c.Num(), Exp: make(mpoly.Monomial, len(e.Variables))}
			if i != constant {
				term.Exp[e.places[i]] = 1
				norm.Add(norm, new(big.Rat).Abs(c))
			}
			summands = append(summands, fraction{mpoly.Poly{term}, c.Denom()})
		}
		e.images[j], e.lostBits = sumOf(job, summands), max(e.lostBits, rational.Log2(norm)+3)
	}
	var equations []equation
	for _, old := range equationsOf(p) {
		if f := e.substituted(job, old.Poly).num.Primitive(); len(f) > 0 {
			equations = append(equations, equation{f, old.origin})
		}
	}
	for _, g := range request.Inequalities {
		e.Inequalities = append(e.Inequalities, e.substituted(job, g).num.Primitive())
	}
	e.Problem = derived(p.Written, pick(p.Vars, e.Variables), equations, e.formulas)
	return e
}

// Request turns one for the first problem into one for this.
func (e *Elimination) Request(whole problem.Request) problem.Request {
	whole.Region, whole.Inequalities = e.region, e.Inequalities
	return whole
}

// carryBounds moves those of each variable that depends on one other to that. It reports whether any room is left.
func (e *Elimination) carryBounds(region []boxset.Side) bool {
	for j, image := range e.solution {
		if j >= len(region) || image.variables() > 1 {
			continue
		}
		side, offset := region[j].Re, zero
		if image[constant] != nil {
			offset = image[constant]
		}
		if image.variables() == 0 && side.Intersection(boxset.Interval{Lo: offset, Hi: offset}).IsEmpty() {
			return false
		}
		for i, slope := range image {
			if i == constant {
				continue
			}
			ends := []*big.Rat{side.Lo, side.Hi}
			for k, end := range ends {
				if end != nil {
					ends[k] = new(big.Rat).Sub(end, offset)
					ends[k].Quo(ends[k], slope)
				}
			}
			if slope.Sign() < 0 {
				slices.Reverse(ends)
			}
			kept := &e.region[e.places[i]].Re
			if *kept = kept.Intersection(boxset.Interval{Lo: ends[0], Hi: ends[1]}); kept.IsEmpty() {
				return false
			}
		}
	}
	return true
}

func (e *Elimination) formulas() []formula.Expr {
	images := make([]formula.Expr, len(e.places))
	for j, place := range e.places {
		if images[j] = (formula.Expr{Op: formula.Variable, Index: place}); place >= 0 {
			continue
		}
		image := e.solution[j]
		images[j] = formula.Expr{Op: formula.Sum, Operands: []formula.Expr{{Value: zero}}}
		for _, i := range slices.Sorted(maps.Keys(image)) {
			term := formula.Expr{Value: image[i]}
			if i != constant {
				term = formula.Expr{Op: formula.Product, Operands: []formula.Expr{term, {Op: formula.Variable, Index: e.places[i]}}}
			}
			images[j].Operands = append(images[j].Operands, term)
		}
	}
	return images
}

// substituted returns g in the variables that are left.
func (e *Elimination) substituted(job *run.Job, g mpoly.Poly) fraction {
	summands, powers := make([]fraction, len(g)), map[mpoly.Power]fraction{}
	memory := run.Account{Job: job}
	defer memory.Close()
	for k, term := range g.Sparse() {
		job.Poll()
		kept := make(mpoly.Monomial, len(e.Variables))
		product := fraction{mpoly.Poly{{Coef: term.Coef, Exp: kept}}, one}
		for _, power := range term.Powers {
			if place := e.places[power.Variable]; place >= 0 {
				kept[place] = power.Exponent
			}
		}
		for _, power := range term.Powers {
			if image, ok := e.images[int(power.Variable)]; ok {
				if _, isKnown := powers[power]; !isKnown {
					powers[power] = image.power(job, int(power.Exponent))
				}
				product = product.times(job, powers[power])
			}
		}
		memory.Charge(len(product.num) * int(mpoly.TermBytes(len(kept), product.num.Bits())))
		summands[k] = product
	}
	return sumOf(job, summands)
}

// Point returns the root of the first problem that a root of this one gives. Its balls are valid if the given ones are.
func (e *Elimination) Point(root boxset.Point) boxset.Point {
	return completed{e: e, root: root, bits: unrefined}
}

// completed is real if its root is, since the images have rational coefficients.
type completed struct {
	e     *Elimination
	root  boxset.Point
	bits  int
	balls []ball.Complex
}

const unrefined = -1 << 30

func (c completed) IsReal() bool { return c.root.IsReal() }

func (c completed) Refine(job *run.Job, bits int) boxset.Point {
	if bits > c.bits {
		c.root, c.bits = c.root.Refine(job, bits+c.e.lostBits), bits
		c.balls = c.enclose(max(bits, 0) + c.e.lostBits)
	}
	return c
}

func (c completed) Balls() []ball.Complex {
	if c.balls == nil {
		return c.enclose(64)
	}
	return c.balls
}

func (c completed) enclose(bits int) []ball.Complex {
	known, balls := c.root.Balls(), make([]ball.Complex, len(c.e.places))
	for j, place := range c.e.places {
		if place >= 0 {
			balls[j] = known[place]
			continue
		}
		var weights []*big.Rat
		var values []ball.Complex
		for _, i := range slices.Sorted(maps.Keys(c.e.solution[j])) {
			value := ball.FromComplex128(1)
			if i != constant {
				value = known[c.e.places[i]]
			}
			weights, values = append(weights, c.e.solution[j][i]), append(values, value)
		}
		balls[j] = ball.Combine(weights, values, bits)
	}
	return balls
}

func (c completed) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	kept := pick(values, c.e.Variables)
	var open []mpoly.Poly
	for j, x := range values {
		if x == nil || c.e.places[j] >= 0 {
			continue
		}
		rest := form{j: big.NewRat(1, 1)} // the coordinate minus x, with the other values put in
		if rest.substitute(j, c.e.solution[j]); x.Sign() != 0 {
			rest[j] = big.NewRat(-1, 1)
			rest.substitute(j, form{constant: x})
		}
		for i := range c.e.solution[j] {
			if i != constant && kept[c.e.places[i]] != nil {
				rest.substitute(i, form{constant: kept[c.e.places[i]]})
			}
		}
		switch variables := rest.variables(); {
		case variables == 0 && len(rest) > 0:
			return false
		case variables == 1:
			i, value := slices.Max(slices.Collect(maps.Keys(rest))), new(big.Rat)
			if rest[constant] != nil {
				value.Neg(value.Quo(rest[constant], rest[i]))
			}
			kept[c.e.places[i]] = value
		case variables > 1:
			open = append(open, c.e.substituted(job, mpoly.VariableMinus(j, x, len(values))).num)
		}
	}
	if slices.ContainsFunc(kept, func(x *big.Rat) bool { return x != nil }) && !c.root.Has(job, kept, insist) {
		return false
	}
	return !slices.ContainsFunc(open, func(g mpoly.Poly) bool {
		return !insist && c.e.GapBits(g) > certified.CheapGapBits || !c.root.Vanishes(job, g)
	})
}

func (c completed) Vanishes(job *run.Job, g mpoly.Poly) bool {
	h := c.e.substituted(job, g).num
	return len(h) == 0 || h.Degree() > 0 && c.root.Vanishes(job, h.Primitive())
}

// Underlying makes it a boxset.Derived.
func (c completed) Underlying(job *run.Job, g mpoly.Poly) (boxset.Origin, bool) {
	h := c.e.substituted(job, g)
	return boxset.Origin{Point: c.root, Num: h.num, Den: h.den}, h.num.Degree() > 0
}

func (c completed) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	h := c.e.substituted(job, g)
	if value := h.value(); value != nil {
		return upoly.VanishingAt(value)
	}
	return h.divided(job, c.root.Annihilator(job, h.num))
}

func (c completed) Factors(job *run.Job, g mpoly.Poly) (factors []upoly.Poly) {
	h := c.e.substituted(job, g)
	if value := h.value(); value != nil {
		return []upoly.Poly{upoly.VanishingAt(value)}
	}
	for _, factor := range c.root.Factors(job, h.num) {
		factors = append(factors, h.divided(job, factor))
	}
	return factors
}

// value returns nil unless the fraction is constant.
func (a fraction) value() *big.Rat {
	switch a.num.Degree() {
	case -1:
		return zero
	case 0:
		return new(big.Rat).SetFrac(a.num[0].Coef, a.den)
	}
	return nil
}

// divided turns a polynomial that vanishes at the numerator into one that vanishes at the fraction.
func (a fraction) divided(job *run.Job, p upoly.Poly) upoly.Poly {
	return p.Affine(job, a.den, new(big.Int), one).Primitive()
}
