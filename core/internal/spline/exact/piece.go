package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/spline/nurbs"
)

// piece is one span exactly: the homogeneous coordinates x, y, z and w, in the user's own parameters. The weight w is
// positive on the span. Each lists the coefficients of u^i v^j as a net lists its points, and a curve has only j = 0.
type piece struct {
	degree [2]int
	coords [4][]big.Int
}

const weight = 3 // its place among the coordinates

// shape is a spline with the exact spans that have been needed so far.
type shape struct {
	*nurbs.Spline
	pieces map[[2]int]*piece
	seams  map[int]bool
}

func newShape(s *nurbs.Spline) *shape {
	return &shape{Spline: s, pieces: map[[2]int]*piece{}, seams: map[int]bool{}}
}

func (w *work) piece(s *shape, span [2]int) *piece {
	p := s.pieces[span]
	if p == nil {
		if s.Line != nil {
			p = linePiece(s.Line)
		} else {
			p = w.spanPiece(s.Spline, span)
		}
		s.pieces[span] = p
	}
	return p
}

// dyadic takes a fraction whose denominator is a power of two.
func dyadic(x *big.Rat) ball.Float { return ball.NewFloat(x.Num(), 1-x.Denom().BitLen()) }

// integers multiplies dyadic numbers by the least power of two that makes them all integers.
func integers(values []ball.Float) []big.Int {
	unit := ball.MaxLog2
	for _, x := range values {
		unit = min(unit, x.LowBit())
	}
	scaled := make([]big.Int, len(values))
	for i, x := range values {
		if x.Sign() != 0 {
			x.Floor(&scaled[i], unit)
		}
	}
	return scaled
}

func pieceOf(degree [2]int, all []big.Int) *piece {
	p, size := &piece{degree: degree}, len(all)/4
	for k := range p.coords {
		p.coords[k] = all[k*size:][:size]
	}
	return p
}

func linePiece(l *nurbs.Line) *piece {
	var values []ball.Float
	for _, x := range []float64{l.Origin.X, l.Direction.X, l.Origin.Y, l.Direction.Y, l.Origin.Z, l.Direction.Z, 1, 0} {
		values = append(values, ball.FloatFromFloat64(x))
	}
	return pieceOf([2]int{1}, integers(values))
}

// controlPoint returns point (i, j) of those that bear on a span.
func controlPoint(s *nurbs.Spline, span [2]int, i, j int) nurbs.Point {
	return s.Given.Point(s.Axes[0].First[span[0]]+i, s.Axes[1].First[span[1]]+j)
}

func (w *work) spanPiece(s *nurbs.Spline, span [2]int) *piece {
	degree := [2]int{s.Axes[0].Degree, s.Axes[1].Degree}
	size := (degree[0] + 1) * (degree[1] + 1)
	values := make([]ball.Float, 4*size)
	for at := range size {
		p := controlPoint(s, span, at/(degree[1]+1), at%(degree[1]+1))
		for k, x := range [4]float64{p.X, p.Y, p.Z, 1} {
			values[k*size+at] = ball.FloatFromFloat64(x).Mul(ball.FloatFromFloat64(p.W))
		}
	}
	all := integers(values)
	for axis := range s.Parameters() {
		along := upoly.Axis{Degree: degree[axis], Stride: [2]int{degree[1] + 1, 1}[axis]}
		all = w.combine(all, along, w.basis(&s.Axes[axis], span[axis]))
	}
	divideByContent(w, pointers(all))
	return pieceOf(degree, all)
}

// combine takes each line along an axis as the factors of some polynomials, and returns the coefficients of the sums.
func (w *work) combine(tensor []big.Int, along upoly.Axis, polys []upoly.Poly) []big.Int {
	w.afford(productsPrice(len(tensor)*len(polys), bigint.MaxBits(tensor), grid(polys).bits()))
	sums := make([]big.Int, len(tensor))
	var term big.Int
	for start := range along.Lines(len(tensor)) {
		w.job.Poll()
		for i, p := range polys {
			for power, c := range p {
				sum := &sums[start+power*along.Stride]
				sum.Add(sum, term.Mul(c, &tensor[start+i*along.Stride]))
			}
		}
	}
	return sums
}

