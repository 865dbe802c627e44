package complexroot

import (
	"math"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/floats"
)

func exactSum(z, w ball.Complex) ball.Complex {
	return ball.Exact(z.Re.Mid.Add(w.Re.Mid), z.Im.Mid.Add(w.Im.Mid))
}

// onGrid moves each part of the centre of z by at most 2^(grid-1), to a multiple of 2^grid.
func onGrid(z ball.Complex, grid int) ball.Complex {
	return ball.Exact(z.Re.Mid.RoundToGrid(grid), z.Im.Mid.RoundToGrid(grid))
}

// position is an exact point with a 106-bit copy, (high + low) * 2^exp, that
// gives most differences without big numbers. Points of like size share their exp.
type position struct {
	high, low complex128
	exp       int
	exact     *ball.Complex
}

const bandBits = 128 // the step between the values of exp

func positionOf(z ball.Complex) position {
	point := position{exact: &z}
	if z.IsZero() {
		return point
	}
	high := extended.FromBall(z)
	point.exp = (high.Exp + bandBits/2) &^ (bandBits - 1)
	point.high = high.In(point.exp)
	point.low = extended.FromBall(exactSum(z, high.Ball().Neg())).In(point.exp)
	return point
}

// resolution is the least squared distance from p that the copies give to 48 bits.
func (p *position) resolution() float64 {
	return max(floats.SquaredModulus(p.high)*0x1p-100, 0x1p-240)
}

// minus returns p - q in normal form, with a relative error below 2^-48.
func (p *position) minus(q *position) extended.Complex {
	if p.exp < q.exp {
		d := q.minus(p)
		return extended.Complex{Frac: -d.Frac, Exp: d.Exp}
	}
	d := (p.high - floats.Ldexp(q.high, q.exp-p.exp)) + (p.low - floats.Ldexp(q.low, q.exp-p.exp))
	if floats.SquaredModulus(d) >= p.resolution() {
		return extended.Complex{Frac: d, Exp: p.exp}.Normal()
	}
	return extended.FromBall(ball.Exact(p.exact.Re.Mid.Sub(q.exact.Re.Mid), p.exact.Im.Mid.Sub(q.exact.Im.Mid)))
}

// productOfDifferences returns the product of the differences from point i to the others,
// with a relative error below 2^-47 a factor, and a g such that none is shorter
// than 2^g. The product is zero if the point is there twice.
func productOfDifferences(points []position, i int) (product extended.Complex, gapLog2 int) {
	p := &points[i]
	resolution, nearest := p.resolution(), math.Inf(1)
	frac, exp := complex(1, 0), 0
	gapLog2 = ball.MaxLog2
	for j := range points {
		q := &points[j]
		d := (p.high - q.high) + (p.low - q.low)
		if norm := floats.SquaredModulus(d); norm >= resolution && q.exp == p.exp {
			if norm < nearest {
				nearest = norm
			}
			frac, exp = frac*d, exp+p.exp
		} else if j != i {
			d := p.minus(q)
			gapLog2 = min(gapLog2, d.Exp-2)
			frac, exp = frac*d.Frac, exp+d.Exp
		}
		if size := floats.Taxicab(frac); size < 0x1p-600 || size > 0x1p600 {
			w := extended.Complex{Frac: frac, Exp: exp}.Normal()
			if frac, exp = w.Frac, w.Exp; frac == 0 {
				return w, ball.MinLog2
			}
		}
	}
	if !math.IsInf(nearest, 1) {
		_, nearestLog2 := math.Frexp(math.Sqrt(nearest) * 0.99)
		gapLog2 = min(gapLog2, nearestLog2-1+p.exp)
	}
	return extended.Complex{Frac: frac, Exp: exp}.Normal(), gapLog2
}
