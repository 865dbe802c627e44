package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
)

// grid is a polynomial in x and y. It lists the coefficients of the powers of y, without a leading zero.
type grid []upoly.Poly

var zero = new(big.Int)

// gridOf takes a polynomial in at most two variables.
func gridOf(p mpoly.Poly) grid { return gridFrom(p, 0) }

// gridFrom takes terms that differ only in two variables, from a first one on.
func gridFrom(p mpoly.Poly, first int) (g grid) {
	for _, term := range p {
		var power [2]uint32
		copy(power[:], term.Exp[first:])
		g = g.with(int(power[0]), int(power[1]), term.Coef)
	}
	return g
}

// with sets the nonzero coefficient of x^i y^j in a grid that is being built.
func (g grid) with(i, j int, c *big.Int) grid {
	for len(g) <= j {
		g = append(g, nil)
	}
	for len(g[j]) <= i {
		g[j] = append(g[j], zero)
	}
	g[j][i] = c
	return g
}

func (g grid) transposed() (t grid) {
	for j, row := range g {
		for i, c := range row {
			if c.Sign() != 0 {
				t = t.with(j, i, c)
			}
		}
	}
	return t
}

func (g grid) lead() upoly.Poly { return g[len(g)-1] }

func (g grid) degreeInX() (degree int) {
	for _, row := range g {
		degree = max(degree, row.Degree())
	}
	return degree
}

func (g grid) bits() (bits int) {
	for _, row := range g {
		bits = max(bits, row.Bits())
	}
	return bits
}

// slope is the derivative by y.
func (g grid) slope() (d grid) {
	for j := 1; j < len(g); j++ {
		d = append(d, g[j].Scale(big.NewInt(int64(j))))
	}
	return d
}

// plus returns g + k h.
func (g grid) plus(k int64, h grid) grid {
	sum := make(grid, max(len(g), len(h)))
	copy(sum, g)
	for j, row := range h {
		sum[j] = upoly.Add(sum[j], row.Scale(big.NewInt(k)))
	}
	for len(sum) > 0 && len(sum.lead()) == 0 {
		sum = sum[:len(sum)-1]
	}
	return sum
}

// atX returns a positive multiple of g(x, y), as a polynomial in y.
func (g grid) atX(x *big.Rat) upoly.Poly {
	values, degree := make([]*big.Int, len(g)), g.degreeInX()
	for j, row := range g {
		values[j] = scaledValue(row, x, degree)
	}
	return upoly.New(values)
}

func (g grid) atY(y *big.Rat) upoly.Poly { return g.transposed().atX(y) }

// content returns the gcd of the coefficients, as a primitive polynomial in x.
func (w *work) content(polys ...grid) (common upoly.Poly) {
	for _, g := range polys {
		for _, row := range slices.Backward(g) {
			if areCoprime(w, common, row) {
				return upoly.Poly{big.NewInt(1)}
			}
			if _, divides := upoly.DivExact(w.job, row, common); !divides {
				common = upoly.GCD(w.job, common, row)
			}
		}
	}
	return common
}

// primitive divides by all factors that lack y.
func (w *work) primitive(g grid) grid { return w.withoutNumber(w.quotient(g, grid{w.content(g)})) }

// withoutNumber divides by the gcd of all coefficients.
func (w *work) withoutNumber(g grid) grid {
	w.afford(productsPrice(8+2*len(g)*g.degreeInX(), g.bits(), g.bits()))
	return w.quotient(g, grid{{bigint.GCD(w.job.Poll, slices.Concat(g...))}})
}

func (w *work) product(g, h grid) (sum grid) {
	w.afford(productsPrice(len(g)*len(h)*(g.degreeInX()+1)*(h.degreeInX()+1), g.bits(), h.bits()))
	for j, row := range g {
		shifted := make(grid, j, j+len(h))
		for _, other := range h {
			shifted = append(shifted, upoly.Mul(w.job, row, other))
		}
		sum = sum.plus(1, shifted)
	}
	return sum
}

// quotient returns g / d. It is nil, or of no use, unless d divides g.
func (w *work) quotient(g, d grid) grid {
	if len(d) == 1 && upoly.Polys(w.job).IsOne(d[0]) {
		return g
	}
	w.afford(productsPrice(len(g)*len(d)*(g.degreeInX()+1)*(d.degreeInX()+1), g.bits(), d.bits()))
	rest, q := slices.Clone(g), make(grid, len(g)-len(d)+1)
	for j := len(q) - 1; j >= 0; j-- {
		var divides bool
		if q[j], divides = upoly.DivExact(w.job, rest[j+len(d)-1], d.lead()); !divides {
			return nil
		}
		for i := max(0, len(d)-1-j); i < len(d)-1; i++ {
			rest[j+i] = upoly.Sub(rest[j+i], upoly.Mul(w.job, q[j], d[i]))
		}
	}
	return q
}

