//go:build !amd64 || purego

package machine

func (m *vectorMachine) evaluate(words []word) { m.evaluatePlain(words) }
func (m *vectorMachine) factor()               { m.factorPlain() }
func (m *vectorMachine) solve(slot Slot)       { m.solvePlain(slot) }

func (m *doubleMachine) dotDouble(dst Slot, operands []word)    { m.dotDoublePlain(dst, operands) }
func (m *doubleMachine) linearDouble(dst Slot, operands []word) { m.linearDoublePlain(dst, operands) }
