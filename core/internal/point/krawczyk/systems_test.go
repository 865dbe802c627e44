package krawczyk

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
)

// ring builds polynomials in that many variables.
type ring int

func (r ring) constant(c *big.Int) mpoly.Poly {
	return mpoly.New([]mpoly.Term{{Coef: c, Exp: make(mpoly.Monomial, r)}})
}

func (r ring) number(c int64) mpoly.Poly { return r.constant(big.NewInt(c)) }

func (r ring) power(j int, e uint32) mpoly.Poly {
	return mpoly.Poly{{Coef: big.NewInt(1), Exp: mpoly.PurePower(j, e, int(r))}}
}

func (r ring) variable(j int) mpoly.Poly { return r.power(j, 1) }

func plus(polys ...mpoly.Poly) mpoly.Poly { return mpoly.New(slices.Concat(polys...)) }

func times(a mpoly.Poly, others ...mpoly.Poly) mpoly.Poly {
	for _, b := range others {
		a = mpoly.Mul(job, a, b)
	}
	return a
}

// vanishing returns a multiple of p - v.
func (r ring) vanishing(p mpoly.Poly, v *big.Rat) mpoly.Poly {
	return plus(times(p, r.constant(v.Denom())), r.constant(new(big.Int).Neg(v.Num())))
}

// point is a Gaussian rational.
type point struct{ re, im *big.Rat }

func (z point) String() string {
	return fmt.Sprintf("(%.20g, %.20g)", new(big.Float).SetRat(z.re), new(big.Float).SetRat(z.im))
}

func realPoint(v *big.Rat) point { return point{v, new(big.Rat)} }

// minimal returns the minimal polynomial of z at p.
func (r ring) minimal(p mpoly.Poly, z point) mpoly.Poly {
	linear := r.vanishing(p, z.re)
	if z.im.Sign() == 0 {
		return linear
	}
	im := new(big.Rat).Mul(z.im, new(big.Rat).SetInt(z.re.Denom()))
	return r.vanishing(times(linear, linear), im.Neg(im.Mul(im, im)))
}

func tenTo(e int) *big.Rat {
	v := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(e, -e))), nil))
	if e < 0 {
		v.Inv(v)
	}
	return v
}

func approximate(root []point, bits int) []ball.Complex {
	guess := make([]ball.Complex, len(root))
	for j, z := range root {
		guess[j] = ball.Complex{Re: ball.FromRat(z.re, bits), Im: ball.FromRat(z.im, bits)}
	}
	return guess
}

func inBox(box []ball.Complex, root []point) bool {
	for j, z := range root {
		if !holds(ball.Complex{Re: box[j].Re}, z.re) || !holds(ball.Complex{Re: box[j].Im}, z.im) {
			return false
		}
	}
	return true
}

// planted describes a random system with a known root and a known neighbour.
type planted struct {
	variables int
	nonReal   bool
	gap       *big.Rat // to the neighbour, before scaling; 0 makes a double root
	scales    []int    // decimal exponents from which variables and equations draw their scales
}

// build makes a triangular system in the forms x_j + c x_(j-1), and mixes its equations.
// The units are the binary logarithms of the scales of the variables.
func (p planted) build(random *rand.Rand) (system *System, root, neighbour []point, units []int) {
	r := ring(p.variables)
	small := func() *big.Rat { return big.NewRat(random.Int64N(9)-4, 1+random.Int64N(4)) }
	scale := func() *big.Rat { return tenTo(p.scales[random.IntN(len(p.scales))]) }
	var polys []mpoly.Poly
	for j := range p.variables {
		z := realPoint(small())
		if p.nonReal && (j == 0 || random.IntN(2) == 0) {
			z.im = big.NewRat(1+random.Int64N(5), 3)
		}
		other := point{new(big.Rat).Add(z.re, big.NewRat(7, 3)), z.im}
		if j == 0 {
			other.re.Add(z.re, p.gap)
		}
		form, c := r.variable(j), big.NewRat(random.Int64N(3)-1, 1)
		if j > 0 {
			form = plus(form, times(r.constant(c.Num()), r.variable(j-1)))
		}
		polys = append(polys, times(r.minimal(form, z), r.minimal(form, other)))
		if j == 0 {
			root, neighbour = []point{z}, []point{other}
			continue
		}
		solve := func(previous point) point {
			re, im := new(big.Rat).Mul(c, previous.re), new(big.Rat).Mul(c, previous.im)
			return point{re.Sub(z.re, re), im.Sub(z.im, im)}
		}
		root, neighbour = append(root, solve(root[j-1])), append(neighbour, solve(neighbour[j-1]))
	}
	for range p.variables {
		if i, k := random.IntN(p.variables), random.IntN(p.variables); i != k {
			polys[i] = plus(polys[i], times(polys[k], r.number(random.Int64N(7)-3)))
		}
	}
	for j := range polys {
		s := scale()
		units = append(units, s.Num().BitLen()-s.Denom().BitLen())
		for i := range polys {
			polys[i] = stretch(polys[i], j, s)
		}
		for _, z := range []*point{&root[j], &neighbour[j]} {
			*z = point{new(big.Rat).Mul(z.re, s), new(big.Rat).Mul(z.im, s)}
		}
		polys[j] = times(polys[j], r.constant(scale().Num()))
	}
	return Compile(polys, p.variables), root, neighbour, units
}

// stretch multiplies coordinate j of the roots of poly by s.
func stretch(poly mpoly.Poly, j int, s *big.Rat) mpoly.Poly {
	degree, stretched := int64(poly.DegreeIn(j)), slices.Clone(poly)
	for k, term := range poly {
		e := int64(term.Exp[j])
		coef := new(big.Int).Exp(s.Denom(), big.NewInt(e), nil)
		stretched[k].Coef = coef.Mul(coef, new(big.Int).Exp(s.Num(), big.NewInt(degree-e), nil)).Mul(coef, term.Coef)
	}
	return stretched
}
