package machine

import "math"

// The guards keep a reciprocal finite, so that the inverse of 0 is 0.
const (
	sizeGuard   = 0x1p-900
	squareGuard = 0x1p-100
)

func (v *vector) taxicab(lane int) float64 { return math.Abs(v.re[lane]) + math.Abs(v.im[lane]) }

// invert scales first, since a square may leave the range.
func (v *vector) invert(z *vector) {
	for l := range Lanes {
		scale := 1 / (z.taxicab(l) + sizeGuard)
		re, im := float64(z.re[l]*scale), float64(z.im[l]*scale)
		scale /= math.FMA(im, im, math.FMA(re, re, squareGuard))
		v.re[l], v.im[l] = re*scale, -im*scale
	}
}

func (v *vector) multiply(z *vector) {
	for l := range Lanes {
		re, im := v.re[l], v.im[l]
		v.re[l], v.im[l] = math.FMA(-im, z.im[l], re*z.re[l]), math.FMA(im, z.re[l], re*z.im[l])
	}
}

func (v *vector) subtractProduct(a, b *vector) {
	for l := range Lanes {
		v.re[l] = math.FMA(a.im[l], b.im[l], math.FMA(-a.re[l], b.re[l], v.re[l]))
		v.im[l] = math.FMA(-a.im[l], b.re[l], math.FMA(-a.re[l], b.im[l], v.im[l]))
	}
}

func (v *vector) exchange(w *vector, lanes uint64) {
	for l := range Lanes {
		if lanes>>l&1 == 1 {
			v.re[l], v.im[l], w.re[l], w.im[l] = w.re[l], w.im[l], v.re[l], v.im[l]
		}
	}
}

func (m *vectorMachine) evaluatePlain(words []word) {
	for len(words) > 0 {
		op, dst, operands, rest := decode(words)
		switch op {
		case opDot:
			m.dot(&m.memory[dst], operands)
		case opLinear:
			m.linear(&m.memory[dst], operands)
		case opSize:
			m.size(&m.memory[dst], operands)
		default:
			m.memory[dst].invert(&m.memory[operands[0].a/slotBytes])
		}
		words = rest
	}
}

func (m *vectorMachine) dot(dst *vector, operands []word) {
	var byRe, byIm vector
	for _, w := range operands {
		a, b := &m.memory[w.a/slotBytes], &m.memory[w.b/slotBytes]
		for l := range Lanes {
			byRe.re[l], byRe.im[l] = math.FMA(a.re[l], b.re[l], byRe.re[l]), math.FMA(a.re[l], b.im[l], byRe.im[l])
			byIm.re[l], byIm.im[l] = math.FMA(a.im[l], b.re[l], byIm.re[l]), math.FMA(a.im[l], b.im[l], byIm.im[l])
		}
	}
	for l := range Lanes {
		dst.re[l], dst.im[l] = byRe.re[l]-byIm.im[l], byRe.im[l]+byIm.re[l]
	}
}

func (m *vectorMachine) linear(dst *vector, operands []word) {
	var sums [2]vector
	for k, w := range operands {
		a, coef, sum := &m.memory[w.a/slotBytes], m.program.rounded[w.b/constantBytes], &sums[k&1]
		for l := range Lanes {
			sum.re[l], sum.im[l] = math.FMA(coef, a.re[l], sum.re[l]), math.FMA(coef, a.im[l], sum.im[l])
		}
	}
	for l := range Lanes {
		dst.re[l], dst.im[l] = sums[0].re[l]+sums[1].re[l], sums[0].im[l]+sums[1].im[l]
	}
}

func (m *vectorMachine) size(dst *vector, operands []word) {
	var sum vector
	for _, w := range operands {
		sum.addSize(&m.memory[w.a/slotBytes], &m.memory[w.b/slotBytes])
	}
	*dst = sum
}

func (v *vector) addSize(a, weight *vector) {
	for l := range Lanes {
		v.re[l] = math.FMA(a.taxicab(l), weight.re[l], v.re[l])
	}
}

func (m *vectorMachine) row(i int) []vector {
	return m.memory[m.program.Entry(i, 0):][:m.program.order+1]
}

// weighRows starts a factorisation.
func (m *vectorMachine) weighRows() {
	n := m.program.order
	for i := range n {
		var sum vector
		for j := range n {
			sum.addSize(&m.row(i)[j], &m.memory[m.program.ColumnSize(j)])
		}
		for l, size := range sum.re {
			m.row(i)[n].re[l] = 1 / (size + sizeGuard)
		}
	}
	m.swaps[0] = m.swaps[0][:0]
}

// factorPlain leaves the multipliers below the diagonal, and the inverses of the pivots on it.
func (m *vectorMachine) factorPlain() {
	n := m.program.order
	m.weighRows()
	for k := range n {
		m.choosePivot(k)
		pivotRow := m.row(k)
		pivotRow[k].invert(&pivotRow[k])
		for i := k + 1; i < n; i++ {
			row := m.row(i)
			row[k].multiply(&pivotRow[k])
			for j := k + 1; j < n; j++ {
				row[j].subtractProduct(&row[k], &pivotRow[j])
			}
		}
	}
}

func (m *vectorMachine) choosePivot(k int) {
	n, pivotRow := m.program.order, m.row(k)
	for i := k + 1; i < n; i++ {
		row, lanes := m.row(i), uint64(0)
		for l := range Lanes {
			if pivotRow[k].taxicab(l)*pivotRow[n].re[l]*pivotRatio < row[k].taxicab(l)*row[n].re[l] {
				lanes |= 1 << l
			}
		}
		if lanes != 0 {
			for j := range row {
				row[j].exchange(&pivotRow[j], lanes)
			}
			m.swaps[0] = append(m.swaps[0], swap{[4]uint64{lanes}, uint64(k), uint64(i)})
		}
	}
}

func (m *vectorMachine) solvePlain(slot Slot) {
	n := m.program.order
	x := m.memory[slot:][:n]
	for _, s := range m.swaps[0] {
		x[s.row].exchange(&x[s.other], s.mask[0])
	}
	for k := range n {
		for i := k + 1; i < n; i++ {
			x[i].subtractProduct(&x[k], &m.row(i)[k])
		}
	}
	for k := n - 1; k >= 0; k-- {
		x[k].multiply(&m.row(k)[k])
		for i := range k {
			x[i].subtractProduct(&x[k], &m.row(i)[k])
		}
	}
}
