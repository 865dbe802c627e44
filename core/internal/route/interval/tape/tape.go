// Package tape runs straight-line programs of interval operations on eight boxes at once, one in each
// vector lane. Every operation only narrows: it intersects its result with what was known before.
package tape

import (
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/words"
	"lur/core/internal/run/cost"
)

// Lanes is the number of boxes.
const Lanes = 8

// Slot names an interval in each lane.
type Slot uint32

// A slot is the offset of its upper ends. Beside them lie the lower ends, negated.
// So every end is rounded up, and a slot is negated by swapping its halves.
const halfBytes = 8 * Lanes

// SlotAt returns the slot with that index in a machine's memory.
func SlotAt(index int) Slot { return Slot(2 * halfBytes * index) }

// Neg returns the negative of a slot, at no cost.
func (s Slot) Neg() Slot { return s ^ halfBytes }

// Kind is what an operation computes.
type Kind uint32

// The kinds. The roots and the quotient give the hull of those x in Old that fit.
const (
	Linear     Kind = iota // P A + Q B, for positive P and Q that may each be off by 3 roundings
	Product                // A B
	Quotient               // x with x B in A
	Square                 // A^2
	SquareRoot             // x with x^2 in A
	Cube                   // A^3
	CubeRoot               // x with x^3 in A, to three digits
	// Watch notes the lanes in which A is empty, and reports those in which its width is below the
	// mark in Dst. There it lowers the mark to P times that width.
	Watch
)

// Price is that of one operation on all lanes. See contract.BenchmarkStepPrice.
func (k Kind) Price() float64 {
	return cost.TapeOperation * [...]float64{Linear: 1, Product: 2, Quotient: 5, Square: 1, SquareRoot: 3, Cube: 1, CubeRoot: 6, Watch: 2}[k]
}

// Op sets Dst to the part of Old that lies in its result. The assembly knows its layout.
type Op struct {
	P, Q           float64
	Kind           Kind
	Dst, Old, A, B Slot
}

// Mask has a bit for each lane.
type Mask = uint8

// widest stands for an infinite end in a width, so that losing one counts as progress.
const widest = 0x1p1000

// Machine is the memory of one worker. In a lane with an empty slot, all others mean nothing.
type Machine struct {
	halves  [][Lanes]float64
	kernels floats.Kernels
}

// New returns a machine with so many slots.
func New(slots int) *Machine {
	return &Machine{halves: words.Aligned[[Lanes]float64](2 * slots), kernels: floats.BestKernels()}
}

func (m *Machine) half(s Slot) *[Lanes]float64 { return &m.halves[s/halfBytes] }

// Fill puts one interval in all lanes.
func (m *Machine) Fill(s Slot, a outward.Interval) {
	*m.half(s), *m.half(s.Neg()) = broadcast(a.Hi), broadcast(-a.Lo)
}

func broadcast(x float64) [Lanes]float64 { return [Lanes]float64{x, x, x, x, x, x, x, x} }

// Set puts an interval in one lane.
func (m *Machine) Set(s Slot, lane int, a outward.Interval) {
	m.half(s)[lane], m.half(s.Neg())[lane] = a.Hi, -a.Lo
}

// Hull joins the intervals in some lanes, of which there is at least one.
func (m *Machine) Hull(s Slot, lanes Mask) outward.Interval {
	return outward.Interval{Lo: -largest(m.half(s.Neg()), lanes), Hi: largest(m.half(s), lanes)}
}

// Mark makes Watch report a slot that held a, once its width falls below that share.
func (m *Machine) Mark(mark Slot, a outward.Interval, share float64) {
	*m.half(mark) = broadcast(share * width(a.Hi, -a.Lo))
}

// Run returns the lanes in which a watched slot is empty. It writes one report for each Watch.
// The program must not be empty, and its slots must be the machine's.
func (m *Machine) Run(program []Op, reports []Mask) (empty Mask) { return m.run(program, reports) }
