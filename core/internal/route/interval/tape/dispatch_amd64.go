//go:build !purego

package tape

import "lur/core/internal/arith/floats"

func (m *Machine) run(program []Op, reports []Mask) Mask {
	switch m.kernels {
	case floats.AVX512:
		return Mask(runAVX512(&m.halves[0][0], &program[0].P, len(program), &reports[0]))
	case floats.AVX2:
		return Mask(runAVX2(&m.halves[0][0], &program[0].P, len(program), &reports[0]))
	default:
		return m.runPlain(program, reports)
	}
}
