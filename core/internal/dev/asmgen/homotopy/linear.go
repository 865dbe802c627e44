package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// matrix is measured in bytes. Each row has its weight at offset width.
type matrix struct {
	*instructionSet
	first, width, stride, end reg.Register
}

func (s *instructionSet) matrix() matrix {
	m := matrix{instructionSet: s, first: argument("matrix"), width: argument("order"), end: argument("order")}
	asm.SHLQ(op.U8(slotShift), m.width)
	m.stride = address(at(m.width).Offset(slotBytes))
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
	pivotRow, k, log, swaps, ratio := m.first, zeroIndex(), argument("log"), zeroIndex(), s.constant(pivotRatio)
	while("column", k, m.width, func() {
		m.choosePivot(pivotRow, k, log, swaps, ratio)
		inverse := s.inverse(inverter, indexed(pivotRow, k))
		inverse.store(indexed(pivotRow, k))
		row := address(indexed(pivotRow, m.stride))
		while("eliminate", row, m.end, func() {
			multiplier := s.product(s.load(indexed(row, k)), inverse)
			multiplier.store(indexed(row, k))
			j := address(at(k).Offset(slotBytes))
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
	finish()
}

func (m matrix) weighRows(inverter inverter) {
	row, sizes := copyOf(m.first), argument("sizes")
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
	bar, row, i := m.register(), address(indexed(pivotRow, m.stride)), copyOf(k)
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
		m.moveMask(mask, at(log))
		asm.MOVQ(k, at(log).Offset(swapRow))
		asm.MOVQ(i, at(log).Offset(swapOther))
		asm.ADDQ(op.U8(swapBytes), log)
		asm.INCQ(swaps)
		asm.VMULPD(ratio, weighted(pivotRow), bar)
		asm.Label("keep")
		asm.ADDQ(m.stride, row)
	})
}

func (s *instructionSet) solve() {
	s.begin("solve", "func(matrix, x *float64, order int, log *uint64, swaps int)")
	x, log, done := argument("x"), argument("log"), zeroIndex()
	while("permute", done, argument("swaps"), func() {
		mask, row, other := s.mask(), asm.GP64(), asm.GP64()
		s.moveMask(at(log), mask)
		asm.MOVQ(at(log).Offset(swapRow), row)
		asm.MOVQ(at(log).Offset(swapOther), other)
		s.exchange(mask, indexed(x, row), indexed(x, other))
		asm.ADDQ(op.U8(swapBytes), log)
		asm.INCQ(done)
	})

	m, k := s.matrix(), zeroIndex()
	diagonal := copyOf(m.first)
	subtractColumn := func(label string, factor pair, entry, i, end reg.Register) {
		while(label, i, end, func() {
			s.subtractProduct(indexed(x, i), factor, at(entry))
			asm.ADDQ(m.stride, entry)
			nextSlot(i)
		})
	}
	while("forward", k, m.width, func() {
		factor := s.load(indexed(x, k))
		nextSlot(k)
		asm.ADDQ(m.stride, diagonal)
		subtractColumn("below", factor, copyOf(diagonal), copyOf(k), m.width)
		nextSlot(diagonal)
	})
	while("backward", zeroIndex(), k, func() {
		asm.ADDQ(op.I8(-slotBytes), k)
		asm.ADDQ(op.I8(-slotBytes), diagonal)
		asm.SUBQ(m.stride, diagonal)
		factor := s.product(s.load(indexed(x, k)), s.load(at(diagonal)))
		factor.store(indexed(x, k))
		subtractColumn("above", factor, address(indexed(m.first, k)), zeroIndex(), k)
	})
	finish()
}
