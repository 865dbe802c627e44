package krawczyk

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run/cost"
)

// stride is a way to gain many bits.
type stride int

const (
	keepSteps   stride = iota // with the Y at hand, each gaining a fixed number of bits
	doubleSteps               // with a Y in double-double
	oneLeap
)

// bestStride compares costs, for a box with so many known bits.
func (n *newton) bestStride(known, missing, gain int) stride {
	program := n.system.program
	variables, terms := float64(program.Variables), 0.0
	for _, sum := range program.Equations {
		terms += float64(len(sum.Nodes))
	}
	cube := variables * variables * variables
	stepCost := func(bits int) float64 {
		return float64(program.ValueProducts)*cost.BallProduct(bits) + terms*cost.BallProduct(0) + 12*variables*cost.BallProduct(0)
	}
	stepsCost := func(gain int) float64 { return math.Ceil(float64(missing)/float64(gain)) * stepCost(known+missing/2) }
	costs := []float64{keepSteps: stepsCost(gain), doubleSteps: math.Inf(1), oneLeap: math.Inf(1)}
	if n.prec == floatPrec {
		costs[doubleSteps] = stepsCost(gain+doublePrec-floatPrec) + (cube+terms)*cost.DoubleProduct
	}
	leapCost := (cube+3*terms)*cost.BallProduct((known+missing)/3) + 4*stepCost(known+missing)
	if leapCost < slices.Min(costs) {
		if known < 3*n.prec {
			return keepSteps // until the margin of a leap is small beside what is known
		}
		return oneLeap
	}
	return stride(slices.Index(costs, slices.Min(costs)))
}

// leap takes x from known to wanted bits of the scale, and proves nothing. So its
// steps need neither an inverse nor radii, only a factorisation of the Jacobian,
// and each of those triples the bits. One test where it lands is proof enough.
func (n *newton) leap(scale []ball.Mag, known, wanted int) {
	margin := n.prec // it outweighs the condition number
	if third := (wanted+2*margin)/3 + 1; third > known {
		n.leap(scale, known, third)
		known = third
	}
	count := len(n.x)
	defer n.job.Release(n.job.Charge(int64(count*count) * int64(known/2+256)))
	factors := n.system.FactorJacobian(n.job, n.x, known)
	for gain := known - margin; factors != nil && known < wanted; {
		known = min(wanted, known+gain)
		step := ball.Map(n.system.residual(n.job, n.x, known+guardBits), func(v value) ball.Complex { return v.center })
		factors.Solve(n.job, step)
		for i, x := range n.x {
			step[i] = subtract(x, step[i], scale[i].Shift(-known-guardBits)).Center()
		}
		n.x = step
	}
}
