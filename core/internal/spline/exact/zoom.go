package exact

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
)

// zoom is a cell's system in coordinates that run from -1 to 1 across its box. In a tiny box the linear terms
// outweigh the others. Once they are cancelled exactly, floats resolve what rounding had hidden.
type zoom struct {
	centre, radius []ball.Float
	equations      []mpoly.Poly // those that are most nearly linear come first
	values         []floatPoly
	slopes         [][]floatPoly
}

// floatPoly encloses a multiple of a polynomial.
type floatPoly []floatTerm

type floatTerm struct {
	coef outward.Interval
	exp  mpoly.Monomial
}

// cube is a box in a zoom's coordinates.
type cube [3]outward.Interval

func (s *search) zoom(c *cell) *zoom {
	z := new(zoom)
	for _, r := range c.box[:len(s.axes)] {
		// Short numbers keep the coefficients short.
		lo, hi := ball.FloatFromFloat64(r.Lo), ball.FloatFromFloat64(r.Hi)
		size := hi.Sub(lo).Log2()
		z.centre, z.radius = append(z.centre, lo.Add(hi).Shift(-1).RoundToGrid(size-1)), append(z.radius, ball.FloatPow2(size))
	}
	for _, f := range c.equations {
		z.equations = append(z.equations, s.rescaled(f, z.centre, z.radius))
	}
	s.cancelLinearTerms(z.equations)
	for _, f := range z.equations {
		var slopes []floatPoly
		for k := range s.axes {
			slopes = append(slopes, inFloats(f.Derivative(k), f.Bits()))
		}
		z.values, z.slopes = append(z.values, inFloats(f, f.Bits())), append(z.slopes, slopes)
	}
	return z
}

// rescaled returns a multiple of f(centre + radius x).
func (w *work) rescaled(f mpoly.Poly, centre, radius []ball.Float) mpoly.Poly {
	axes, size := make([]upoly.Axis, len(centre)), 1
	for k := range axes {
		axes[k] = upoly.Axis{Degree: f.DegreeIn(k), Stride: size}
		size *= axes[k].Degree + 1
	}
	tensor := make([]big.Int, size)
	for _, term := range f {
		at := 0
		for k, axis := range axes {
			at += int(term.Exp[k]) * axis.Stride
		}
		tensor[at].Set(term.Coef)
	}
	for k, axis := range axes {
		line := integers([]ball.Float{radius[k], centre[k], ball.FloatFromInt64(1)})
		w.afford(productsPrice(size*(2+axis.Degree), f.Bits()+128*axis.Degree, 64))
		upoly.Affine(w.job, tensor, axis, &line[0], &line[1], &line[2])
	}
	terms := make([]mpoly.Term, size)
	for at := range terms {
		terms[at] = mpoly.Term{Coef: &tensor[at], Exp: make(mpoly.Monomial, len(axes))}
		for k, axis := range axes {
			terms[at].Exp[k] = uint32(at / axis.Stride % (axis.Degree + 1))
		}
	}
	return mpoly.New(terms)
}

// cancelLinearTerms is Gaussian elimination, in place. Its pivots are the linear terms that most outweigh the higher ones.
func (w *work) cancelLinearTerms(equations []mpoly.Poly) {
	for ; len(equations) > 1; equations = equations[1:] {
		var pivot mpoly.Term
		best, most := 0, math.MinInt
		for i, f := range equations {
			higher := 0
			for _, term := range f { // by falling degree
				if size := term.Coef.BitLen(); term.Exp.Degree() > 1 {
					higher = max(higher, size)
				} else if term.Exp.Degree() == 1 && size-higher > most {
					best, most, pivot = i, size-higher, term
				}
			}
		}
		if pivot.Coef == nil {
			return
		}
		equations[0], equations[best] = equations[best], equations[0]
		for i := 1; i < len(equations); i++ {
			w.afford(productsPrice(4*len(equations[i]), equations[i].Bits(), equations[0].Bits()))
			equations[i] = cancelled(equations[i], equations[0], pivot)
		}
	}
}

