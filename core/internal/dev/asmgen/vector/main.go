// Command vector generates the assembly kernels of package modp.
package main

//go:generate go run . -out ../../../arith/modp/vector_amd64.s -stubs ../../../arith/modp/vector_amd64.go -pkg modp

import (
	"fmt"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"lur/core/internal/dev/asmgen/emit"
)

func main() {
	asm.ConstraintExpr("!purego")
	generateIFMA()
	generateAVX2()
	generateTransforms()
	generateFloatTransforms()
	asm.Generate()
}

// shape is a sum of multiples of vectors: dst = a x + b y + ..., plus the old dst if it accumulates.
type shape struct {
	name        string
	terms       int
	accumulates bool
	doc         string
}

var shapes = []shape{
	{"scale", 1, false, "sets dst to a multiple of x."},
	{"axpy", 1, true, "adds a multiple of x to dst."},
	{"mix", 3, false, "sets dst to a sum of multiples of x, y and z."},
}

func (s shape) operands() []string { return []string{"x", "y", "z"}[:s.terms] }

func function(name, signature, doc string) {
	emit.Begin(name, signature)
	asm.Doc(name + " " + doc)
}

// loop runs body while step more elements remain between index and n.
func loop(name string, index, n reg.Register, step int, body func()) {
	last := emit.Address(emit.At(n, -step))
	asm.JMP(op.LabelRef(name + "_test"))
	asm.Label(name)
	body()
	asm.ADDQ(op.U32(step), index)
	asm.Label(name + "_test")
	asm.CMPQ(index, last)
	asm.JLE(op.LabelRef(name))
}

// byWidth emits body for each number of vectors up to most, and runs the least that covers n elements.
func byWidth(n reg.Register, lanes, most int, body func(vectors int)) {
	for vectors := most; vectors >= 1; vectors-- {
		narrower := fmt.Sprintf("below%d", vectors)
		if vectors > 1 {
			asm.CMPQ(n, op.U32((vectors-1)*lanes))
			asm.JLE(op.LabelRef(narrower))
		}
		body(vectors)
		emit.Return()
		if vectors > 1 {
			asm.Label(narrower)
		}
	}
}

// overTerms runs body on each of the terms of a combine kernel, of which there is at least one.
func overTerms(vectors int, body func(c, src reg.Register)) {
	c, terms, src, stride := emit.Argument("c"), emit.Argument("terms"), emit.Argument("src"), emit.Argument("stride")
	label := fmt.Sprintf("term%d", vectors)
	asm.Label(label)
	body(c, src)
	asm.ADDQ(op.U8(8), c)
	asm.LEAQ(emit.Element(src, stride), src)
	emit.Repeat(label, terms)
}
