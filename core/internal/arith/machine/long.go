package machine

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// longMachine has one lane of any precision and range, on the centres of balls.
type longMachine struct {
	program *Program
	prec    int
	memory  []ball.Complex
	factors *linalg.LU
}

func newLongMachine(p *Program, prec int) *longMachine {
	m := &longMachine{program: p, prec: prec, memory: make([]ball.Complex, p.slots)}
	m.Set(One, 0, 1)
	return m
}

func (m *longMachine) Lanes() int                          { return 1 }
func (m *longMachine) Set(slot Slot, _ int, z complex128)  { m.memory[slot] = ball.FromComplex128(z) }
func (m *longMachine) Exact(slot Slot, _ int) ball.Complex { return m.memory[slot] }

func (m *longMachine) Get(slot Slot, _ int) complex128 {
	return m.memory[slot].Complex128()
}

func (m *longMachine) Commit(dst, src Slot, count int, lanes uint) {
	if lanes&1 == 1 {
		copy(m.memory[dst:][:count], m.memory[src:])
	}
}

func (m *longMachine) Run(job *run.Job) {
	n := m.program.order
	var sum linalg.Sum
	for _, stage := range m.program.stages {
		for words := stage.words; len(words) > 0; {
			op, dst, operands, rest := decode(words)
			m.memory[dst], words = m.evaluate(job, &sum, op, operands), rest
		}
		if stage.factor {
			var matrix []ball.Complex
			for i := range n {
				matrix = append(matrix, m.memory[m.program.Entry(i, 0):][:n]...)
			}
			m.factors = linalg.Factor(job, matrix, n, m.prec)
		}
		if stage.solve != Zero && m.factors != nil {
			m.factors.Solve(job, m.memory[stage.solve:][:n])
		}
	}
}

func (m *longMachine) evaluate(job *run.Job, sum *linalg.Sum, op uint32, operands []word) ball.Complex {
	for _, w := range operands {
		switch a := m.memory[w.a/slotBytes]; op {
		case opDot:
			sum.Add(a, m.memory[w.b/slotBytes])
		case opLinear:
			sum.Add(a, m.program.constants[w.b/constantBytes].Complex())
		case opSize:
			sum.Add(a.Upper().Float().Complex(), m.memory[w.b/slotBytes])
		default:
			return linalg.Inverse(a, m.prec)
		}
	}
	return sum.Take(job, m.prec)
}