// cancelled returns a nonzero multiple of f, less the multiple of g that cancels one of g's terms.
func cancelled(f, g mpoly.Poly, term mpoly.Term) mpoly.Poly {
	at := slices.IndexFunc(f, func(t mpoly.Term) bool { return slices.Equal(t.Exp, term.Exp) })
	if at < 0 {
		return f
	}
	return mpoly.Sub(f.Scale(term.Coef), g.Scale(f[at].Coef))
}

// inFloats encloses f / 2^bits.
func inFloats(f mpoly.Poly, bits int) (p floatPoly) {
	for _, term := range f {
		x := ball.NewFloat(term.Coef, -bits).Float64()
		p = append(p, floatTerm{outward.Interval{Lo: outward.Down(x), Hi: outward.Up(x)}, term.Exp})
	}
	return p
}

func (p floatPoly) on(box *cube) (sum outward.Interval) {
	for _, term := range p {
		product := term.coef
		for k, power := range term.exp {
			for range power {
				product = product.Mul(box[k])
			}
		}
		sum = sum.Add(product)
	}
	return sum
}

// examine narrows a box to the roots in it, by the mean value form of each equation, and reports whether the first equations are
// one-to-one on the given box. By the mean value theorem for each row, they are if all matrices within their Jacobian are regular.
func (z *zoom) examine(box cube) (narrowed cube, isEmpty, isOneToOne bool) {
	var middle, offset cube
	for k, r := range box {
		centre, radius := r.Ball()
		middle[k], offset[k] = outward.Exactly(centre), outward.Interval{Lo: -radius, Hi: radius}
	}
	var values [3]outward.Interval
	var rows [3][3]outward.Interval
	for i, f := range z.values {
		values[i] = f.on(&middle)
		for k, slope := range z.slopes[i] {
			rows[i][k] = slope.on(&box)
		}
	}
	for range z.centre { // so that a narrow side can narrow all others
		for i := range z.values {
			if !narrow(offset[:len(z.centre)], values[i], rows[i]) {
				return box, true, false
			}
		}
	}
	if len(z.centre) == 2 {
		rows[2] = [3]outward.Interval{2: outward.Exactly(1)}
	}
	var determinant outward.Interval
	for k, minor := range cross(rows[1], rows[2]) {
		determinant, narrowed[k] = determinant.Add(minor.Mul(rows[0][k])), box[k].Intersection(middle[k].Add(offset[k]))
	}
	return narrowed, false, determinant.Mignitude() > 0
}

// narrow keeps the x with value + row.x = 0, and reports whether any may be left.
func narrow(x []outward.Interval, value outward.Interval, row [3]outward.Interval) bool {
	for k := range x {
		rest := value
		for j := range x {
			if j != k {
				rest = rest.Add(row[j].Mul(x[j]))
			}
		}
		if row[k].Mignitude() > 0 {
			x[k] = x[k].Intersection(rest.Neg().Mul(outward.Interval{Lo: outward.Down(1 / row[k].Hi), Hi: outward.Up(1 / row[k].Lo)}))
		}
		if x[k].IsEmpty() || rest.Add(row[k].Mul(x[k])).Mignitude() > 0 {
			return false
		}
	}
	return true
}

func cross(a, b [3]outward.Interval) (product [3]outward.Interval) {
	for k := range product {
		i, j := (k+1)%3, (k+2)%3
		product[k] = a[i].Mul(b[j]).Add(a[j].Mul(b[i]).Neg())
	}
	return product
}

// parameters takes a box back to the user's.
func (z *zoom) parameters(box []ball.Complex) (back []ball.Complex) {
	for k, x := range box {
		back = append(back, ball.Complex{Re: x.Re.Shift(z.radius[k].Log2()-1).Add(ball.Real{Mid: z.centre[k]}, 2*simpleBits)})
	}
	return back
}
