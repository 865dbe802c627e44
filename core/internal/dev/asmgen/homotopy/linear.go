package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// matrix is measured in bytes. Each row has its weight at offset width.
type matrix struct {
	*instructionSet
	first, width, stride, end reg.Register
}

func (s *instructionSet) matrix() matrix {
	m := matrix{instructionSet: s, first: emit.Argument("matrix"), width: emit.Argument("order"), end: emit.Argument("order")}
	asm.SHLQ(op.U8(slotShift), m.width)
	m.stride = emit.Address(emit.At(m.width, slotBytes))
	asm.IMULQ(m.stride, m.end)
	asm.ADDQ(m.first, m.end)
	return m
}

func zeroIndex() reg.Register {
	r := asm.GP64()
	asm.XORQ(r, r)
	return r
}

func (s *instructionSet) factor() {
	s.begin("factor", "func(matrix, sizes *float64, order int, log *uint64) int")
	m, inverter := s.matrix(), s.inverter()
	m.weighRows(inverter)
	pivotRow, k, log, swaps, ratio := m.first, zeroIndex(), emit.Argument("log"), zeroIndex(), s.constant(pivotRatio)
	while("column", k, m.width, func() {
		m.choosePivot(pivotRow, k, log, swaps, ratio)
		inverse := s.inverse(inverter, indexed(pivotRow, k))
		store(inverse, indexed(pivotRow, k))
		row := emit.Address(indexed(pivotRow, m.stride))
		while("eliminate", row, m.end, func() {
			multiplier := emit.Product(s.register, s.load(indexed(row, k)), inverse)
			store(multiplier, indexed(row, k))
			j := emit.Address(emit.At(k, slotBytes))
			while("update", j, m.width, func() {
				s.subtractProduct(indexed(row, j), multiplier, indexed(pivotRow, j))
				nextSlot(j)
			})
			asm.ADDQ(m.stride, row)
		})
		asm.ADDQ(m.stride, pivotRow)
		nextSlot(k)
	})
	asm.Store(swaps, asm.ReturnIndex(0))
	emit.Return()
}

func (m matrix) weighRows(inverter inverter) {
	row, sizes := emit.Copy(m.first), emit.Argument("sizes")
	while("weigh", row, m.end, func() {
		sum, j := m.zero(), zeroIndex()
		while("sum", j, m.width, func() {
			asm.VFMADD231PD(indexed(sizes, j), m.taxicab(indexed(row, j)), sum)
			nextSlot(j)
		})
		asm.VMOVAPD(inverter.reciprocal(sum), indexed(row, m.width))
		asm.ADDQ(m.stride, row)
	})
}

// choosePivot logs each swap with the offsets that its rows have in a vector.
func (m matrix) choosePivot(pivotRow, k, log, swaps reg.Register, ratio reg.VecVirtual) {
	weighted := func(row reg.Register) reg.VecVirtual {
		size := m.taxicab(indexed(row, k))
		asm.VMULPD(indexed(row, m.width), size, size)
		return size
	}
	bar, row, i := m.register(), emit.Address(indexed(pivotRow, m.stride)), emit.Copy(k)
	asm.VMULPD(ratio, weighted(pivotRow), bar)
	while("search", row, m.end, func() {
		nextSlot(i)
		mask := m.less(bar, weighted(row))
		asm.JZ(op.LabelRef("keep"))
		j := zeroIndex()
		while("swap", j, m.stride, func() {
			m.exchange(mask, indexed(pivotRow, j), indexed(row, j))
			nextSlot(j)
		})
		m.moveMask(mask, emit.At(log, 0))
		asm.MOVQ(k, emit.At(log, swapRow))
		asm.MOVQ(i, emit.At(log, swapOther))
		asm.ADDQ(op.U8(swapBytes), log)
		asm.INCQ(swaps)
		asm.VMULPD(ratio, weighted(pivotRow), bar)
		asm.Label("keep")
		asm.ADDQ(m.stride, row)
	})
}

func (s *instructionSet) solve() {
	s.begin("solve", "func(matrix, x *float64, order int, log *uint64, swaps int)")
	x, log, done := emit.Argument("x"), emit.Argument("log"), zeroIndex()
	while("permute", done, emit.Argument("swaps"), func() {
		mask, row, other := s.mask(), asm.GP64(), asm.GP64()
		s.moveMask(emit.At(log, 0), mask)
		asm.MOVQ(emit.At(log, swapRow), row)
		asm.MOVQ(emit.At(log, swapOther), other)
		s.exchange(mask, indexed(x, row), indexed(x, other))
		asm.ADDQ(op.U8(swapBytes), log)
		asm.INCQ(done)
	})

	m, k := s.matrix(), zeroIndex()
	diagonal := emit.Copy(m.first)
	subtractColumn := func(label string, factor emit.Complex, entry, i, end reg.Register) {
		while(label, i, end, func() {
			s.subtractProduct(indexed(x, i), factor, emit.At(entry, 0))
			asm.ADDQ(m.stride, entry)
			nextSlot(i)
		})
	}
	while("forward", k, m.width, func() {
		factor := s.load(indexed(x, k))
		nextSlot(k)
		asm.ADDQ(m.stride, diagonal)
		subtractColumn("below", factor, emit.Copy(diagonal), emit.Copy(k), m.width)
		nextSlot(diagonal)
	})
	while("backward", zeroIndex(), k, func() {
		asm.ADDQ(op.I8(-slotBytes), k)
		asm.ADDQ(op.I8(-slotBytes), diagonal)
		asm.SUBQ(m.stride, diagonal)
		factor := emit.Product(s.register, s.load(indexed(x, k)), s.load(emit.At(diagonal, 0)))
		store(factor, indexed(x, k))
		subtractColumn("above", factor, emit.Address(indexed(m.first, k)), zeroIndex(), k)
	})
	emit.Return()
}
