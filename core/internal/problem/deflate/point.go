package deflate

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/words"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// point is a root above one of the smaller problem. Its balls tell which: each is exactly zero, or as narrow as ball.Root's.
type point struct {
	*Deflation
	base   boxset.Point
	balls  []ball.Complex
	isReal bool
}

func (p point) IsReal() bool          { return p.isReal }
func (p point) Balls() []ball.Complex { return p.balls }

func (p point) Refine(job *run.Job, bits int) boxset.Point {
	p.balls = slices.Clone(p.balls)
	for i, k := range p.powers {
		for prec := max(bits+p.balls[i].CenterLog2(), 0) + firstPrec/4; p.balls[i].Radius().Log2() > -bits; prec *= 2 {
			if k == 1 {
				p.base = p.base.Refine(job, bits)
				p.balls[i] = coordinate(p.base, i)
				continue
			}
			root, base := rootNear(job, p.base, k, p.balls[i], prec, func(base boxset.Point) ball.Complex { return coordinate(base, i) })
			if p.base = base; root.Overlaps(p.balls[i]) {
				p.balls[i] = root
			}
		}
	}
	return p
}

func (p point) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	const longBits = 1 << 20
	powers := slices.Clone(values)
	for i, k := range p.powers {
		x := values[i]
		switch {
		case x == nil || k == 1:
			continue
		case x.Sign() == 0 || p.balls[i].IsZero():
			if powers[i] = nil; x.Sign() != 0 || !p.balls[i].IsZero() {
				return false
			}
			continue
		}
		// If it has the right power, a number so near is the same root.
		near := ball.Complex{Re: ball.FromRat(x, firstPrec)}
		length := k * (max(x.Num().BitLen(), x.Denom().BitLen()) - 1)
		if !near.Overlaps(p.balls[i]) || length > longBits && (!insist || boxset.IsPlainlyNonzero(job, p, mpoly.VariableMinus(i, x, len(values)))) {
			return false
		}
		job.Release(job.Charge(int64(length)))
		powers[i] = raised(job, x, k)
	}
	return !slices.ContainsFunc(powers, func(y *big.Rat) bool { return y != nil }) || p.base.Has(job, powers, insist)
}

// class is a monomial with exponents below the powers, times a polynomial in the base's coordinates.
type class struct {
	residues mpoly.Monomial
	cofactor mpoly.Poly
}

// classes returns those whose sum has the value of g at the point.
func (p point) classes(job *run.Job, g mpoly.Poly) (classes []class) {
	places := map[string]int{}
	for _, term := range g {
		job.Poll()
		residues, quotients, isZero := slices.Clone(term.Exp), slices.Clone(term.Exp), false
		for i, e := range term.Exp {
			residues[i], quotients[i] = e%uint32(p.powers[i]), e/uint32(p.powers[i])
			isZero = isZero || e > 0 && p.balls[i].IsZero()
		}
		if isZero {
			continue
		}
		at, ok := places[residues.Key()]
		if !ok {
			at, classes = len(classes), append(classes, class{residues: residues})
			places[residues.Key()] = at
		}
		classes[at].cofactor = append(classes[at].cofactor, mpoly.Term{Coef: term.Coef, Exp: quotients})
	}
	for k := range classes {
		classes[k].cofactor = mpoly.New(classes[k].cofactor)
	}
	return classes
}

// fewSheets leave the whole problem within reach of algebra.
const fewSheets = 64

func (p point) Vanishes(job *run.Job, g mpoly.Poly) bool {
	if boxset.IsPlainlyNonzero(job, p, g) {
		return false
	}
	classes := slices.DeleteFunc(p.classes(job, g), func(c class) bool {
		return !boxset.IsPlainlyNonzero(job, p.base, c.cofactor) && p.base.Vanishes(job, c.cofactor)
	})
	if len(classes) <= 1 {
		return len(classes) == 0
	}
	if boxset.IsPlainlyZero(job, p, g) {
		return true
	}
	if p.Sheets() <= fewSheets {
		if twin := p.whole.AsSimple(job, p); twin != nil {
			return twin.Vanishes(job, g)
		}
	}
	return boxset.StaysNearZero(job, p, g, p.gapBits(job, g, classes))
}

// gapBits bounds -log2 |g| if that is finite, by Liouville's inequality: the degree of the value times its height.
// The value is the sum of the classes. The conjugates of the base are isolated roots too, and y has k times the height of x.
func (p point) gapBits(job *run.Job, g mpoly.Poly, classes []class) float64 {
	n, conjugates, sheets, height := len(p.powers), 1.0, 1.0, float64(g.NormBits())
	for i, degree := range g.Degrees(n) {
		if degree == 0 {
			continue
		}
		k, minimal := p.powers[i], p.minimalBelow(job, i)
		common := k
		for _, c := range classes {
			common = words.GCD(common, int(c.residues[i]))
		}
		conjugates, sheets = conjugates*float64(minimal.Degree()), sheets*float64(k/common)
		height += float64(degree) * float64(minimal.NormBits()) / float64(k*minimal.Degree())
	}
	const rounding = 1.001
	return math.Ceil(rounding * min(conjugates, p.Problem.ForecastByDegrees().Roots) * sheets * height)
}

func (p point) minimalBelow(job *run.Job, i int) upoly.Poly {
	return algebraic.Coordinate{Root: algebraic.Root{Point: p.base}, Variable: i}.MinimalPolynomial(job)
}

// shortcut returns an irreducible f and a k with f(g^k) = 0, if g is a power of a variable or a polynomial in the powers.
func (p point) shortcut(job *run.Job, g mpoly.Poly) (f upoly.Poly, k int) {
	classes := p.classes(job, g)
	switch {
	case len(classes) == 0:
		return upoly.VanishingAt(new(big.Rat)), 1
	case len(classes) > 1:
	case classes[0].residues.Degree() == 0:
		return algebraic.Root{Point: p.base}.MinimalPolynomialOf(job, classes[0].cofactor), 1
	case len(g) == 1 && g.Degree() == g.DegreeIn(g.LastVariable()) && g[0].Coef.Cmp(big.NewInt(1)) == 0:
		i, power := g.LastVariable(), slices.Clone(g[0].Exp)
		common := words.GCD(p.powers[i], g.Degree())
		power[i] /= uint32(common)
		return algebraic.Root{Point: p.base}.MinimalPolynomialOf(job, mpoly.Poly{{Coef: g[0].Coef, Exp: power}}), p.powers[i] / common
	}
	return nil, 0
}

func (p point) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	if f, k := p.shortcut(job, g); f != nil {
		return f.Inflated(k)
	}
	if twin := p.whole.AsSimple(job, p); twin != nil {
		return twin.Annihilator(job, g)
	}
	return algebraic.Root{Point: p}.AnnihilatorByCoordinates(job, g)
}

func (p point) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	if f, k := p.shortcut(job, g); f != nil {
		return factor.OfInflated(job, f, k)
	}
	return factor.Irreducibles(job, p.Annihilator(job, g))
}
