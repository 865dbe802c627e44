//go:build !amd64 || purego

package tape

func (m *Machine) run(program []Op, reports []Mask) Mask { return m.runPlain(program, reports) }
