package machine

import (
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/run"
)

// Floats and Doubles are the machines of FloatPrec and DoublePrec, for callers that bound their errors.
// With every kernel, Dot, Linear and Size only multiply and add: Floats in float64, in some order and
// perhaps fused, and Doubles as double.Dot does. A constant is rounded once. Nothing is promised of
// Inverse, Factor and Solve.
type (
	Floats  struct{ *vectorMachine }
	Doubles struct{ *doubleMachine }
)

// NewFloats returns a machine that can also run a part of the program.
func (p *Program) NewFloats() Floats { return Floats{newVectorMachine(p, floats.BestKernels(), 0)} }

// NewDoubles returns a machine whose slots can be read and written in full.
func (p *Program) NewDoubles() Doubles { return Doubles{newDoubleMachine(p, floats.BestKernels())} }

// Part is a range of a program's assignments.
type Part struct{ from, to int }

// Part returns the assignments that write adds.
func (p *Program) Part(write func()) Part {
	p.stages = append(p.stages, stage{})
	from := len(p.stages) - 1
	write()
	p.stages = append(p.stages, stage{})
	return Part{from, len(p.stages) - 1}
}

// RunPart leaves alone the slots that the part does not assign.
func (m Floats) RunPart(job *run.Job, part Part) { m.run(job, m.program.stages[part.from:part.to]) }

// Double returns the number in one lane of a slot.
func (m Doubles) Double(slot Slot, lane int) double.Complex { return m.at(slot, lane) }

// SetDouble is Set with both parts.
func (m Doubles) SetDouble(slot Slot, lane int, z double.Complex) { m.store(slot, lane, z.Re, z.Im) }
