package array

import (
	"math"
	"slices"

	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/outward"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/problem/parametric"
	"lur/core/internal/run"
)

// conditions are compiled for all members. Each has its numerator, its denominator and its divisors in turn.
type conditions struct {
	list         []radical.Condition
	substitution *parametric.Substitution
	values       *krawczyk.OpenValues
}

// compileConditions returns nil if they are too large.
func (p *Plan) compileConditions(job *run.Job, list []radical.Condition) *conditions {
	var polys []mpoly.Poly
	for _, c := range list {
		polys = append(append(polys, c.Num, c.Den), c.Divisors...)
	}
	system := p.system.With(job, polys)
	c := &conditions{list, system.Substitution(job), krawczyk.NewOpenValues(job, system.Support(), len(system.Vars))}
	if c.substitution == nil || c.values == nil {
		return nil
	}
	return c
}

// judge reads the values of one lane. One condition that fails decides, whatever the others do.
func (c *conditions) judge(e *krawczyk.Encloser, lane int, isReal bool) verdict {
	result, first := kept, 0
	for _, condition := range c.list {
		parts, isNonzero := 2+len(condition.Divisors), true
		for i := range parts {
			value, radius := e.Value(lane, first+i)
			isNonzero = isNonzero && floats.MaxNorm(value) > radius
		}
		num, radius := e.Value(lane, first)
		den, denRadius := e.Value(lane, first+1)
		switch first += parts; {
		case !isNonzero:
			result = undecided
		case condition.Relation == radical.NotEqual:
		case isReal && condition.Relation.Allows(int(math.Copysign(1, real(num))*math.Copysign(1, real(den)))):
		case isReal || isNotRealQuotient(num, radius, den, denRadius):
			return dropped
		default:
			result = undecided
		}
	}
	return result
}

// isNotRealQuotient proves that a times the conjugate of b is not real, on two discs.
func isNotRealQuotient(a complex128, aRadius float64, b complex128, bRadius float64) bool {
	around := func(x, radius float64) outward.Interval {
		return outward.Around(x, radius)
	}
	im := around(imag(a), aRadius).Mul(around(real(b), bRadius)).Add(around(real(a), aRadius).Mul(around(imag(b), bRadius)).Neg())
	return im.Mignitude() > 0
}

// Side is a coordinate of a root in machine numbers. Im is exactly 0 in a real root.
type Side struct {
	Value  complex128
	Re, Im outward.Interval
}

// enclose rounds outward the numbers within a distance of x. Mostly that gives the two neighbours of x.
func enclose(x double.Real, distance float64) outward.Interval {
	end := func(offset, direction float64) float64 {
		sum := double.Sum(x.Hi, offset)
		if sum.Lo*math.Copysign(1, direction) > 0 {
			return math.Nextafter(sum.Hi, direction)
		}
		return sum.Hi
	}
	return outward.Interval{Lo: end(outward.Down(x.Lo-distance), math.Inf(-1)), Hi: end(outward.Up(x.Lo+distance), math.Inf(1))}
}

func (r root) side(j int, wider float64) Side {
	centre, distance := r.Side(j)
	side := Side{Re: enclose(centre.Re, distance+wider)}
	if !r.IsReal {
		side.Im = enclose(centre.Im, distance+wider)
	}
	side.Value = complex(unlessNoise(centre.Re.Hi, side.Re), unlessNoise(centre.Im.Hi, side.Im))
	return side
}

// unlessNoise returns 0 for a part that may be 0.
func unlessNoise(x float64, bounds outward.Interval) float64 {
	if bounds.Mignitude() == 0 {
		return 0
	}
	return x
}

// bound is a closed interval of rationals, between an inner and an outer one of floats.
type bound struct{ inner, outer outward.Interval }

func newBound(b boxset.Interval) bound {
	return bound{outward.Within(b.Lo, b.Hi), outward.Between(b.Lo, b.Hi)}
}

func (b bound) judge(x outward.Interval) verdict {
	switch {
	case b.inner.Lo <= x.Lo && x.Hi <= b.inner.Hi:
		return kept
	case x.Hi < b.outer.Lo || b.outer.Hi < x.Lo:
		return dropped
	}
	return undecided
}

// inRegion takes the bounds of the real and the imaginary part of each variable.
func (r root) inRegion(region [][2]bound) verdict {
	result := kept
	for j, bounds := range region {
		reach := 0.0
		if r.reach != nil {
			reach = r.reach[j]
		}
		side := r.side(j, reach)
		verdicts := []verdict{bounds[0].judge(side.Re), bounds[1].judge(side.Im)}
		if slices.Contains(verdicts, dropped) {
			return dropped
		}
		if slices.Contains(verdicts, undecided) {
			result = undecided
		}
	}
	return result
}