// glance is the field in which most pairs of polynomials are seen to be coprime.
var glance = modp.NewField(1<<50 - 27)

// areCoprime proves it modulo a prime. A common factor keeps its degree there if a does.
func areCoprime(w *work, a, b upoly.Poly) bool {
	image := a.Mod(glance)
	return len(a) > 0 && len(image) == len(a) && len(glance.GCD(w.job, image, b.Mod(glance))) == 1
}

// image puts a residue in the place of x.
func (g grid) image() modp.Poly {
	const x = 0x2b7e151628aed // any will do that simple data do not make special; these are digits of e
	values := make(modp.Poly, len(g))
	for j, row := range g {
		values[j] = glance.Eval(row.Mod(glance), x)
	}
	return modp.Trim(values)
}

// commonFactor returns the greatest common divisor of nonzero polynomials, without its factors that lack y.
func (w *work) commonFactor(polys ...grid) grid {
	one := grid{{big.NewInt(1)}}
	common, image := polys[0], polys[0].image()
	if len(image) == len(common) {
		for _, g := range polys[1:] {
			image = glance.GCD(w.job, image, g.image())
		}
		if len(image) == 1 {
			return one
		}
		if len(image) == 2 && len(polys) > 1 { // which bounds the degree
			if factor := w.moebiusFactor(polys); factor != nil {
				return factor
			}
		}
	}
	for _, g := range polys[1:] {
		chain := w.subresultants(common, g)
		if common = chain[len(chain)-1]; len(common) == 1 {
			return one
		}
		common = w.primitive(common)
	}
	if len(polys) == 1 {
		return w.primitive(common)
	}
	return common
}

// subresultants returns nonzero a and b and then their regular subresultants in y, by falling degree.
// All lie in the ideal of a and b. The last is their gcd, but for a factor that lacks y.
func (w *work) subresultants(a, b grid) []grid {
	if len(a) < len(b) {
		a, b = b, a
	}
	chain := []grid{a, b}
	if len(b) > 1 {
		w.afford(resultantPrice(a, b))
		for _, s := range upoly.Subresultants(upoly.Polys(w.job), a, b) {
			chain = append(chain, s)
		}
	}
	return chain
}

// ballSign returns the sign of g(x, y) if balls of so many bits show it, and else 0.
func (w *work) ballSign(g grid, x, y *number, bits int) int { return signOf(w.value(g, x, y, bits)) }

func (w *work) value(g grid, x, y *number, bits int) ball.Real {
	atX, atY, prec := w.enclose(x, bits), w.enclose(y, bits), bits+guardBits
	w.charge(valuePrice(len(g)*(g.degreeInX()+1), prec))
	var sum ball.Real
	for _, row := range slices.Backward(g) {
		sum = sum.Mul(atY, prec).Add(row.At(atX, prec), prec)
	}
	return sum
}

func signOf(x ball.Real) int {
	if x.ContainsZero() {
		return 0
	}
	return x.Mid.Sign()
}

// gridSign returns the sign of g(x, y).
func (w *work) gridSign(g grid, x, y *number) int {
	for bits := firstBits; ; bits *= 2 {
		switch sign := w.ballSign(g, x, y, bits); {
		case sign != 0:
			return sign
		case x.value != nil:
			return w.sign(g.atX(x.value), y)
		case y.value != nil:
			return w.sign(g.atY(y.value), x)
		case bits == 2*firstBits && w.vanishes(g, x, y):
			return 0
		}
	}
}

// vanishes decides whether g(x, y) = 0, for a y that has a polynomial. At x, the gcd of g and that polynomial is the
// last subresultant that keeps its degree. Its roots are simple, and y is the only one that the ball of y can hold.
func (w *work) vanishes(g grid, x, y *number) bool {
	for len(g) > 0 && w.sign(g.lead(), x) == 0 {
		g = g[:len(g)-1]
	}
	if len(g) == 0 {
		return true
	}
	chain := w.subresultants(g, grid{y.poly}.transposed())
	last := len(chain) - 1
	for w.sign(chain[last].lead(), x) == 0 {
		last--
	}
	return w.changesSign(chain[last], x, y)
}

// changesSign proves that g(x, .) has a root in the ball of y. It finds one that is simple and the only one there.
func (w *work) changesSign(g grid, x, y *number) bool {
	lo, hi := y.ends()
	return w.sign(g.atY(lo), x)*w.sign(g.atY(hi), x) <= 0
}
