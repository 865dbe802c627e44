package upoly

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint/limbs"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// lanePlan lays out byRecurrence for up to eight points in step. Exponents count limbs.
type lanePlan struct {
	isReal      bool
	modulus     logBound // of the largest point
	lossLog2    int      // a unit of step k, times |z|^k, is at most 2^lossLog2
	length      int      // limbs of each number
	trace, norm limbSpan
}

// limbSpan holds the multiples of 2^(low limbs) that are below 2^(top limbs).
type limbSpan struct{ low, top int }

func (s limbSpan) limbs() int { return s.top - s.low }

// wholeLimbs returns the most whole limbs in n bits, for n of either sign.
func wholeLimbs(n int) int {
	if n < 0 {
		n -= limbs.Bits - 1
	}
	return n / limbs.Bits
}

func (e *Evaluator) planLanes(batch []valueRequest) lanePlan {
	plan := lanePlan{isReal: true, modulus: math.MinInt64}
	errLog2, lowest := math.MaxInt, math.MaxInt
	for _, r := range batch {
		plan.isReal = plan.isReal && r.y.Sign() == 0
		plan.modulus = max(plan.modulus, r.modulus)
		errLog2, lowest = min(errLog2, r.errLog2), min(lowest, r.x.LowBit(), r.y.LowBit())
	}
	span := func(lowestBit, log2 int) limbSpan { return limbSpan{wholeLimbs(lowestBit), wholeLimbs(log2-1) + 1} }
	if plan.isReal {
		plan.trace = span(lowest, plan.modulus.power(1))
	} else {
		plan.trace, plan.norm = span(lowest+1, plan.modulus.power(1)+1), span(2*lowest, plan.modulus.power(2))
	}
	steps := len(e.poly)
	plan.lossLog2 = errLog2 - bits.Len(uint(steps*(2*(plan.trace.limbs()+plan.norm.limbs())+1)))
	// Number k is the sum over j >= k of coefficient j, with its error, times at most
	// (j-k+1) |z|^(j-k). Its unit may be a limb and a bit finer than needed, and it has a sign.
	size := max(e.termLog2(plan.modulus), errLog2) + 1 + 2*bits.Len(uint(steps))
	const tileBits = limbs.Tile * limbs.Bits
	plan.length = (size - plan.lossLog2 + limbs.Bits + 2 + tileBits - 1) / tileBits * limbs.Tile
	return plan
}

// pays reports whether the plan should beat math/big, and two smaller batches.
func (p lanePlan) pays(batch []valueRequest) bool {
	const longest = 1 << 14
	if max(p.trace.limbs(), p.norm.limbs()) > limbs.MaxFactor || p.length > longest {
		return false
	}
	if len(batch) == 1 {
		// One lane multiplies no faster than math/big, but a step has less overhead.
		cost := p.length * (p.trace.limbs() + p.norm.limbs() + 4)
		return cost <= 80 || !p.isReal && cost <= 400
	}
	// A batch shares the widest needs of its points, which must not be far above their own.
	ownFactors := 0
	for _, r := range batch {
		ownFactors += (r.modulus.power(1)-min(r.x.LowBit(), r.y.LowBit()))/limbs.Bits + 2
	}
	extraLength := (batch[len(batch)-1].errLog2 - p.lossLog2) / limbs.Bits
	return p.trace.limbs() <= ownFactors && extraLength <= p.length*3/4+8
}

func (p lanePlan) recurrence(batch []valueRequest) *limbs.Recurrence {
	r := &limbs.Recurrence{Trace: words.Aligned[limbs.Vector](p.trace.limbs()), Norm: words.Aligned[limbs.Vector](p.norm.limbs()), Length: p.length}
	var scaled big.Int
	set := func(factor []limbs.Vector, span limbSpan, lane int, x ball.Float) {
		limbs.SetAbs(factor, lane, x.Floor(&scaled, span.low*limbs.Bits))
	}
	for lane, request := range batch {
		x, y := request.x, request.y
		r.TraceSign[lane] = uint64(x.Sign() >> 1)
		if p.isReal {
			set(r.Trace, p.trace, lane, x)
		} else {
			set(r.Trace, p.trace, lane, x.Shift(1))
			set(r.Norm, p.norm, lane, x.Mul(x).Add(y.Mul(y)))
		}
	}
	return r
}

func (e *Evaluator) byLanes(job *run.Job, batch []valueRequest, plan lanePlan) {
	// From step to step the unit moves by the top of the factor, give or take this many limbs.
	const margin = 4
	r := plan.recurrence(batch)
	size := plan.length + max(len(r.Trace), len(r.Norm)) + 2*margin
	buffers := words.Aligned[limbs.Vector](3 * size)
	last, before, spare := buffers[:size], buffers[size:2*size], buffers[2*size:]
	unitOf := func(k int) int { return wholeLimbs(plan.lossLog2 - plan.modulus.power(k)) }
	lastUnit, beforeUnit := unitOf(len(e.poly)), unitOf(len(e.poly)+1)
	for k := len(e.poly) - 1; k >= 0; k-- {
		job.Poll()
		unit, second := unitOf(k), before
		if !plan.isReal {
			second = before[margin+unit-beforeUnit-plan.norm.top:]
		}
		r.Step(spare[margin:], last[margin+unit-lastUnit-plan.trace.top:], second, e.poly[k], unit*limbs.Bits)
		last, before, spare, lastUnit, beforeUnit = spare, last, before, unit, lastUnit
	}
	radius := ball.NewMag(float64(len(e.poly)*r.Loss()), plan.lossLog2)
	for lane, request := range batch {
		get := func(number []limbs.Vector, unit int) ball.Float {
			return ball.NewFloat(limbs.Get(number[margin:], lane), unit*limbs.Bits)
		}
		value := ball.Complex{Re: ball.Real{Mid: get(last, lastUnit), Rad: radius}}
		if !plan.isReal {
			b1 := get(before, beforeUnit)
			value.Re.Mid = value.Re.Mid.Sub(request.x.Mul(b1))
			if request.y.Sign() != 0 {
				value.Im = ball.Real{Mid: request.y.Mul(b1), Rad: radius}
			}
		}
		*request.value = value
	}
}
