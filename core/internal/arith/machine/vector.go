package machine

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// Lanes is the number of lanes in float64 and double-double.
const Lanes = 8

// vector is a slot in all lanes.
type vector struct{ re, im [Lanes]float64 }

// swap records an exchange of two rows in some lanes. Each kind of kernel has its own encoding.
type swap struct {
	mask       [4]uint64
	row, other uint64
}

type vectorMachine struct {
	program *Program
	kernels floats.Kernels // all give the same bits
	memory  []vector
	swaps   [2][]swap // AVX2 works on two halves
}

func newVectorMachine(p *Program, kernels floats.Kernels, spareSlots int) *vectorMachine {
	m := &vectorMachine{program: p, kernels: kernels, memory: words.Aligned[vector](p.slots + spareSlots)}
	for half := range m.swaps {
		m.swaps[half] = make([]swap, 0, p.order*p.order/2+1)
	}
	for lane := range Lanes {
		m.Set(One, lane, 1)
	}
	return m
}

func (m *vectorMachine) Lanes() int { return Lanes }

func (m *vectorMachine) Run(job *run.Job) { m.run(job, m.program.stages) }

func (m *vectorMachine) run(job *run.Job, stages []stage) {
	for i := range stages {
		job.Poll()
		stage := &stages[i]
		if len(stage.words) > 0 {
			m.evaluate(stage.words)
		}
		if stage.factor {
			m.factor()
		}
		if stage.solve != Zero {
			m.solve(stage.solve)
		}
	}
}

func (m *vectorMachine) Set(slot Slot, lane int, z complex128) {
	m.memory[slot].re[lane], m.memory[slot].im[lane] = real(z), imag(z)
}

func (m *vectorMachine) Get(slot Slot, lane int) complex128 {
	return complex(m.memory[slot].re[lane], m.memory[slot].im[lane])
}

func (m *vectorMachine) Exact(slot Slot, lane int) ball.Complex {
	return ball.FromComplex128(m.Get(slot, lane))
}

func (m *vectorMachine) Commit(dst, src Slot, count int, lanes uint) {
	commit(m.memory[dst:][:count], m.memory[src:][:count], lanes)
}

func commit(to, from []vector, lanes uint) {
	for lane := range Lanes {
		if lanes>>lane&1 == 0 {
			for i := range to {
				from[i].re[lane], from[i].im[lane] = to[i].re[lane], to[i].im[lane]
			}
		}
	}
	copy(to, from)
}
