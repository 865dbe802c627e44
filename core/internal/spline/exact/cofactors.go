package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/spline/nurbs"
)

// moebiusFactor guesses a common factor of degree 1 in x and in y, from three of its zeros. It returns nil unless that divides all.
func (w *work) moebiusFactor(polys []grid) grid {
	const shift = 5         // beyond the places that simple data make special
	var zeros [3]upoly.Poly // polynomials in y, at x = shift, shift + 1 and shift + 2
	for i := range zeros {
		w.afford(3 * rootsPrice(polys[0].atX(big.NewRat(shift, 1))))
		for _, g := range polys {
			zeros[i] = upoly.GCD(w.job, zeros[i], g.atX(big.NewRat(int64(shift+i), 1)))
		}
		if zeros[i].Degree() != 1 {
			return nil
		}
	}
	// The factor is linear in x, so its values are multiples of the three with the middle one the mean of the others.
	cross := func(a, b upoly.Poly) *big.Int {
		return new(big.Int).Sub(new(big.Int).Mul(a[0], b[1]), new(big.Int).Mul(a[1], b[0]))
	}
	first, last := zeros[0].Scale(cross(zeros[1], zeros[2])), zeros[2].Scale(cross(zeros[0], zeros[1]))
	if len(first) == 0 || len(last) == 0 {
		return nil
	}
	slope := upoly.Sub(last, first)
	factor := w.withoutNumber(grid{upoly.Sub(first.Scale(big.NewInt(2)), slope.Scale(big.NewInt(shift))), slope}.transposed())
	for _, g := range polys {
		if !w.product(factor, w.quotient(g, factor)).equal(g) {
			return nil
		}
	}
	return factor
}

func (g grid) equal(h grid) bool { return slices.EqualFunc(g, h, upoly.Poly.Equal) }

// toBernstein turns a tensor of powers into the Bernstein coefficients on a range along an
// axis, times their binomials and a positive number: (hi z + lo) / (z + 1) takes the positive z there.
func (w *work) toBernstein(tensor []big.Int, axis upoly.Axis, r interval) {
	lo, hi, common := r[0].value, r[1].value, new(big.Int).Set(r[0].value.Denom())
	bigint.LCM(common, hi.Denom())
	scaled := func(x *big.Rat) *big.Int { return new(big.Int).Mul(x.Num(), new(big.Int).Quo(common, x.Denom())) }
	w.afford(productsPrice(2*len(tensor)*(2+axis.Degree), bigint.MaxBits(tensor), (1+axis.Degree)*common.BitLen()))
	upoly.Homography(w.job, tensor, axis, scaled(hi), scaled(lo), common, common)
}

// form has the Bernstein coefficients of a polynomial on a rectangle, at most 1 in size.
type form struct {
	coefs []float64
	axes  [2]upoly.Axis
}

// haveNoZero proves that polynomials have no common zero in a rectangle, by a few halvings of their Bernstein forms.
// That is the rule for the cofactors of an overlap, which vanish only where the curve meets itself.
func (w *work) haveNoZero(polys []grid, xs, ys interval) bool {
	var forms []form
	for _, g := range polys {
		width := g.degreeInX() + 1
		f, tensor := form{axes: [2]upoly.Axis{{Degree: width - 1, Stride: 1}, {Degree: len(g) - 1, Stride: width}}}, make([]big.Int, len(g)*width)
		for j, row := range g {
			for i, c := range row {
				tensor[j*width+i].Set(c)
			}
		}
		if max(width, len(g)) > nurbs.MaxDegree {
			return false
		}
		w.toBernstein(tensor, f.axes[0], xs)
		w.toBernstein(tensor, f.axes[1], ys)
		bits := bigint.MaxBits(tensor)
		for at := range tensor {
			f.coefs = append(f.coefs, ball.NewFloat(&tensor[at], -bits).Float64()/(nurbs.Binomials(width - 1)[at%width]*nurbs.Binomials(len(g) - 1)[at/width]))
		}
		forms = append(forms, f)
	}
	return w.areSigned(forms, 0)
}

func (w *work) areSigned(forms []form, depth int) bool {
	// Each of two binomials, and each of maxDepth halvings, has fewer roundings than nurbs.MaxDegree. That makes
	// 14 times so many, on coefficients of at most 1. The rest covers their conversion and their division by the binomials.
	const maxDepth, err = 12, 16 * nurbs.MaxDegree * 0x1p-53
	if slices.ContainsFunc(forms, func(f form) bool { return bernstein.HasOneSign(f.coefs, err) }) {
		return true
	}
	if depth == maxDepth {
		return false
	}
	var lower, upper []form
	for _, f := range forms {
		w.charge(float64(len(f.coefs) * (20 + f.axes[depth%2].Degree)))
		below, above := form{slices.Clone(f.coefs), f.axes}, form{slices.Clone(f.coefs), f.axes}
		if f.axes[depth%2].Degree > 0 {
			bernstein.Halve(above.coefs, below.coefs, f.axes[depth%2])
		}
		lower, upper = append(lower, below), append(upper, above)
	}
	return w.areSigned(lower, depth+1) && w.areSigned(upper, depth+1)
}
