package machine

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// The precisions that have an arithmetic of their own.
const (
	FloatPrec  = 53
	DoublePrec = 104
)

// pivotRatio is how much larger than the pivot an entry must be to take its
// place. Lanes swap rows one by one, so swaps should be rare.
const pivotRatio = 8

// Machine holds the slots of one program, for one goroutine.
type Machine interface {
	Lanes() int
	Run(job *run.Job)
	Set(slot Slot, lane int, z complex128)
	Get(slot Slot, lane int) complex128
	// Exact returns a finite value with all its digits.
	Exact(slot Slot, lane int) ball.Complex
	// Commit copies count slots in the lanes whose bit is set. It spoils the source in the others.
	Commit(dst, src Slot, count int, lanes uint)
}

// New returns a machine that works with at least prec bits.
func (p *Program) New(prec int) Machine {
	switch {
	case prec <= FloatPrec:
		return newVectorMachine(p, floats.BestKernels(), 0)
	case prec <= DoublePrec:
		return newDoubleMachine(p, floats.BestKernels())
	default:
		return newLongMachine(p, prec)
	}
}

// Bytes returns about the memory of a machine.
func (p *Program) Bytes(prec int) int64 {
	return int64(p.slots+p.order*p.order) * int64(2*slotBytes+prec)
}

// Slowdown returns about how many times longer than in float64 a lane takes.
func Slowdown(prec int) float64 {
	switch {
	case prec <= FloatPrec:
		return 1
	case prec <= DoublePrec:
		return cost.DoubleSlowdown
	default:
		return cost.LongSlowdown(prec)
	}
}
