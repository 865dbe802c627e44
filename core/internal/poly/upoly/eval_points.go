package upoly

import (
	"cmp"
	"math/bits"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint/limbs"
	"lur/core/internal/run"
)

// valueRequest asks for the value at a nonzero x + iy.
type valueRequest struct {
	x, y    ball.Float
	modulus logBound
	errLog2 int
	value   *ball.Complex
}

// AtPoints is At for the centres of many balls, each with its own error. It runs
// in parallel, and with vector instructions is several times faster a point.
func (e *Evaluator) AtPoints(job *run.Job, points []ball.Complex, errLog2s []int) []ball.Complex {
	values := make([]ball.Complex, len(points))
	var requests []valueRequest
	for i, z := range points {
		if x, y := z.Re.Mid, z.Im.Mid; e.isConstantAt(x, y) {
			values[i] = e.constant()
		} else {
			requests = append(requests, valueRequest{x, y, logModulus(x, y), errLog2s[i], &values[i]})
		}
	}
	// Points of like size need like words of each coefficient.
	slices.SortStableFunc(requests, func(a, b valueRequest) int { return cmp.Compare(a.modulus, b.modulus) })
	batches := slices.Collect(slices.Chunk(requests, limbs.Lanes))
	job.Parallel(len(batches), func(i int) { e.serve(job, batches[i]) })
	return values
}

func (e *Evaluator) isConstantAt(x, y ball.Float) bool {
	return len(e.poly) < 2 || x.Sign() == 0 && y.Sign() == 0
}

func (e *Evaluator) constant() ball.Complex {
	if len(e.poly) == 0 {
		return ball.Complex{}
	}
	return ball.Complex{Re: ball.FromInt(e.poly[0])}
}

func (e *Evaluator) atPoint(job *run.Job, x, y ball.Float, errLog2 int) ball.Complex {
	job.Poll()
	if e.isConstantAt(x, y) {
		return e.constant()
	}
	var value ball.Complex
	e.serve(job, []valueRequest{{x, y, logModulus(x, y), errLog2, &value}})
	return value
}

// serve answers requests of rising modulus in the way that should be fastest.
func (e *Evaluator) serve(job *run.Job, batch []valueRequest) {
	if limbs.Fast() && e.sparse == nil {
		if plan := e.planLanes(batch); plan.pays(batch) {
			e.byLanes(job, batch, plan)
			// Lanes never see that a value is exact, which matters if it is zero.
			for _, r := range batch {
				if r.errLog2 < 0 && r.value.ContainsZero() {
					*r.value = e.byRecurrence(job, r.x, r.y, r.errLog2)
				}
			}
			return
		}
	}
	if len(batch) > 1 {
		e.serve(job, batch[:len(batch)/2])
		e.serve(job, batch[len(batch)/2:])
	} else if r := batch[0]; e.sparse != nil {
		*r.value = e.byPowers(job, r.x, r.y, r.errLog2)
	} else {
		*r.value = e.byRecurrence(job, r.x, r.y, r.errLog2)
	}
}

// byPowers is Horner's rule on the nonzero terms, in ball arithmetic.
func (e *Evaluator) byPowers(job *run.Job, x, y ball.Float, errLog2 int) ball.Complex {
	guard := 2*bits.Len(uint(len(e.poly))) + 8
	if y.Sign() != 0 {
		guard += len(e.terms) // each product may widen a rectangle by sqrt(2)
	}
	prec := max(e.termLog2(logModulus(x, y))-errLog2, 0) + guard
	return e.sparse.At(job, ball.Exact(x, y), prec)
}
