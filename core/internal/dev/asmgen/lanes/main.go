// Command lanes generates the assembly of package modp/lanes.
package main

//go:generate go run . -out ../../../arith/modp/lanes/kernels_amd64.s -stubs ../../../arith/modp/lanes/kernels_amd64.go -pkg lanes

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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

func at(base reg.Register, offset int) op.Mem { return op.Mem{Base: base, Disp: offset} }

func argument(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

// scaler holds the arguments of a scale kernel.
type scaler struct{ moduli, dst, src, factor reg.Register }

func beginScale(name string) scaler {
	asm.TEXT(name, asm.NOSPLIT, "func(moduli, dst, src *uint64, vectors, stride int, factor *uint64) bool")
	asm.Pragma("noescape")
	return scaler{argument("moduli"), argument("dst"), argument("src"), argument("factor")}
}

// loop emits body for each vector, then test, which clears the zero flag if a result was nonzero.
func (s scaler) loop(body, test func()) {
	vectors, stride := argument("vectors"), argument("stride")
	asm.Label("vector")
	body()
	asm.ADDQ(op.U8(vectorSize), s.dst)
	asm.LEAQ(op.Mem{Base: s.src, Index: stride, Scale: 8}, s.src)
	asm.DECQ(vectors)
	asm.JNZ(op.LabelRef("vector"))
	test()
	nonzero := asm.GP8()
	asm.SETNE(nonzero)
	asm.Store(nonzero, asm.ReturnIndex(0))
	asm.VZEROUPPER()
	asm.RET()
}

// updater holds the arguments of an update kernel, and the shape being emitted.
type updater struct {
	moduli, block, columns, next, to, terms, termsEnd reg.Register

	width  int
	shared bool
}

func beginUpdate(name string) updater {
	asm.TEXT(name, asm.NOSPLIT, "func(moduli, block *uint64, columns *uint32, from, to int, terms *[]uint64, count, shape int)")
	asm.Pragma("noescape")
	u := updater{
		moduli: argument("moduli"), block: argument("block"), columns: argument("columns"),
		next: argument("from"), to: argument("to"), terms: argument("terms"), termsEnd: argument("count"),
	}
	asm.IMUL3Q(op.U32(termSize), u.termsEnd, u.termsEnd)
	asm.ADDQ(u.terms, u.termsEnd)
	return u
}

// shapes emits body once for each width and kind of coefficient, and the jumps that choose.
func (u updater) shapes(body func(updater)) {
	var all []updater
	shape := argument("shape")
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
		asm.VZEROUPPER()
		asm.RET()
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
	end := asm.GP64()
	asm.Label(loop)
	asm.LEAQ(at(u.next, size), end)
	asm.CMPQ(end, u.to)
	asm.JGT(op.LabelRef(done))
	body()
	asm.ADDQ(op.U8(size), u.next)
	asm.JMP(op.LabelRef(loop))
	asm.Label(done)
}

// eachTerm emits a loop that gives body the next coefficient and the weights of each term.
func (u updater) eachTerm(name string, body func(coefs, weights op.Mem)) {
	term, offset, coefs := asm.GP64(), asm.GP64(), asm.GP64()
	asm.MOVQ(u.terms, term)
	asm.IMUL3Q(op.U32(u.coefSize()), u.next, offset)
	asm.Label(u.label(name))
	asm.MOVQ(at(term, 0), coefs)
	asm.ADDQ(offset, coefs)
	body(at(coefs, 0), u.column(at(term, termWeightAt)))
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
	return at(address, 0)
}

// sums returns the address of column j of the tile.
func (u updater) sums(j int) op.Mem {
	return u.column(op.Mem{Base: u.columns, Index: u.next, Scale: 4, Disp: 4 * j})
}
