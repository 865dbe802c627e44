package realroot

import (
	"math"
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
)

// expansionPlan says which terms of the polynomial matter on a span, and to what precision.
// It rests on estimates; expand bounds the error that follows from it.
type expansionPlan struct {
	first, last  int
	errLog2      int     // for p(x) / x^first
	cancellation float64 // in bits, between the largest term and the value
	growth       float64 // in bits, of the last term against the first across the span
}

// plan aims at extra bits beyond the usual margin.
func (s *searcher) plan(span interval, extra int) expansionPlan {
	var plan expansionPlan
	var places, sizes []float64
	for _, t := range samplePoints {
		// At a root, take a point nearby.
		for t := float64(t) / (1 << sampleBits); ; t *= 1 - 0x1p-10 {
			x := span.at(t)
			largest := s.values.termLog2(x)
			if value := s.values.at(s.job, x, 2, largest-int(plan.cancellation*1.25)-4*marginBits); !value.IsZero() {
				size := extended.FromFloat(value.Mid).Log2()
				places, sizes = append(places, extended.FromFloat(x).Log2()), append(sizes, size)
				plan.cancellation = max(plan.cancellation, float64(largest)-size)
				break
			}
		}
	}
	margin := float64(marginBits+extra) + min(plan.cancellation, float64(2*len(s.poly)))/4
	target := func(first int) float64 {
		level := math.Inf(1)
		for i := range places {
			level = min(level, sizes[i]-float64(first)*places[i])
		}
		return level - margin
	}
	lo, hi, guard := extended.FromFloat(span.at(-1)).Log2(), extended.FromFloat(span.at(1)).Log2(), float64(guardBits(len(s.poly)))
	term := func(k int, place float64) float64 { return float64(s.sizes[k].Log2()) + float64(k)*place + guard }
	for dropped := term(0, lo); plan.first < s.poly.Degree(); plan.first++ {
		dropped = max(dropped, term(plan.first, lo))
		if dropped-float64(plan.first+1)*lo > target(plan.first+1) {
			break
		}
	}
	errLog2 := target(plan.first)
	plan.errLog2, plan.last = int(math.Floor(errLog2)), s.poly.Degree()
	for plan.last > plan.first && term(plan.last, hi)-float64(plan.first)*hi < errLog2 {
		plan.last--
	}
	plan.growth = float64(plan.last-plan.first) * (hi - lo)
	return plan
}

// expand builds a model. With rho = radius / center, the kept terms are the sum of
// b_k (1 + rho t)^k, where b_k = p[first+k] center^k. So a Taylor shift by 1 does the work.
func (s *searcher) expand(span interval, plan expansionPlan) *taylorModel {
	degree := plan.last - plan.first
	rho := ball.Pow2(span.radiusLog2).Over(span.center)
	stretch, guard := rho.Add(ball.Pow2(0)), guardBits(degree+1)
	unit := plan.errLog2 - guard - int(float64(degree)*extended.FromFloat(stretch.Float()).Log2()) - 2
	prec, place := 0, extended.FromFloat(span.center).Log2()
	for k, size := range s.sizes[plan.first : plan.last+1] {
		prec = max(prec, size.Log2()+int(float64(k)*place)-unit)
	}
	prec += guard
	defer s.job.Release(s.job.Charge(int64(degree+1) * int64(prec+degree) / 8))

	coefs, err := make([]big.Int, degree+1), s.dropped(span, plan)
	var total ball.Mag // of the |b_k| as rounded
	one, center := ball.Real{Mid: ball.FloatPow2(0)}, ball.Real{Mid: span.center}
	power, powered, weight := one, 0, ball.Pow2(0)
	for k := range coefs {
		s.job.Poll()
		if k > powered && s.coefs[plan.first+k].Sign() != 0 {
			power, powered = power.Mul(ball.Complex{Re: center}.Pow(s.job, k-powered, prec).Re, prec), k
		}
		term := ball.Real{Mid: s.coefs[plan.first+k]}.Mul(power, prec)
		// As rho < 1, (k+1) (1+rho)^k bounds (1 + rho t)^k and its slope.
		err = err.Add(toFixedPoint(&coefs[k], term, unit).Mul(weight).Mul(ball.NewMag(float64(k+1), 0)))
		total = total.Add(term.Upper()).Add(ball.Pow2(unit))
		weight = weight.Mul(stretch)
	}
	count, tail := truncation(total, rho, degree, ball.Pow2(plan.errLog2))
	coefs, err = upoly.ShiftByOne(s.job, coefs, count), err.Add(tail)

	model := &taylorModel{coefs: coefs, power: plan.first, unit: plan.errLog2 - guard}
	ratio := ball.Real{Mid: ball.FloatPow2(span.radiusLog2)}.Div(center, prec)
	power = one
	for j := range coefs {
		s.job.Poll()
		term := ball.Real{Mid: ball.NewFloat(&coefs[j], unit)}.Mul(power, prec)
		err = err.Add(toFixedPoint(&coefs[j], term, model.unit).Mul(ball.NewMag(float64(j+1), 0)))
		power = power.Mul(ratio, prec)
	}
	model.err = err.Shift(-model.unit)
	return model
}

// dropped bounds the value and the slope in t of the terms that the plan leaves out.
// The slope of x^k in t is at most |k| x^k, since the radius is below x.
func (s *searcher) dropped(span interval, plan expansionPlan) ball.Mag {
	var below, above ball.Mag
	shrink, grow := ball.Pow2(0).Over(span.at(-1)), span.at(1).Mag()
	for _, size := range s.sizes[:plan.first] {
		below = below.Add(size).Mul(shrink)
	}
	for k := s.poly.Degree(); k > plan.first; k-- {
		if k > plan.last {
			above = above.Add(s.sizes[k])
		}
		above = above.Mul(grow)
	}
	return below.Add(above).Mul(ball.NewMag(float64(len(s.poly)), 0))
}

// truncation returns how many terms in t to keep, and a bound within the budget for
// the value and slope of the rest. Term j is at most total * binomial(degree, j) rho^j.
func truncation(total, rho ball.Mag, degree int, budget ball.Mag) (count int, tail ball.Mag) {
	bounds := make([]ball.Mag, degree+1)
	for j := range bounds {
		bounds[j] = total.Mul(ball.NewMag(float64(j), 0))
		total = total.Mul(rho).Mul(ball.NewMag(math.Nextafter(float64(degree-j)/float64(j+1), math.Inf(1)), 0))
	}
	for count = degree + 1; count > 2 && tail.Add(bounds[count-1]).Cmp(budget) <= 0; count-- {
		tail = tail.Add(bounds[count-1])
	}
	return count, tail
}

// toFixedPoint sets z to x in units of 2^unit, and returns a bound for the absolute error.
func toFixedPoint(z *big.Int, x ball.Real, unit int) ball.Mag {
	x.Mid.Floor(z, unit)
	if x.Mid.LowBit() >= unit {
		return x.Rad
	}
	return x.Rad.Add(ball.Pow2(unit))
}