// basis returns the B-splines that are not zero on a span, times one positive number, by the recurrence of Cox and de Boor.
func (w *work) basis(a *nurbs.Axis, span int) []upoly.Poly {
	values := []ball.Float{ball.FloatFromInt64(1)}
	for i := range 2 * a.Degree {
		values = append(values, dyadic(a.Knot(a.First[span]+1+i)))
	}
	scaled := integers(values)
	unit, knots := &scaled[0], scaled[1:]
	basis := []upoly.Poly{{big.NewInt(1)}}
	for level := 1; level <= a.Degree; level++ {
		from, to := knots[a.Degree-level:], knots[a.Degree:]
		widths, common := make([]big.Int, level), big.NewInt(1)
		for i := range widths {
			bigint.LCM(common, widths[i].Sub(&to[i], &from[i]))
		}
		w.afford(productsPrice(5*level*level, grid(basis).bits(), common.BitLen()))
		next := make([]upoly.Poly, level+1)
		for i, p := range basis {
			p = p.Scale(widths[i].Quo(common, &widths[i]))
			next[i] = upoly.Sub(next[i], upoly.Mul(w.job, p, upoly.Poly{new(big.Int).Neg(&to[i]), unit}))
			next[i+1] = upoly.Mul(w.job, p, upoly.Poly{new(big.Int).Neg(&from[i]), unit})
		}
		basis = next
	}
	return basis
}

func pointers(values []big.Int) []*big.Int {
	list := make([]*big.Int, len(values))
	for i := range values {
		list[i] = &values[i]
	}
	return list
}

// divideByContent works in place.
func divideByContent(w *work, all []*big.Int) {
	w.afford(productsPrice(4*len(all), upoly.Poly(all).Bits(), upoly.Poly(all).Bits()))
	if content := bigint.GCD(w.job.Poll, all); content.BitLen() > 1 {
		for _, c := range all {
			c.Quo(c, content)
		}
	}
}

// poly returns a coordinate as a polynomial in two variables.
func (p *piece) poly(k int) mpoly.Poly {
	var terms []mpoly.Term
	for at := range p.coords[k] {
		terms = append(terms, mpoly.Term{Coef: &p.coords[k][at], Exp: mpoly.Monomial{uint32(at / (p.degree[1] + 1)), uint32(at % (p.degree[1] + 1))}})
	}
	return mpoly.New(terms)
}

// equations returns a - b times the two weights, for a curve a. The variables are those of a hit's parameters.
func (w *work) equations(a, b *piece) (f [3]mpoly.Poly) {
	variables, size := 2+min(1, b.degree[1]), len(a.coords[0])*len(b.coords[0])
	bits := func(p *piece) int { return bigint.MaxBits(slices.Concat(p.coords[:]...)) }
	w.afford(productsPrice(12*size, bits(a), bits(b)))
	exps := make(mpoly.Monomial, 0, 3*size)
	for i := range a.coords[0] {
		for at := range b.coords[0] {
			exps = append(exps, uint32(i), uint32(at/(b.degree[1]+1)), uint32(at%(b.degree[1]+1)))
		}
	}
	var product big.Int
	for k := range f {
		w.job.Poll()
		coefs, terms := make([]big.Int, size), make([]mpoly.Term, 0, size)
		for n := range coefs {
			i, at := n/len(b.coords[0]), n%len(b.coords[0])
			c := coefs[n].Mul(&a.coords[k][i], &b.coords[weight][at])
			if c.Sub(c, product.Mul(&a.coords[weight][i], &b.coords[k][at])).Sign() != 0 {
				terms = append(terms, mpoly.Term{Coef: c, Exp: exps[3*n:][:variables:variables]})
			}
		}
		f[k] = mpoly.New(terms).Primitive()
	}
	return f
}

// isStill proves that a span does not depend on the parameter of an axis: the control
// points do not, and the weights are products of one for each axis. A curve that is a point always passes.
func isStill(s *nurbs.Spline, span [2]int, axis int) bool {
	if s.Line != nil {
		return false
	}
	times := func(p, q nurbs.Point) ball.Float { return ball.FloatFromFloat64(p.W).Mul(ball.FloatFromFloat64(q.W)) }
	for i := range s.Axes[0].Degree + 1 {
		for j := range s.Axes[1].Degree + 1 {
			p, firsts := controlPoint(s, span, i, j), [2]nurbs.Point{controlPoint(s, span, 0, j), controlPoint(s, span, i, 0)}
			if p.Vec() != firsts[axis].Vec() || s.Given.Weights != nil && times(p, controlPoint(s, span, 0, 0)).Cmp(times(firsts[0], firsts[1])) != 0 {
				return false
			}
		}
	}
	return true
}

// areSame reports whether two curves, or points, agree at each parameter.
func (w *work) areSame(a, b *piece) bool {
	times := func(p, q []big.Int) upoly.Poly {
		return upoly.Mul(w.job, upoly.New(pointers(p)), upoly.New(pointers(q)))
	}
	for k := range weight {
		if !times(a.coords[k], b.coords[weight]).Equal(times(a.coords[weight], b.coords[k])) {
			return false
		}
	}
	return true
}
