// Package deflate writes y for x^k, where a variable x occurs only in powers of x^k.
//
// The map from x to y is finite, flat and onto. So it keeps the dimension, and which roots are isolated.
// Above a root with y != 0 lie k roots of the same multiplicity, and above one with y = 0 lies one of k times that.
// A real x has a real y, so the real roots need only the real ones of the smaller system.
package deflate

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/words"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Deflation is a problem and its smaller one.
type Deflation struct {
	Problem *problem.Problem
	whole   *problem.Problem
	powers  []int // k for each variable, perhaps 1
	// In one variable x^j f(x^k) becomes y f(y). This is then the multiplicity of the root 0, and else 0.
	atZero int
}

// New returns nil unless it lowers the product of the degrees.
func New(job *run.Job, p *problem.Problem) *Deflation {
	polys := p.Nonzero()
	d := &Deflation{whole: p, powers: make([]int, len(p.Vars))}
	// least is the power of a sole variable that divides an equation.
	least := func(f mpoly.Poly) uint32 {
		if len(p.Vars) > 1 {
			return 0
		}
		return f[len(f)-1].Exp[0]
	}
	open := make([]int, len(p.Vars))
	for i := range open {
		open[i] = i
	}
	for _, f := range polys {
		for _, term := range f {
			job.Poll()
			open = slices.DeleteFunc(open, func(i int) bool {
				d.powers[i] = words.GCD(d.powers[i], int(term.Exp[i]-least(f)))
				return d.powers[i] == 1
			})
			if len(open) == 0 && len(p.Vars) > 1 {
				return nil
			}
		}
	}
	for i, k := range d.powers {
		d.powers[i] = max(k, 1)
	}
	system := mpoly.System{Vars: p.Vars}
	for k, f := range polys {
		j := least(f)
		if k == 0 || int(j) < d.atZero {
			d.atZero = int(j)
		}
		system.Polys = append(system.Polys, f.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial {
			m = slices.Clone(m)
			for i, power := range d.powers {
				m[i] = (m[i]-j)/uint32(power) + min(j, 1)
			}
			return m
		}))
	}
	if slices.EqualFunc(polys, system.Polys, func(f, g mpoly.Poly) bool { return f.Degree() == g.Degree() }) {
		return nil
	}
	d.Problem = problem.New(system)
	return d
}

// Sheets returns the number of roots above most roots of the Problem.
func (d *Deflation) Sheets() float64 {
	sheets := 1.0
	for _, k := range d.powers {
		sheets = math.Min(sheets*float64(k), math.MaxFloat32)
	}
	return sheets
}

// Region returns bounds for the Problem that hold the images of all roots that a request wants.
func (d *Deflation) Region(job *run.Job, request problem.Request) []boxset.Side {
	if request.Region == nil || len(d.powers) == 1 {
		return nil
	}
	region := make([]boxset.Side, len(d.powers))
	copy(region, request.Region)
	for i, k := range d.powers {
		switch x := region[i].Re; {
		case k == 1:
		case request.Complex:
			region[i] = boxset.Side{}
		default:
			region[i] = boxset.Side{Re: image(job, x, k)}
		}
	}
	return region
}

// image holds the k-th powers of an interval. An end whose power would be long gives only its sign.
func image(job *run.Job, x boxset.Interval, k int) boxset.Interval {
	const longBits = 4096
	if k%2 == 0 {
		x = x.Hull(x.Negated()).Intersection(boxset.Interval{Lo: leastModulus(x)})
	}
	power := func(end *big.Rat, outwards int) *big.Rat {
		switch {
		case end == nil:
			return nil
		case k*(max(end.Num().BitLen(), end.Denom().BitLen())-1) <= longBits:
			return raised(job, end, k)
		case end.Sign() != outwards:
			return new(big.Rat)
		}
		return nil
	}
	return boxset.Interval{Lo: power(x.Lo, -1), Hi: power(x.Hi, 1)}
}

func leastModulus(x boxset.Interval) *big.Rat {
	for _, end := range []*big.Rat{x.Lo, x.Negated().Lo} {
		if end != nil && end.Sign() > 0 {
			return end
		}
	}
	return new(big.Rat)
}

// raised returns x^k. Powers of coprime numbers are coprime, so it spares a gcd.
func raised(job *run.Job, x *big.Rat, k int) *big.Rat {
	power, one := big.NewRat(1, 2), big.NewInt(1)
	power.Num().Set(bigint.TimesPower(job, one, x.Num(), uint32(k)))
	power.Denom().Set(bigint.TimesPower(job, one, x.Denom(), uint32(k)))
	return power
}
