// Package machine runs straight-line programs on complex numbers: in float64 or
// double-double on eight independent lanes at once, or on one lane at any precision.
// No lane affects another. Floats and Doubles say what a proof may rest on.
package machine

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
)

// Slot is the address of one complex number in every lane.
type Slot uint32

// The slots that every program starts with.
const (
	Zero Slot = iota
	One
)

// At returns the slot i places further on.
func (s Slot) At(i int) Slot { return s + Slot(i) }

// MaxSlots must not be exceeded. It keeps byte offsets within 32 bits.
const MaxSlots = 1 << 24

// Pair is the operands of a product.
type Pair struct{ A, B Slot }

// Multiple is a real constant times a slot.
type Multiple struct {
	Coef ball.Float
	Slot Slot
	Open int // if positive, the open constant of that number takes the place of Coef
}

// An instruction is a head, with the destination in a and count<<opBits|op in b,
// and then count words of operands. Slots and constants are byte offsets.
type word struct{ a, b uint32 }

const (
	opDot = iota
	opLinear
	opSize
	opInverse
	opBits = 2

	slotBytes     = 2 * 8 * Lanes
	constantBytes = 8
	fewOperands   = 32 // are collected on the stack
)

// stage is some instructions, and then perhaps linear algebra.
type stage struct {
	words  []word
	factor bool
	solve  Slot // Zero for none
}

// Program is a list of assignments. Once it is built, machines may share it.
type Program struct {
	slots      int
	stages     []stage
	constants  []ball.Float
	rounded    []float64
	remainders []float64          // what rounding dropped
	known      map[float64]uint32 // the constants that float64 holds exactly
	order      int
	matrix     Slot // rows of order+1 slots; the last is the row's weight in pivoting
	sizes      Slot
	products   int
}

// NewProgram starts a program with one square matrix of the given order.
func NewProgram(order int) *Program {
	p := &Program{slots: int(One) + 1, stages: make([]stage, 1), order: order, known: map[float64]uint32{}}
	p.matrix, p.sizes = p.Alloc(order*(order+1)), p.Alloc(order)
	return p
}

// Open reserves constants 1 to count, which Bound sets. It must come before any other constant.
func (p *Program) Open(count int) {
	p.constants, p.rounded, p.remainders = make([]ball.Float, count), make([]float64, count), make([]float64, count)
}

// Bound returns a copy of a finished program, with values for its open constants.
func (p *Program) Bound(values []ball.Float) *Program {
	bound := *p
	bound.constants, bound.rounded, bound.remainders = slices.Clone(p.constants), slices.Clone(p.rounded), slices.Clone(p.remainders)
	for i, x := range values {
		parts := double.FromFloat(x)
		bound.constants[i], bound.rounded[i], bound.remainders[i] = x, parts.Hi, parts.Lo
	}
	return &bound
}

// Alloc returns the first of count new slots, which start as zero.
func (p *Program) Alloc(count int) Slot {
	p.slots += count
	return Slot(p.slots - count)
}

// Products returns about the number of complex products in a run.
func (p *Program) Products() int { return p.products }

// Entry returns a slot of the matrix.
func (p *Program) Entry(row, column int) Slot { return p.matrix.At(row*(p.order+1) + column) }

// ColumnSize returns the slot for the size of an unknown, which guides pivoting.
func (p *Program) ColumnSize(column int) Slot { return p.sizes.At(column) }

// Dot assigns a sum of products.
func (p *Program) Dot(dst Slot, pairs ...Pair) { p.pairwise(opDot, dst, pairs) }

// Size assigns the sum of (|Re A| + |Im A|) Re B.
func (p *Program) Size(dst Slot, pairs ...Pair) { p.pairwise(opSize, dst, pairs) }

// Inverse assigns 1/a, or 0 if a is 0.
func (p *Program) Inverse(dst, a Slot) { p.emit(opInverse, dst, []word{{a.offset(), 0}}) }

// Linear assigns a sum of multiples.
func (p *Program) Linear(dst Slot, terms ...Multiple) {
	operands := make([]word, 0, fewOperands)
	for _, term := range terms {
		switch {
		case term.Slot == Zero:
		case term.Open > 0:
			operands = append(operands, word{term.Slot.offset(), uint32(term.Open-1) * constantBytes})
		default:
			operands = append(operands, word{term.Slot.offset(), p.constant(term.Coef)})
		}
	}
	if len(operands) == 0 {
		p.Dot(dst)
		return
	}
	p.emit(opLinear, dst, operands)
}

// Factor replaces the matrix by its LU factors.
func (p *Program) Factor() {
	p.stages[len(p.stages)-1].factor = true
	p.stages = append(p.stages, stage{})
	p.products += p.order * p.order * (p.order + 6) / 3
}

// Solve multiplies the vector that starts at a slot by the inverse of the factored matrix.
func (p *Program) Solve(vector Slot) {
	p.stages[len(p.stages)-1].solve = vector
	p.stages = append(p.stages, stage{})
	p.products += p.order * (p.order + 4)
}

func (p *Program) pairwise(op uint32, dst Slot, pairs []Pair) {
	operands := make([]word, 0, fewOperands)
	for _, pair := range pairs {
		if pair.A != Zero && pair.B != Zero {
			operands = append(operands, word{pair.A.offset(), pair.B.offset()})
		}
	}
	if len(operands) == 0 {
		operands = []word{{}}
	}
	p.emit(op, dst, operands)
}

func (p *Program) emit(op uint32, dst Slot, operands []word) {
	last := &p.stages[len(p.stages)-1]
	last.words = append(append(last.words, word{dst.offset(), uint32(len(operands))<<opBits | op}), operands...)
	p.products += len(operands) + 1
}

func (p *Program) constant(x ball.Float) uint32 {
	parts := double.FromFloat(x)
	offset := uint32(len(p.constants) * constantBytes)
	if man, exp := x.Parts(); man.BitLen() <= 53 && max(exp, -exp) < 900 {
		if earlier, ok := p.known[parts.Hi]; ok {
			return earlier
		}
		p.known[parts.Hi] = offset
	}
	p.constants, p.rounded = append(p.constants, x), append(p.rounded, parts.Hi)
	p.remainders = append(p.remainders, parts.Lo)
	return offset
}

func (s Slot) offset() uint32 { return uint32(s) * slotBytes }

// decode splits off the first instruction.
func decode(words []word) (op, dst uint32, operands, rest []word) {
	end := 1 + words[0].b>>opBits
	return words[0].b & (1<<opBits - 1), words[0].a / slotBytes, slices.Clip(words[1:end]), words[end:]
}
