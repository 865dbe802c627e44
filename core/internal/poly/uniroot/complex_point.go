package uniroot

import (
	"math"

	"lur/core/internal/arith/ball"
)

// complexWide is frac * 2^exp: a floating-point number that cannot overflow.
type complexWide struct {
	frac complex128
	exp  int
}

func complexScale(z complex128, exp int) complex128 {
	if exp > -1000 && exp < 1000 {
		factor := math.Float64frombits(uint64(1023+exp) << 52)
		return complex(real(z)*factor, imag(z)*factor)
	}
	return complex(math.Ldexp(real(z), exp), math.Ldexp(imag(z), exp))
}

func complexNorm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func complexTaxicab(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

// complexWideFrom rounds the centre of z. Zero gets the exponent ball.MinLog2.
func complexWideFrom(z ball.Complex) complexWide {
	exp := max(z.Re.Mid.Log2(), z.Im.Mid.Log2())
	return complexWide{complex(z.Re.Mid.Shift(-exp).Float64(), z.Im.Mid.Shift(-exp).Float64()), exp}
}

// normal brings the larger part into [1/2, 1).
func (w complexWide) normal() complexWide {
	if w.frac == 0 {
		return complexWide{exp: ball.MinLog2}
	}
	_, exp := math.Frexp(max(math.Abs(real(w.frac)), math.Abs(imag(w.frac))))
	return complexWide{complexScale(w.frac, -exp), w.exp + exp}
}

func (w complexWide) mul(v complexWide) complexWide {
	return complexWide{w.frac * v.frac, w.exp + v.exp}.normal()
}

func (w complexWide) div(v complexWide) complexWide {
	return complexWide{w.frac / v.frac, w.exp - v.exp}.normal()
}

func (w complexWide) add(v complexWide) complexWide {
	exp := max(w.exp, v.exp)
	return complexWide{w.in(exp) + v.in(exp), exp}.normal()
}

// in returns w / 2^exp.
func (w complexWide) in(exp int) complex128 { return complexScale(w.frac, w.exp-exp) }

// log2 is the real logarithm of the modulus, and ball.MinLog2 for zero.
func (w complexWide) log2() float64 {
	if w.frac == 0 {
		return ball.MinLog2
	}
	return math.Log2(complexNorm(w.frac))/2 + float64(w.exp)
}

func (w complexWide) exact() ball.Complex {
	return complexAt(ball.FloatFromFloat64(real(w.frac)), ball.FloatFromFloat64(imag(w.frac))).Shift(w.exp)
}

func complexAt(re, im ball.Float) ball.Complex {
	return ball.Complex{Re: ball.Real{Mid: re}, Im: ball.Real{Mid: im}}
}

func complexSum(z, w ball.Complex) ball.Complex {
	return complexAt(z.Re.Mid.Add(w.Re.Mid), z.Im.Mid.Add(w.Im.Mid))
}

// complexOnGrid moves each part of the centre of z by at most 2^(grid-1), to a multiple of 2^grid.
func complexOnGrid(z ball.Complex, grid int) ball.Complex {
	round := func(x ball.Float) ball.Float {
		switch prec := x.Log2() - grid; {
		case prec < 0:
			return ball.Float{}
		case prec == 0:
			return ball.FloatFromInt64(int64(x.Sign())).Shift(grid)
		default:
			return x.Round(prec)
		}
	}
	return complexAt(round(z.Re.Mid), round(z.Im.Mid))
}

// complexPoint is an exact point with a 106-bit copy, (high + low) * 2^exp, that
// gives most differences without big numbers. Points of like size share their exp.
type complexPoint struct {
	high, low complex128
	exp       int
	exact     *ball.Complex
}

const complexBand = 128 // the step between the values of exp

func complexPointAt(z ball.Complex) complexPoint {
	point := complexPoint{exact: &z}
	if z.IsZero() {
		return point
	}
	high := complexWideFrom(z)
	point.exp = (high.exp + complexBand/2) &^ (complexBand - 1)
	point.high = high.in(point.exp)
	point.low = complexWideFrom(complexSum(z, high.exact().Neg())).in(point.exp)
	return point
}

// resolution is the least squared distance from p that the copies give to 48 bits.
func (p *complexPoint) resolution() float64 { return max(complexNorm(p.high)*0x1p-100, 0x1p-240) }

// minus returns p - q in normal form, with a relative error below 2^-48.
func (p *complexPoint) minus(q *complexPoint) complexWide {
	if p.exp < q.exp {
		d := q.minus(p)
		return complexWide{-d.frac, d.exp}
	}
	d := (p.high - complexScale(q.high, q.exp-p.exp)) + (p.low - complexScale(q.low, q.exp-p.exp))
	if complexNorm(d) >= p.resolution() {
		return complexWide{d, p.exp}.normal()
	}
	return complexWideFrom(complexAt(p.exact.Re.Mid.Sub(q.exact.Re.Mid), p.exact.Im.Mid.Sub(q.exact.Im.Mid)))
}

// complexRow returns the product of the differences from point i to the others,
// with a relative error below 2^-47 a factor, and a g such that none is shorter
// than 2^g. The product is zero if the point is there twice.
func complexRow(points []complexPoint, i int) (product complexWide, gapLog2 int) {
	p := &points[i]
	resolution, nearest := p.resolution(), math.Inf(1)
	frac, exp := complex(1, 0), 0
	gapLog2 = ball.MaxLog2
	for j := range points {
		q := &points[j]
		d := (p.high - q.high) + (p.low - q.low)
		if norm := complexNorm(d); norm >= resolution && q.exp == p.exp {
			if norm < nearest {
				nearest = norm
			}
			frac, exp = frac*d, exp+p.exp
		} else if j != i {
			d := p.minus(q)
			gapLog2 = min(gapLog2, d.exp-2)
			frac, exp = frac*d.frac, exp+d.exp
		}
		if size := complexTaxicab(frac); size < 0x1p-600 || size > 0x1p600 {
			w := complexWide{frac, exp}.normal()
			if frac, exp = w.frac, w.exp; frac == 0 {
				return w, ball.MinLog2
			}
		}
	}
	if !math.IsInf(nearest, 1) {
		_, nearestLog2 := math.Frexp(math.Sqrt(nearest) * 0.99)
		gapLog2 = min(gapLog2, nearestLog2-1+p.exp)
	}
	return complexWide{frac, exp}.normal(), gapLog2
}
