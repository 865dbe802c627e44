package machine

import (
	"math"

	"lur/core/internal/arith/ball"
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

func newDoubleMachine(p *Program, kernels kernels) *doubleMachine {
	m := &doubleMachine{vectorMachine: newVectorMachine(p, kernels, 2), scratch: Slot(p.slots)}
	m.low = alignedVectors(len(m.memory))
	return m
}

func (m *doubleMachine) Set(slot Slot, lane int, z complex128) {
	m.vectorMachine.Set(slot, lane, z)
	m.low[slot].re[lane], m.low[slot].im[lane] = 0, 0
}

func (m *doubleMachine) Exact(slot Slot, lane int) ball.Complex {
	z, low := ball.FromComplex128(m.Get(slot, lane)), ball.FromComplex128(complex(m.low[slot].re[lane], m.low[slot].im[lane]))
	z.Re.Mid, z.Im.Mid = z.Re.Mid.Add(low.Re.Mid), z.Im.Mid.Add(low.Im.Mid)
	return z
}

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

// compensated is a sum, and the sum of its rounding errors (Ogita, Rump and Oishi).
type compensated struct{ high, low float64 }

func twoSum(a, b float64) compensated {
	sum := a + b
	part := sum - a
	return compensated{sum, (a - (sum - part)) + (b - part)}
}

func (c *compensated) addProduct(aHigh, aLow, bHigh, bLow float64) {
	product := float64(aHigh * bHigh)
	low := math.FMA(aLow, bHigh, math.FMA(aHigh, bLow, math.FMA(aHigh, bHigh, -product)))
	sum := twoSum(c.high, product)
	*c = compensated{sum.high, c.low + (sum.low + low)}
}

func (m *doubleMachine) store(dst Slot, lane int, re, im compensated) {
	re, im = twoSum(re.high, re.low), twoSum(im.high, im.low)
	m.memory[dst].re[lane], m.memory[dst].im[lane], m.low[dst].re[lane], m.low[dst].im[lane] = re.high, im.high, re.low, im.low
}

func (m *doubleMachine) dotDoublePlain(dst Slot, operands []word) {
	for l := range Lanes {
		var re, im compensated
		for _, w := range operands {
			a, aLow, b, bLow := &m.memory[w.a/slotBytes], &m.low[w.a/slotBytes], &m.memory[w.b/slotBytes], &m.low[w.b/slotBytes]
			re.addProduct(a.re[l], aLow.re[l], b.re[l], bLow.re[l])
			im.addProduct(a.re[l], aLow.re[l], b.im[l], bLow.im[l])
			im.addProduct(a.im[l], aLow.im[l], b.re[l], bLow.re[l])
			re.addProduct(-a.im[l], -aLow.im[l], b.im[l], bLow.im[l])
		}
		m.store(dst, l, re, im)
	}
}

func (m *doubleMachine) linearDoublePlain(dst Slot, operands []word) {
	for l := range Lanes {
		var re, im compensated
		for _, w := range operands {
			coef, coefLow := m.program.rounded[w.b/constantBytes], m.program.remainders[w.b/constantBytes]
			b, bLow := &m.memory[w.a/slotBytes], &m.low[w.a/slotBytes]
			re.addProduct(coef, coefLow, b.re[l], bLow.re[l])
			im.addProduct(coef, coefLow, b.im[l], bLow.im[l])
		}
		m.store(dst, l, re, im)
	}
}
