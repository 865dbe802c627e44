//go:build !purego

package machine

import (
	"unsafe"

	"lur/core/internal/arith/floats"
)

func (m *vectorMachine) address(slot Slot, half int) *float64 {
	return &m.memory[slot].re[half*Lanes/2]
}

func (m *vectorMachine) log(half int) *uint64 { return &m.swaps[half][:1][0].mask[0] }

func (m *vectorMachine) evaluate(words []word) {
	constants := unsafe.SliceData(m.program.rounded)
	switch m.kernels {
	case floats.AVX512:
		evaluateAVX512(m.address(Zero, 0), constants, &words[0].a, len(words))
	case floats.AVX2:
		for half := range 2 {
			evaluateAVX2(m.address(Zero, half), constants, &words[0].a, len(words))
		}
	default:
		m.evaluatePlain(words)
	}
}

func (m *vectorMachine) factor() {
	p := m.program
	switch m.kernels {
	case floats.AVX512:
		m.swaps[0] = m.swaps[0][:factorAVX512(m.address(p.matrix, 0), m.address(p.sizes, 0), p.order, m.log(0))]
	case floats.AVX2:
		for half := range 2 {
			m.swaps[half] = m.swaps[half][:factorAVX2(m.address(p.matrix, half), m.address(p.sizes, half), p.order, m.log(half))]
		}
	default:
		m.factorPlain()
	}
}

func (m *vectorMachine) solve(slot Slot) {
	p := m.program
	switch m.kernels {
	case floats.AVX512:
		solveAVX512(m.address(p.matrix, 0), m.address(slot, 0), p.order, m.log(0), len(m.swaps[0]))
	case floats.AVX2:
		for half := range 2 {
			solveAVX2(m.address(p.matrix, half), m.address(slot, half), p.order, m.log(half), len(m.swaps[half]))
		}
	default:
		m.solvePlain(slot)
	}
}

func (m *doubleMachine) lowAddress(half int) *float64 { return &m.low[Zero].re[half*Lanes/2] }

func (m *doubleMachine) dotDouble(dst Slot, operands []word) {
	switch m.kernels {
	case floats.AVX512:
		dotDoubleAVX512(m.address(Zero, 0), m.lowAddress(0), int(dst.offset()), &operands[0].a, len(operands))
	case floats.AVX2:
		for half := range 2 {
			dotDoubleAVX2(m.address(Zero, half), m.lowAddress(half), int(dst.offset()), &operands[0].a, len(operands))
		}
	default:
		m.dotDoublePlain(dst, operands)
	}
}

func (m *doubleMachine) linearDouble(dst Slot, operands []word) {
	high, low := &m.program.rounded[0], &m.program.remainders[0]
	switch m.kernels {
	case floats.AVX512:
		linearDoubleAVX512(m.address(Zero, 0), m.lowAddress(0), int(dst.offset()), &operands[0].a, len(operands), high, low)
	case floats.AVX2:
		for half := range 2 {
			linearDoubleAVX2(m.address(Zero, half), m.lowAddress(half), int(dst.offset()), &operands[0].a, len(operands), high, low)
		}
	default:
		m.linearDoublePlain(dst, operands)
	}
}
