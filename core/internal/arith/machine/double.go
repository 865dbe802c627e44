package machine

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// doubleMachine keeps each number as the sum of two float64. Sizes and pivots
// are judged by the high parts, and all else is made of sums of products.
type doubleMachine struct {
	*vectorMachine // the high parts
	low            []vector
	operands       []word
	scratch        Slot // two slots beyond the program's
}

func newDoubleMachine(p *Program, kernels floats.Kernels) *doubleMachine {
	m := &doubleMachine{vectorMachine: newVectorMachine(p, kernels, 2), scratch: Slot(p.slots)}
	m.low = words.Aligned[vector](len(m.memory))
	return m
}

func (m *doubleMachine) Set(slot Slot, lane int, z complex128) {
	m.vectorMachine.Set(slot, lane, z)
	m.low[slot].re[lane], m.low[slot].im[lane] = 0, 0
}

func (m *doubleMachine) Exact(slot Slot, lane int) ball.Complex { return m.at(slot, lane).Ball() }

func (m *doubleMachine) Commit(dst, src Slot, count int, lanes uint) {
	m.vectorMachine.Commit(dst, src, count, lanes)
	commit(m.low[dst:][:count], m.low[src:][:count], lanes)
}

func (m *doubleMachine) Run(job *run.Job) {
	for _, stage := range m.program.stages {
		for words := stage.words; len(words) > 0; {
			job.Poll()
			op, dst, operands, rest := decode(words)
			switch words = rest; op {
			case opDot:
				m.dotDouble(Slot(dst), operands)
			case opLinear:
				m.linearDouble(Slot(dst), operands)
			case opSize:
				m.size(&m.memory[dst], operands)
				m.low[dst] = vector{}
			default:
				m.invert(Slot(dst), Slot(operands[0].a/slotBytes))
			}
		}
		if stage.factor {
			m.factorDouble(job)
		}
		if stage.solve != Zero {
			m.solveDouble(stage.solve)
		}
	}
}

func (m *doubleMachine) queue(a, b Slot) {
	m.operands = append(m.operands, word{a.offset(), b.offset()})
}

// assign empties the queue of products into their sum.
func (m *doubleMachine) assign(dst Slot) {
	m.dotDouble(dst, m.operands)
	m.operands = m.operands[:0]
}

func (m *doubleMachine) negate(slot Slot) {
	for _, v := range [2]*vector{&m.memory[slot], &m.low[slot]} {
		for l := range Lanes {
			v.re[l], v.im[l] = -v.re[l], -v.im[l]
		}
	}
}

// invert takes a Newton step from the inverse y in float64: y + y (1 - z y).
func (m *doubleMachine) invert(dst, z Slot) {
	y, residual := m.scratch, m.scratch+1
	m.memory[y].invert(&m.memory[z])
	m.negate(y)
	m.queue(One, One)
	m.queue(z, y)
	m.assign(residual)
	m.negate(y)
	m.queue(y, One)
	m.queue(y, residual)
	m.assign(dst)
}

// factorDouble leaves the negated multipliers below the diagonal, and the negated inverses of the pivots on it.
func (m *doubleMachine) factorDouble(job *run.Job) {
	n, entry := m.program.order, m.program.Entry
	reduce := func(i, j int) {
		m.queue(entry(i, j), One)
		for k := range min(i, j) {
			m.queue(entry(i, k), entry(k, j))
		}
		m.assign(entry(i, j))
	}
	m.weighRows()
	for k := range n {
		job.Poll()
		for i := k; i < n; i++ {
			reduce(i, k)
		}
		done := len(m.swaps[0])
		m.choosePivot(k)
		for _, s := range m.swaps[0][done:] {
			for j := range n {
				m.low[entry(k, j)].exchange(&m.low[entry(int(s.other), j)], s.mask[0])
			}
		}
		m.invert(entry(k, k), entry(k, k))
		m.negate(entry(k, k))
		for i := k + 1; i < n; i++ {
			reduce(k, i)
			m.queue(entry(i, k), entry(k, k))
			m.assign(entry(i, k))
		}
	}
}

// solveDouble finds the negated solution first, so that it needs no subtraction.
func (m *doubleMachine) solveDouble(x Slot) {
	n, entry := m.program.order, m.program.Entry
	for _, s := range m.swaps[0] {
		for _, part := range [2][]vector{m.memory[x:], m.low[x:]} {
			part[s.row].exchange(&part[s.other], s.mask[0])
		}
	}
	substitute := func(i, from, to int) {
		m.queue(x.At(i), One)
		for k := from; k < to; k++ {
			m.queue(entry(i, k), x.At(k))
		}
		m.assign(x.At(i))
	}
	for i := range n {
		substitute(i, 0, i)
	}
	for i := n - 1; i >= 0; i-- {
		substitute(i, i+1, n)
		m.queue(x.At(i), entry(i, i))
		m.assign(x.At(i))
	}
	for i := range n {
		m.negate(x.At(i))
	}
}

// at returns the number in one lane of a slot.
func (m *doubleMachine) at(slot Slot, lane int) double.Complex {
	high, low := &m.memory[slot], &m.low[slot]
	return double.Complex{Re: double.Real{Hi: high.re[lane], Lo: low.re[lane]}, Im: double.Real{Hi: high.im[lane], Lo: low.im[lane]}}
}

func (m *doubleMachine) store(dst Slot, lane int, re, im double.Real) {
	m.memory[dst].re[lane], m.memory[dst].im[lane], m.low[dst].re[lane], m.low[dst].im[lane] = re.Hi, im.Hi, re.Lo, im.Lo
}

// dotDoublePlain and linearDoublePlain give the same bits as the assembly, so the order of their sums matters.
func (m *doubleMachine) dotDoublePlain(dst Slot, operands []word) {
	for l := range Lanes {
		var re, im double.Dot
		for _, w := range operands {
			a, b := m.at(Slot(w.a/slotBytes), l), m.at(Slot(w.b/slotBytes), l)
			re.Add(a.Re, b.Re)
			im.Add(a.Re, b.Im)
			im.Add(a.Im, b.Re)
			re.Add(a.Im.Neg(), b.Im)
		}
		m.store(dst, l, re.Total(), im.Total())
	}
}

func (m *doubleMachine) linearDoublePlain(dst Slot, operands []word) {
	for l := range Lanes {
		var re, im double.Dot
		for _, w := range operands {
			coef := double.Real{Hi: m.program.rounded[w.b/constantBytes], Lo: m.program.remainders[w.b/constantBytes]}
			b := m.at(Slot(w.a/slotBytes), l)
			re.Add(coef, b.Re)
			im.Add(coef, b.Im)
		}
		m.store(dst, l, re.Total(), im.Total())
	}
}
