// Command lanes generates the assembly of package modp/lanes.
package main

//go:generate go run . -out ../../../arith/modp/lanes/kernels_amd64.s -stubs ../../../arith/modp/lanes/kernels_amd64.go -pkg lanes

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

// The layout of lanes.Moduli, lanes.Factor and lanes.Term, in bytes.
const (
	vectorSize = 64

	primeAt      = 0 * vectorSize
	inverseAt    = 1 * vectorSize
	limitAt      = 2 * vectorSize
	primeLowAt   = 3 * vectorSize
	primeHighAt  = 4 * vectorSize
	negInverseAt = 5 * vectorSize
	halfMaskAt   = 6 * vectorSize
	floatPrimeAt = 7 * vectorSize
	reciprocalAt = 8 * vectorSize
	headroomAt   = 9 * vectorSize

	factorHighAt = vectorSize

	termWeightAt = 24
	termSize     = 32
)

const maxWidth = 4

func main() {
	asm.ConstraintExpr("!purego")
	scaleIFMA()
	updateIFMA()
	scaleAVX2()
	updateAVX2()
	asm.Generate()
}

// scaler holds the arguments of a scale kernel.
type scaler struct{ moduli, dst, src, factor reg.Register }

func beginScale(name string) scaler {
	emit.Begin(name, "func(moduli, dst, src *uint64, vectors, stride int, factor *uint64) bool")
	return scaler{emit.Argument("moduli"), emit.Argument("dst"), emit.Argument("src"), emit.Argument("factor")}
}

// loop emits body for each vector, then test, which clears the zero flag if a result was nonzero.
func (s scaler) loop(body, test func()) {
	vectors, stride := emit.Argument("vectors"), emit.Argument("stride")
	asm.Label("vector")
	body()
	asm.ADDQ(op.U8(vectorSize), s.dst)
	asm.LEAQ(emit.Element(s.src, stride), s.src)
	emit.Repeat("vector", vectors)
	test()
	nonzero := asm.GP8()
	asm.SETNE(nonzero)
	asm.Store(nonzero, asm.ReturnIndex(0))
	emit.Return()
}

// updater holds the arguments of an update kernel, and the shape being emitted.
type updater struct {
	moduli, block, columns, next, to, terms, termsEnd reg.Register

	width  int
	shared bool
}

func beginUpdate(name string) updater {
	emit.Begin(name, "func(moduli, block *uint64, columns *uint32, from, to int, terms *[]uint64, count, shape int)")
	u := updater{
		moduli: emit.Argument("moduli"), block: emit.Argument("block"), columns: emit.Argument("columns"),
		next: emit.Argument("from"), to: emit.Argument("to"), terms: emit.Argument("terms"), termsEnd: emit.Argument("count"),
	}
	asm.IMUL3Q(op.U32(termSize), u.termsEnd, u.termsEnd)
	asm.ADDQ(u.terms, u.termsEnd)
	return u
}

// shapes emits body once for each width and kind of coefficient, and the jumps that choose.
func (u updater) shapes(body func(updater)) {
	var all []updater
	shape := emit.Argument("shape")
	for i := range 2 * maxWidth {
		u.width, u.shared = i%maxWidth+1, i >= maxWidth
		all = append(all, u)
		asm.CMPQ(shape, op.U8(i+1))
		asm.JEQ(op.LabelRef(u.label("start")))
	}
	asm.RET()
	for _, u := range all {
		asm.Label(u.label("start"))
		body(u)
		emit.Return()
	}
}

func (u updater) label(name string) string {
	if u.shared {
		return fmt.Sprintf("shared%d_%s", u.width, name)
	}
	return fmt.Sprintf("each%d_%s", u.width, name)
}

func (u updater) coefSize() int {
	if u.shared {
		return 8
	}
	return vectorSize
}

// tiles emits a loop that takes size columns at a time, while that many are left.
func (u updater) tiles(size int, body func()) {
	loop, done := u.label(fmt.Sprint("tile", size)), u.label(fmt.Sprint("done", size))
	asm.Label(loop)
	asm.CMPQ(emit.Address(emit.At(u.next, size)), u.to)
	asm.JGT(op.LabelRef(done))
	body()
	asm.ADDQ(op.U8(size), u.next)
	asm.JMP(op.LabelRef(loop))
	asm.Label(done)
}

// eachTerm emits a loop that gives body the next coefficient and the weights of each term.
func (u updater) eachTerm(name string, body func(coefs, weights op.Mem)) {
	term, offset, coefs := emit.Copy(u.terms), asm.GP64(), asm.GP64()
	asm.IMUL3Q(op.U32(u.coefSize()), u.next, offset)
	asm.Label(u.label(name))
	asm.MOVQ(emit.At(term, 0), coefs)
	asm.ADDQ(offset, coefs)
	body(emit.At(coefs, 0), u.column(emit.At(term, termWeightAt)))
	asm.ADDQ(op.U8(termSize), term)
	asm.CMPQ(term, u.termsEnd)
	asm.JNE(op.LabelRef(u.label(name)))
}

// column returns the address of the column whose number is stored at index.
func (u updater) column(index op.Mem) op.Mem {
	address := asm.GP64()
	asm.MOVL(index, address.As32())
	asm.IMUL3Q(op.U32(u.width*vectorSize), address, address)
	asm.ADDQ(u.block, address)
	return emit.At(address, 0)
}

// sums returns the address of column j of the tile.
func (u updater) sums(j int) op.Mem {
	return u.column(op.Mem{Base: u.columns, Index: u.next, Scale: 4, Disp: 4 * j})
}
