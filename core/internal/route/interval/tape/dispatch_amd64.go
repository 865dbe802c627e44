//go:build !purego

package tape

import "golang.org/x/sys/cpu"

// bestKernels returns the fastest kernels that this processor runs. It runs the slower ones too.
func bestKernels() kernels {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return plain
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ:
		return avx512
	default:
		return avx2
	}
}

func (m *Machine) run(program []Op, reports []Mask) Mask {
	switch m.kernels {
	case avx512:
		return Mask(runAVX512(&m.halves[0][0], &program[0].P, len(program), &reports[0]))
	case avx2:
		return Mask(runAVX2(&m.halves[0][0], &program[0].P, len(program), &reports[0]))
	default:
		return m.runPlain(program, reports)
	}
}
