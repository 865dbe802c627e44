// Package algebraic answers questions about a proved root exactly. Balls settle
// most of them. What they leave open is an equality, and that is decided by what
// the root's route can prove: that a polynomial vanishes there, and annihilators.
package algebraic

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Root is a point, or its conjugate.
type Root struct {
	Point     boxset.Point
	Conjugate bool
}

// Coordinate is the value of one variable at a root.
type Coordinate struct {
	Root
	Variable int
}

// Part selects the real or the imaginary part of a number.
type Part int

// The parts.
const (
	Re Part = iota
	Im
)

func (part Part) of(z ball.Complex) ball.Real {
	if part == Re {
		return z.Re
	}
	return z.Im
}

// oriented turns a ball that belongs to the point into one that belongs to the root.
func (r Root) oriented(z ball.Complex) ball.Complex {
	switch {
	case r.Point.IsReal():
		return ball.Complex{Re: z.Re}
	case r.Conjugate:
		return z.Conj()
	}
	return z
}

func (c Coordinate) number(job *run.Job) number {
	point := c.Point
	enclose := func(bits int) ball.Complex {
		defer job.Release(job.Charge(int64(bits) * int64(c.Variable+1)))
		job.Poll()
		point = point.Refine(job, bits)
		return c.oriented(point.Balls()[c.Variable])
	}
	return c.valueOf(job, enclose, func() mpoly.Poly { return mpoly.Variable(c.Variable, c.variables(job)) })
}

// valueOf is the value of a polynomial, which the point knows the annihilator of.
func (r Root) valueOf(job *run.Job, enclose func(bits int) ball.Complex, g func() mpoly.Poly) number {
	z := newNumber(job, enclose, func() upoly.Poly { return r.Point.Annihilator(job, g()).Primitive() })
	z.factors = func() []upoly.Poly { return r.Point.Factors(job, g()) }
	z.origin = &origin{r, g}
	return z
}

// is proves that the coordinate is x. With insist it succeeds whenever that is so.
func (c Coordinate) is(job *run.Job, x *big.Rat, insist bool) bool {
	values := make([]*big.Rat, c.variables(job))
	values[c.Variable] = x
	return c.Point.Has(job, values, insist)
}

func (r Root) variables(job *run.Job) int { return len(r.Point.Refine(job, 1).Balls()) }

// CompareRational returns the sign of a part of the coordinate minus x.
func (c Coordinate) CompareRational(job *run.Job, part Part, x *big.Rat) int {
	z := c.number(job)
	return c.sign(job, func(bits int) ball.Real {
		w := z.enclose(bits)
		prec := precision(w, bits)
		return part.of(w).Sub(ball.FromRat(x, prec), prec)
	}, func() bool { return z.isTiedToPart(job, part, x) }, func() bool {
		if c.Point.IsReal() {
			return part == Re && c.is(job, x, true)
		}
		if value := c.smallRational(job, z); value != nil {
			return part == Re && value.Cmp(x) == 0 || part == Im && x.Sign() == 0
		}
		return part == Re && z.enclose(boxset.PlainBits).Im.ContainsZero() && c.is(job, x, true) || z.hasPart(job, part, x)
	})
}

// IsReal reports whether the coordinate is real, as it may be at a root that is not.
func (c Coordinate) IsReal(job *run.Job) bool {
	return c.Point.IsReal() || c.CompareRational(job, Im, new(big.Rat)) == 0
}

// InRegion decides whether the root lies in closed bounds on its first coordinates: on
// their real parts, and on the imaginary ones if the last part is Im. Ends that are nil are unbounded.
func (r Root) InRegion(job *run.Job, region []boxset.Side, last Part) bool {
	r.Point = r.Point.Refine(job, 32)
	balls, isInside := r.Point.Balls(), make([]bool, len(region))
	for i, side := range region {
		isInside[i] = side.Re.PlainlyContains(balls[i].Re)
	}
	if slices.Contains(isInside, false) {
		r.Point = r.Point.Refine(job, 64)
		balls = r.Point.Balls()
	}
	// One coordinate that is plainly outside spares the exact tests of the others.
	for i, side := range region {
		if !isInside[i] && side.Re.Intersection(boxset.IntervalOf(balls[i].Re)).IsEmpty() {
			return false
		}
	}
	for part := Re; part <= last; part++ {
		for i, side := range region {
			if part == Re && isInside[i] {
				continue
			}
			x, ends := Coordinate{r, i}, [...]boxset.Interval{Re: side.Re, Im: side.Im}[part]
			if ends.Lo != nil && x.CompareRational(job, part, ends.Lo) < 0 || ends.Hi != nil && x.CompareRational(job, part, ends.Hi) > 0 {
				return false
			}
		}
	}
	return true
}
